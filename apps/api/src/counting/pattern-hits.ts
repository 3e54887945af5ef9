import { Injectable, type OnApplicationShutdown } from '@nestjs/common';
import type { Statement } from '../database/postgres.js';
import { plainArray } from '../database/sql.js';
import { hourOf, TIMELINE_HOURS } from '../memory/pattern-updates.js';
import { keyOf } from '../memory/records.js';
import { SECOND } from '../runtime/clock.js';
import { Repeating } from '../runtime/repeating.js';
import { Runtime } from '../runtime/runtime.js';

const FLUSH_MS = SECOND;
const ROWS_PER_STATEMENT = 500;
/** While Postgres is away, hits on patterns past this many are not counted for the pattern. */
const MAX_PENDING = 200_000;
const ID_CHARS = 32;

// It never waits for a row, so it cannot hold up a report or deadlock. It gives back those it skipped.
const ADD: Statement = {
  name: 'add_pattern_hits',
  text: `WITH given AS (
      SELECT k.*, (SELECT ctid FROM pattern_hits
        WHERE workspace_id = k.workspace_id AND pattern_id = k.id FOR UPDATE SKIP LOCKED) AS place
      FROM unnest($1::uuid[], $2::uuid[], $3::int[]) WITH ORDINALITY AS k (workspace_id, id, hits, n)),
    added AS (
      UPDATE pattern_hits h SET hit_count = hit_count + hits, hour = greatest(hour, $4::int),
        hourly = CASE WHEN hour >= $4 THEN (coalesce(hourly[1], 0) + hits) || hourly[2:]
          WHEN $4 - hour >= ${TIMELINE_HOURS} THEN ARRAY[hits]
          ELSE (hits || array_fill(0, ARRAY[$4 - hour - 1]) || hourly)[:${TIMELINE_HOURS}] END
      FROM given WHERE h.ctid = place RETURNING n)
    SELECT n::int FROM given k WHERE n NOT IN (SELECT n FROM added)
      AND (SELECT true FROM pattern_hits WHERE workspace_id = k.workspace_id AND pattern_id = k.id)`,
};

/** Counts each pattern's hits off the response path. */
@Injectable()
export class PatternHits implements OnApplicationShutdown {
  #pending = new Map<string, number>();
  readonly #flushing: Repeating;

  constructor(private readonly runtime: Runtime) {
    this.#flushing = new Repeating(
      FLUSH_MS,
      () => this.#flush(),
      (error) => runtime.log.warn({ error }, 'could not save hits yet'),
    );
  }

  add(workspaceId: string, patternId: string): void {
    this.#add(keyOf(workspaceId, patternId), 1);
  }

  flush(): Promise<void> {
    return this.#flushing.runNow();
  }

  async onApplicationShutdown(): Promise<void> {
    await this.#flushing.stop();
    await this.flush();
  }

  #add(key: string, hits: number): void {
    const before = this.#pending.get(key);
    if (before || this.#pending.size < MAX_PENDING) this.#pending.set(key, (before ?? 0) + hits);
  }

  async #flush(): Promise<void> {
    const waiting = [...this.#pending];
    this.#pending = new Map();
    try {
      while (waiting.length > 0) {
        const skipped = await this.#save(waiting.slice(-ROWS_PER_STATEMENT));
        waiting.splice(-ROWS_PER_STATEMENT);
        for (const [key, hits] of skipped) this.#add(key, hits);
      }
    } finally {
      for (const [key, hits] of waiting) this.#add(key, hits);
    }
  }

  async #save(rows: [key: string, hits: number][]): Promise<typeof rows> {
    const { postgres, clock } = this.runtime;
    const values = [
      plainArray(rows.map(([key]) => key.slice(0, -ID_CHARS))),
      plainArray(rows.map(([key]) => key.slice(-ID_CHARS))),
      plainArray(rows.map(([, hits]) => hits)),
      hourOf(clock.now()),
    ];
    const skipped = await postgres.query<{ n: number }>({ ...ADD, values });
    return skipped.rows.flatMap(({ n }) => rows.slice(n - 1, n));
  }
}
