import { POLICY } from './constants.js';
import { isToolError } from './events.js';
import { FEATURE, isSubset, ofType, sharedBy, wideFeatures } from './features.js';
import { KIND_RULES } from './kinds.js';
import type { FailedCall, Reach } from './renewal.js';
import type { RecentFailure, RecentOutcomes, WideLevel } from './state.js';

/** How a failure can take part in a wide hold. */
export interface Widening {
  /** How many different requests must fail alike. */
  needed: number;
  features: string[] | undefined;
  /** What else must be equal for two failures to add up. */
  tag: string | undefined;
  type: 'shared' | 'value' | 'global';
}

export function wideningOf({ call, failure }: FailedCall, level: WideLevel): Widening | undefined {
  const { kind, limit, namedFields = [] } = failure;
  if (level === 'host' && isToolError(failure)) return undefined;
  if (!KIND_RULES[kind].widens && !failure.global && namedFields.length === 0) return undefined;
  const features = wideFeatures(call, kind, level);
  if (failure.global && level === 'host') {
    return { needed: 1, features: features && [], tag: limit, type: 'global' };
  }
  // That some pages need a key says nothing of the public pages beside them.
  if (kind === 'unauthorized' && call.credential === null) return undefined;
  if (KIND_RULES[kind].widens) {
    const tag = limit ?? ofType(features, FEATURE.cookie)[0];
    return { needed: POLICY.widening.failures, features, tag, type: 'shared' };
  }

  const named = features?.filter((feature) => namedFields.includes(feature.slice(1))) ?? [];
  if (level === 'host' || named.length === 0 || KIND_RULES[kind].action !== 'stop')
    return undefined;
  const tag = named.join();
  // An unknown model is unknown whatever the rest is. An unknown file may exist in another folder.
  return ofType(named, FEATURE.operation).length > 0
    ? { needed: 1, features: named, tag, type: 'value' }
    : { needed: 2, features, tag, type: 'value' };
}

export interface Candidate {
  failures: RecentFailure[];
  features: string[] | undefined;
}

/**
 * Of the sets of alike failures that include the latest, the one that has most in common. A set is
 * ruled out if a call with all that it has in common has worked since its first failure.
 */
export function bestCandidate(
  latest: RecentFailure,
  others: readonly RecentFailure[],
  needed: number,
  { worked = [] }: RecentOutcomes,
): Candidate | undefined {
  let best: Candidate | undefined;
  for (const partners of combinations(others, needed - 1)) {
    const failures = [...partners, latest];
    const features = failures.every((failure) => failure.features)
      ? partners.reduce((all, other) => sharedBy(all, other.features), [...(latest.features ?? [])])
      : undefined;
    const firstTimestamp = Math.min(...failures.map(({ timestamp }) => timestamp));
    if (
      worked.some((it) => it.timestamp >= firstTimestamp && isSubset(features ?? [], it.features))
    )
      continue;
    if ((features?.length ?? 0) >= (best?.features?.length ?? 0)) best = { failures, features };
  }
  return best;
}

function combinations<Item>(items: readonly Item[], size: number): Item[][] {
  if (size === 0) return [[]];
  return items.flatMap((item, index) =>
    combinations(items.slice(0, index), size - 1).map((earlier) => [...earlier, item]),
  );
}

/** What a hold on the candidate binds, or `undefined` if it may not be held. */
export function reachOf(
  candidate: Candidate,
  { type }: Widening,
  level: WideLevel,
  { failure }: FailedCall,
): Reach | undefined {
  const { features } = candidate;
  const hasOperation = ofType(features, FEATURE.operation).length > 0;
  if (isToolError(failure) && !hasOperation && type !== 'value') return undefined;
  const reach = {
    features,
    limit: features && failure.limit,
    operation: hasOperation ? failure.operation : undefined,
  };
  if (type === 'value') return { ...reach, only: 'value' };
  if (type === 'global') return { ...reach, narrow: true };
  // By HTTP's definition, `Retry-After` on a 503 speaks of the whole service.
  const hostIsDown =
    failure.kind === 'unreachable' || (failure.statusCode === 503 && failure.serverWaitMs !== null);
  const routes = !features || (level === 'host' && hostIsDown) ? undefined : {};
  return { ...reach, routes, narrow: (level === 'endpoint' && isNarrow(candidate)) || undefined };
}

/**
 * Whether the upstream's wait can apply to all that the hold binds. It cannot where two of the
 * failures have a further field in common, as the limit may be on that field alone.
 */
function isNarrow({ failures, features }: Candidate): boolean {
  if (!features) return true;
  const common = ofType(features, FEATURE.field).length;
  return (
    ofType(features, FEATURE.caller).length > 0 &&
    combinations(failures, 2).every(
      ([a, b]) =>
        a?.route === b?.route &&
        ofType(sharedBy(a?.features, b?.features), FEATURE.field).length === common,
    )
  );
}
