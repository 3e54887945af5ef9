import { PrismaPg } from '@prisma/adapter-pg';
import { Prisma, PrismaClient } from '../../generated/prisma/client.js';
import type { Query } from './postgres.js';
import { ConnectionPool } from './pool.js';
import type { DatabaseTarget } from './schema.js';

export { Prisma };

/** Prisma, or one of its transactions. */
export type Db = Prisma.TransactionClient;

/** Runs queries that were made for `Postgres`, such as those of `upsert`, in order. */
export async function executeAll(db: Db, queries: readonly Query[]): Promise<void> {
  for (const { text, values } of queries) await db.$executeRawUnsafe(text, ...values);
}

// With the other pools, a replica stays within the 20 connections that PgBouncer allows by default.
const POOL = { max: 6, query_timeout: 30_000 };

/** The connections that serve operators. Agents' requests use `Postgres`. */
export class PrismaService extends PrismaClient {
  readonly pool: ConnectionPool;

  constructor(target: DatabaseTarget) {
    const pool = new ConnectionPool(target, POOL, { jit: 'off', TimeZone: 'UTC' });
    super({
      adapter: new PrismaPg(pool, { schema: target.schema, disposeExternalPool: true }),
      transactionOptions: { maxWait: 1500, timeout: 30_000 },
    });
    this.pool = pool;
  }

  /** Prisma loads at its first query, which can take longer than a transaction waits to begin. */
  async onModuleInit(): Promise<void> {
    await this.$queryRaw`SELECT 1`;
  }

  onApplicationShutdown(): Promise<void> {
    return this.$disconnect();
  }
}
