import type { WatchlistUpdate } from '@failmemory/contract';
import { Backoff } from '../support/backoff.js';
import { badAnswer } from './answers.js';
import type { Api } from './api.js';
import type { CircuitBreaker } from './circuit-breaker.js';
import { asServiceError } from './transport.js';

/** Only a whole list is capped by the service, so it is read again after this many additions. */
const MAX_ADDED = 20_000;

/** Keeps the watchlist's stream open, and resumes it from the last cursor. */
export class WatchStream {
  /** Set until the first list arrives or fails, and resolves then. */
  starting: Promise<void> | undefined;

  readonly #backoff = new Backoff();
  #resolveStart = () => {};
  #cursor: string | undefined;
  #added = 0;
  #failing = false;
  #closed = false;

  constructor(
    private readonly api: Api,
    private readonly breaker: CircuitBreaker,
    private readonly onUpdate: (update: WatchlistUpdate) => void,
  ) {
    breaker.onRecovery(() => this.#backoff.hurry());
  }

  /** Resolves when the stream is closed. */
  start(): Promise<void> {
    this.starting = new Promise((resolve) => (this.#resolveStart = resolve));
    return this.#follow();
  }

  /** From now on no call waits for the first list. */
  endStart(): void {
    this.starting = undefined;
    this.#resolveStart();
  }

  close(): void {
    this.#closed = true;
    this.endStart();
    this.#backoff.hurry();
  }

  async #follow(): Promise<void> {
    while (!this.#closed) {
      await this.#readUntilBroken();
      this.endStart();
      await this.#backoff.pause();
    }
  }

  async #readUntilBroken(): Promise<void> {
    let worked = false;
    try {
      for await (const update of this.api.watch(this.#cursor)) {
        worked = true;
        this.#cursor = update.cursor;
        this.onUpdate(update);
        this.#backoff.reset();
        this.endStart();
        this.#added = update.whole ? 0 : this.#added + update.add.length;
        if (this.#added > MAX_ADDED) return void (this.#cursor = undefined);
      }
      if (!worked) throw badAnswer();
    } catch (error) {
      // Proxies often break an open stream. Only one that cannot be opened counts as a failure, once.
      if (!worked && !this.#failing) this.breaker.fail(asServiceError(error));
    }
    this.#failing = !worked;
  }
}
