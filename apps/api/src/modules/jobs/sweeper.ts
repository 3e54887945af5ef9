import { setTimeout as sleep } from 'node:timers/promises';
import { Inject, Injectable } from '@nestjs/common';
import { Clock, SECOND } from '../../common/clock.js';
import { tryEach } from '../../common/try-each.js';
import { Postgres } from '../../infra/database/postgres.js';
import { Keyring } from '../../infra/keyring.js';
import { LOG, type Log } from '../../infra/log.js';
import { Metrics } from '../../infra/metrics.js';
import { indexQuietPatterns } from '../../store/search-index.js';
import { backfillGroups } from '../groups/backfill.js';
import { trimGroups } from '../groups/bounds.js';
import { StatsRepository } from '../stats/stats.repository.js';
import { Eraser } from '../workspaces/eraser.js';
import { deleteExpiredPatterns } from './expired-patterns.js';
import { deleteExpiredRows, EXPIRING_TABLES } from './expired-rows.js';

/** After a batch the sweep rests for this share of the batch's time, so that lookups and reports get in. */
const REST_SHARE = 0.5;
const MAX_REST_MS = SECOND;

/** Work by the table that the metrics count it under. Each yields the sizes of its batches. */
type Work = Record<string, AsyncIterable<number>>;

/** The periodic upkeep of the database. Any part of it can be cut off, and run again. */
@Injectable()
export class Sweeper {
  constructor(
    @Inject(LOG) private readonly log: Log,
    private readonly clock: Clock,
    private readonly postgres: Postgres,
    private readonly keyring: Keyring,
    private readonly stats: StatsRepository,
    private readonly eraser: Eraser,
    private readonly metrics: Metrics,
  ) {}

  /** Never rejects: a task that fails is logged and counted, and keeps no other from running. */
  async sweep(signal = new AbortController().signal): Promise<void> {
    const tasks = {
      sample: () => this.stats.sampleLivePatterns(),
      expire: () => this.#expire(signal),
      erase: () => this.eraser.finish(signal),
      groups: () => this.#tendGroups(signal),
      index: () =>
        this.#paceAll(
          { pattern_search: indexQuietPatterns(this.postgres, this.clock.now()) },
          signal,
        ),
    };
    for (const [task, run] of Object.entries(tasks)) {
      try {
        signal.throwIfAborted();
        await run();
        this.metrics.jobRun(task, 'success');
      } catch (error) {
        if (signal.aborted) return;
        this.log.warn({ task, error }, 'a background task failed');
        this.metrics.jobRun(task, 'failure');
      }
    }
  }

  #expire(signal: AbortSignal): Promise<void> {
    const now = this.clock.now();
    const work: Work = { patterns: deleteExpiredPatterns(this.postgres, now) };
    for (const table of EXPIRING_TABLES) work[table] = deleteExpiredRows(this.postgres, table, now);
    return this.#paceAll(work, signal);
  }

  #tendGroups(signal: AbortSignal): Promise<void> {
    const now = this.clock.now();
    const work = {
      error_groups: trimGroups(this.postgres, now),
      ungrouped_patterns: backfillGroups(this.postgres, this.keyring, now),
    };
    return this.#paceAll(work, signal);
  }

  #paceAll(work: Work, signal: AbortSignal): Promise<void> {
    return tryEach(Object.entries(work), signal, (entry) => this.#pace(...entry, signal));
  }

  async #pace(table: string, batches: AsyncIterable<number>, signal: AbortSignal): Promise<void> {
    let began = performance.now();
    for await (const rows of batches) {
      this.metrics.swept(table, rows);
      const tookMs = rows === 0 ? 0 : performance.now() - began;
      const restMs = Math.min(tookMs * REST_SHARE, MAX_REST_MS);
      await sleep(restMs, undefined, { signal });
      began = performance.now();
    }
  }
}
