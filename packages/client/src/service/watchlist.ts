import { isToolHost, watchEntry, type WatchlistUpdate } from '@failmemory/contract';
import type { Fingerprint, Outline, Reading } from '@failmemory/normalizer';
import { BoundedMap } from '../support/bounded-map.js';

/** Long enough for our own report to be stored and to appear on the service's list. */
const OWN_ENTRY_LIFE_MS = 2000;
/** As long as the service lets a tool's failure stop its own run. */
const FAILED_TOOL_LIFE_MS = 30 * 60_000;
const MAX_OWN_ENTRIES = 10_000;

const V2_PREFIX = watchEntry.request('norm_v2', '');

export function requestEntries({ hashes }: Outline | Fingerprint): string[] {
  if ('exact_v1' in hashes) return [watchEntry.request('exact_v1', hashes.exact_v1)];
  const v1 = watchEntry.request('norm_v1', hashes.norm_v1);
  return 'norm_v2' in hashes ? [v1, watchEntry.request('norm_v2', hashes.norm_v2)] : [v1];
}

function wideEntries({ host, endpoint }: Outline): string[] {
  const entries = [watchEntry.endpoint(host, endpoint), watchEntry.host(host)];
  return isToolHost(host) ? [...entries, watchEntry.tool(host, endpoint)] : entries;
}

/** What may have a live failure: the service's list, and what this client has only just seen. */
export class Watchlist {
  /** The service caps a whole list, and `WatchStream` asks for one before the changes pile up. */
  readonly #served = new BoundedMap<true>(Infinity);
  readonly #own = new BoundedMap<true>(MAX_OWN_ENTRIES);
  /** Until when an entry of `norm_v2` may be listed. */
  #v2Until = 0;

  /** With `kept` false there is no list, so `has` is always true. */
  constructor(private readonly kept: boolean) {}

  has(entry: string): boolean {
    return !this.kept || Boolean(this.#served.get(entry) ?? this.#own.get(entry));
  }

  /** Whether the request has to be looked up. */
  covers(call: Reading): boolean {
    // `norm_v2` searches the whole payload, which is most of what a healthy call would cost.
    const request = this.#v2Until > performance.now() ? call.fingerprint : call.outline;
    return [...requestEntries(request), ...wideEntries(request)].some((entry) => this.has(entry));
  }

  /** Whether the request's whole endpoint or host may be held. */
  coversWidely(request: Outline): boolean {
    return wideEntries(request).some((entry) => this.has(entry));
  }

  /** Only this client knows that its run may be stopped: the pattern is unlisted once it works for anyone. */
  addFailedTool({ host, endpoint }: Outline): void {
    this.#add(this.#own, watchEntry.tool(host, endpoint), FAILED_TOOL_LIFE_MS);
  }

  addOwn(entries: string[]): void {
    for (const entry of entries) this.#add(this.#own, entry, OWN_ENTRY_LIFE_MS);
  }

  apply({ whole, add, remove }: WatchlistUpdate): void {
    if (whole) this.#served.clear();
    for (const entry of remove) this.#served.delete(entry);
    for (const [entry, lifeMs] of add) this.#add(this.#served, entry, lifeMs);
  }

  #add(list: BoundedMap<true>, entry: string, lifeMs: number): void {
    list.set(entry, true, lifeMs);
    if (entry.startsWith(V2_PREFIX))
      this.#v2Until = Math.max(this.#v2Until, performance.now() + lifeMs);
  }
}
