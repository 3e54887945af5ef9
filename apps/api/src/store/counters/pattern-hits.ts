import { setTimeout as sleep } from 'node:timers/promises';
import { Inject, Injectable, type OnApplicationShutdown } from '@nestjs/common';
import { HOURLY } from '../../common/buckets.js';
import { Clock, HOUR, SECOND } from '../../common/clock.js';
import { PeriodicTask } from '../../common/periodic-task.js';
import { isLockTimeout } from '../../infra/database/pg-errors.js';
import { Postgres, type Queryable, type Statement } from '../../infra/database/postgres.js';
import { plainArray } from '../../infra/database/sql.js';
import { LOG, type Log } from '../../infra/log.js';
import { keyOf } from '../records.js';

const FLUSH_MS = SECOND;
const ROWS_PER_STATEMENT = 50;
/**
 * Saving a hit costs Postgres more than its lookup. A flush therefore saves only this many
 * patterns and lets the others' hits add up, unless more than `MAX_WAITING` are waiting.
 */
const ROWS_PER_FLUSH = 1000;
const MAX_WAITING = 120_000;
/** While Postgres is away, hits on patterns past this many are not counted for the pattern. */
const MAX_PENDING = 200_000;
const ID_CHARS = 32;

/** An insert cannot skip a row that another transaction is inserting, so it waits only this long. */
const LOCK_TIMEOUT_MS = 20;

/** At shutdown there is no later flush for the rows that were locked. */
const SHUTDOWN_TRIES = 10;

const ITS_HITS =
  'SELECT ctid FROM pattern_hits WHERE workspace_id = k.workspace_id AND pattern_id = k.id';
const ITS_PATTERN = 'SELECT true FROM patterns WHERE workspace_id = k.workspace_id AND id = k.id';

// Skips locked rows and returns them, so that it does not hold up a report.
const ADD: Statement = {
  name: 'add_pattern_hits',
  text: `WITH given AS (
      SELECT k.*, (${ITS_HITS} FOR UPDATE SKIP LOCKED) AS place
      FROM unnest($1::uuid[], $2::uuid[], $3::int[]) WITH ORDINALITY AS k (workspace_id, id, hits, n)),
    added AS (
      UPDATE pattern_hits h SET hit_count = hit_count + hits, hour = greatest(hour, $4::int),
        hourly = CASE WHEN hour >= $4 THEN (coalesce(hourly[1], 0) + hits) || hourly[2:]
          WHEN $4 - hour >= ${HOURLY.length} THEN ARRAY[hits]
          ELSE (hits || array_fill(0, ARRAY[$4 - hour - 1]) || hourly)[:${HOURLY.length}] END
      FROM given WHERE h.ctid = place RETURNING n),
    created AS (
      INSERT INTO pattern_hits (workspace_id, pattern_id, hit_count, hour, hourly)
      SELECT workspace_id, id, hits, $4, ARRAY[hits] FROM given k
      WHERE place IS NULL AND (${ITS_HITS}) IS NULL AND (${ITS_PATTERN} FOR KEY SHARE SKIP LOCKED)
      ON CONFLICT DO NOTHING RETURNING workspace_id, pattern_id)
    SELECT n::int FROM given k WHERE n NOT IN (SELECT n FROM added)
      AND (workspace_id, id) NOT IN (TABLE created) AND (${ITS_PATTERN})`,
};

/** Counts each pattern's hits off the response path. */
@Injectable()
export class PatternHits implements OnApplicationShutdown {
  /** The longest waiting first. */
  readonly #pending = new Map<string, number>();
  readonly #flushing: PeriodicTask;

  constructor(
    @Inject(LOG) private readonly log: Log,
    private readonly clock: Clock,
    private readonly postgres: Postgres,
  ) {
    this.#flushing = new PeriodicTask(
      FLUSH_MS,
      () => this.#flush(Math.max(ROWS_PER_FLUSH, this.#pending.size - MAX_WAITING)),
      (error) => this.log.warn({ error }, 'could not save hits yet'),
    );
  }

  add(workspaceId: string, patternId: string): void {
    this.#add(keyOf(workspaceId, patternId), 1);
  }

  /** Saves these patterns' hits now, because they are about to be read. */
  flushOf(workspaceId: string, patternIds: readonly string[]): Promise<void> {
    return this.#flushing.runExclusive(() =>
      this.#save(patternIds.map((id) => keyOf(workspaceId, id))),
    );
  }

  async onApplicationShutdown(): Promise<void> {
    await this.#flushing.stop();
    for (let tries = 0; tries < SHUTDOWN_TRIES && this.#pending.size > 0; tries++) {
      await sleep(tries * LOCK_TIMEOUT_MS);
      await this.#flushing.runExclusive(() => this.#flush(Infinity));
    }
  }

  #add(key: string, hits: number): void {
    const before = this.#pending.get(key);
    if (before || this.#pending.size < MAX_PENDING) this.#pending.set(key, (before ?? 0) + hits);
  }

  async #flush(count: number): Promise<void> {
    const keys: string[] = [];
    for (const key of this.#pending.keys()) if (keys.push(key) >= count) break;
    while (keys.length > 0) await this.#save(keys.splice(-ROWS_PER_STATEMENT));
  }

  async #save(keys: string[]): Promise<void> {
    let unsaved = keys.flatMap((key) => {
      const hits = this.#pending.get(key);
      this.#pending.delete(key);
      return hits ? { key, hits } : [];
    });
    if (unsaved.length === 0) return;
    const values = [
      plainArray(unsaved.map(({ key }) => key.slice(0, -ID_CHARS))),
      plainArray(unsaved.map(({ key }) => key.slice(-ID_CHARS))),
      plainArray(unsaved.map(({ hits }) => hits)),
      Math.floor(this.clock.now() / HOUR),
    ];
    try {
      const add = (db: Queryable) => db.query<{ n: number }>({ ...ADD, values });
      const skipped = await this.postgres.locked([], add, LOCK_TIMEOUT_MS);
      unsaved = skipped.rows.flatMap(({ n }) => unsaved.slice(n - 1, n));
    } catch (error) {
      if (!(error instanceof Error && isLockTimeout(error))) throw error;
    } finally {
      for (const { key, hits } of unsaved) this.#add(key, hits);
    }
  }
}
