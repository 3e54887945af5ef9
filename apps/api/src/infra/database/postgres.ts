import type pg from 'pg';
import { withDeadline } from '../../common/deadline.js';
import { ProblemError } from '../../common/problem.js';
import { lockSql, tryLocksQuery, type LockName } from './locks.js';
import { Pipeliner, type Query, type Statement } from './pipeline.js';
import { ConnectionPool, IS_READ_ONLY } from './pool.js';
import type { DatabaseTarget } from './schema.js';

export type { Query, Statement };

type Rows<Row extends pg.QueryResultRow> = Pick<pg.QueryResult<Row>, 'rows' | 'rowCount'>;

export interface Queryable {
  query<Row extends pg.QueryResultRow>(query: Query): Promise<Rows<Row>>;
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

const POOL = { max: 8, pipeline: true, idleTimeoutMillis: 600_000, query_timeout: 6000 };

const BEGIN: Query = { name: 'begin', text: 'BEGIN ISOLATION LEVEL READ COMMITTED', values: [] };
const COMMIT: Query = { name: 'commit', text: 'COMMIT', values: [] };

const lockTimeout = (ms: number): Query => ({
  name: 'set_lock_timeout',
  text: "SELECT FROM set_config('lock_timeout', $1, true)",
  values: [ms],
});

/**
 * The connections that serve lookups, reports and background jobs. They are separate from Prisma's,
 * so that slow dashboard queries cannot starve agents.
 */
export class Postgres implements Queryable {
  readonly pool: ConnectionPool;
  readonly #pipeliner: Pipeliner;

  constructor(readonly target: DatabaseTarget) {
    this.pool = new ConnectionPool(target, POOL, SESSION_SETTINGS);
    this.#pipeliner = new Pipeliner(this.pool);
  }

  query<Row extends pg.QueryResultRow>(query: Query): Promise<Rows<Row>> {
    return query.pipelined ? this.#pipeliner.add(query) : this.pool.query<Row>(query);
  }

  /** Rejects unless Postgres answers in time and takes writes. */
  async ping(): Promise<void> {
    const { rows } = await withDeadline(
      this.pool.query<{ readOnly: boolean }>(`SELECT ${IS_READ_ONLY} AS "readOnly"`),
    );
    if (!rows[0]?.readOnly) return;
    this.pool.replaceConnections();
    throw new ProblemError('database_unavailable', 'The database is read-only.');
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
      const locking = db.query({ name: '', text: lockSql(locks), values: [] });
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
        .query<[position: string]>(tryLocksQuery(names))
        .then(
          ({ rows }) => new Set(rows.flatMap(([position]) => names[Number(position) - 1] ?? [])),
        );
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
    const client = await this.pool.connect();
    const pipeliner = new Pipeliner(client);
    const send = (queries: Query[]) => Promise.all(queries.map((query) => pipeliner.add(query)));
    const last: Query[] = [];
    const db: Transaction = {
      query(query) {
        if (query.pipelined) return pipeliner.add(query);
        pipeliner.flush();
        return client.query(query);
      },
      finishWith: (queries) => last.push(...queries),
    };
    try {
      const [, result] = await Promise.all([send([BEGIN, lockTimeout(lockTimeoutMs)]), work(db)]);
      // A commit that notifies waits for a lock that all such commits share. That must not time out.
      await send([...last, lockTimeout(0), COMMIT]);
      client.release();
      return result;
    } catch (error) {
      // Closing the connection rolls back, and does not wait on a server that has stopped answering.
      client.release(true);
      throw error;
    }
  }

  onApplicationShutdown(): Promise<void> {
    return this.pool.end();
  }
}
