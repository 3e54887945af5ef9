import { isOnlyAgent, isPolling, type CallDigests, type Enforcing } from './call.js';
import { POLICY } from './constants.js';
import { KIND_RULES } from './kinds.js';
import { pollDueAt, type Phase, type TimedPhase } from './phase.js';
import { canAnswer } from './replay.js';
import type { RouteHold } from './routes.js';
import type { Level } from './state.js';

// A caller that enforces a hold answers in the upstream's place, so a wrong hold changes what its
// program does. Such a caller is held for less than a plain lookup, which decides for itself.

const RULES = POLICY.enforcing;

/** A hold's phase for a caller that enforces it. `timed` is its phase for a plain lookup. */
export function enforcedPhase(
  hold: RouteHold,
  timed: TimedPhase,
  call: CallDigests,
  enforcing: Enforcing,
  level: Level,
  now: number,
): Phase {
  if (timed.name === 'lapsed') return timed;
  const early = timed.name === 'due' ? timed.early : hold.probe?.early === true;
  const { until, probeUntil = until } = early
    ? NOT_HELD
    : hold.named
      ? namedWait(hold, enforcing)
      : guessedPeriod(hold, call, enforcing, level, now);
  if (now >= until && !hold.probe) return { name: 'due', early };
  if (now >= probeUntil) return { name: 'exempt', why: 'stale' };
  if (allowsSleep(hold) && hold.until - now <= enforcing.maxWaitMs) {
    return { name: 'held', until: hold.until, sleeps: true };
  }
  if (!canAnswer(hold, call, enforcing, level)) return { name: 'exempt', why: 'no_answer' };
  if (now >= until) return { name: 'probing', until: probeUntil };
  return { name: 'held', until: hold.named ? hold.until : until };
}

export const allowsSleep = ({ named, noRetry, kind }: RouteHold): boolean =>
  named && !noRetry && KIND_RULES[kind].action === 'wait';

/** The failure is given to callers up to `until`, and while a probe is out up to `probeUntil`. */
interface Period {
  until: number;
  probeUntil?: number;
}

/** The caller goes ahead, as the probe if none is out. */
const NOT_HELD: Period = { until: 0 };

/** Nobody waits for a probe after a named wait: a replayed `Retry-After: 0` would use up retries. */
function namedWait({ until }: RouteHold, { ownAnswer }: Enforcing): Period {
  // Waits are rounded up to seconds, so ours can end after the one that this caller has sat out.
  const hasWaited = (ownAnswer?.ageMs ?? 0) >= RULES.roundingMs - POLICY.slackMs;
  return { until: until - (hasWaited ? RULES.roundingMs : POLICY.slackMs) };
}

function guessedPeriod(
  hold: RouteHold,
  call: CallDigests,
  { wroteMsAgo, ownAnswer }: Enforcing,
  level: Level,
  now: number,
): Period {
  if (hold.lasting) {
    const until = isPolling(hold, call) ? Math.min(hold.until, pollDueAt(hold)) : hold.until;
    return { until, probeUntil: until + RULES.probeMs };
  }
  // Replaying a wait that was named for other requests would make this caller sleep on a guess.
  if (hold.namedForOthers) return NOT_HELD;
  const { action } = KIND_RULES[hold.kind];
  const triedMsAgo = Math.max(now - hold.startTimestamp, ownAnswer?.ageMs ?? 0);
  if (action === 'stop' && (wroteMsAgo ?? Infinity) <= triedMsAgo) return NOT_HELD;
  // A new prompt for a model that this caller was just told is unknown is neither a retry nor a poll.
  const wasTold = hold.only === 'value' && hold.operation && ownAnswer?.otherRequest;
  const failedAt = Math.floor(
    hold.failedAt ?? (hold.routes ? hold.startTimestamp : hold.endTimestamp),
  );
  const ageMs = failedAt - hold.since;
  if (!wasTold && (isOnlyAgent(hold, call) || isTooYoung(action, ageMs))) return NOT_HELD;
  const { maxMs, maxWideMs } = POLICY[action];
  const ms = Math.min(freshForMs(ageMs), level === 'request' ? maxMs : maxWideMs);
  const until = failedAt + ms;
  return { until, probeUntil: until + Math.min(RULES.probeMs, ms * 4) };
}

/**
 * How long after its latest failure a guess stays fresh. That is a quarter of `ageMs`, the time from
 * its first failure to its latest, but at most 1 s. Once the age passes 10 s it is a tenth.
 */
export const freshForMs = (ageMs: number): number =>
  Math.max(0, Math.floor(Math.min(ageMs / 4, Math.max(1000, ageMs / 10))));

/** Anyone may create what is missing or grant what is forbidden, so that takes longer to believe. */
export const isTooYoung = (action: 'wait' | 'stop', ageMs: number): boolean =>
  action === 'stop' && ageMs < RULES.minStateAgeMs;
