import pg from 'pg';
import { lockSql, tryLocksQuery, type LockName } from './locks.js';
import { isDiskFailure } from './pg-errors.js';
import { ConnectionPool } from './pool.js';
import type { DatabaseTarget } from './schema.js';

/** A prepared statement. Postgres plans it once on each connection. */
export interface Statement {
  name: string;
  text: string;
}

export interface Query extends Statement {
  values: unknown[];
}

export interface Queryable {
  query<Row extends pg.QueryResultRow>(
    query: Query,
  ): Promise<Pick<pg.QueryResult<Row>, 'rows' | 'rowCount'>>;
}

export interface Transaction extends Queryable {
  /** Leaves queries to be sent together with the commit, which saves their round trips. */
  finishWith(queries: Query[]): void;
}

const SESSION_SETTINGS = {
  // A report is acknowledged only once it is on disk, whatever the database's default.
  synchronous_commit: 'on',
  // Every statement here goes by key. A plan made while a table was small must not scan it later.
  plan_cache_mode: 'force_generic_plan',
  enable_seqscan: 'off',
  enable_bitmapscan: 'off',
  jit: 'off',
  // A replica that freezes must not keep its hosts locked.
  idle_in_transaction_session_timeout: '10s',
  statement_timeout: '5s',
};

// Our counts and times fit a number, which the driver does not assume of a `bigint`.
const types = new pg.TypeOverrides();
types.setTypeParser(pg.types.builtins.INT8, Number);

const POOL = { types, max: 8, pipeline: true, idleTimeoutMillis: 600_000, query_timeout: 6000 };

const unprepared = (text: string): Query => ({ name: '', text, values: [] });
// A commit that notifies waits for a lock that all such commits share. That must not time out.
const COMMIT = unprepared('SET LOCAL lock_timeout = 0; COMMIT');

/**
 * The connections that serve lookups, reports and background jobs. They are separate from Prisma's,
 * so that slow dashboard queries cannot starve agents.
 */
export class Postgres implements Queryable {
  readonly pool: ConnectionPool;
  /** The `performance.now()` of the latest transaction that failed for a full or faulty disk. */
  diskFailedAt: number | undefined;

  constructor(readonly target: DatabaseTarget) {
    this.pool = new ConnectionPool(target, POOL, SESSION_SETTINGS);
  }

  query<Row extends pg.QueryResultRow>(query: Query) {
    return this.pool.query<Row>(query);
  }

  /** Runs the work on one connection. Queries that it starts together share a round trip. */
  async pipeline<Result>(work: (db: Queryable) => Promise<Result>): Promise<Result> {
    const client = await this.pool.connect();
    const { stream } = client.connection;
    const query = (query: Query) => {
      // One write to the socket costs about as much as a small query.
      stream.cork();
      process.nextTick(() => stream.uncork());
      return client.query(query);
    };
    try {
      const result = await work({ query });
      client.release();
      return result;
    } catch (error) {
      // Closing the connection rolls back, and does not wait on a server that has stopped answering.
      client.release(true);
      throw error;
    }
  }

  /**
   * Runs the work in a transaction that holds the named locks, and resolves after its commit.
   * `lockTimeoutMs` limits the wait for each lock, those on rows included.
   */
  locked<Result>(
    locks: Iterable<LockName>,
    work: (db: Transaction) => Promise<Result>,
    lockTimeoutMs = 0,
  ): Promise<Result> {
    return this.#transaction(lockTimeoutMs, async (db) => {
      const locking = db.query(unprepared(lockSql(locks)));
      return (await Promise.all([locking, work(db)]))[1];
    });
  }

  /** Like `locked`, but takes only the locks that are free. `busy` gives the others. */
  tryLocked<Result>(
    locks: Iterable<LockName>,
    lockTimeoutMs: number,
    work: (db: Transaction, busy: Promise<Set<LockName>>) => Promise<Result>,
  ): Promise<Result> {
    const names = [...new Set(locks)];
    return this.#transaction(lockTimeoutMs, async (db) => {
      const busy = db
        .query<{ index: number }>(tryLocksQuery(names))
        .then(({ rows }) => new Set(rows.flatMap(({ index }) => names[index] ?? [])));
      return (await Promise.all([busy, work(db, busy)]))[1];
    });
  }

  /**
   * No query waits for the answer to the one before it. Postgres runs them in order, and at this
   * isolation level a query that follows a lock sees what the lock's last holder committed.
   */
  async #transaction<Result>(
    lockTimeoutMs: number,
    work: (db: Transaction) => Promise<Result>,
  ): Promise<Result> {
    const begin = `BEGIN ISOLATION LEVEL READ COMMITTED; SET LOCAL lock_timeout = ${lockTimeoutMs}`;
    try {
      return await this.pipeline(async (db) => {
        const last: Query[] = [];
        const [, result] = await Promise.all([
          db.query(unprepared(begin)),
          work({ ...db, finishWith: (queries) => last.push(...queries) }),
        ]);
        await Promise.all([...last, COMMIT].map((query) => db.query(query)));
        return result;
      });
    } catch (error) {
      if (isDiskFailure(error)) this.diskFailedAt = performance.now();
      throw error;
    }
  }

  onApplicationShutdown(): Promise<void> {
    return this.pool.end();
  }
}
