import { Injectable } from '@nestjs/common';
import { Batcher } from '../common/batcher.js';
import { Clock } from '../common/clock.js';
import { Postgres } from '../infra/database/postgres.js';
import { QueueMetrics } from '../infra/queue-metrics.js';
import { decideWithGroups } from './groups/group-lookups.js';
import type { LookupDecision } from './lookup-decision.js';
import type { RequestKeys } from './request-keys.js';
import { ReadSet } from './sql/read-records.js';

const LIMITS = { batch: 500, queue: 20_000, concurrency: 2, flushAt: 64 };

/** Answers concurrent lookups from one shared query. It changes nothing. */
@Injectable()
export class PatternReader {
  readonly #batcher: Batcher<readonly RequestKeys[], LookupDecision[]>;

  constructor(
    private readonly clock: Clock,
    private readonly postgres: Postgres,
    metrics: QueueMetrics,
  ) {
    const onRun = metrics.batchObserver('lookups');
    this.#batcher = new Batcher((jobs) => this.#read(jobs), { ...LIMITS, onRun });
    metrics.watch('lookups', () => this.#batcher.queuedWeight);
  }

  find(requests: readonly RequestKeys[]): Promise<LookupDecision[]> {
    return this.#batcher.submit(requests, requests.length, requests[0]?.workspaceId);
  }

  async #read(jobs: (readonly RequestKeys[])[]): Promise<LookupDecision[][]> {
    const list = new ReadSet();
    const requests = jobs.flat();
    for (const keys of requests) list.addRequest(keys);
    const decisions = await this.postgres.pipeline((db) =>
      decideWithGroups(db, requests, list.readForLookup(db, this.clock.now()), this.clock),
    );
    let next = 0;
    return jobs.map(({ length }) => decisions.slice(next, (next += length)));
  }
}
