import { Injectable } from '@nestjs/common';
import { SECOND } from '../../common/clock.js';
import { withDeadline } from '../../common/deadline.js';
import { ProblemError } from '../../common/problem.js';
import { isDiskFailure, isUnavailable } from '../../infra/database/pg-errors.js';
import { IS_READ_ONLY } from '../../infra/database/pool.js';
import { Postgres } from '../../infra/database/postgres.js';

const RETEST_AFTER_MS = 5 * SECOND;

/** A megabyte in a new file. A write to one of our tables could still find room in an old page. */
const TAKE_SPACE = {
  name: '',
  text: 'CREATE TEMPORARY TABLE disk_test ON COMMIT DROP AS SELECT generate_series(1, 30000)',
  values: [],
};

@Injectable()
export class Readiness {
  constructor(private readonly postgres: Postgres) {}

  /** Rejects unless Postgres answers in time and can store a report. */
  check(): Promise<void> {
    return withDeadline(this.#checkWritable().then(() => this.#checkDisk()));
  }

  async #checkWritable(): Promise<void> {
    const { pool } = this.postgres;
    const { rows } = await pool.query<{ readOnly: boolean }>(
      `SELECT ${IS_READ_ONLY} AS "readOnly"`,
    );
    if (!rows[0]?.readOnly) return;
    pool.replaceConnections();
    throw new ProblemError('database_unavailable', 'The database is read-only.');
  }

  /** A replica that is not ready gets no reports, so it has to test for itself whether there is room again. */
  async #checkDisk(): Promise<void> {
    const { diskFailedAt } = this.postgres;
    if (diskFailedAt === undefined) return;
    const full = new ProblemError('database_unavailable', "The database's disk is full or faulty.");
    if (performance.now() - diskFailedAt < RETEST_AFTER_MS) throw full;
    await this.postgres
      .locked([], (db) => db.query(TAKE_SPACE))
      .catch((error: unknown) => {
        // A role that may not create temporary tables leaves the test to the next report.
        if (isUnavailable(error)) throw isDiskFailure(error) ? full : error;
      });
    this.postgres.diskFailedAt = undefined;
  }
}
