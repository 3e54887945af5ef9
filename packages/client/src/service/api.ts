import type * as wire from '@failmemory/contract';
import { FailMemoryError } from '../errors.js';
import { fieldOf } from '../support/unknown.js';
import type { LookupResult, ReportResult } from '../types/answers.js';
import type { Briefing } from '../types/briefing.js';
import { badAnswer, readAnswer, readLines, rejection } from './answers.js';
import type { HttpRequestOptions, Transport } from './transport.js';

const ANSWER_SILENCE_MS = 5000;
/** The service writes a line at least every 10 s. */
const STREAM_SILENCE_MS = 25_000;

/** The routes that the client uses. Each throws only `FailMemoryError`. */
export class Api {
  constructor(private readonly transport: Transport) {}

  async lookUp(requests: wire.LookupFields[]): Promise<(LookupResult | FailMemoryError)[]> {
    const body = JSON.stringify({ requests });
    const answer = await this.#ask({ path: 'v1/lookup/batch', body });
    return readResults<wire.LookupResult>(answer);
  }

  async report(body: string, key: string): Promise<(ReportResult | FailMemoryError)[]> {
    const headers = { 'idempotency-key': key };
    const answer = await this.#ask({ path: 'v1/report/batch', body, headers });
    return readResults<wire.ReportResult>(answer);
  }

  async briefing(request: wire.BriefingRequest): Promise<Briefing> {
    const answer = await this.#ask({ path: 'v1/briefing', body: JSON.stringify(request) });
    if (!isBriefing(answer)) throw badAnswer();
    return answer;
  }

  /** Sent without an Idempotency-Key: storing one a second per client costs more than a rare double count. */
  async sendActivity(body: string): Promise<void> {
    await this.#ask({ path: 'v1/activity', body });
  }

  /** Resolves if the key is accepted, the database is there, and these lookups are answered. */
  async check(requests: wire.LookupFields[]): Promise<void> {
    const database = this.#ask({ path: 'ready' }).catch((error: FailMemoryError) => {
      // A proxy may block this route, which is not an outage.
      if (isTransient(error)) throw error;
    });
    await Promise.all([database, this.lookUp(requests)]);
  }

  async *watch(since: string | undefined): AsyncGenerator<wire.WatchlistUpdate> {
    const response = await this.transport.open({
      path: since ? `v1/watchlist?since=${encodeURIComponent(since)}` : 'v1/watchlist',
      headers: { accept: 'application/x-ndjson' },
      silenceMs: STREAM_SILENCE_MS,
    });
    for await (const line of readLines(response)) {
      if (!isUpdate(line)) throw badAnswer();
      yield line;
    }
  }

  async #ask(options: Omit<HttpRequestOptions, 'silenceMs'>): Promise<unknown> {
    return readAnswer(await this.transport.open({ ...options, silenceMs: ANSWER_SILENCE_MS }));
  }
}

/** Whether the same request may well work later. */
export function isTransient({ code }: FailMemoryError): boolean {
  return code === 'unreachable' || code === 'timeout' || code === 'unavailable';
}

function readResults<Result>(answer: unknown): (Result | FailMemoryError)[] {
  const results = fieldOf(answer, 'results');
  if (!Array.isArray(results)) throw badAnswer();
  return results.map((result) =>
    typeof fieldOf(fieldOf(result, 'advice'), 'action') === 'string'
      ? (result as Result)
      : rejection(fieldOf(result, 'error')),
  );
}

function isBriefing(answer: unknown): answer is wire.Briefing {
  return (
    typeof fieldOf(answer, 'text') === 'string' &&
    Array.isArray(fieldOf(answer, 'lessons')) &&
    fieldOf(answer, 'tools') instanceof Object
  );
}

function isUpdate(line: unknown): line is wire.WatchlistUpdate {
  const added = fieldOf(line, 'add');
  return (
    typeof fieldOf(line, 'cursor') === 'string' &&
    Array.isArray(fieldOf(line, 'remove')) &&
    Array.isArray(added) &&
    added.every(Array.isArray)
  );
}
