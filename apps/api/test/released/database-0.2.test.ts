import pg from 'pg';
import { expect, onTestFinished, test } from 'vitest';
import { migrate } from '../../src/infra/database/migrate.js';
import { query } from '../support/sql.js';
import { databaseOf, migrateTo, recorded, useUpgraded } from './support.js';

const upgraded = useUpgraded('0.2');
const LOOKUPS = recorded('0.2/lookups.jsonl');
const requestOf = (what) => LOOKUPS.find((lookup) => lookup.what === what).request;

test('each pattern has its counts, agents, note and fixes', async () => {
  const byName = (agents) => agents.toSorted((a, b) => a.name.localeCompare(b.name));
  for (const { agents, ...pattern } of recorded('0.2/patterns.jsonl')) {
    const detail = await upgraded.api.read(`/v1/patterns/${pattern.hash}`);
    expect(detail).toMatchObject(pattern);
    expect(byName(detail.agents)).toEqual(byName(agents));
  }
});

const TOOL_CALL = 'a tool call';

test.each(LOOKUPS.filter(({ what }) => what !== TOOL_CALL))(
  '$what gets the same answer',
  async ({ request, answer }) => {
    expect(await upgraded.api.lookup(request)).toMatchObject(answer);
  },
);

test('a tool call is still known, and no longer stopped in every run', async () => {
  expect(await upgraded.api.lookup(requestOf(TOOL_CALL))).toMatchObject({
    hit: true,
    pattern: { kind: 'invalid_request' },
    advice: { action: 'proceed' },
  });
});

test('a search finds the latest text, before and after it is indexed again', async () => {
  const found = async (q) => (await upgraded.api.read(`/v1/patterns?q=${q}`)).data.length;
  const counts = () => Promise.all(['narwhal', 'heron', 'Z%C3%9CRICH'].map(found));
  expect(await counts()).toEqual([1, 0, 1]);
  upgraded.clock.advance(60_000);
  await upgraded.service.sweep();
  expect(await counts()).toEqual([1, 0, 1]);
});

test('a key that was used before is still answered once', async () => {
  const [{ key, report, answer }] = recorded('0.2/keyed.jsonl');
  const again = await upgraded.api.send('POST', '/v1/report', report, { 'idempotency-key': key });
  expect(await again.json()).toEqual(answer);
});

test('known agents are not counted again', async () => {
  const request = requestOf('a repeated failure');
  for (const agent of ['first', 'second', 'third'])
    await upgraded.api.fail(request, 429, { agent });
  const { pattern } = await upgraded.api.lookup(request);
  expect(pattern).toMatchObject({ report_count: 6, agent_count: 3 });
});

test('a conversion that is killed goes on at the next start, with the same result', async () => {
  const [whole, killed] = [await databaseOf('0.2'), await databaseOf('0.2')];
  onTestFinished(async () => void (await Promise.all([whole.drop(), killed.drop()])));
  const copiesOf = (table, id) => `INSERT INTO ${table}
    SELECT (json_populate_record(t, json_build_object('${id}', md5(${id}::text || n)))).*
    FROM ${table} t, generate_series(1, 200) n;`;
  for (const { url } of [whole, killed]) {
    await query(url, copiesOf('patterns', 'id') + copiesOf('pattern_hits', 'pattern_id'));
  }
  await migrate(whole.url);

  // The last pattern is locked, so the conversion stands still in the middle of its last batch.
  await migrateTo(killed.url, '20261225093000_begin_plain_rows');
  const blocker = new pg.Client(killed.url);
  await blocker.connect();
  await blocker.query('BEGIN; SELECT FROM patterns ORDER BY id DESC LIMIT 1 FOR NO KEY UPDATE');
  const migrating = migrate(killed.url).catch((error) => error);
  const kill = `SELECT pg_terminate_backend(pid) FROM pg_stat_activity
    WHERE datname = current_database() AND wait_event_type = 'Lock'`;
  await expect.poll(() => query(killed.url, kill), { timeout: 20_000 }).toHaveLength(1);
  expect((await migrating).message).toContain('Cannot migrate');
  await blocker.end();
  const done = await query(killed.url, 'SELECT FROM patterns WHERE agent_digests IS NOT NULL');
  expect(done).toHaveLength(2000);
  await migrate(killed.url);

  for (const table of ['patterns', 'holds', 'pattern_agents', 'pattern_hits']) {
    const rows = `SELECT to_json(t)::text FROM ${table} t ORDER BY 1`;
    expect(await query(killed.url, rows), table).toEqual(await query(whole.url, rows));
  }
}, 60_000);
