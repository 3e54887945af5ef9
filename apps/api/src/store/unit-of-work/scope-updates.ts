import { watchEntry } from '@failmemory/contract';
import {
  isOutage,
  KIND_RULES,
  lapsesAt,
  type ScopeState,
  type PolicyState,
} from '@failmemory/policy';
import { MINUTE, roundUp, SECOND } from '../../common/clock.js';
import type { FailureReport } from '../changes.js';
import { keyOf, type Records } from '../records.js';
import type { EndpointKeys } from '../request-keys.js';
import type { Writes } from '../writes.js';

/** For this long after an outage or a rate limit, clients report each success on its host. */
const SHAKY_MS = 30 * SECOND;
/** A host stays listed as failing for at least this long after its holds end. */
const FAILING_MS = 5 * MINUTE;

type Watched = [entry: string, until: number];

export type ScopeOwner = Pick<EndpointKeys, 'workspaceId' | 'host'>;

/** Applies the policy's decisions to a batch's hosts, endpoints and paths, and to their watchlist entries. */
export class ScopeUpdates {
  constructor(
    private readonly records: Records,
    private readonly writes: Writes,
    private readonly now: number,
  ) {}

  store(
    place: EndpointKeys,
    before: PolicyState,
    after: PolicyState,
    report?: FailureReport,
  ): void {
    const { host } = place;
    if (after.host !== before.host) {
      const wanted = report ? this.#hostEntries(host, after, report) : [];
      this.#store(place, place.hostId, after.host, watchEntry.host(host), wanted);
    }
    if (after.endpoint !== before.endpoint) {
      const entry = report && watchEntry.endpoint(host, report.request.endpoint);
      this.#store(place, place.endpoint, after.endpoint, entry, [], report && labelOf(report));
    }
    if (after.path !== before.path) this.#store(place, place.path, after.path, undefined, []);
  }

  #hostEntries(host: string, after: PolicyState, { failure }: FailureReport): Watched[] {
    const holds = [...after.request.holds.values(), ...after.endpoint.holds.values()];
    const heldUntil = Math.max(this.now, ...holds.map((hold) => hold.until));
    const entries: Watched[] = [
      [watchEntry.failing(host), roundUp(heldUntil + FAILING_MS, FAILING_MS)],
    ];
    if (isOutage(failure.kind) || failure.kind === 'rate_limited') {
      entries.push([watchEntry.shaky(host), this.now + SHAKY_MS]);
    } else if (KIND_RULES[failure.kind].endedBy === 'write') {
      entries.push([watchEntry.awaitsWrite(host), heldUntil]);
    }
    return entries;
  }

  /** Stores one endpoint's or host's row after a change that placed no hold. */
  storeRow(owner: ScopeOwner, id: string, scope: ScopeState): void {
    this.#store(owner, id, scope, undefined, []);
  }

  #store(
    { workspaceId, host }: ScopeOwner,
    id: string,
    scope: ScopeState,
    heldEntry: string | undefined,
    wanted: Watched[],
    label?: string,
  ): void {
    const stored = this.records.scopes.get(workspaceId, id);
    const heldUntil = Math.max(0, ...Array.from(scope.holds.values(), lapsesAt));
    const watch: Record<string, number> = {};
    for (const [entry, until] of Object.entries(stored?.watch ?? {})) {
      if (until <= this.now) continue;
      if (heldUntil <= this.now && watchEntry.isHold(entry))
        this.writes.watch.remove(workspaceId, entry);
      else watch[entry] = until;
    }
    const held: Watched[] = heldEntry && heldUntil > this.now ? [[heldEntry, heldUntil]] : [];
    for (const [entry, until] of [...wanted, ...held]) {
      if (until <= (watch[entry] ?? 0)) continue;
      // Rounded, so that most failures change neither the watchlist nor an index.
      watch[entry] = roundUp(until, MINUTE / 2);
      this.writes.watch.add(workspaceId, entry, watch[entry]);
    }
    const record = { scope, watch, label: label ?? stored?.label ?? null };
    this.records.scopes.set(workspaceId, id, record);
    this.writes.scopes.set(keyOf(workspaceId, id), { workspaceId, id, host, record });
  }
}

/** Such as `POST /v1/chat`. */
export function labelOf({ request }: FailureReport): string {
  const { method, url, host } = request;
  const path = url.startsWith(`${host}/`) && host.includes('://') ? url.slice(host.length) : url;
  return `${method} ${path.split('?', 1)[0] ?? ''}`;
}
