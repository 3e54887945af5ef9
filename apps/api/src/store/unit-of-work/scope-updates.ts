import { watchEntry } from '@failmemory/contract';
import {
  isOutage,
  KIND_RULES,
  lapsesAt,
  type PolicyState,
  type ScopeState,
} from '@failmemory/policy';
import { HOUR, MINUTE, roundUp, SECOND } from '../../common/clock.js';
import type { FailureReport } from '../changes.js';
import type { EndpointKeys } from '../request-keys.js';
import type { UnitOfWork } from './unit-of-work.js';

/** For this long after an outage or a rate limit, clients report each success on its host. */
const SHAKY_MS = 30 * SECOND;
/** A host stays listed as failing for at least this long after its holds end. */
const FAILING_MS = 5 * MINUTE;
/** A scope matters for as long as the longest hold lasts, and some minutes more. */
const MAX_LIFE_MS = 2 * HOUR;

type Watched = [entry: string, until: number];

export type ScopeOwner = Pick<EndpointKeys, 'workspaceId' | 'host'>;

/** Stores what the policy changed of a call's host, endpoint and path, with their watchlist entries. */
export function storeScopes(
  work: UnitOfWork,
  keys: EndpointKeys,
  before: PolicyState,
  after: PolicyState,
  report?: FailureReport,
): void {
  const { host } = keys;
  if (after.host !== before.host) {
    const watched = report ? hostEntries(host, after, report, work.now) : [];
    storeScope(work, keys, keys.hostId, after.host, watchEntry.host(host), watched);
  }
  if (after.endpoint !== before.endpoint) {
    const entry = report && watchEntry.endpoint(host, report.request.endpoint);
    storeScope(work, keys, keys.endpoint, after.endpoint, entry, [], report && labelOf(report));
  }
  if (after.path !== before.path) storeScope(work, keys, keys.path, after.path);
}

function hostEntries(host: string, after: PolicyState, { failure }: FailureReport, now: number) {
  const holds = [...after.request.holds.values(), ...after.endpoint.holds.values()];
  const heldUntil = Math.max(now, ...holds.map((hold) => hold.until));
  const entries: Watched[] = [
    [watchEntry.failing(host), roundUp(heldUntil + FAILING_MS, FAILING_MS)],
  ];
  if (isOutage(failure.kind) || failure.kind === 'rate_limited') {
    entries.push([watchEntry.shaky(host), now + SHAKY_MS]);
  } else if (KIND_RULES[failure.kind].endedBy === 'write') {
    entries.push([watchEntry.awaitsWrite(host), heldUntil]);
  }
  return entries;
}

/** @param heldEntry Goes on the watchlist for as long as the scope has a hold. */
export function storeScope(
  work: UnitOfWork,
  { workspaceId, host }: ScopeOwner,
  id: string,
  state: ScopeState,
  heldEntry?: string,
  watched: Watched[] = [],
  label?: string,
): void {
  const { now } = work;
  const stored = work.scopes.get(workspaceId, id);
  const holds = [...state.holds];
  const heldUntil = Math.max(0, ...holds.map(([, hold]) => lapsesAt(hold)));
  const watch: Record<string, number> = {};
  for (const [entry, until] of Object.entries(stored?.watch ?? {})) {
    if (until <= now) continue;
    if (heldUntil <= now && watchEntry.isHold(entry)) work.watch.remove(workspaceId, entry);
    else watch[entry] = until;
  }
  if (heldEntry && heldUntil > now) watched.push([heldEntry, heldUntil]);
  // Times are rounded up, so that most failures change neither the watchlist nor an index.
  for (const [entry, until] of watched) {
    if (until <= (watch[entry] ?? 0)) continue;
    work.watch.add(workspaceId, entry, (watch[entry] = roundUp(until, MINUTE / 2)));
  }
  const lifeMs = Math.min(work.ttlMs, MAX_LIFE_MS);
  work.scopes.put({
    workspaceId,
    id,
    host,
    label: label ?? stored?.label ?? null,
    holds,
    marks: state.marks,
    evidence: state.evidence,
    state,
    watch,
    watchedUntil: Math.max(0, ...Object.values(watch)) || null,
    expiresAt: roundUp(now + lifeMs, lifeMs / 10),
  });
}

/** Such as `POST /v1/chat`. */
export function labelOf({ request }: FailureReport): string {
  const { method, url, host } = request;
  const path = url.startsWith(`${host}/`) && host.includes('://') ? url.slice(host.length) : url;
  return `${method} ${path.split('?', 1)[0] ?? ''}`;
}
