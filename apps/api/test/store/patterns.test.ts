import { expect, test } from 'vitest';
import { SECOND } from '../../src/common/clock.js';
import { SignalOutbox } from '../../src/store/signals/signal-outbox.js';
import { as, callerAt, get, retryAfter, times, useScene } from '../support/scene.js';

const scene = useScene({}, {});
const [A, B] = [get('/a', as('key')), get('/b')];
const from = (...agents) => agents.map((agent) => ({ ...A, status_code: 404, agent }));
const rowsOf = (table) =>
  scene.service.sql(`SELECT * FROM ${table} WHERE workspace_id = $1`, [scene.workspace.id]);

test('the next lookup on any replica sees a repeated report', async () => {
  for (const count of [1, 2, 3]) {
    scene.clock.advance(SECOND);
    const { expires_at } = await scene.api.fail(A, 404, { error_message: `Try ${count}` });
    expect((await scene.apis[1].lookup(A)).pattern).toMatchObject({
      report_count: count,
      error_message: `Try ${count}`,
      last_seen_at: scene.clock.date().toISOString(),
      expires_at,
    });
  }
});

test('each caller of a pattern keeps its own answer', async () => {
  const other = get('/a', as('another key'));
  await scene.api.fail(A, 429, { error_message: 'Your team', ...retryAfter(60) });
  await scene.api.fail(other, 429, { error_message: 'Your region', ...retryAfter(60) });
  expect((await scene.api.lookup(A)).replay.body).toBe('Your team');
  expect((await scene.api.lookup(other)).replay.body).toBe('Your region');
});

test('each agent counts once, within a batch and across batches', async () => {
  await scene.api.reportAll(from('first', 'second', 'first'));
  await scene.apis[1].reportAll(from('second', 'third', 'third', 'fourth'));
  const { hash, pattern } = await scene.api.lookup(A);
  expect(pattern).toMatchObject({ report_count: 7, agent_count: 4 });
  const { agents } = await scene.api.read(`/v1/patterns/${hash}`);
  expect(Object.fromEntries(agents.map((it) => [it.name, it.report_count]))).toEqual({
    ...{ first: 2, second: 2, third: 2, fourth: 1 },
  });
});

test('unique agent names stop adding rows at a thousand', async () => {
  for (let batch = 0; batch < 12; batch++) {
    await scene.api.reportAll(from(...times(100, (n) => `agent-${batch}-${n}`)));
  }
  await scene.service.app.get(SignalOutbox).foldAll();
  const { pattern } = await scene.api.lookup(A);
  expect(pattern).toMatchObject({ report_count: 1200, agent_count: 1000 });
  expect(await rowsOf('pattern_agents')).toHaveLength(1000);
});

test('a pattern is listed by hits before it has any', async () => {
  const { hash } = await scene.api.fail(A, 404);
  await scene.api.fail(B, 404);
  await scene.api.lookup(A);
  await scene.api.read(`/v1/patterns/${hash}`);
  const { data } = await scene.api.read('/v1/patterns?sort=hits');
  expect(data.map(({ hit_count }) => hit_count)).toEqual([1, 0]);
});

test('first hits and repeats that race on two replicas are all counted', async () => {
  const requests = times(200, (n) => ({ method: 'GET', url: `https://h${n % 7}.test/${n}` }));
  const reports = requests.map((request) => ({ ...request, status_code: 410 }));
  await scene.api.reportAll(reports);
  const racers = [await scene.service.replica(), await scene.service.replica()];
  const apis = racers.map(({ url }) => callerAt(url, scene.workspace.adminKey));
  await apis[0].ok('POST', '/v1/lookup/batch', { requests });
  await apis[1].ok('POST', '/v1/lookup/batch', { requests: requests.toReversed() });
  // A replica saves its hits as it stops.
  await Promise.all([...racers.map((racer) => racer.stop()), scene.api.reportAll(reports)]);
  const { data } = await scene.api.read('/v1/patterns?limit=500');
  expect(data.map((it) => [it.hit_count, it.report_count])).toEqual(times(200, () => [2, 2]));
});

test('an export follows the sort that it is given, across batches', async () => {
  const reports = times(600, (n) => ({ ...get(`/${n}`), status_code: 410 }));
  for (const some of [reports.slice(0, 300), reports.slice(300), reports.slice(290, 310)]) {
    scene.clock.advance(SECOND);
    await scene.api.reportAll(some);
  }
  for (const sort of ['last_seen', 'first_seen', 'reports', 'hits']) {
    const lines = await (await scene.api.send('GET', `/v1/export?sort=${sort}`)).text();
    const hashes = lines.match(/(?<="hash":")\w+/g);
    const { data } = await scene.api.read(`/v1/patterns?sort=${sort}&limit=500`);
    expect(hashes.slice(0, 500), sort).toEqual(data.map(({ hash }) => hash));
    expect(new Set(hashes).size).toBe(600);
  }
});

test.each(['store_messages', 'store_text'])(
  'without %s, no hold keeps an answer',
  async (setting) => {
    const answer = { error_message: 'Walrus', response_headers: { 'x-amzn-errortype': 'Walrus' } };
    for (const path of ['/a', '/b', '/c']) await scene.api.fail(get(path, as('key')), 401, answer);
    const stored = async () => JSON.stringify([await rowsOf('holds'), await rowsOf('scopes')]);
    expect(await stored()).toContain('Walrus');
    await scene.api.ok('PUT', '/v1/workspace', { [setting]: false });
    expect(await stored()).not.toContain('"answer"');
    expect(await scene.api.action(A)).toBe('stop');
  },
);

test('without store_text, no table keeps a text that came as an error code or an agent', async () => {
  const said = { error_code: 'the walrus is away', agent: 'walrus keeper' };
  for (const path of ['/a', '/b', '/c']) await scene.api.fail(get(path, as('key')), 401, said);
  scene.clock.advance(60 * SECOND);
  await scene.service.sweep();
  await scene.api.fail(A, 401, said);
  await scene.api.ok('PUT', '/v1/workspace', { store_text: false });

  expect(JSON.stringify(await scene.api.lookup(A))).not.toContain('walrus');
  const tables = await scene.service.sql(`SELECT table_name FROM information_schema.columns
    WHERE column_name = 'workspace_id' AND table_schema = 'public'`);
  for (const { table_name: table } of tables) {
    const rows = await scene.service.sql(`SELECT t::text FROM ${table} t WHERE workspace_id = $1`, [
      scene.workspace.id,
    ]);
    expect(JSON.stringify(rows), table).not.toContain('walrus');
  }
});
