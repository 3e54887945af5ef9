import { RUNS_PER_SUBJECT } from '@failmemory/policy';
import { expect, test } from 'vitest';
import { DAY, HOUR, MINUTE } from '../../src/common/clock.js';
import { MAX_GROUPS, MAX_RUNS_OF_A_GROUP } from '../../src/modules/groups/bounds.js';
import { hostLock } from '../../src/infra/database/locks.js';
import { Postgres } from '../../src/infra/database/postgres.js';
import { SignalOutbox } from '../../src/store/signals/signal-outbox.js';
import { get, post, times, useScene } from '../support/scene.js';
import { tablesHolding } from '../support/tenant.js';
import { MISSING, runOf } from './support.js';

const scene = useScene({}, {});
const listed = async (query = '') => (await scene.api.read(`/v1/groups?${query}`)).data;
const countIn = async (table) => {
  const text = `SELECT count(*)::int FROM ${table} WHERE workspace_id = $1`;
  return (await scene.service.sql(text, [scene.workspace.id]))[0].count;
};
const tooLong = (n) => ({
  ...post(`/threads/${n}/chat`, { payload: { prompt: `Prompt ${n}` }, run: `run ${n % 7}` }),
  status_code: 400,
  error_message: { error: { message: `The prompt has ${9000 + n} tokens, over the limit` } },
});

test('many requests with one error are one group, counted exactly across replicas', async () => {
  await Promise.all(
    times(6, (n) => scene.apis[n % 2].reportAll(times(20, (m) => tooLong(n * 20 + m)))),
  );
  const [group, ...others] = await listed();
  expect(others).toEqual([]);
  expect(group).toMatchObject({
    title: 'The prompt has <n> tokens, over the limit',
    endpoint: 'POST https://api.example.com/threads/<id>/chat',
    report_count: 120,
    run_count: 7,
  });
  const detail = await scene.api.read(`/v1/groups/${group.id}`);
  expect([detail.pattern_count, detail.patterns.length, detail.runs.length]).toEqual([120, 50, 7]);
  expect([detail.trend.at(-1).reports, detail.sparkline.at(-1)]).toEqual([120, 120]);
  const pattern = await scene.api.read(`/v1/patterns/${detail.patterns[0].hash}`);
  expect(pattern.group.id).toBe(group.id);
});

test('the list filters, sorts and pages', async () => {
  await scene.api.reportAll([tooLong(1), tooLong(2)]);
  scene.clock.advance(2 * HOUR);
  await scene.api.fail(get('/down'), 503);
  scene.clock.advance(MINUTE);
  await runOf(scene.api, 'a').fail('create', {}, MISSING);
  const titles = async (query) => (await listed(query)).map(({ title }) => title.slice(0, 12));
  expect(await titles('')).toEqual(['Input valida', 'Server error', 'The prompt h']);
  expect((await titles('sort=runs'))[0]).toBe('The prompt h');
  expect(await titles('q=OWNER')).toEqual(['Input valida']);
  expect(await titles('q=%25')).toEqual([]);
  expect(await titles('host=api.example.com&range=1h')).toEqual(['Server error']);
  expect(await titles('kind=server_error')).toEqual(['Server error']);
  const { next_cursor } = await scene.api.read('/v1/groups?limit=2');
  expect(await titles(`limit=2&cursor=${next_cursor}`)).toEqual(['The prompt h']);
});

test('a note is redacted, reaches agents, and stays in its workspace', async () => {
  const [{ group }] = await scene.api.reportAll([tooLong(1)]);
  const path = `/v1/groups/${group.id}`;
  await scene.api.ok('PUT', `${path}/note`, { note: 'Ask ann@example.com' });
  const [again] = await scene.api.reportAll([tooLong(2)]);
  expect(again.group.note).toBe('Ask <email>');
  const { status_code, error_message, ...request } = tooLong(1);
  expect((await scene.api.lookup(request)).group.note).toBe('Ask <email>');

  const other = (await scene.newWorkspace()).api;
  expect((await other.send('GET', path)).status).toBe(404);
  expect((await other.send('PUT', `${path}/note`, { note: 'x' })).status).toBe(404);
  expect((await other.reportAll([tooLong(1)]))[0].group).toMatchObject({
    report_count: 1,
    note: null,
  });
  expect((await other.send('GET', '/v1/groups/nonsense')).status).toBe(404);
});

test('groups are exported, by themselves and with their patterns', async () => {
  const { group } = await scene.api.fail(get('/x'), 500, { error_message: '=SUM(A)' });
  const text = async (path) => (await scene.api.send('GET', path)).text();
  expect(JSON.parse(await text('/v1/export')).group).toEqual(group);
  expect(await text('/v1/export?format=csv')).toContain(`,${group.id},'=SUM(A)\r\n`);
  expect(JSON.parse(await text('/v1/export/groups'))).toEqual((await listed())[0]);
  expect(await text('/v1/export/groups?format=csv')).toContain(`${group.id},group_v2,'=SUM(A),`);
});

test('with message storage off, titles are erased and none is stored', async () => {
  const fail = (word) => scene.api.fail(get('/x'), 500, { error_message: `The ${word} broke` });
  await fail('flywheel');
  await scene.api.ok('PUT', '/v1/workspace', { store_messages: false });
  await scene.service.sweep();
  expect((await fail('sprocket')).group.title).toBe('Server error (500)');
  expect(await listed()).toHaveLength(2);
  expect(await tablesHolding(scene.service, 'flywheel')).toEqual([]);
  expect(await tablesHolding(scene.service, 'sprocket')).toEqual([]);
});

test('with text storage off, no name of a key, an agent or a path is kept', async () => {
  const teach = async (word) => {
    const run = runOf(scene.api, word, { agent: `${word}-bot` });
    await run.fail('create', { [`old_${word}`]: 1 }, `'${word}' is a required property`);
    await run.succeed('create', { [word]: 1 }, { fix: `Say ${word}.` });
    await scene.api.fail(get(`/people/${word}`), 404);
  };
  await teach('wombat');
  await scene.api.ok('PUT', '/v1/workspace', { store_text: false });
  await scene.service.sweep();
  await teach('quokka');
  expect((await listed('q=create')).map(({ title }) => title)).toEqual(
    times(2, () => 'Invalid request (tool_error)'),
  );
  expect(await tablesHolding(scene.service, 'wombat')).toEqual([]);
  expect(await tablesHolding(scene.service, 'quokka')).toEqual([]);
});

test('patterns from before the upgrade get their groups, once', async () => {
  const reports = times(450, (n) => ({ ...tooLong(n), run: undefined, agent: `agent ${n % 3}` }));
  await scene.api.reportAll([...reports, reports[0]]);
  const [before] = await listed();
  await scene.service.app.get(SignalOutbox).foldAll();
  await scene.service.sql('UPDATE patterns SET group_id = NULL');
  await scene.service.sql('TRUNCATE error_groups, group_runs');
  await scene.service.sweep();
  await scene.service.sweep();
  expect(await listed()).toEqual([{ ...before, group_version: 'group_v1' }]);
  const [{ group }] = await scene.api.reportAll([reports[1]]);
  expect(group).toMatchObject({ id: before.id, report_count: 452, run_count: 3 });
});

test('the sweep bounds groups and runs, and spares a group with a note', async () => {
  const [{ group }] = await scene.api.reportAll([tooLong(1)]);
  await scene.api.ok('PUT', `/v1/groups/${group.id}/note`, { note: 'Keep me.' });
  const clone = (table, count, change) =>
    scene.service.sql(
      `INSERT INTO ${table} SELECT (jsonb_populate_record(t, jsonb_build_object('id', gen_random_uuid(),
        'last_seen_at', last_seen_at + n * interval '1 ms', ${change}))).*
      FROM ${table} t, generate_series(1, ${count}) n WHERE workspace_id = $1`,
      [scene.workspace.id],
    );
  await clone('error_groups', MAX_GROUPS + 5, `'note', NULL`);
  await clone('group_runs', MAX_RUNS_OF_A_GROUP + 5, `'agent', 'clone'`);
  await scene.service.sql('UPDATE error_groups SET run_count = 1006 WHERE id = $1', [group.id]);
  await scene.service.sweep();
  expect(await countIn('error_groups')).toBe(MAX_GROUPS);
  expect(await countIn('group_runs')).toBe(MAX_RUNS_OF_A_GROUP);
  expect((await scene.api.read(`/v1/groups/${group.id}`)).note).toBe('Keep me.');
});

test('unique agents and argument shapes leave a bounded number of rows', async () => {
  const { call } = runOf(scene.api);
  const failure = (n) => ({
    ...call('create', { [`key_${n.toString(26).replace(/\d/g, (d) => 'qrstuvwxyz'[d])}`]: 1 }),
    agent: `agent-${n}`,
    error_code: 'tool_error',
    error_message: MISSING,
  });
  for (let batch = 0; batch < 3; batch++) {
    await scene.api.reportAll(times(400, (n) => failure(batch * 400 + n)));
  }
  await scene.service.app.get(SignalOutbox).foldAll();
  await scene.service.sweep();
  expect(await countIn('group_runs')).toBe(MAX_RUNS_OF_A_GROUP);
  expect(await countIn('subject_runs')).toBe(RUNS_PER_SUBJECT);
  expect([await countIn('error_groups'), await countIn('lessons')]).toEqual([1, 1]);
  // What is kept of a run that is under way goes soon after its last call.
  scene.clock.advance(3 * HOUR);
  await scene.service.sweep();
  expect(await countIn('call_history')).toBe(0);
});

test("a run's HTTP failures neither push out its tool's stop nor lose their fix", async () => {
  const run = runOf(scene.api, 'a');
  await run.fail('create', {}, MISSING);
  const { group } = await scene.api.fail(get('/items?page=0', { run: 'a' }), 404);
  for (let n = 0; n < 20; n++) await scene.api.fail(get(`/other/${n}`, { run: 'a' }), 404);
  expect(await run.action('create', {})).toBe('stop');

  const { warnings } = await scene.api.succeed(get('/items?page=1', { run: 'a' }), {
    fix: 'Count from 1.',
  });
  expect(warnings).toEqual([]);
  expect((await scene.api.read(`/v1/groups/${group.id}`)).fixes).toEqual(['Count from 1.']);
  await scene.api.succeed({ ...get('/owners', { run: 'a' }), method: 'HEAD' });
  expect(await run.action('create', {})).toBe('probe');
  await scene.api.succeed(post('/owners', { run: 'a' }));
  expect(await run.action('create', {})).toBe('proceed');
});

test('deleting a group waits for a report that is writing it', async () => {
  const { group } = await scene.api.fail(get('/a'), 404);
  const [{ host }] = await listed();
  let deleting;
  await scene.service.app.get(Postgres).locked([hostLock(scene.workspace.id, host)], async (db) => {
    await db.query({ text: 'SELECT', values: [] });
    deleting = scene.api.send('DELETE', `/v1/groups/${group.id}`);
    const waiting = () =>
      scene.service.sql(`SELECT FROM pg_stat_activity
        WHERE datname = current_database() AND wait_event = 'advisory'`);
    await expect.poll(waiting, { timeout: 5000 }).toHaveLength(1);
  });
  expect((await deleting).ok).toBe(true);
  expect(await listed()).toEqual([]);
});

test('a group lives 30 days after its last failure, and then starts anew', async () => {
  const fail = () => runOf(scene.api, 'a').fail('create', {}, MISSING);
  const { group } = await fail();
  await scene.api.ok('PUT', `/v1/groups/${group.id}/note`, { note: 'Old.' });
  scene.clock.advance(30 * DAY - 1);
  await scene.service.sweep();
  const { trend, patterns } = await scene.api.read(`/v1/groups/${group.id}`);
  expect([trend.length, patterns]).toEqual([30, []]);
  scene.clock.advance(1);
  expect(await listed()).toEqual([]);
  await fail();
  expect(await listed()).toMatchObject([{ report_count: 1, run_count: 1, note: null }]);

  scene.clock.advance(31 * DAY);
  await scene.service.sweep();
  for (const table of ['error_groups', 'group_runs', 'call_history'])
    expect(await countIn(table)).toBe(0);
});
