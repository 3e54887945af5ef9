import { randomUUID } from 'node:crypto';
import type { ErrorCode } from '@failmemory/contract';
import { FailMemoryError } from '../errors.js';
import type { Settings } from '../settings.js';
import { Backoff } from '../support/backoff.js';
import { field } from '../support/unknown.js';
import { isPassing, type Api } from './api.js';
import type { Health } from './health.js';
import { withAge, type ActivityParcel, type Receipt, type ReportParcel } from './parcels.js';
import { asServiceError } from './transport.js';

/** A body older than this is written anew, or old failures would pass for fresh ones. */
const BODY_LIFE_MS = 1000;
/** The answer to a rewritten body whose earlier form was stored after all. */
const ALREADY_STORED: ErrorCode = 'idempotency_key_reused_with_different_request';

/** Delivers one batch at a time, and retries it: reports under one Idempotency-Key. */
export class Courier {
  readonly #api: Api;
  readonly #health: Health;
  readonly #settings: Settings;
  readonly #backoff = new Backoff();
  #closed = false;

  constructor(api: Api, health: Health, settings: Settings) {
    this.#api = api;
    this.#health = health;
    this.#settings = settings;
    health.onRecovery(() => this.hurry());
  }

  async deliverReports(parcels: ReportParcel[]): Promise<Receipt[]> {
    const reports = await Promise.all(parcels.map(({ report }) => report));
    const key = randomUUID();
    const results = await this.#deliver(
      () => ({ reports: reports.map(withAge) }),
      (body) => this.#api.report(body, key),
    );
    return (results ?? []).map((result) => {
      if (!(result instanceof FailMemoryError)) return result;
      this.#settings.onError(result);
      return null;
    });
  }

  async deliverActivity({ misses, successes }: ActivityParcel): Promise<Receipt[]> {
    await this.#deliver(
      () => ({ misses, successes: successes.map(withAge) }),
      (body) => this.#api.sendActivity(body),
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
        if (field(error.cause, 'code') === ALREADY_STORED) break;
        this.#health.fail(error);
        if (!isPassing(error)) break;
      }
      await this.#backoff.pause();
    }
    return undefined;
  }
}
