// rows.sql is a dump of what release 0.1.0 stored at RECORDED_AT, with its admin key replaced.
// lookups.jsonl holds what that release answered then. Neither may be edited.
import { cpSync, mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, beforeAll, expect, test } from 'vitest';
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
const LOOKUPS = parseLines(fixture('lookups.jsonl'));

const clock = new ManualClock(RECORDED_AT);
let database, service, api;
beforeAll(async () => {
  database = await createDatabase({ empty: true });
  const released = mkdtempSync(join(tmpdir(), 'failmemory-released-'));
  cpSync(fromRoot('prisma/migrations/0_init'), join(released, '0_init'), { recursive: true });
  await migrate(database.url, released).finally(() => rmSync(released, { recursive: true }));
  await query(database.url, fixture('rows.sql'));

  await migrate(database.url);
  service = await startService({ clock, env: { DATABASE_URL: database.url } });
  api = callerAt(service.url, ADMIN_KEY);
});
afterAll(async () => {
  await service?.stop();
  await database.drop();
});

test.each(LOOKUPS)('after an upgrade, $what gets the same answer', async (recorded) => {
  const answer = await api.lookup(recorded.request);
  expect(answer).toMatchObject(recorded.answer);
  expect(answer.advice.retry_after_ms).toBe(recorded.retry_after_ms);
});

test('for a day, patterns are stored as that release reads them', async () => {
  const sql = "SELECT value FROM instance_facts WHERE name = 'upgrade_ends_at'";
  const [{ value }] = await query(database.url, sql);
  expect((Number(value) - Date.now()) / 3_600_000).toBeCloseTo(24, 1);
});

test('its patterns and wide holds are still listed', async () => {
  expect((await api.read('/v1/patterns?limit=100')).data).toHaveLength(14);
  const hosts = (await api.read('/v1/holds')).data.map(({ host }) => new URL(host).hostname);
  expect(new Set(hosts)).toEqual(
    new Set(['down.example.com', 'endpoint.example.com', 'revoked.example.com']),
  );
});

test('its holds end with a probe that succeeds', async () => {
  clock.advance(121_000);
  for (const what of ['a dead link', 'an endpoint that is down', 'a host that is down']) {
    const { request } = LOOKUPS.find((recorded) => recorded.what === what);
    expect(await api.action(request), what).toBe('probe');
    await api.succeed(request);
    expect(await api.action(request), what).toBe('proceed');
  }
});
