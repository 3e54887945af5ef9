import { Clock, SECOND } from '../common/clock.js';
import { PeriodicTask } from '../common/periodic-task.js';
import type { Queryable } from './database/postgres.js';

const SYNC_EVERY_MS = 5 * SECOND;
const READ_TIME = {
  name: 'read_time',
  text: "SELECT date_part('epoch', clock_timestamp()) * 1000 AS ms",
  values: [],
};

/** Keeps Postgres's time, so that all replicas agree on when a hold ends, whatever their own clocks say. */
export class DatabaseClock extends Clock {
  /** From `performance.now()`, which does not jump when the machine's clock is set. */
  #offset = Date.now() - performance.now();
  // While Postgres is away the clock runs on by itself, and the requests that fail report the outage.
  readonly #syncing = new PeriodicTask(
    SYNC_EVERY_MS,
    () => this.#sync(),
    () => undefined,
  );

  constructor(private readonly postgres: Queryable) {
    super();
  }

  override now(): number {
    return Math.floor(performance.now() + this.#offset);
  }

  onModuleInit(): Promise<void> {
    return this.#syncing.runNow();
  }

  onModuleDestroy(): void {
    void this.#syncing.stop();
  }

  /** Postgres read its clock between the two times here. The offset moves only as far as that proves it wrong. */
  async #sync(): Promise<void> {
    const sentAt = performance.now();
    const { rows } = await this.postgres.query<{ ms: number }>(READ_TIME);
    const answeredAt = performance.now();
    for (const { ms } of rows) {
      this.#offset = Math.min(Math.max(this.#offset, ms - answeredAt), ms - sentAt);
    }
  }
}
