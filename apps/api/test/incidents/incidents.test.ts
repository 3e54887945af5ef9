import { expect, test } from 'vitest';
import { expectProblem } from '../support/http.js';
import { tablesHolding, useService } from '../support/tenant.js';
import { addFleet, callNumber, HOST } from './fleet.js';
import { startReceiver } from '../webhooks/receiver.js';

const service = useService({ FAILMEMORY_WEBHOOK_ALLOW: '127.0.0.1' });
const withKey = (key, n = 0) => ({ ...callNumber(n), headers: { authorization: `Bearer ${key}` } });
const chat = (model, n, more = {}) => ({
  method: 'POST',
  url: `${HOST}/v1/chat/completions`,
  headers: { authorization: 'Bearer k' },
  payload: { model, messages: [{ role: 'user', content: `question ${n}` }] },
  agent: `agent-${n}`,
  ...more,
});
const keyed = (key, n) => chat('big-model', n, { headers: { authorization: `Bearer ${key}` } });

test('an outage of 300 different calls is one incident, resolved within a minute of recovery', async () => {
  const fleet = await addFleet(service);
  await fleet.fail(
    Array.from({ length: 300 }, (_, n) => ({ ...callNumber(n), agent: `a${n % 7}` })),
  );
  expect((await fleet.lookUp(callNumber(999), 25)).advice.action).toBe('wait');
  const [open, other] = await fleet.incidents('?state=open');
  expect(other).toBeUndefined();
  expect(open).toMatchObject({ host: HOST, kind: 'server_error', endpoint: null, ended_at: null });
  expect(open).toMatchObject({ calls_failed: 300, calls_spared: 25, agent_count: 7 });

  await fleet.after(20);
  await fleet.succeed(callNumber(0));
  const recoveredAt = service.clock.date().toISOString();
  await fleet.after(59);
  expect(await fleet.incidents('?state=open')).toEqual([]);
  expect(await fleet.get(`/v1/incidents/${open.id}`)).toMatchObject({
    ...{ state: 'resolved', resolution: 'recovered', ended_at: recoveredAt, duration_seconds: 20 },
    endpoints: expect.arrayContaining(['GET /orders', 'GET /refunds']),
  });
  const [health] = (await fleet.get('/v1/host-health?range=1h')).hosts;
  expect(health).toMatchObject({
    host: HOST,
    open: false,
    incident_count: 1,
    incident_seconds: 20,
  });
});

test('single failures, dead links and bad requests open none', async () => {
  const fleet = await addFleet(service);
  await fleet.fail([callNumber(0), callNumber(1)]);
  await fleet.outage('https://gone.example.com', 30, { status_code: 404 });
  await fleet.outage('https://strict.example.com', 30, { status_code: 400 });
  await fleet.outage('https://login.example.com', 30, {
    status_code: 401,
    headers: { accept: '*/*' },
  });
  expect(await fleet.incidents()).toEqual([]);
  await fleet.after(61);
  expect(await service.sql('SELECT FROM incidents WHERE workspace_id = $1', [fleet.id])).toEqual(
    [],
  );
});

test('a model that fails names its operation, and the fallback model does not resolve it', async () => {
  const fleet = await addFleet(service);
  const limited = { status_code: 429, response_headers: { 'retry-after': '600' } };
  await fleet.fail(
    [1, 2, 3].map((n) => chat('big-model', n)),
    limited,
  );
  await fleet.succeed(chat('small-model', 4));
  await fleet.after(120);
  expect(await fleet.incidents()).toMatchObject([
    {
      state: 'open',
      kind: 'rate_limited',
      endpoint: 'POST /v1/chat/completions',
      one_credential: true,
    },
  ]);
  expect((await fleet.incidents())[0].operation).toContain('big-model');
});

test.each([
  ['model', (n) => chat('big-model', n), (n) => chat('small-model', n)],
  ['key', (n) => keyed('one', n), (n) => keyed('two', n)],
])(
  'another %s that works in between neither hides failures nor reads as a recovery',
  async (_, down, up) => {
    const fleet = await addFleet(service);
    for (const n of [1, 2, 3]) {
      await fleet.fail(down(n));
      await fleet.after(1);
      await fleet.succeed(up(n));
    }
    for (const seconds of [10, 50]) {
      await fleet.succeed(up(4));
      await fleet.after(seconds);
      expect(await fleet.incidents()).toMatchObject([
        { state: 'open', recovering: false, calls_failed: 3, agent_count: 3 },
      ]);
    }
    await fleet.succeed(down(5));
    await fleet.after(46);
    expect(await fleet.incidents()).toMatchObject([
      { resolution: 'recovered', duration_seconds: 63 },
    ]);
  },
);

test('with two models down, calls work again only once both do', async () => {
  const fleet = await addFleet(service);
  for (const model of ['big-model', 'small-model'])
    await fleet.fail([1, 2, 3].map((n) => chat(model, n)));
  await fleet.after(5);
  await fleet.succeed(chat('small-model', 4));
  await fleet.after(60);
  expect(await fleet.incidents()).toMatchObject([{ state: 'open', recovering: false }]);
  await fleet.succeed(chat('big-model', 4));
  await fleet.after(46);
  expect(await fleet.incidents()).toMatchObject([{ resolution: 'recovered', calls_failed: 6 }]);
});

test('the most frequent failure names an incident, not the latest', async () => {
  const fleet = await addFleet(service);
  const timeouts = (length) =>
    Array(length).fill({ ...callNumber(1), status_code: null, error_code: 'ETIMEDOUT' });
  await fleet.fail([...Array.from({ length: 20 }, (_, n) => callNumber(n)), ...timeouts(1)]);
  expect(await fleet.incidents()).toMatchObject([
    { kind: 'server_error', status_code: 503, error_code: null, calls_failed: 21 },
  ]);
  await fleet.fail(timeouts(20));
  expect(await fleet.incidents('?kind=timeout')).toMatchObject([
    { status_code: null, error_code: 'ETIMEDOUT' },
  ]);
});

test('a report rewrites only the incidents that it changes, however many its host has', async () => {
  const fleet = await addFleet(service);
  const keys = Array.from({ length: 60 }, (_, n) => withKey(`refused-key-${n}`));
  for (const _ of [1, 2, 3]) await fleet.fail(keys, { status_code: 401 });
  await fleet.runJobs();
  const versions = async () =>
    (
      await service.sql('SELECT xmin::text || id AS v FROM incidents WHERE workspace_id = $1', [
        fleet.id,
      ])
    ).map(({ v }) => v);
  const before = await versions();
  expect(before).toHaveLength(60);
  await fleet.fail(keys[7], { status_code: 401 });
  await fleet.succeed(withKey('a-key-that-works', 1));
  await fleet.runJobs();
  expect((await versions()).filter((version) => !before.includes(version))).toHaveLength(1);
});

test('a key that keeps being refused opens one, which its successor resolves', async () => {
  const fleet = await addFleet(service);
  for (let refusals = 0; refusals < 3; refusals++) {
    expect(await fleet.incidents()).toEqual([]);
    await fleet.fail(withKey('old-key-value'), { status_code: 401 });
    await fleet.after(6);
  }
  expect(await fleet.incidents()).toMatchObject([{ kind: 'unauthorized', calls_failed: 3 }]);
  await fleet.succeed(withKey('new-key-value'));
  await fleet.after(59);
  expect(await fleet.incidents()).toMatchObject([{ state: 'resolved', resolution: 'recovered' }]);
  expect(await tablesHolding(service, 'key-value')).toEqual([]);
});

test('for agents that report only failures, a silent probe resolves it', async () => {
  const fleet = await addFleet(service);
  await fleet.outage();
  await fleet.after(5);
  expect((await fleet.lookUp(callNumber(0))).advice.action).toBe('probe');
  await fleet.after(59);
  expect(await fleet.incidents()).toMatchObject([{ resolution: 'recovered', duration_seconds: 5 }]);
});

test('replicas that track at once count each failure once', async () => {
  const [fleet, replica] = [await addFleet(service), await service.replica()];
  const headers = { 'x-api-key': fleet.adminKey };
  for (let round = 0; round < 5; round++) {
    await fleet.outage();
    await Promise.all([
      fleet.incidents(),
      fetch(`${replica.url}/v1/incidents`, { headers }),
      fleet.runJobs(),
    ]);
  }
  expect(await fleet.incidents()).toMatchObject([{ calls_failed: 90 }]);
  await replica.stop();
});

test('the list is paged and filtered', async () => {
  const fleet = await addFleet(service);
  for (const n of [1, 2, 3, 4, 5]) {
    await fleet.outage(`https://host${n}.example.com`);
    if (n % 2 === 0) await fleet.after(1);
  }
  const seen = [];
  for (let cursor = ''; cursor !== null;) {
    const page = await fleet.get(`/v1/incidents?limit=2&cursor=${cursor}`);
    seen.push(...page.data.map(({ host }) => host));
    cursor = page.next_cursor;
  }
  expect([seen.length, new Set(seen).size, seen[0]]).toEqual([5, 5, 'https://host5.example.com']);
  expect(await fleet.incidents('?host=host2.example.com&kind=server_error')).toHaveLength(1);
  expect(await fleet.incidents('?state=resolved')).toEqual([]);
  for (const query of ['cursor=x', 'state=pending', 'host=%00']) {
    expectProblem(await fleet.admin.get(`/v1/incidents?${query}`), 'invalid_input');
  }
});

test('turning store_text off erases the text of incidents and of unsent events', async () => {
  const fleet = await addFleet(service);
  await fleet.addWebhook({ url: (await startReceiver(() => 500)).url, min_seconds: 0 });
  const fields = { agent: 'night shift of quillon', error_code: 'down, ask quillon' };
  await fleet.outage(HOST, 18, fields);
  await fleet.runJobs();
  await fleet.outage(HOST, 1, fields);
  expect(await tablesHolding(service, 'quillon')).toEqual(
    expect.arrayContaining(['incidents', 'signals', 'webhook_deliveries']),
  );
  await fleet.ok(fleet.admin.put('/v1/workspace', { store_text: false }));
  await fleet.outage('https://later.example.com', 18, fields);
  await fleet.runJobs();
  expect(
    (await tablesHolding(service, 'quillon')).filter((table) => TABLES.split(' ').includes(table)),
  ).toEqual([]);
  expect(await fleet.incidents()).toMatchObject([{ agent_count: 1 }, { agent_count: 1 }]);
});

const TABLES =
  'audit_entries call_outcomes held_calls incidents proof_counts signals webhook_deliveries';

/** Leaves a row of the workspace in each of the tables. */
async function fillEveryTable() {
  const fleet = await addFleet(service);
  await fleet.addWebhook({ url: (await startReceiver()).url, min_seconds: 0 });
  for (const round of [1, 2]) {
    await fleet.outage();
    await fleet.lookUp(callNumber(99), round);
    await fleet.incidents();
  }
  await fleet.fail(callNumber(0), { url: 'https://other.example.com/' });
  const holding = async () =>
    (await tablesHolding(service, fleet.id)).filter((t) => TABLES.split(' ').includes(t));
  expect((await holding()).join(' ')).toBe(TABLES);
  return { fleet, holding };
}

test('the new tables go with their workspace', async () => {
  const { fleet } = await fillEveryTable();
  await fleet.ok(fleet.admin.delete('/v1/workspace'), 204);
  await service.sweep();
  expect(await tablesHolding(service, fleet.id)).toEqual([]);
});

test('an incident is kept for 90 days, and the audit log for a year', async () => {
  const { fleet, holding } = await fillEveryTable();
  const afterDays = async (days) => {
    await fleet.after(days * 86_400);
    await service.sweep();
    return holding();
  };
  await fleet.after(400);
  expect(await afterDays(89)).toEqual(['audit_entries', 'incidents', 'proof_counts']);
  expect(await afterDays(2)).toEqual(['audit_entries']);
  expect(await afterDays(275)).toEqual([]);
});
