import type { CallDigests } from './call.js';
import { isToolError, nextEventTime, type FailureEvent } from './events.js';
import { FEATURE, requestFeatures } from './features.js';
import { flakyLevels, withOutageFailure, withStreaksEnded } from './flakiness.js';
import { holdsOn, requestHoldKey, wideKeyPrefix, wideHoldKey } from './hold-keys.js';
import { withChanges, pruned, withHold } from './holds.js';
import { isOutage } from './kinds.js';
import { succeededSince } from './late-reports.js';
import { withoutDisproved } from './on-success.js';
import { endsOnlyByOwnPath } from './phase.js';
import { holdAfter, type FailedCall, type Reach } from './renewal.js';
import { forRoute } from './routes.js';
import type { Hold, Level, PolicyState, WideLevel } from './state.js';
import { widen } from './widening.js';

/** The state after a failure is reported. */
export function onFailure(
  before: PolicyState,
  call: CallDigests,
  failure: FailureEvent,
  now: number,
): PolicyState {
  const time = nextEventTime(before.host.marks, now);
  const failed = { before, call, failure, time };
  let state = isOutage(failure.kind) ? withOutageFailure(failed) : afterAnswer(failed);
  const flaky = flakyLevels(state, failed);
  const holds = (level: Level) =>
    !failure.holdsNobody && !succeededSince(before, call, failure, level, now);
  // A host that has answered since is not down as a whole, though the failed route may be.
  const hostIsUp =
    isOutage(failure.kind) && before.host.marks.answerTimestamp > time.timestamp - failure.ageMs;
  const inDoubt = { endpoint: flaky.endpoint, host: flaky.host || hostIsUp };
  const widened = (level: WideLevel) =>
    holds(level) ? widen(state, level, failed, inDoubt[level]) : state[level];

  if (holds('request') && !flaky.request) state = withRequestHold(state, failed);
  const host = widened('host');
  return {
    ...state,
    endpoint: widened('endpoint'),
    host: { ...host, marks: { ...host.marks, timestamp: time.timestamp } },
  };
}

function withRequestHold(state: PolicyState, failed: FailedCall): PolicyState {
  const { call, failure, time } = failed;
  let key = requestHoldKey(failure.kind, call);
  if (key === null) return state;
  const { operation } = failure;
  let reach: Reach = { features: requestFeatures(call, failure.kind), operation };
  let level: Level = 'request';
  if (call.features?.hash === 'varies') {
    // Its repeat will have another hash, so the hold is kept with the endpoint.
    const features = [FEATURE.identity + call.features.identity, ...(reach.features ?? [])];
    reach = { features, only: 'request', operation };
    level = 'endpoint';
    key = wideHoldKey(wideKeyPrefix(failure.kind, call), features);
  }
  const stored = new Map(holdsOn(state, level, call)).get(key);
  const hold = holdAfter(stored, reach, 'request', failed);
  const holds = withHold(state[level].holds, key, hold);
  const { marks } = state.host;
  const pathWritesUntil = Math.max(marks.pathWritesUntil, endsOnlyByOwnPath(hold) ? hold.until : 0);
  return {
    ...state,
    [level]: { ...state[level], holds: level === 'request' ? holds : pruned(holds, time.now) },
    host: { ...state.host, marks: { ...marks, pathWritesUntil } },
  };
}

/** Any real answer disproves an outage for such a call, and ends other holds that it was the probe of. */
function afterAnswer({ before, call, failure, time }: FailedCall): PolicyState {
  if (failure.statusCode === null && !isToolError(failure)) return before;
  const timestamp = time.timestamp - failure.ageMs;
  const isOver = (hold: Hold) =>
    hold.kind !== failure.kind &&
    hold.endTimestamp <= timestamp &&
    (isOutage(hold.kind) || Boolean(forRoute(hold, call)?.probe));
  const disproof = { call, isOver, timestampFor: () => timestamp, onlyOutages: true };
  const holds = withChanges(before.request.holds, holdsOn(before, 'request', call), (hold) =>
    isOver(hold) ? undefined : hold,
  );
  const host = withoutDisproved(before, 'host', disproof);
  const answerTimestamp = Math.max(host.marks.answerTimestamp, timestamp);
  const answered = {
    request: { holds, streak: 0 },
    endpoint: withoutDisproved(before, 'endpoint', disproof),
    host: { ...host, marks: { ...host.marks, answerTimestamp } },
    path: before.path,
  };
  return withStreaksEnded(answered, call);
}
