import { Inject, Injectable, type OnApplicationShutdown } from '@nestjs/common';
import { HOURLY } from '../../common/buckets.js';
import { Clock, SECOND } from '../../common/clock.js';
import { PeriodicTask } from '../../common/periodic-task.js';
import { Postgres } from '../../infra/database/postgres.js';
import { column, rowStatement } from '../../infra/database/rows.js';
import { LOG, type Log } from '../../infra/log.js';
import { BY_ID, type RowKey } from '../sql/row-map.js';

const ROWS_PER_STATEMENT = 100;
/**
 * Saving a hit costs Postgres more than its lookup. A flush therefore saves only this many
 * patterns and lets the others' hits add up, unless more than `MAX_WAITING` are waiting.
 */
const ROWS_PER_FLUSH = 1000;
const MAX_WAITING = 120_000;
/** While Postgres is away, the hits of further patterns are dropped. */
const MAX_PENDING = 200_000;

type Hits = RowKey & { hits: number };

// Every replica takes the rows in one order, so that they cannot deadlock.
const addHits = rowStatement<Hits>(
  'add_pattern_hits',
  { ...BY_ID, hits: column.integer },
  `INSERT INTO pattern_hits AS h (workspace_id, pattern_id, hit_count, hour, hourly)
  SELECT workspace_id, id, hits, floor(date_part('epoch', now) / 3600), ARRAY[hits] FROM given g
  WHERE (SELECT true FROM pattern_hits WHERE workspace_id = g.workspace_id AND pattern_id = g.id)
    OR (SELECT true FROM patterns WHERE workspace_id = g.workspace_id AND id = g.id FOR KEY SHARE SKIP LOCKED)
  ORDER BY 1, 2
  ON CONFLICT (workspace_id, pattern_id) DO UPDATE
  SET hit_count = h.hit_count + excluded.hit_count, hour = greatest(h.hour, excluded.hour),
    hourly = CASE WHEN h.hour >= excluded.hour THEN (coalesce(h.hourly[1], 0) + excluded.hourly[1]) || h.hourly[2:]
      WHEN excluded.hour - h.hour >= ${HOURLY.length} THEN excluded.hourly
      ELSE (excluded.hourly || array_fill(0, ARRAY[excluded.hour - h.hour - 1]) || h.hourly)[:${HOURLY.length}] END`,
);

/** Counts each pattern's hits in memory, and saves them once a second. */
@Injectable()
export class PatternHits implements OnApplicationShutdown {
  /** By workspace and id, in the order in which they began to wait. */
  readonly #pending = new Map<string, Hits>();
  readonly #flushing = new PeriodicTask(
    SECOND,
    () => this.#flush(Math.max(ROWS_PER_FLUSH, this.#pending.size - MAX_WAITING)),
    (error) => this.log.warn({ error }, 'could not save hits yet'),
  );

  constructor(
    @Inject(LOG) private readonly log: Log,
    private readonly clock: Clock,
    private readonly postgres: Postgres,
  ) {}

  add(workspaceId: string, id: string, hits = 1): void {
    const key = workspaceId + id;
    const known = this.#pending.get(key);
    if (known) known.hits += hits;
    else if (this.#pending.size < MAX_PENDING) this.#pending.set(key, { workspaceId, id, hits });
  }

  /** Saves these patterns' hits now, because they are about to be read. */
  flushOf(workspaceId: string, patternIds: readonly string[]): Promise<void> {
    return this.#flushing.runExclusive(() => this.#save(patternIds.map((id) => workspaceId + id)));
  }

  async onApplicationShutdown(): Promise<void> {
    await this.#flushing.stop();
    await this.#flushing.runExclusive(() => this.#flush(Infinity));
  }

  async #flush(count: number): Promise<void> {
    const keys: string[] = [];
    for (const key of this.#pending.keys()) if (keys.push(key) >= count) break;
    while (keys.length > 0) await this.#save(keys.splice(-ROWS_PER_STATEMENT));
  }

  async #save(keys: string[]): Promise<void> {
    const rows = keys.flatMap((key) => {
      const row = this.#pending.get(key);
      this.#pending.delete(key);
      return row ?? [];
    });
    try {
      for (const query of addHits(rows, this.clock.now())) await this.postgres.query(query);
    } catch (error) {
      for (const { workspaceId, id, hits } of rows) this.add(workspaceId, id, hits);
      throw error;
    }
  }
}
