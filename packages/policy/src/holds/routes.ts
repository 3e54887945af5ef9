import type { CallDigests } from './call.js';
import { POLICY } from './constants.js';
import { KIND_RULES } from './kinds.js';
import type { Hold, Probe, RouteState } from './state.js';

// A wide hold keeps a timer and a probe for each route that failed, so that one route's failures
// never keep another from being tried.

const UNTRIED: RouteState = { startTimestamp: 0, until: 0, failedProbes: 0, probe: null };

export type RouteHold = Hold & RouteState;

/** The hold as it applies to the call's route, or `undefined` if it spares that route. */
export function forRoute(hold: Hold, call: CallDigests): RouteHold | undefined {
  if (!hold.routes || !call.features) return hold;
  const route = hold.routes[call.features.route];
  if (!route && hold.shrunk) return undefined;
  return { ...hold, ...(route ?? UNTRIED) };
}

/** For the result of `forRoute`: whether that route has yet to fail. */
export const isUntried = (hold: Hold): boolean => hold.startTimestamp === 0;

export function withRoute(routes: Hold['routes'], call: CallDigests, state: RouteState) {
  if (!routes || !call.features) return routes;
  const { route } = call.features;
  const { startTimestamp, failedAt, until, failedProbes, probe } = state;
  const others = Object.entries(routes)
    .filter(([other]) => other !== route)
    .sort(([, a], [, b]) => b.startTimestamp - a.startTimestamp)
    .slice(0, POLICY.row.routes - 1);
  return {
    ...Object.fromEntries(others),
    [route]: { startTimestamp, failedAt, until, failedProbes, probe },
  };
}

/** Silence after the probe of a failed route ends the whole hold. After a first try it ends nothing. */
export function withProbe(hold: Hold, call: CallDigests, probe: Probe): Hold {
  const own = forRoute(hold, call) ?? hold;
  const routes = withRoute(hold.routes, call, { ...own, probe });
  return { ...hold, routes, probe: isUntried(own) ? hold.probe : probe };
}

/** What is left of a hold after a success that it covers: the other routes that really failed. */
export function withoutRoute(hold: Hold, call: CallDigests): Hold | undefined {
  if (!hold.routes || !call.features) return undefined;
  const own = call.features.route;
  const hadFailed = Boolean(hold.routes[own]?.startTimestamp);
  // A key or an account that works again works for every route.
  if (hadFailed && KIND_RULES[hold.kind].action === 'stop') return undefined;
  if (hold.shrunk && !hadFailed) return hold;
  const failed = Object.entries(hold.routes).filter(
    ([route, state]) => route !== own && state.startTimestamp > 0,
  );
  if (failed.length === 0) return undefined;
  const until = Math.max(...failed.map(([, state]) => state.until));
  const expiresAt = Math.min(hold.expiresAt, until + POLICY.widening.unprobedMs.shrunk);
  const routes = Object.fromEntries(failed);
  return { ...hold, routes, shrunk: true, until, expiresAt, probe: null };
}
