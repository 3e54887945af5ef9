import { expect, test } from 'vitest';
import { expectProblem, withKey } from '../support/http.js';
import { tablesHolding, useService } from '../support/tenant.js';
import { HeldCalls } from '../../src/store/counters/held-calls.js';
import { addFleet, callNumber, HOST } from './fleet.js';

const TOKEN = 'a token for the scraper';
const service = useService({ FAILMEMORY_METRICS_TOKEN: TOKEN });
const proofOf = async (fleet, range = '1h') => (await fleet.get(`/v1/stats?range=${range}`)).proof;
const observe = (fleet, body) => fleet.ok(fleet.admin.put('/v1/observe-only', body));
const CALL = callNumber(0);

test('held calls are confirmed by the next failure, and unconfirmed by the next success', async () => {
  const fleet = await addFleet(service);
  await fleet.outage();
  await fleet.lookUp(callNumber(50), 7);
  await fleet.lookUp({ ...callNumber(50), purpose: 'recheck' }, 9);
  await fleet.lookUp({ ...callNumber(50), purpose: 'observe' }, 9);
  expect(await proofOf(fleet), 'nothing is judged before a real call').toMatchObject({
    spared: 7,
    confirmed: 0,
    hosts: [],
  });

  service.clock.advance(2000);
  await fleet.fail(callNumber(56), { duration_ms: 500 });
  await fleet.lookUp(callNumber(56), 3);
  service.clock.advance(2000);
  await fleet.succeed(callNumber(56));

  const counts = {
    spared: 10,
    confirmed: 7,
    unconfirmed: 3,
    upstream_asked: 0,
    time_saved_ms: 3500,
  };
  for (const range of ['1h', '30d']) {
    expect(await proofOf(fleet, range)).toMatchObject({
      ...counts,
      hosts: [{ host: HOST, doubtful: false, ...counts }],
      kinds: [{ kind: 'server_error', ...counts }],
    });
  }
  const { text } = await withKey(service.url, TOKEN).get('/metrics');
  expect(text).toContain(
    'failmemory_judged_calls_total{verdict="confirmed",kind="server_error"} 7',
  );
  expect(text).toContain(
    'failmemory_time_saved_seconds_total{mode="held",kind="server_error"} 3.5',
  );
  expect(text).toContain('failmemory_incidents_total{event="opened",kind="server_error"} 1');
});

test('judging some held calls does not touch those that still wait', async () => {
  const fleet = await addFleet(service);
  const waiting = { method: 'GET', url: 'https://waiting.example.com/gone' };
  for (const call of [CALL, waiting]) {
    await fleet.fail(call, { status_code: 404 });
    await fleet.lookUp(call, 1);
  }
  service.clock.advance(6000);
  await fleet.fail(CALL, { status_code: 404 });
  expect(await proofOf(fleet)).toMatchObject({ confirmed: 1 });
  // Postgres sets `xmax` when it locks a row.
  const rows = await service.sql(`SELECT xmax::text FROM held_calls WHERE host LIKE '%waiting%'`);
  expect(rows).toEqual([{ xmax: '0' }]);
});

test('calls that another replica held, and saves late, are judged by their own period', async () => {
  const [fleet, replica] = [await addFleet(service), await service.replica()];
  await fleet.fail(CALL, { status_code: 404 });
  await withKey(replica.url, fleet.agentKey).post('/v1/lookup/batch', {
    requests: Array(4).fill(CALL),
  });
  await fleet.fail(CALL, { status_code: 404 });
  await fleet.succeed(CALL);
  await fleet.after(2);
  await replica.app.get(HeldCalls).flush();
  expect(await proofOf(fleet)).toMatchObject({ confirmed: 4, unconfirmed: 0 });
  await replica.stop();
});

test('a host whose guessed holds prove wrong stands out, and one that asked for the wait does not', async () => {
  const fleet = await addFleet(service);
  const [guessed, asked] = ['https://a.example.com', 'https://b.example.com'].map((h) =>
    callNumber(0, h),
  );
  await fleet.fail(guessed, { status_code: 404 });
  await fleet.fail(asked, { status_code: 429, response_headers: { 'retry-after': '3' } });
  await fleet.lookUp(guessed, 12);
  await fleet.lookUp(asked, 30);
  service.clock.advance(6000);
  await fleet.succeed(asked);
  // Nothing is reported after this probe, which is how some agents tell of a success.
  expect((await fleet.lookUp(guessed)).advice.action).toBe('probe');
  await fleet.after(3);
  expect((await proofOf(fleet)).hosts).toMatchObject([
    { host: 'https://a.example.com', doubtful: true, unconfirmed: 12, upstream_asked: 0 },
    { host: 'https://b.example.com', doubtful: false, unconfirmed: 30, upstream_asked: 30 },
  ]);
});

test('an observed host holds nobody, and each of its calls is judged by its own outcome', async () => {
  const fleet = await addFleet(service);
  const other = 'https://other.example.com';
  expect(await observe(fleet, { host: 'API.example.com/x?y=1', observe_only: true })).toEqual({
    workspace: false,
    hosts: [HOST],
  });
  await fleet.outage(other);
  const { results } = await fleet.outage();
  expect(results.at(-1).advice.action).toBe('proceed');
  expect((await fleet.lookUp(callNumber(0, other))).advice.action).toBe('wait');
  for (const n of [30, 31, 32]) {
    const lookup = await fleet.lookUp(callNumber(n));
    expect(lookup).toMatchObject({
      hit: true,
      advice: { action: 'proceed', retry_after_ms: null },
    });
    expect(lookup.advice.reason).toMatch(/observe/i);
    expect([lookup.hold ?? null, lookup.replay ?? null]).toEqual([null, null]);
  }
  await fleet.fail([callNumber(30), callNumber(31)], { duration_ms: 100 });
  await fleet.succeed(callNumber(32));
  const stats = await fleet.get('/v1/stats?range=1h');
  expect(stats.held).toBe(1);
  expect(stats.proof).toMatchObject({
    would_have_spared: 2,
    would_have_held_wrongly: 1,
    would_have_saved_ms: 200,
    confirmed: 0,
  });
  expect(await fleet.incidents(`?host=${HOST}`)).toMatchObject([{ calls_spared: 0 }]);
});

test('the whole workspace can observe, and enforce again, at once', async () => {
  const fleet = await addFleet(service);
  await fleet.fail(CALL, { status_code: 404 });
  const action = async () => (await fleet.lookUp(CALL)).advice.action;
  expect(await action()).toBe('stop');
  await observe(fleet, { observe_only: true });
  expect(await action()).toBe('proceed');
  expect((await fleet.ok(fleet.admin.post('/v1/preview', CALL))).lookup.advice.action).toBe(
    'proceed',
  );
  await observe(fleet, { observe_only: false });
  expect(await action()).toBe('stop');
  expectProblem(
    await fleet.admin.put('/v1/observe-only', { host: 'not a host', observe_only: true }),
    'invalid_input',
  );
});

test("a tool's host is observed whichever tool is named, and can be taken off as it was typed", async () => {
  const fleet = await addFleet(service);
  const host = 'mcp:github/create_issue';
  expect((await observe(fleet, { host, observe_only: true })).hosts).toEqual(['mcp:github']);
  await service.sql('UPDATE workspaces SET observed_hosts = $2 WHERE id = $1', [fleet.id, [host]]);
  expect((await observe(fleet, { host, observe_only: false })).hosts).toEqual([]);
});

test("a statement's host is listed as a report would store it", async () => {
  const fleet = await addFleet(service);
  const host = "sql:SELECT 1 FROM walruses WHERE password = 'marmalade'";
  await observe(fleet, { host, observe_only: true });
  expect(await tablesHolding(service, 'marmalade')).toEqual([]);
  expect(await tablesHolding(service, 'walruses')).toEqual(['workspaces']);

  await fleet.ok(fleet.admin.put('/v1/workspace', { store_text: false }));
  expect((await fleet.get('/v1/observe-only')).hosts).toEqual(['sql:SELECT']);
  expect((await observe(fleet, { host, observe_only: true })).hosts).toEqual(['sql:SELECT']);
  expect(await tablesHolding(service, 'walruses')).toEqual([]);
});

// Each model has an endpoint of its own, or two that fail would place a third hold, on all models.
const chat = (model, n, more = {}) => ({
  method: 'POST',
  url: `${HOST}/v1/${model === 'large' ? 'chat/completions' : 'responses'}`,
  headers: { authorization: 'Bearer k' },
  payload: { model, messages: [{ role: 'user', content: `question ${n}` }] },
  ...more,
});
const limited = (seconds) => ({
  status_code: 429,
  error_message: 'Slow down.',
  response_headers: { 'retry-after': String(seconds) },
});
const limit = (fleet, model, seconds = 600) =>
  fleet.fail(
    [1, 2, 3].map((n) => chat(model, n)),
    limited(seconds),
  );

test.each([
  ['answers at once', { answers_with: 'error', max_wait_ms: 1000 }, 1],
  ['sleeps and then sends', { answers_with: 'error', max_wait_ms: 9000 }, 0],
  ['is of version 0.2, and sleeps by default', { waited_ms: 0, repeat: true }, 0],
])('a call is spared only if it is not sent: its client %s', async (_, fields, spared) => {
  const fleet = await addFleet(service);
  await limit(fleet, 'large', 5);
  expect((await fleet.lookUp(chat('large', 4, fields))).advice.action).toBe('wait');
  await fleet.fail(chat('large', 5), { ...limited(5), duration_ms: 100 });
  expect(await fleet.incidents()).toMatchObject([{ calls_spared: spared }]);
  expect(await proofOf(fleet)).toMatchObject({ spared, time_saved_ms: spared * 100 });
});

test('an agent that was only held is named, redacted, and only where text is stored', async () => {
  for (const store_text of [true, false]) {
    const fleet = await addFleet(service);
    await fleet.ok(fleet.admin.put('/v1/workspace', { store_text }));
    await limit(fleet, 'large');
    await fleet.lookUp(chat('large', 4, { agent: 'helper of ann@example.com' }));
    // A batch this large is parsed in another thread.
    await fleet.lookUp(chat('large', 'x'.repeat(1000), { agent: 'batcher' }), 200);
    const [{ agent_count, agents }] = await fleet.incidents();
    expect([agent_count, agents]).toEqual([2, store_text ? ['helper of <email>', 'batcher'] : []]);
  }
});

test('a release frees the requests under its hold, counts its calls as wrong, and the last one ends the incident', async () => {
  const fleet = await addFleet(service);
  const action = async (call) => (await fleet.lookUp(call)).advice.action;
  async function release(model) {
    const { id } = (await fleet.get('/v1/holds')).data.find(({ operation }) => operation === model);
    expect(await fleet.admin.delete(`/v1/holds/${id}`)).toMatchObject({ status: 204, text: '' });
  }
  for (const model of ['large', 'small']) await limit(fleet, model);
  await fleet.lookUp(chat('large', 4), 5);
  await release('large');
  expect(await proofOf(fleet)).toMatchObject({ confirmed: 0, unconfirmed: 5 });
  expect([await action(chat('large', 1)), await action(chat('small', 1))]).toEqual([
    'proceed',
    'wait',
  ]);
  expect(await fleet.incidents()).toMatchObject([{ state: 'open' }]);

  await release('small');
  expect(await fleet.incidents()).toMatchObject([{ resolution: 'released', calls_spared: 6 }]);
  expect((await fleet.get('/v1/audit')).data[0]).toMatchObject({ target: { name: HOST } });
  await fleet.fail(chat('large', 1), limited(600));
  expect(await action(chat('large', 1)), 'a new failure holds again').toBe('wait');
});

test('forgetting a pattern does the same for the holds that it ends', async () => {
  const fleet = await addFleet(service);
  const { results } = await limit(fleet, 'large');
  await fleet.lookUp(chat('large', 3), 2);
  await fleet.lookUp(chat('large', 4), 3);
  await fleet.ok(fleet.admin.delete(`/v1/patterns/${results[2].hash}`), 204);
  expect(await proofOf(fleet)).toMatchObject({ confirmed: 0, unconfirmed: 5 });
  expect(await fleet.incidents()).toMatchObject([{ resolution: 'released', calls_spared: 5 }]);
});
