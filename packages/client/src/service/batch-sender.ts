import type { ErrorCode } from '@failmemory/contract';
import { FailMemoryError } from '../errors.js';
import type { ClientConfig } from '../settings.js';
import { Backoff } from '../support/backoff.js';
import { fieldOf } from '../support/unknown.js';
import { rejection } from './answers.js';
import { isTransient, type Api } from './api.js';
import type { CircuitBreaker } from './circuit-breaker.js';
import { withAge, type ActivityItem, type SendResult, type ReportItem } from './outbox-items.js';
import { asServiceError } from './transport.js';

/** A body older than this is written again with new ages, so that old failures do not look fresh. */
const BODY_LIFE_MS = 1000;
/** The service answers this to a rewritten body if an earlier attempt was stored. */
const ALREADY_STORED: ErrorCode = 'idempotency_key_reused_with_different_request';

/** Delivers one batch at a time, and retries it: reports under one Idempotency-Key. */
export class BatchSender {
  readonly #backoff = new Backoff();
  #closed = false;

  constructor(
    private readonly api: Api,
    private readonly breaker: CircuitBreaker,
    private readonly settings: ClientConfig,
  ) {
    breaker.onRecovery(() => this.hurry());
  }

  async deliverReports(items: ReportItem[], key: string): Promise<SendResult[]> {
    const all = await Promise.all(items.map(({ report }) => report));
    const reports = all.filter((report) => report !== undefined);
    if (reports.length === 0) return [];
    const results = await this.#deliver(
      () => ({ reports: reports.map(withAge) }),
      (body) => this.api.report(body, key),
    );
    return all.map((report) => {
      const result = report && results?.shift();
      if (!(result instanceof FailMemoryError)) return result ?? null;
      this.settings.onError(result);
      return null;
    });
  }

  async deliverActivity({ misses, successes, observed }: ActivityItem): Promise<SendResult[]> {
    await this.#deliver(
      () => ({ misses, successes: successes.map(withAge), observed }),
      (body) => this.api.sendActivity(body),
    );
    return [];
  }

  hurry(): void {
    this.#backoff.hurry();
  }

  close(): void {
    this.#closed = true;
    this.hurry();
  }

  async #deliver<Answer>(
    write: () => object,
    send: (body: string) => Promise<Answer>,
  ): Promise<Answer | undefined> {
    let body = '';
    let writtenAt = -Infinity;
    this.#backoff.reset();
    while (!this.#closed) {
      if (performance.now() - writtenAt > BODY_LIFE_MS) {
        body = JSON.stringify(write());
        writtenAt = performance.now();
      }
      try {
        return await send(body);
      } catch (thrown) {
        const error = asServiceError(thrown);
        const code = fieldOf(error.cause, 'code');
        if (code === ALREADY_STORED) break;
        // A workspace that may store no more can still look up, so the service is not down.
        if (code === 'quota_exceeded') {
          this.settings.onError(rejection(error.cause));
          break;
        }
        this.breaker.fail(error);
        if (!isTransient(error)) break;
      }
      await this.#backoff.pause();
    }
    return undefined;
  }
}
