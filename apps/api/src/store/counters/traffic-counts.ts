import { Inject, Injectable, type OnApplicationShutdown } from '@nestjs/common';
import { Clock, MINUTE, roundDown, SECOND } from '../../common/clock.js';
import { PeriodicTask } from '../../common/periodic-task.js';
import { Postgres } from '../../infra/database/postgres.js';
import { LOG, type Log } from '../../infra/log.js';
import { ByWorkspace } from '../by-workspace.js';
import { addCounts, COUNT_FIELDS, emptyCount, type Count } from './counts.js';
import type { Dimension } from './spans.js';

const FLUSH_MS = SECOND;
/** No count waits longer. Misses alone always wait this long, as healthy clients send them all the time. */
const MAX_WAIT_SECONDS = 5;
/** Saving a count rewrites three rows, so the wait grows by a second for this many unsaved counts. */
const COUNTS_PER_SECOND = 40;
/** With this many unsaved counts, a new host is counted only in the totals. */
const MAX_PENDING = 20_000;

/** Counts lookups off the response path, and adds them to Postgres within seconds. */
@Injectable()
export class TrafficCounts implements OnApplicationShutdown {
  #pending: Count[] = [];
  readonly #byMinute = new Map<number, ByWorkspace<Count>>();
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
  ): Count {
    let byName = this.#byMinute.get(minute);
    if (!byName) this.#byMinute.set(minute, (byName = new ByWorkspace()));
    let counts = byName.get(workspaceId, name);
    if (!counts) {
      if (dimension === 'host' && this.#pending.length >= MAX_PENDING) {
        return this.#of(workspaceId, 'total', '', minute);
      }
      counts = emptyCount(workspaceId, dimension, name, minute);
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
      for (const query of addCounts(rows)) await this.postgres.query(query);
    } catch (error) {
      for (const row of rows) {
        const counts = this.#of(row.workspaceId, row.dimension, row.name, row.minute);
        for (const field of COUNT_FIELDS) counts[field] += row[field];
      }
      throw error;
    }
  }
}
