import type { CallDigests } from './call.js';
import { POLICY } from './constants.js';
import { isToolError } from './events.js';
import { isOutage } from './kinds.js';
import { matchedHolds } from './matched-hold.js';
import {
  afterFailure,
  endStreak,
  hasSignOfSuccess,
  outageStreak,
  someWorked,
} from './outcome-stats.js';
import type { FailedCall } from './renewal.js';
import {
  EMPTY_SCOPE,
  type Level,
  type OutcomeStats,
  type PolicyState,
  type ScopeState,
} from './state.js';

// Flaky is not down: where calls mostly succeed, only an unlikely streak of failures places a hold.
// An endpoint counts each operation apart, as a healthy model says nothing of a failing one.

function statsOf({ evidence }: ScopeState, operation?: string): OutcomeStats {
  if (!operation) return evidence.health;
  return evidence.operations?.[operation] ?? EMPTY_SCOPE.evidence.health;
}

export function withStats(
  scope: ScopeState,
  operation: string | undefined,
  change: (stats: OutcomeStats) => OutcomeStats,
): ScopeState {
  const { evidence } = scope;
  const earlier = statsOf(scope, operation);
  const stats = change(earlier);
  if (stats === earlier) return scope;
  if (!operation) return { ...scope, evidence: { ...evidence, health: stats } };
  const latest = Object.entries({ ...evidence.operations, [operation]: stats })
    .sort(([, a], [, b]) => b.at - a.at)
    .slice(0, POLICY.row.operations);
  return { ...scope, evidence: { ...evidence, operations: Object.fromEntries(latest) } };
}

export function withOutageFailure({ before, call, failure, time }: FailedCall): PolicyState {
  const { endpoint, host } = failure.letThrough;
  const operation = call.features?.operation;
  return {
    request: { ...before.request, streak: someWorked(endpoint) ? 1 : before.request.streak + 1 },
    endpoint: withStats(before.endpoint, operation, (stats) => afterFailure(stats, endpoint, time)),
    host: isToolError(failure)
      ? before.host
      : withStats(before.host, undefined, (stats) => afterFailure(stats, host, time)),
    path: before.path,
  };
}

export function withStreaksEnded(state: PolicyState, call: CallDigests): PolicyState {
  const endpoint = withStats(state.endpoint, call.features?.operation, endStreak);
  return { ...state, endpoint, host: withStats(state.host, undefined, endStreak) };
}

/** The levels at which the failure, already counted in `state`, may be mere chance. */
export function flakyLevels(state: PolicyState, failed: FailedCall): Record<Level, boolean> {
  const { call, failure, time } = failed;
  if (!isOutage(failure.kind) || failure.kind === 'unreachable') {
    return { request: false, endpoint: false, host: false };
  }
  const endpoint = statsOf(state.endpoint, call.features?.operation);
  const host = statsOf(state.host);
  const endpointIsKnown = hasSignOfSuccess(endpoint);
  const needed = outageStreak(endpointIsKnown ? endpoint : host);
  const hostFlaky = host.run < outageStreak(host);
  const endpointFlaky = endpoint.run < needed && (endpointIsKnown || hostFlaky);
  const held = matchedHolds(state, call, time.now).some(
    ({ hold, phase }) => isOutage(hold.kind) && phase.name !== 'lapsed',
  );
  return {
    request: !held && endpointFlaky && state.request.streak < needed,
    endpoint: endpointFlaky,
    host: hostFlaky,
  };
}
