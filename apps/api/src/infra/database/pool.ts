import pg from 'pg';
import { isReadOnly, markConnectionError } from './pg-errors.js';
import type { DatabaseTarget } from './schema.js';

/** A read-only connection serves reads for this long, then a new one looks for the primary. */
const READ_ONLY_LIFETIME_MS = 1000;

/** True on a standby, and on a server or database that was made read-only. */
export const IS_READ_ONLY = "current_setting('transaction_read_only')::boolean";

const SET_UP_SESSION = `
  SELECT count(set_config(key, value, false)), ${IS_READ_ONLY} AS "readOnly"
  FROM json_each_text($1)`;

/** Marks its socket's errors, so that they can be told from other system errors. */
class Client extends pg.Client {
  constructor(config?: pg.ClientConfig) {
    super(config);
    this.connection.on('error', markConnectionError);
  }
}

/** Prisma catches the errors of its transactions, so the pool would not see them on release. */
function onQueryError(client: pg.Client, listener: (error: unknown) => void): void {
  const query = client.query.bind(client) as (...args: unknown[]) => Promise<unknown> | undefined;
  client.query = ((...args: unknown[]) => {
    const result = query(...args);
    result?.catch(listener);
    return result;
  }) as typeof client.query;
}

/**
 * A pool that survives the loss of any connection, and lets go of a server that has become
 * read-only. Settings are applied by a query, because PgBouncer refuses them as start-up options.
 */
export class ConnectionPool extends pg.Pool {
  readonly #open = new Set<pg.Client>();
  readonly #retired = new WeakSet<pg.ClientBase>();
  readonly #settings: string;

  constructor(target: DatabaseTarget, config: pg.PoolConfig, settings: Record<string, string>) {
    super({
      Client,
      connectionString: target.url,
      connectionTimeoutMillis: 1500,
      keepAlive: true,
      fallback_application_name: 'failmemory',
      ...config,
      // eslint-disable-next-line @typescript-eslint/no-misused-promises -- pg-pool awaits it.
      onConnect: (client) => this.#setUp(client as pg.Client),
    });
    this.#settings = JSON.stringify({ search_path: target.searchPath, ...settings });
    // The next query that needs the connection reports the fault.
    this.on('error', () => undefined);
    this.on('release', (error, client) => {
      if (isReadOnly(error)) this.replaceConnections();
      if (this.#retired.has(client)) (client as unknown as pg.Client).end().catch(() => undefined);
    });
  }

  /** Closes the idle connections now, and the busy ones when they are released. */
  replaceConnections(): void {
    for (const client of this.#open) this.#retired.add(client);
    for (let idle = this.idleCount; idle > 0; idle--) {
      this.connect((_error, _client, release) => release());
    }
  }

  /** Unlike `end`, this does not wait for a connection that is never given back. */
  async destroy(): Promise<void> {
    this.end().catch(() => undefined);
    await Promise.allSettled(Array.from(this.#open, (client) => client.end()));
  }

  async #setUp(client: pg.Client): Promise<void> {
    if (this.ending) throw new Error('Cannot use a pool after its end.');
    client.on('error', () => undefined).once('end', () => this.#open.delete(client));
    this.#open.add(client);
    onQueryError(client, (error) => {
      if (isReadOnly(error) && !this.#retired.has(client)) this.replaceConnections();
    });
    const { rows } = await client.query<{ readOnly: boolean }>(SET_UP_SESSION, [this.#settings]);
    if (!rows[0]?.readOnly) return;
    setTimeout(() => {
      if (this.#open.has(client)) this.replaceConnections();
    }, READ_ONLY_LIFETIME_MS).unref();
  }
}
