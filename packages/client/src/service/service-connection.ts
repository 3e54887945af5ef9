import { watchEntry, type WatchlistUpdate } from '@failmemory/contract';
import type { ClientConfig } from '../settings.js';
import { inBackground } from '../support/background.js';
import { beforeExit, cancelBeforeExit } from '../support/before-exit.js';
import { abortable, within } from '../support/time.js';
import { Api } from './api.js';
import { BatchSender } from './batch-sender.js';
import { CircuitBreaker } from './circuit-breaker.js';
import { Lookups } from './lookups.js';
import { Outbox } from './outbox.js';
import { ActivityBuffer } from './activity-buffer.js';
import { Transport } from './transport.js';
import { WatchStream } from './watch-stream.js';
import { Watchlist } from './watchlist.js';

const CLOSE_MS = 2000;
/** For a process that is ending, and for a service that is thought to be down. */
const LAST_CHANCE_MS = 250;

/** Creates, starts and closes the parts that talk to the service. */
export class ServiceConnection {
  readonly api: Api;
  readonly watchlist: Watchlist;
  readonly breaker: CircuitBreaker;
  readonly lookups: Lookups;
  readonly outbox: Outbox;
  readonly activity: ActivityBuffer;
  readonly stream: WatchStream;
  readonly #unfinished = new Set<Promise<unknown>>();
  readonly #sleepers = new Set<() => void>();
  readonly #transport: Transport;
  #closing: Promise<void> | undefined;

  constructor(private readonly settings: ClientConfig) {
    this.#transport = new Transport(settings.url, settings.apiKey);
    const api = (this.api = new Api(this.#transport));
    this.watchlist = new Watchlist(settings.watch);
    this.breaker = new CircuitBreaker(
      { reportsLanded: () => this.outbox.landed(), lookUp: () => this.lookups.check() },
      settings,
    );
    this.lookups = new Lookups(api);
    this.outbox = new Outbox(new BatchSender(api, this.breaker, settings), settings);
    this.activity = new ActivityBuffer(this.outbox, this.breaker);
    this.stream = new WatchStream(api, this.breaker, (update) => this.#apply(update));
    if (settings.watch) inBackground(() => this.stream.start(), settings.onError);
  }

  get closed(): boolean {
    return this.#closing !== undefined;
  }

  /** Gives what is buffered one short chance to leave, should the process end without `close`. */
  flushBeforeExit(): void {
    beforeExit(this.#lastFlush);
  }

  /** Makes closing wait for work that has yet to put its report in the outbox. */
  async finishBeforeClose(work: Promise<unknown>): Promise<void> {
    this.#unfinished.add(work);
    await work.finally(() => this.#unfinished.delete(work));
  }

  /** Ends early if the client closes, and rejects if the signal aborts. */
  async sleep(ms: number, signal?: AbortSignal): Promise<void> {
    let wake = () => {};
    const woken = new Promise<void>((resolve) => this.#sleepers.add((wake = resolve)));
    await abortable(within(ms, woken), signal).finally(() => {
      wake();
      this.#sleepers.delete(wake);
    });
  }

  close(): Promise<void> {
    return (this.#closing ??= this.#close());
  }

  readonly #lastFlush = () => {
    if (this.breaker.up) inBackground(() => this.#flush(LAST_CHANCE_MS), this.settings.onError);
  };

  async #close(): Promise<void> {
    cancelBeforeExit(this.#lastFlush);
    this.stream.close();
    for (const wake of this.#sleepers) wake();
    await this.#flush(this.breaker.up ? CLOSE_MS : LAST_CHANCE_MS);
    this.breaker.close();
    this.outbox.close();
    this.#transport.close();
  }

  async #flush(ms: number): Promise<void> {
    const endsAt = performance.now() + ms;
    if (this.#unfinished.size > 0) await within(ms, Promise.allSettled(this.#unfinished));
    this.activity.flush();
    await within(endsAt - performance.now(), this.outbox.drain());
  }

  #apply(update: WatchlistUpdate): void {
    this.watchlist.apply(update);
    if (update.add.length === 0) return;
    const added = new Set(update.add.map(([entry]) => entry));
    this.activity.flushSignsOfLife((host) => added.has(watchEntry.shaky(host)));
    this.activity.flushWrites((host) => added.has(watchEntry.awaitsWrite(host)));
  }
}
