import type { FailMemoryError } from '../errors.js';
import type { ClientConfig } from '../settings.js';
import { inBackground } from '../support/background.js';
import { Backoff } from '../support/backoff.js';
import { isTransient } from './api.js';

/** A failure this soon after a recovery belongs to the same outage. */
const RELAPSE_MS = 10_000;

/** What a call waits for. The service may answer everything else while a table is locked. */
export interface HealthCheck {
  /** Resolves once the reports that are queued now have landed. */
  reportsLanded(): Promise<void>;
  lookUp(): Promise<void>;
}

/**
 * Opens after one failure of the service, so that calls no longer wait for it. It closes when a
 * check in the background shows that a call would be answered in time.
 */
export class CircuitBreaker {
  readonly #backoff = new Backoff();
  readonly #recoveryListeners: (() => void)[] = [];
  readonly #waiters = new Set<() => void>();
  readonly #toldCauses = new Set<string>();
  #recoveredAt = -Infinity;
  #state: 'up' | 'down' | 'closed' = 'up';

  constructor(
    private readonly check: HealthCheck,
    private readonly settings: ClientConfig,
  ) {}

  get up(): boolean {
    return this.#state === 'up';
  }

  onRecovery(listener: () => void): void {
    this.#recoveryListeners.push(listener);
  }

  /** The promise's value, or `undefined` as soon as there is no point in waiting for it. */
  unlessDown<Value>(promise: Promise<Value>): Promise<Value | undefined> {
    return new Promise((resolve, reject) => {
      const release = () => resolve(undefined);
      if (this.up) this.#waiters.add(release);
      else release();
      promise.finally(() => this.#waiters.delete(release)).then(resolve, reject);
    });
  }

  fail(error: FailMemoryError): void {
    if (this.#state === 'closed') return;
    if (this.#state === 'up') {
      this.#state = 'down';
      if (performance.now() - this.#recoveredAt > RELAPSE_MS) {
        this.#backoff.reset();
        this.#toldCauses.clear();
      }
      for (const release of this.#waiters) release();
      this.#waiters.clear();
      inBackground(() => this.#recover(), this.settings.onError);
    }
    const cause = isTransient(error) ? 'outage' : error.code;
    if (this.#toldCauses.has(cause)) return;
    this.#toldCauses.add(cause);
    this.settings.onError(error);
  }

  close(): void {
    this.#state = 'closed';
    this.#backoff.hurry();
  }

  async #recover(): Promise<void> {
    let passed = false;
    while (this.#state === 'down' && !passed) {
      await this.#backoff.pause();
      await this.check.reportsLanded();
      passed = await this.#answersInTime();
    }
    if (this.#state !== 'down') return;
    this.#state = 'up';
    this.#recoveredAt = performance.now();
    for (const listener of this.#recoveryListeners) listener();
  }

  #answersInTime(): Promise<boolean> {
    const deadline = performance.now() + this.settings.budgetMs;
    return this.check.lookUp().then(
      () => performance.now() <= deadline,
      () => false,
    );
  }
}
