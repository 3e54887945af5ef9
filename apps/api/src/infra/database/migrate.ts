import { createHash } from 'node:crypto';
import { readdir, readFile } from 'node:fs/promises';
import { join } from 'node:path';
import pg from 'pg';
import { StartupError } from '../../common/startup-error.js';
import { migrationsDir } from '../assets.js';
import { CONVERSIONS } from '../upgrade/conversions.js';
import { takeMigrationLock } from './migration-lock.js';
import {
  createSchemaIfMissing,
  hasTable,
  locateSchema,
  schemaParameter,
  type DatabaseTarget,
} from './schema.js';
import { checkServer } from './server-checks.js';
import { causeOf, prepareForLongWork, withProgress, withSession } from './session.js';

const DEADLOCK = '40P01';
const INSUFFICIENT_PRIVILEGE = '42501';
const ATTEMPTS = 5;
const MUST_OWN =
  'The role in DATABASE_URL must own the database and its tables: ALTER DATABASE … OWNER TO ….';

const CREATE_HISTORY = `
  CREATE TABLE IF NOT EXISTS _prisma_migrations (
    id varchar(36) PRIMARY KEY,
    checksum varchar(64) NOT NULL,
    finished_at timestamptz,
    migration_name varchar(255) NOT NULL,
    logs text,
    rolled_back_at timestamptz,
    started_at timestamptz NOT NULL DEFAULT now(),
    applied_steps_count integer NOT NULL DEFAULT 0
  )`;

const READ_HISTORY = `
  SELECT migration_name AS name, checksum FROM _prisma_migrations
  WHERE finished_at IS NOT NULL AND rolled_back_at IS NULL`;

const RECORD = `
  INSERT INTO _prisma_migrations (id, migration_name, checksum, finished_at, applied_steps_count)
  VALUES (gen_random_uuid(), $1, $2, clock_timestamp(), 1)`;

interface Migration {
  name: string;
  sql: string;
  checksum: string;
}

export interface StartOptions {
  /** Gets each line that the operator should see during start-up. */
  notify?: ((line: string) => void) | undefined;
  signal?: AbortSignal | undefined;
}

/**
 * Checks the server, and applies the missing migrations, each in one transaction. Replicas may call
 * this at once. Migrations from a newer release are accepted, for upgrades that replace replicas in turn.
 */
export async function migrate(
  url: string,
  folder = migrationsDir,
  { notify, signal }: StartOptions = {},
): Promise<DatabaseTarget> {
  const migrations = await readMigrations(folder);
  return withSession(url, signal, async (session) => {
    try {
      await checkServer(session, url, signal);
      let target = await enterSchema(session, url);
      if ((await pendingIn(session, target, migrations)).length > 0) {
        await prepareForLongWork(session);
        await takeMigrationLock(session, notify);
        // The lock's last holder may have installed pg_trgm in another schema.
        target = await enterSchema(session, url);
        await createSchemaIfMissing(session, target.schema);
        await session.query(CREATE_HISTORY);
        const pending = await pendingIn(session, target, migrations);
        for (const [index, next] of pending.entries()) {
          const step = `Applying migration ${next.name} (${index + 1} of ${pending.length})`;
          await withProgress(step, notify, () => apply(session, next));
        }
      }
      await noteIgnoredSchema(session, target, notify);
      return target;
    } catch (error) {
      throw error instanceof StartupError ? error : cannotMigrate(error);
    }
  });
}

async function readMigrations(folder: string): Promise<Migration[]> {
  const entries = await readdir(folder, { withFileTypes: true });
  const names = entries.filter((entry) => entry.isDirectory()).map(({ name }) => name);
  return Promise.all(
    names.sort().map(async (name) => {
      // Git may have checked the file out with Windows line ends.
      const file = await readFile(join(folder, name, 'migration.sql'), 'utf8');
      const sql = file.replaceAll('\r\n', '\n');
      return { name, sql, checksum: createHash('sha256').update(sql).digest('hex') };
    }),
  );
}

async function enterSchema(session: pg.Client, url: string): Promise<DatabaseTarget> {
  await session.query('RESET search_path');
  const target = await locateSchema(session, url);
  await session.query(`SET search_path = ${target.searchPath}`);
  return target;
}

async function pendingIn(session: pg.Client, { schema }: DatabaseTarget, all: Migration[]) {
  if (!(await hasTable(session, schema, '_prisma_migrations'))) return all;
  // Row-level security would show any role but the owner empty tables. This makes it an error.
  await session.query('SET row_security = off');
  const { rows } = await session.query<Omit<Migration, 'sql'>>(READ_HISTORY);
  return all.filter(({ name, checksum }) => {
    const applied = rows.find((row) => row.name === name);
    if (!applied || applied.checksum === checksum) return !applied;
    throw new Error(
      `${name} was changed after it was applied to this database. If this schema is another application's, name a new one with ?schema= in DATABASE_URL`,
    );
  });
}

async function apply(session: pg.Client, { name, sql, checksum }: Migration): Promise<void> {
  for (let attempt = 1; ; attempt++) {
    try {
      await CONVERSIONS[name]?.(session);
      await session.query('BEGIN');
      await session.query(sql);
      await session.query(RECORD, [name, checksum]);
      await session.query('COMMIT');
      return;
    } catch (error) {
      // Replicas of the previous release may still be writing, and lock tables in another order.
      const retry = sqlStateOf(error) === DEADLOCK && attempt < ATTEMPTS;
      if (!retry) throw cannotMigrate(error, `${name} failed: `);
      await session.query('ROLLBACK');
    }
  }
}

async function noteIgnoredSchema(
  session: pg.Client,
  { url, schema }: DatabaseTarget,
  notify: StartOptions['notify'],
): Promise<void> {
  const requested = schemaParameter(url);
  if (!requested || requested === schema) return;
  await session.query(
    "INSERT INTO instance_facts VALUES ('ignored_schema', $1) ON CONFLICT DO NOTHING",
    [requested],
  );
  notify?.(
    `An earlier release ignored ?schema= and put the tables in "${schema}", where they stay. Remove the parameter from DATABASE_URL.`,
  );
}

const sqlStateOf = (error: unknown) => (error instanceof pg.DatabaseError ? error.code : undefined);

function cannotMigrate(error: unknown, step = ''): StartupError {
  const remedy = sqlStateOf(error) === INSUFFICIENT_PRIVILEGE ? ` ${MUST_OWN}` : '';
  return new StartupError(`Cannot migrate the database: ${step}${causeOf(error)}.${remedy}`);
}
