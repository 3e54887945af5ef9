import { expect, it, onTestFinished } from 'vitest';
import { EXPIRING_TABLES } from '../../src/modules/jobs/expired-rows.js';
import { DAY } from '../../src/common/clock.js';
import { ManualClock, startService } from '../support/service.js';
import { callerAt } from '../support/scene.js';
import { indexAllPatterns } from '../support/search-index.js';
import { call, FAILURE, lookup, report } from '../../../../test/support/api.js';

const PATTERN_TABLES = ['patterns', 'holds', 'pattern_hits', 'pattern_search', 'pattern_agents'];

async function start(env = {}) {
  const clock = new ManualClock();
  const service = await startService({ clock, env: { FAILMEMORY_TTL_SECONDS: '2', ...env } });
  onTestFinished(() => service.stop());
  const count = async (table) => (await service.sql(`SELECT count(*)::int FROM ${table}`))[0].count;
  const counts = (tables) => Promise.all(tables.map(count));
  return { clock, service, counts, ...(await service.createWorkspace()) };
}

const failures = (count) =>
  Array.from({ length: count }, (_, n) => ({ ...FAILURE, url: `https://h${n % 7}.test/${n}` }));

it('a pattern is served until its TTL ends, and the sweep then removes its rows', async () => {
  const { clock, service, counts, agentKey, adminKey } = await start();
  await report(service, agentKey, { ...FAILURE, agent: 'crawler' });
  await indexAllPatterns(service);

  clock.advance(1999);
  await service.sweep();
  const { hit, hash } = (await lookup(service, agentKey)).body;
  expect(hit).toBe(true);
  // Its page waits for its hits and agents to be saved.
  await callerAt(service.url, adminKey).read(`/v1/patterns/${hash}`);

  clock.advance(1);
  expect((await lookup(service, agentKey)).body.hit).toBe(false);
  expect(await counts(PATTERN_TABLES)).toEqual([1, 1, 1, 1, 1]);
  await service.sweep();
  expect(await counts(PATTERN_TABLES)).toEqual([0, 0, 0, 0, 0]);
});

it('one sweep clears many batches in every workspace, and spares what was renewed', async () => {
  const { clock, service, counts, agentKey } = await start();
  // More than a page of workspaces sorts before and among the two that have patterns.
  await service.sql(`INSERT INTO workspaces (id, name, created_at)
    SELECT ('00000000-0000-0000-0001-' || lpad(n::text, 12, '0'))::uuid, 'idle ' || n, now()
    FROM generate_series(1, 600) n`);
  const other = await service.createWorkspace('other');
  const send = (key, reports) => call(`${service.url}/v1/report/batch`, key, { reports });
  await send(agentKey, failures(450));
  await send(other.agentKey, failures(200));
  clock.advance(1000);
  await send(agentKey, failures(3));

  clock.advance(1000);
  await service.sweep();
  expect(await counts(['patterns'])).toEqual([3]);
});

it('reports that race the sweep for expired patterns are all kept', async () => {
  const { clock, service, counts, agentKey } = await start();
  const reports = failures(400);
  await call(`${service.url}/v1/report/batch`, agentKey, { reports });
  clock.advance(2000);

  const [, ...answers] = await Promise.all([
    service.sweep(),
    ...reports.filter((_, n) => n % 4 === 0).map((failure) => report(service, agentKey, failure)),
  ]);
  expect(new Set(answers.map(({ status }) => status))).toEqual(new Set([201]));
  expect(await counts(['patterns', 'holds'])).toEqual([100, 100]);
});

it('every table that has an expiry is swept', async () => {
  const { clock, service, counts, agentKey, adminKey } = await start();
  const expiring = await service.sql(`SELECT table_name FROM information_schema.columns
    WHERE table_schema = 'public' AND column_name = 'expires_at'`);
  expect(new Set(expiring.map((row) => row.table_name))).toEqual(
    new Set(['patterns', ...EXPIRING_TABLES]),
  );

  await report(service, agentKey, FAILURE, { 'idempotency-key': 'once' });
  await call(`${service.url}/v1/members/invitations`, adminKey, { role: 'viewer' });
  const tables = ['scopes', 'kept_answers', 'invitations'];
  await service.sweep();
  expect(await counts(tables)).not.toContain(0);
  clock.advance(100 * DAY);
  await service.sweep();
  expect(await counts(tables)).toEqual([0, 0, 0]);
});

it('a task that fails is logged, and does not keep patterns from being swept', async () => {
  const { clock, service, counts, agentKey } = await start();
  await report(service, agentKey);
  await service.sql('ALTER TABLE live_samples RENAME TO misplaced');
  clock.advance(2000);
  await service.sweep();
  expect(await counts(['patterns'])).toEqual([0]);
  expect(service.logs.join()).toContain('a background task failed');
});

/** Makes every change to a workspace's patterns fail, as a statement that always times out would. */
const breakPatternsOf = (service, workspaceId) =>
  service.sql(`CREATE FUNCTION fail() RETURNS trigger LANGUAGE plpgsql AS 'BEGIN RAISE ''broken''; END';
    CREATE TRIGGER fail BEFORE UPDATE OR DELETE ON patterns FOR EACH ROW
      WHEN (OLD.workspace_id = '${workspaceId}') EXECUTE FUNCTION fail()`);

it('a table that cannot be swept does not keep the others from it', async () => {
  const { clock, service, counts, agentKey, id } = await start();
  await report(service, agentKey, FAILURE, { 'idempotency-key': 'once' });
  await breakPatternsOf(service, id);
  clock.advance(100 * DAY);
  await service.sweep();
  expect(await counts(['patterns', 'kept_answers'])).toEqual([1, 0]);
  expect(service.logs.join()).toContain('a background task failed');
});

it('a workspace that cannot be erased does not keep the others from it', async () => {
  const { clock, service, counts, agentKey } = await start();
  await report(service, agentKey);
  await report(service, (await service.createWorkspace('other')).agentKey);
  await service.sql('UPDATE workspaces SET deleted_at = $1', [clock.date()]);
  const [first] = await service.sql(
    'SELECT id FROM workspaces w WHERE EXISTS (SELECT FROM patterns WHERE workspace_id = w.id)',
  );
  await breakPatternsOf(service, first.id);
  await service.sweep();
  expect(await counts(['workspaces', 'patterns'])).toEqual([1, 1]);
  expect(service.logs.join()).toContain('a background task failed');
});
