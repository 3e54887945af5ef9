import type { Kind } from '@failmemory/contract';
import type { CallDigests } from './call.js';
import { POLICY } from './constants.js';
import { lenientTimestamp, nextEventTime, type SuccessCount, type SuccessEvent } from './events.js';
import { hasFeatures, isSubset } from './features.js';
import { withStats } from './flakiness.js';
import { holdsOn, isOtherAgentsHold, requestHoldKeys, wideKeyPrefixes } from './hold-keys.js';
import { withChanges } from './holds.js';
import { isLimit, isOutage } from './kinds.js';
import { withSuccess } from './late-reports.js';
import { afterSuccesses } from './outcome-stats.js';
import { withoutRoute } from './routes.js';
import {
  EMPTY_SCOPE,
  type Hold,
  type PolicyState,
  type RecentFailure,
  type ScopeState,
  type Watermarks,
  type WideLevel,
} from './state.js';

/** The state after a success. It ends only the holds, and the evidence, that it disproves. */
export function onSuccess(
  before: PolicyState,
  call: CallDigests,
  success: SuccessEvent,
  now: number,
): PolicyState {
  const time = nextEventTime(before.host.marks, now);
  const timestamp = lenientTimestamp(success, time);
  // A call that got in before a limit was hit does not show that the limit is over.
  const timestampFor = (kind: Kind) =>
    isLimit(kind) ? timestamp - (success.durationMs ?? 0) : timestamp;
  const isOver = (hold: Hold) =>
    (hold.probe !== null || hold.endTimestamp <= timestampFor(hold.kind)) &&
    hold.endTimestamp <= timestamp &&
    (!success.limit || !hold.limit || hold.limit === success.limit) &&
    !isOtherAgentsHold(hold, call);
  // Features are not compared here: a request that works under a new cookie has recovered too.
  const keys = requestHoldKeys(call);
  const own = [...before.request.holds].filter(([key]) => keys.includes(key));
  const holds = withChanges(before.request.holds, own, (hold) => (isOver(hold) ? undefined : hold));
  const disproof = { call, isOver, timestampFor, onlyOutages: false };
  const state = {
    request: { holds, streak: 0 },
    endpoint: withoutDisproved(before, 'endpoint', disproof),
    host: withoutDisproved(before, 'host', disproof),
    path: before.path,
  };
  const count = { endpoint: call.endpoint, count: 1, ...success };
  const { host, ...after } = withSuccessCount(
    state,
    count,
    call.features?.operation,
    timestamp,
    now,
  );
  const evidence = withSuccess(host.evidence, call, time.timestamp - success.ageMs);
  return { ...after, host: { ...host, evidence } };
}

/** The state after successes that a client only counted. Their callers and features are not known. */
export function onSuccessCount(before: PolicyState, count: SuccessCount, now: number): PolicyState {
  // Counted successes arrive late. Backdate them in full, so that they cannot end a newer hold.
  const timestamp = nextEventTime(before.host.marks, now).timestamp - count.ageMs;
  const isDisproved = ({ kind, features }: Hold | RecentFailure) =>
    kind === 'unreachable' || (isOutage(kind) && !features);
  const cleared = (scope: ScopeState): ScopeState => {
    if (scope === EMPTY_SCOPE) return scope;
    const holds = withChanges(scope.holds, [...scope.holds], (hold) =>
      isDisproved(hold) && hold.endTimestamp <= timestamp ? undefined : hold,
    );
    const failures = scope.evidence.failures.filter(
      (it) => !isDisproved(it) || it.timestamp > timestamp,
    );
    return { ...scope, holds, evidence: { ...scope.evidence, failures } };
  };
  const state = { ...before, endpoint: cleared(before.endpoint), host: cleared(before.host) };
  return withSuccessCount(state, count, undefined, timestamp, now);
}

/** A success, or an answer that shows the upstream to be up. */
interface Disproof {
  call: CallDigests;
  isOver: (hold: Hold) => boolean;
  /** Failures of a kind are disproved up to this timestamp. */
  timestampFor: (kind: Kind) => number;
  onlyOutages: boolean;
}

export function withoutDisproved(
  state: PolicyState,
  level: WideLevel,
  { call, isOver, timestampFor, onlyOutages }: Disproof,
): ScopeState {
  const scope = state[level];
  const holds = withChanges(scope.holds, holdsOn(state, level, call), (hold) =>
    isOver(hold) ? withoutRoute(hold, call) : hold,
  );
  const prefixes = wideKeyPrefixes(call);
  const concerned = scope.evidence.failures.filter(
    ({ kind, keyPrefix, timestamp }) =>
      prefixes.includes(keyPrefix) &&
      timestamp <= timestampFor(kind) &&
      (!onlyOutages || isOutage(kind)),
  );
  if (concerned.length === 0) return holds === scope.holds ? scope : { ...scope, holds };

  // A failure with a feature that this call lacks stays, but only as evidence against that feature.
  const staying = concerned.filter(({ features }) => !hasFeatures(call, features));
  const failures = scope.evidence.failures.filter(
    (failure) => !concerned.includes(failure) || staying.includes(failure),
  );
  const features = [...new Set(staying.flatMap((failure) => failure.features ?? []))].filter(
    (feature) => hasFeatures(call, [feature]),
  );
  const firstTimestamp = Math.min(...failures.map(({ timestamp }) => timestamp));
  const latest = staying.length > 0 && {
    timestamp: Math.max(...staying.map(({ timestamp }) => timestamp)),
    features,
  };
  const earlier = (scope.evidence.worked ?? []).filter(
    (it) =>
      it.timestamp >= firstTimestamp &&
      !(latest && it.timestamp <= latest.timestamp && isSubset(it.features, features)),
  );
  const worked = (latest ? [...earlier, latest] : earlier).slice(-POLICY.row.worked);
  return { ...scope, holds, evidence: { ...scope.evidence, failures, worked } };
}

function withSuccessCount(
  state: PolicyState,
  success: SuccessCount,
  operation: string | undefined,
  timestamp: number,
  now: number,
): PolicyState {
  const time = nextEventTime(state.host.marks, now);
  const withCount = (scope: ScopeState, by?: string) =>
    withStats(scope, by, (stats) => afterSuccesses(stats, success.count, timestamp, now));
  // A hold ignores the writes of its own endpoint, so this one is recorded under another name.
  const writer = success.anyPath ? `${success.endpoint}*` : success.endpoint;
  const written = (marks: Watermarks) =>
    success.write ? withWrite(marks, writer, lenientTimestamp(success, time)) : marks;

  const { request, endpoint, host, path } = state;
  const answerTimestamp = Math.max(host.marks.answerTimestamp, timestamp);
  const pathMatters = success.write && now < host.marks.pathWritesUntil;
  return {
    request,
    // Most endpoints never fail, and are not worth a row each.
    endpoint: endpoint === EMPTY_SCOPE ? endpoint : withCount(endpoint, operation),
    host: {
      ...withCount(host),
      marks: { ...written(host.marks), timestamp: time.timestamp, answerTimestamp },
    },
    path: pathMatters ? { ...path, marks: written(path.marks) } : path,
  };
}

function withWrite(marks: Watermarks, endpoint: string, timestamp: number): Watermarks {
  const earlier = marks.writes.find((write) => write.endpoint === endpoint);
  const writes = [
    { endpoint, timestamp: Math.max(timestamp, earlier?.timestamp ?? 0) },
    ...marks.writes.filter((write) => write !== earlier),
  ];
  return { ...marks, writes: writes.sort((a, b) => b.timestamp - a.timestamp).slice(0, 2) };
}
