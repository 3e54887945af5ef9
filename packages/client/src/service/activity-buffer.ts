import { LIMITS, type Activity, type Kind } from '@failmemory/contract';
import type { Outline } from '@failmemory/normalizer';
import { BoundedMap } from '../support/bounded-map.js';
import type { CircuitBreaker } from './circuit-breaker.js';
import type { Outbox } from './outbox.js';
import type { PendingSuccesses } from './outbox-items.js';

const FLUSH_EVERY_MS = 1000;
/** The service knows that a host works once it has had this many successes within this time. */
const ALIVE = { successes: 5, withinMs: 20_000 };
const MAX_HOSTS = 1000;

/** Counts the calls that cost no request: local misses, and successes that nobody waits for. */
export class ActivityBuffer {
  readonly #misses = new Map<string, number>();
  readonly #successes = new Map<string, PendingSuccesses>();
  readonly #observed = new Map<string, Activity['observed'][number]>();
  /** By host: when each of its latest successes was sent, oldest first. */
  readonly #sentAt = new BoundedMap<number[]>(MAX_HOSTS);
  #timer: NodeJS.Timeout | undefined;

  constructor(
    private readonly outbox: Outbox,
    private readonly breaker: CircuitBreaker,
  ) {
    breaker.onRecovery(() => this.flush());
  }

  countMiss(host: string): void {
    this.#misses.set(host, (this.#misses.get(host) ?? 0) + 1);
    this.#flushInTime(this.#misses.size);
  }

  countSuccess({ host, endpoint, path }: Outline, write: boolean, anyPath: boolean): void {
    const earlier = this.#successes.get(endpoint);
    const count = (earlier?.count ?? 0) + 1;
    const any_path = anyPath || earlier?.any_path;
    const endedAt = performance.now();
    this.#successes.set(endpoint, { host, endpoint, path, write, any_path, count, endedAt });
    this.#flushInTime(this.#successes.size);
  }

  /** Counts a call that was sent although a hold of this kind would have held it. */
  countObserved(host: string, kind: Kind, failed: boolean, durationMs: number): void {
    const key = `${kind} ${host}`;
    const counts = this.#observed.get(key) ?? { host, kind, failed: 0, worked: 0, failed_ms: 0 };
    counts[failed ? 'failed' : 'worked']++;
    if (failed) counts.failed_ms += durationMs;
    this.#observed.set(key, counts);
    this.#flushInTime(this.#observed.size);
  }

  /** Takes back a success whose body turned out to be a failure, unless it has been sent. */
  uncountSuccess({ endpoint }: Outline): void {
    const counted = this.#successes.get(endpoint);
    if (counted && --counted.count === 0) this.#successes.delete(endpoint);
  }

  /** Flushes now if a write on one of these hosts is still unsent, as it may end a hold there. */
  flushWrites(matters: (host: string) => boolean): void {
    this.#flushIf(({ host, write }) => write && matters(host));
  }

  /** Flushes now if that may show the service that one of these hosts is flaky, and not down. */
  flushSignsOfLife(matters: (host: string) => boolean): void {
    this.#flushIf(({ host }) => matters(host) && !this.#isKnownAlive(host));
  }

  flush(): void {
    clearTimeout(this.#timer);
    this.#timer = undefined;
    if (this.#misses.size + this.#successes.size + this.#observed.size === 0) return;
    const misses = Array.from(this.#misses, ([host, count]) => ({ host, count }));
    const [successes, observed] = [[...this.#successes.values()], [...this.#observed.values()]];
    void this.outbox.add({ type: 'activity', misses, successes, observed });
    for (const { host, count } of this.#successes.values()) this.#noteSent(host, count);
    this.#misses.clear();
    this.#successes.clear();
    this.#observed.clear();
  }

  #noteSent(host: string, count: number): void {
    const added = Array<number>(Math.min(count, ALIVE.successes)).fill(performance.now());
    this.#sentAt.set(host, [...(this.#sentAt.get(host) ?? []), ...added].slice(-ALIVE.successes));
  }

  /** More successes would then not change the advice, and would only delay a failure's report. */
  #isKnownAlive(host: string): boolean {
    const oldest = this.#sentAt.get(host)?.at(-ALIVE.successes);
    return oldest !== undefined && performance.now() - oldest < ALIVE.withinMs;
  }

  #flushIf(isUrgent: (successes: PendingSuccesses) => boolean): void {
    for (const successes of this.#successes.values()) if (isUrgent(successes)) return this.flush();
  }

  #flushInTime(lines: number): void {
    if (lines >= LIMITS.batchItems) return this.flush();
    // While the service is down the counts add up here, and do not crowd the outbox.
    this.#timer ??= setTimeout(() => this.breaker.up && this.flush(), FLUSH_EVERY_MS).unref();
  }
}
