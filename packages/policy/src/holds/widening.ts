import { identityOf } from './call.js';
import { POLICY } from './constants.js';
import { keyPrefixOf, holdsOn, wideKeyPrefix, wideHoldKey } from './hold-keys.js';
import { withChanges, pruned, withHold } from './holds.js';
import { isLive } from './phase.js';
import { bestCandidate, reachOf, wideningOf, type Candidate, type Widening } from './reach.js';
import { holdAfter, isSameTrouble, latestAgents, type FailedCall, type Reach } from './renewal.js';
import { forRoute } from './routes.js';
import type { Hold, PolicyState, RecentFailure, ScopeState, WideLevel } from './state.js';

/**
 * Applies a failure to an endpoint or a host. It renews the wide holds that cover the call, or else
 * places one on what the call has in common with earlier failures. A failure `inDoubt` places none.
 */
export function widen(
  state: PolicyState,
  level: WideLevel,
  failed: FailedCall,
  inDoubt: boolean,
): ScopeState {
  const scope = state[level];
  const { call, failure, time } = failed;
  const widening = wideningOf(failed, level);
  if (!widening) return scope;

  const keyPrefix = wideKeyPrefix(failure.kind, call);
  const covering = holdsOn(state, level, call).filter(
    ([key, hold]) =>
      keyPrefixOf(key) === keyPrefix && hold.only !== 'request' && isSameTrouble(hold, failure),
  );
  const live = covering.filter(([, hold]) => isLive(hold, time.now) && forRoute(hold, call));
  let holds = withChanges(scope.holds, live, (hold) => holdAfter(hold, hold, 'wide', failed));

  // Silence after a probe counts as a success, so the failures before that probe no longer count.
  const lapsed = covering.filter(([, hold]) => !isLive(hold, time.now));
  const countsFrom = Math.max(0, ...lapsed.map(([, hold]) => hold.probe?.at ?? 0));
  const latest = recentFailure(failed, level, keyPrefix, widening);
  const { alike, failures } = withFailure(scope.evidence.failures, latest, countsFrom, time.now);

  // Under a guessed hold, a narrower one is still worth placing if it can keep the upstream's wait.
  const seeksNarrow = failure.serverWaitMs !== null && !live.some(([, hold]) => hold.narrow);
  if (!inDoubt && (live.length === 0 || seeksNarrow)) {
    const candidate = bestCandidate(latest, alike, widening.needed, scope.evidence);
    const reach = candidate && reachOf(candidate, widening, level, failed);
    if (reach && (live.length === 0 || reach.narrow)) {
      const key = wideHoldKey(keyPrefix, reach.features, widening.tag);
      holds = withHold(holds, key, newHold(candidate, reach, failed));
    }
  }
  return {
    ...scope,
    holds: holds === scope.holds ? holds : pruned(holds, time.now),
    evidence: { ...scope.evidence, failures },
  };
}

function recentFailure(
  { call, failure, time }: FailedCall,
  level: WideLevel,
  keyPrefix: string,
  { features, tag }: Widening,
): RecentFailure {
  return {
    kind: failure.kind,
    keyPrefix,
    source: level === 'endpoint' ? identityOf(call) : call.endpoint,
    at: time.now - failure.ageMs,
    timestamp: time.timestamp - failure.ageMs,
    tag,
    features,
    route: call.features?.route,
    agent: call.agent,
  };
}

/** The failures to keep, and among them the earlier ones that add up with the latest. */
function withFailure(
  stored: readonly RecentFailure[],
  latest: RecentFailure,
  countsFrom: number,
  now: number,
) {
  const recent = stored.filter(({ at }) => now - at <= POLICY.widening.windowMs);
  const isAlike = ({ kind, keyPrefix, tag }: RecentFailure) =>
    kind === latest.kind && keyPrefix === latest.keyPrefix && tag === latest.tag;
  const alike = recent
    .filter((other) => isAlike(other) && other.source !== latest.source && other.at >= countsFrom)
    .slice(1 - POLICY.row.alike);
  const failures = [...recent.filter((other) => !isAlike(other)), ...alike, latest];
  return { alike, failures: failures.slice(-POLICY.row.failures) };
}

function newHold({ failures }: Candidate, reach: Reach, failed: FailedCall): Hold {
  const hold = holdAfter(undefined, reach, 'wide', failed);
  const earlierRoutes = failures.map(({ route = '', timestamp: startTimestamp, at: failedAt }) => {
    const state = { startTimestamp, failedAt, until: hold.until, failedProbes: 0, probe: null };
    return [route, state] as const;
  });
  return {
    ...hold,
    since: Math.min(...failures.map(({ at }) => at)),
    routes: hold.routes && { ...Object.fromEntries(earlierRoutes), ...hold.routes },
    agents: latestAgents(failures.map(({ agent }) => agent)),
    failures: failures.length,
  };
}
