import type { Advice, Group, Match, Replay } from '@failmemory/contract';
import {
  adviceOn,
  adviceOnShared,
  adviceOnUnbound,
  callerOf,
  NOTHING_KNOWN,
  replayOf,
  sharedFailureFor,
  strictestHold,
  type Cause,
  type Hold,
  type MatchedHold,
  type PolicyState,
  type SharedFailure,
  type RunFailure,
} from '@failmemory/policy';
import { lastCallOf } from './last-call.js';
import type { PatternSummary } from './pattern-record.js';
import type { PatternExtras, Records } from './records.js';
import type { RequestKeys } from './request-keys.js';

/** The answer to a lookup. Without a `match` it is a miss. */
export interface LookupDecision {
  match: Match | null;
  advice: Advice;
  cause: Cause | null;
  /** The workspace's own hold that decided the advice. */
  matched: MatchedHold | undefined;
  /** With `wait` and `stop`: the upstream's answer to such a call. */
  replay: Replay | null;
  pattern: (PatternSummary & PatternExtras) | null;
  shared: SharedFailure | null;
  group: Group | null;
  /** With `wait` and `stop`: the lesson or note of the error. */
  hint: string | null;
  /** The failure that stops a tool call in its run. The writer then has to count this attempt. */
  toolStop: RunFailure | null;
}

export const newMiss = (): LookupDecision => ({
  match: null,
  advice: NOTHING_KNOWN,
  cause: null,
  matched: undefined,
  replay: null,
  pattern: null,
  shared: null,
  group: null,
  hint: null,
  toolStop: null,
});

export const isHeld = ({ action }: Advice): boolean => action === 'wait' || action === 'stop';

/** If the advice is `probe`, the caller still has to claim it. */
export function decideLookup(records: Records, keys: RequestKeys, now: number): LookupDecision {
  const live = records.livePatterns(keys, now);
  const state = records.requestState(keys, live);
  const [current] = live;
  const failing = live.find((pattern) => pattern.state === 'failing') ?? null;

  let own = newMiss();
  const matched = strictestHold(state, keys, now);
  if (matched && (failing || matched.storedAt !== 'request')) {
    const { level: match, hold: cause } = matched;
    const advice = adviceOn(matched, keys, now);
    const replay = isHeld(advice)
      ? replayOf(withFallbackAnswer(cause, failing, now), keys, advice, now)
      : null;
    own = { ...own, match, advice, cause, matched, replay, pattern: failing };
  } else if (current?.state === 'failing') {
    const unbound = adviceOnUnbound(current.kind, lastCallOf(current), keys);
    own = { ...own, ...unbound, pattern: current };
  }
  return own.advice.action === 'proceed' ? orShared(own, records, keys, state, now) : own;
}

/** A hold with no stored answer, as it is old or was erased, uses its pattern's message. */
function withFallbackAnswer(hold: Hold, pattern: PatternSummary | null, now: number): Hold {
  if (hold.answer) return hold;
  const seconds = Math.ceil((hold.until - now) / 1000);
  const headers: Record<string, string> =
    hold.named && seconds > 0 ? { 'retry-after': String(seconds) } : {};
  const alike = pattern?.statusCode === hold.statusCode ? pattern : null;
  const caller = alike && callerOf(lastCallOf(alike));
  return { ...hold, answer: { headers, body: alike?.errorMessage ?? null, caller, at: now } };
}

function orShared(
  own: LookupDecision,
  records: Records,
  keys: RequestKeys,
  state: PolicyState,
  now: number,
): LookupDecision {
  if (!keys.shared || own.matched?.phase.name === 'exempt') return own;
  const [shared] = [keys.shared.outage, keys.shared.missing]
    .map((id) => records.shared.get(keys.workspaceId, id)?.evidence ?? [])
    .flatMap((evidence) => sharedFailureFor(evidence, state, keys) ?? [])
    .sort((a, b) => b.lastAt - a.lastAt);
  if (!shared || (own.match !== null && shared.until <= now)) return own;
  const cause = { kind: shared.kind, statusCode: shared.statusCode, errorCode: null };
  const advice = adviceOnShared(shared, keys, now);
  const replay = isHeld(advice) ? replayOf(cause, keys, advice, now) : null;
  return { ...newMiss(), match: 'request', advice, cause, replay, shared };
}
