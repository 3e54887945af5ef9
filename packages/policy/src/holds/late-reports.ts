import { callerOf, identityOf, type CallDigests } from './call.js';
import { POLICY } from './constants.js';
import { nextEventTime, type FailureEvent } from './events.js';
import { KIND_RULES } from './kinds.js';
import type { Level, PastSuccess, PolicyState, RecentOutcomes } from './state.js';

// Reports travel at different speeds. A failure must not hold what has worked since it ended.

const RULES = POLICY.pastSuccesses;

// Enough digits to tell a host's few recent callers apart. A clash only loses one late hold.
const short = (digest: string) => digest.slice(-8);

function pastSuccessOf(call: CallDigests, timestamp: number): PastSuccess {
  const caller = callerOf(call);
  const digests = [short(call.hash), short(call.endpoint), short(identityOf(call))] as const;
  return [timestamp, ...digests, caller && short(caller), short(call.features?.route ?? '')];
}

function fieldsOf([timestamp, hash, endpoint, identity, caller, route]: PastSuccess) {
  return { timestamp, hash, endpoint, identity, caller, route };
}

/** Adds a success that ended at the given timestamp to its host's evidence. */
export function withSuccess(
  evidence: RecentOutcomes,
  call: CallDigests,
  timestamp: number,
): RecentOutcomes {
  const latest = pastSuccessOf(call, timestamp);
  const own = fieldsOf(latest);
  const all = [latest];
  for (const past of evidence.successes ?? []) {
    const old = fieldsOf(past);
    const same = old.identity === own.identity && old.caller === own.caller;
    if (same && old.timestamp >= timestamp) return evidence;
    if (!same && timestamp - old.timestamp < RULES.memoryMs) all.push(past);
  }
  return { ...evidence, successes: all.sort(([a], [b]) => b - a).slice(0, RULES.maxRemembered) };
}

/** Whether a success that ended after the failure, but was reported first, disproves it at this level. */
export function succeededSince(
  { host }: PolicyState,
  call: CallDigests,
  failure: FailureEvent,
  level: Level,
  now: number,
): boolean {
  const endTimestamp = nextEventTime(host.marks, now).timestamp - failure.ageMs;
  const { binds } = KIND_RULES[failure.kind];
  // Every success moves `answerTimestamp`, so this settles most failures.
  if (host.marks.answerTimestamp <= endTimestamp || binds === 'nothing') return false;
  const anyAnswerWillDo = failure.kind === 'unreachable' || (binds === 'hash' && !call.features);
  if (level === 'host' && anyAnswerWillDo) return true;
  const { hash, endpoint, identity, caller, route } = fieldsOf(pastSuccessOf(call, endTimestamp));
  return (host.evidence.successes ?? []).map(fieldsOf).some((past) => {
    if (past.timestamp <= endTimestamp || (binds !== 'hash' && past.caller !== caller))
      return false;
    if (level === 'request') {
      const byIdentity = binds === 'identity' || call.features?.hash !== undefined;
      return byIdentity ? past.identity === identity : past.hash === hash;
    }
    const sameRoute = !route || !past.route || past.route === route;
    return sameRoute && (level === 'host' || past.endpoint === endpoint);
  });
}
