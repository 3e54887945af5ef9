import type { Kind } from '@failmemory/contract';
import { Inject, Injectable, type OnApplicationShutdown } from '@nestjs/common';
import { Clock, MINUTE, roundDown, SECOND } from '../../common/clock.js';
import { PeriodicTask } from '../../common/periodic-task.js';
import { Postgres, type Statement } from '../../infra/database/postgres.js';
import { timeOf } from '../../infra/database/sql.js';
import { LOG, type Log } from '../../infra/log.js';
import { ByWorkspace } from '../by-workspace.js';
import { SPANS, type Dimension } from './spans.js';

const FLUSH_MS = SECOND;
/** No count waits longer. Misses alone always wait this long, as healthy clients send them all the time. */
const MAX_WAIT_SECONDS = 5;
/** Saving a count rewrites three rows, so the wait grows by a second for this many unsaved counts. */
const COUNTS_PER_SECOND = 40;
/** With this many unsaved counts, a new host is counted only in the totals. */
const MAX_PENDING = 20_000;
const FIELDS = ['lookups', 'hits', 'held', 'reports'] as const;

type Amounts = Record<(typeof FIELDS)[number], number>;
interface Pending extends Amounts {
  workspaceId: string;
  minute: number;
  /** Host counts are added to the total. Kind counts are not, as they repeat the hosts' reports. */
  dimension: Dimension;
  name: string;
}

// Rows are taken in one order by every replica, so that flushes cannot deadlock.
const ADD: Statement = {
  name: 'add_counts',
  text: `WITH given AS (
      SELECT * FROM json_to_recordset($1) AS r ("workspaceId" uuid, minute bigint, dimension text,
        name text, lookups bigint, hits bigint, held bigint, reports bigint)
      WHERE (SELECT true FROM workspaces WHERE id = "workspaceId")),
    counted AS (
      SELECT * FROM given WHERE dimension <> 'total' UNION ALL
      SELECT "workspaceId", minute, 'total', '', lookups, hits, held, reports
      FROM given WHERE dimension <> 'kind')
    INSERT INTO counts AS c
      (workspace_id, span, dimension, bucket, name, lookups, hits, held, reports, expires_at)
    SELECT "workspaceId", ms / 1000, dimension, ${timeOf('start')}, name,
      sum(lookups), sum(hits), sum(held), sum(reports),
      ${timeOf('max(start + ("keptMs" ->> dimension)::bigint)')}
    FROM counted, json_to_recordset($2) AS s (ms bigint, "keptMs" json),
      LATERAL (SELECT minute / ms * ms AS start) b
    GROUP BY 1, 2, 3, 4, 5 ORDER BY 1, 2, 3, 4, 5
    ON CONFLICT (workspace_id, span, dimension, bucket, name) DO UPDATE
    SET ${FIELDS.map((field) => `${field} = c.${field} + excluded.${field}`).join(', ')}`,
};

/** Counts lookups and reports off the response path, and adds them to Postgres within seconds. */
@Injectable()
export class TrafficCounts implements OnApplicationShutdown {
  #pending: Pending[] = [];
  readonly #byMinute = new Map<number, ByWorkspace<Pending>>();
  #secondsWaited = MAX_WAIT_SECONDS;
  #onlyMisses = true;
  readonly #flushing: PeriodicTask;

  constructor(
    @Inject(LOG) private readonly log: Log,
    private readonly clock: Clock,
    private readonly postgres: Postgres,
  ) {
    this.#flushing = new PeriodicTask(
      FLUSH_MS,
      () => this.#flushIfDue(),
      (error) => this.log.warn({ error }, 'could not save counts yet'),
    );
  }

  addLookup(workspaceId: string, host: string, hit: boolean, held: boolean): void {
    const counts = this.#of(workspaceId, 'host', host);
    this.#onlyMisses = false;
    counts.lookups++;
    if (hit) counts.hits++;
    if (held) counts.held++;
  }

  addMisses(workspaceId: string, host: string, count: number): void {
    this.#of(workspaceId, 'host', host).lookups += count;
  }

  addFailure(workspaceId: string, host: string, kind: Kind): void {
    this.#onlyMisses = false;
    this.#of(workspaceId, 'host', host).reports++;
    this.#of(workspaceId, 'kind', kind).reports++;
  }

  flush(): Promise<void> {
    return this.#flushing.runExclusive(() => this.#flush());
  }

  async onApplicationShutdown(): Promise<void> {
    await this.#flushing.stop();
    await this.flush();
  }

  #of(
    workspaceId: string,
    dimension: Dimension,
    name: string,
    minute = roundDown(this.clock.now(), MINUTE),
  ): Amounts {
    let byName = this.#byMinute.get(minute);
    if (!byName) this.#byMinute.set(minute, (byName = new ByWorkspace()));
    let counts = byName.get(workspaceId, name);
    if (!counts) {
      if (dimension === 'host' && this.#pending.length >= MAX_PENDING) {
        return this.#of(workspaceId, 'total', '', minute);
      }
      counts = { workspaceId, minute, dimension, name, lookups: 0, hits: 0, held: 0, reports: 0 };
      byName.set(workspaceId, name, counts);
      this.#pending.push(counts);
    }
    return counts;
  }

  async #flushIfDue(): Promise<void> {
    const seconds = this.#onlyMisses ? MAX_WAIT_SECONDS : this.#pending.length / COUNTS_PER_SECOND;
    if (++this.#secondsWaited >= Math.min(seconds, MAX_WAIT_SECONDS)) await this.#flush();
  }

  async #flush(): Promise<void> {
    if (this.#pending.length === 0) return;
    const rows = this.#pending;
    this.#secondsWaited = 0;
    this.#onlyMisses = true;
    this.#pending = [];
    this.#byMinute.clear();
    try {
      const values = [JSON.stringify(rows), JSON.stringify(SPANS)];
      await this.postgres.query({ ...ADD, values });
    } catch (error) {
      for (const row of rows) {
        const counts = this.#of(row.workspaceId, row.dimension, row.name, row.minute);
        for (const field of FIELDS) counts[field] += row[field];
      }
      throw error;
    }
  }
}
