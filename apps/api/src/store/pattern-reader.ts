import { Injectable } from '@nestjs/common';
import { Batcher } from '../common/batcher.js';
import { Clock } from '../common/clock.js';
import { Postgres } from '../infra/database/postgres.js';
import { QueueMetrics } from '../infra/queue-metrics.js';
import { addGroup, wantGroups, withToolRules } from './groups/group-lookups.js';
import { decideLookup, type LookupDecision } from './lookup-decision.js';
import { Records } from './records.js';
import type { RequestKeys } from './request-keys.js';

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
    const records = new Records();
    for (const job of jobs) for (const keys of job) records.wantRequest(keys);
    return this.postgres.pipeline(async (db) => {
      await records.read(db, this.clock.now());
      const now = this.clock.now();
      const decide = (keys: RequestKeys) => {
        const decision = withToolRules(decideLookup(records, keys, now), records, keys, now);
        wantGroups(decision, records, keys);
        return { decision, keys };
      };
      const decided = jobs.map((job) => job.map(decide));
      // Only a tool's stop or a wide hold takes this second round trip.
      await records.read(db, now);
      return decided.map((job) =>
        job.map(({ decision, keys }) => addGroup(decision, records, keys)),
      );
    });
  }
}
