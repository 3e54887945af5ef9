// The fixtures are what each release stored at RECORDED_AT, with its admin key replaced, and what
// it answered then. None may be edited.
import { cpSync, mkdtempSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, beforeAll } from 'vitest';
import { parseLines } from '../../../../packages/normalizer/test/support.js';
import { fromRoot } from '../../../../scripts/paths.js';
import { migrate } from '../../src/infra/database/migrate.js';
import { createDatabase } from '../support/database.js';
import { callerAt } from '../support/scene.js';
import { ManualClock, startService } from '../support/service.js';
import { query } from '../support/sql.js';

const RECORDED_AT = Date.parse('2030-01-01T00:30:00Z');
const ADMIN_KEY = `fm_${'0'.repeat(48)}`;

const fixture = (name) => readFileSync(new URL(`fixtures/${name}`, import.meta.url), 'utf8');
export const recorded = (name) => parseLines(fixture(name));

/** Applies the migrations up to and including the named one. */
export async function migrateTo(url, last) {
  const folder = mkdtempSync(join(tmpdir(), 'failmemory-released-'));
  for (const name of readdirSync(fromRoot('prisma/migrations')).filter((name) => name <= last)) {
    cpSync(fromRoot('prisma/migrations', name), join(folder, name), { recursive: true });
  }
  await migrate(url, folder).finally(() => rmSync(folder, { recursive: true }));
}

export async function databaseOf(release: '0.1' | '0.2') {
  const database = await createDatabase({ empty: true });
  await migrateTo(database.url, release === '0.1' ? '0_init' : '20261225052241_lean_counts');
  const insert = ({ table, row }) =>
    `INSERT INTO ${table} SELECT * FROM json_populate_record(NULL::${table}, $row$${JSON.stringify(row)}$row$);`;
  const rows =
    release === '0.1' ? fixture('0.1/rows.sql') : recorded('0.2/rows.jsonl').map(insert).join('');
  await query(database.url, rows);
  return database;
}

/** Today's server on a release's database, at the time of the recording. */
export function useUpgraded(release: '0.1' | '0.2') {
  const upgraded = { clock: new ManualClock(RECORDED_AT) };
  let database;
  beforeAll(async () => {
    database = await databaseOf(release);
    const { clock } = upgraded;
    upgraded.service = await startService({ clock, env: { DATABASE_URL: database.url } });
    upgraded.api = callerAt(upgraded.service.url, ADMIN_KEY);
  });
  afterAll(async () => {
    await upgraded.service?.stop();
    await database.drop();
  });
  return upgraded;
}
