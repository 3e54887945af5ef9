import { hash } from 'node:crypto';
import {
  createPostgresBackend,
  createRedisBackend,
  DEFAULT_SCHEMA,
  runMigrations,
  type BackendFactory,
  type IQueueBackend,
} from 'bullmq';
import { SECOND } from '../../common/clock.js';
import type { Config } from '../../infra/config.js';
import { ConnectionPool } from '../../infra/database/pool.js';
import type { DatabaseTarget } from '../../infra/database/schema.js';
import type { Keyring } from '../../infra/keyring.js';
import { createRedis } from '../../infra/redis.js';

const ANSWER_WITHIN_MS = 15 * SECOND;

/** Where BullMQ keeps its queue. It is used until its first fault, and never reconnects. */
export interface QueueStore {
  options: { connection: object; prefix?: string };
  backend: BackendFactory<IQueueBackend, object>;
  open(): Promise<void>;
  close(): Promise<void> | void;
}

export function createQueueStore(
  config: Config,
  keyring: Keyring,
  database: DatabaseTarget,
): QueueStore {
  // Installations that share a Redis must not take each other's jobs.
  const prefix = `failmemory:${keyring.digest('queue').slice(0, 8)}`;
  return config.redisUrl ? inRedis(config.redisUrl, prefix) : inPostgres(database);
}

function inRedis(url: string, prefix: string): QueueStore {
  const connection = createRedis(url, { maxRetriesPerRequest: null, retryStrategy: () => null });
  return {
    options: { connection, prefix },
    backend: (name, options, more) => createRedisBackend(name, { ...options, connection }, more),
    open: () => connection.connect(),
    close: () => connection.disconnect(),
  };
}

/** Installations in different schemas of one database must not take each other's jobs. */
function queueSchemaFor(schema: string): string {
  if (schema === 'public') return DEFAULT_SCHEMA;
  const suffix = /^\w{1,50}$/.test(schema) ? schema : hash('sha256', schema).slice(0, 16);
  return `${DEFAULT_SCHEMA}_${suffix}`;
}

function inPostgres(database: DatabaseTarget): QueueStore {
  const schema = queueSchemaFor(database.schema);
  const connection = new ConnectionPool(
    database,
    // Each of the two workers keeps one connection to listen on.
    { max: 4, connectionTimeoutMillis: ANSWER_WITHIN_MS, query_timeout: ANSWER_WITHIN_MS },
    { search_path: `"${schema}"` },
  );
  return {
    options: { connection },
    backend(name, options, more) {
      const backend = createPostgresBackend(name, { ...options, connection }, more);
      // Given a pool, BullMQ looks for its version in the default schema. Given a schema, it makes
      // its own pool with start-up options, which PgBouncer refuses.
      Object.assign(backend.connection, { schema });
      return backend;
    },
    async open() {
      const client = await connection.connect();
      await runMigrations(client, schema).finally(() => client.release());
    },
    // A worker that is closed as it starts may still take a connection to listen on, and keep it.
    close: () => connection.destroy(),
  };
}
