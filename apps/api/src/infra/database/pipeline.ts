import pg from 'pg';

/** A prepared statement. Postgres plans it once on each connection. */
export interface Statement {
  name: string;
  text: string;
}

export interface Query extends Statement {
  values: unknown[];
  /** For the busiest queries. Those made together share a round trip, and each row is a `TextRow`. */
  pipelined?: true;
}

/** A row as Postgres prints it. A boolean is `t` or `f`. */
type TextRow = (string | null)[];

// The driver exports this, but its types leave it out.
const { prepareValue } = (pg as unknown as { utils: { prepareValue(this: void): unknown } }).utils;

/** Each connection's prepared statements, by their text. A connection is closed after any error. */
const prepared = new WeakMap<pg.Connection, Map<string, string>>();

function prepare(connection: pg.Connection, { name, text }: Statement): string {
  const names = prepared.get(connection) ?? new Map<string, string>();
  const known = names.get(text);
  if (known) return known;
  // The driver keeps a list of its own, so the same statement needs another name here.
  const own = `piped_${names.size}_${name}`;
  connection.parse({ name: own, text, types: [] }, true);
  prepared.set(connection, names.set(text, own));
  return own;
}

/**
 * Queries that Postgres runs in order and answers together. The driver would have each one described
 * and answered by itself, which costs more than most of ours take to run.
 */
class Pipeline extends pg.Query {
  readonly queries: Query[] = [];
  readonly results: TextRow[][] = [];
  #rows: TextRow[] = [];

  constructor() {
    super('');
  }

  override submit = (connection: pg.Connection): void => {
    connection.stream.cork();
    try {
      for (const query of this.queries) {
        const [statement, values] = [prepare(connection, query), query.values as string[]];
        connection.bind({ statement, values, valueMapper: prepareValue }, true);
        connection.execute(null, true);
      }
      connection.sync();
    } finally {
      connection.stream.uncork();
    }
  };

  handleDataRow({ fields }: { fields: TextRow }): void {
    this.#rows.push(fields);
  }

  handleCommandComplete(): void {
    this.results.push(this.#rows);
    this.#rows = [];
  }
}

/** Sends the queries that are added in one step of the event loop as one pipeline. */
export class Pipeliner {
  #open: { pipeline: Pipeline; done: Promise<unknown>; start(): void } | undefined;

  constructor(private readonly db: pg.Pool | pg.PoolClient) {}

  /** If one query of a pipeline fails, they all do. */
  async add<Row>(query: Query): Promise<{ rows: Row[]; rowCount: null }> {
    const { pipeline, done } = (this.#open ??= this.#begin());
    const index = pipeline.queries.push(query) - 1;
    await done;
    // The pipeline may survive a minor GC, and would keep every row alive with it.
    return { rows: pipeline.results[index]?.splice(0) as Row[], rowCount: null };
  }

  /** Sends what has been added at once. */
  flush(): void {
    const open = this.#open;
    this.#open = undefined;
    open?.start();
  }

  #begin() {
    const pipeline = new Pipeline();
    let start = () => {};
    const done = new Promise((resolve, reject) => {
      const settle = (error?: Error) => (error ? reject(error) : resolve(undefined));
      start = () => this.db.query(pipeline as unknown as pg.QueryConfig, settle);
    });
    queueMicrotask(() => this.flush());
    return { pipeline, done, start };
  }
}
