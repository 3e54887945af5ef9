import { expect, test } from 'vitest';
import { addFleet, callNumber, HOST } from '../incidents/fleet.js';
import { expectProblem, withKey } from '../support/http.js';
import { tablesHolding, useService } from '../support/tenant.js';
import { startReceiver } from './receiver.js';

const service = useService({
  FAILMEMORY_WEBHOOK_ALLOW: '127.0.0.1',
  FAILMEMORY_PUBLIC_URL: 'https://fm.example.com',
});

async function setUp(fields = {}, answer = undefined) {
  const [fleet, receiver] = [await addFleet(service), await startReceiver(answer)];
  const webhook = await fleet.addWebhook({ url: receiver.url, ...fields });
  const log = async () => (await fleet.get(`/v1/webhooks/${webhook.id}/deliveries`)).data;
  const sendTest = () => fleet.ok(fleet.admin.post(`/v1/webhooks/${webhook.id}/test`));
  const shown = async () => (await fleet.get('/v1/webhooks')).data[0];
  return { fleet, receiver, webhook, log, shown, sendTest };
}

// First, while the manual clock is still within the five minutes that the verifier allows.
test('an outage of 300 calls gives two signed deliveries, the first after 30 s', async () => {
  const { fleet, receiver, webhook, log } = await setUp();
  await fleet.outage(HOST, 300);
  await fleet.after(29);
  expect(receiver.requests).toEqual([]);
  await fleet.after(1);
  await fleet.fail(callNumber(1));
  await fleet.after(5);
  await fleet.succeed(callNumber(1));
  await fleet.after(50);
  await fleet.after(50);

  const [{ id }] = await fleet.incidents();
  const url = `https://fm.example.com/incidents/${id}?workspace=${fleet.id}`;
  expect(receiver.verified(webhook.secret)).toMatchObject([
    { type: 'incident.opened', timestamp: expect.any(String), data: { id, url, state: 'open' } },
    { type: 'incident.resolved', data: { id, calls_failed: 301, duration_seconds: 35 } },
  ]);
  expect((await log()).reverse()).toMatchObject(
    receiver.requests.map(({ headers }) => ({
      id: headers['webhook-id'],
      state: 'delivered',
      attempts: 1,
    })),
  );
});

test('the URL and the secret are shown once, and neither stored in the clear nor logged', async () => {
  const { fleet, webhook, sendTest } = await setUp({}, () => 500);
  expect(webhook).toMatchObject({
    format: 'json',
    min_seconds: 30,
    events: ['incident.opened', 'incident.resolved'],
  });
  expect(await sendTest()).toMatchObject({ type: 'test', state: 'failed', status_code: 500 });
  const shown = JSON.stringify([await fleet.get('/v1/webhooks'), await fleet.get('/v1/audit')]);
  for (const secret of ['very-secret-path', webhook.secret.slice(6)]) {
    expect(await tablesHolding(service, secret)).toEqual([]);
    expect(shown + service.logs.join()).not.toContain(secret);
  }
});

test('a blip is not sent, and a webhook gets only its own events and workspace', async () => {
  const { fleet, receiver } = await setUp();
  const [ends, stranger] = [await startReceiver(), await setUp({ min_seconds: 0 })];
  await fleet.addWebhook({ url: ends.url, events: ['incident.resolved'], min_seconds: 0 });
  await fleet.outage();
  await fleet.after(3);
  await fleet.succeed(callNumber(0));
  for (const seconds of [30, 30]) await fleet.after(seconds);
  await stranger.fleet.runJobs();
  expect([receiver.types(), ends.types(), stranger.receiver.types()]).toEqual([
    [],
    ['incident.resolved'],
    [],
  ]);
});

test('a new error group is sent once to those who ask, without a title that was erased meanwhile', async () => {
  let status = 200;
  const { fleet, receiver } = await setUp({ events: ['group.created'] }, () => status);
  const fail = (error_message) => fleet.fail(callNumber(0), { status_code: 400, error_message });
  for (const _ of [1, 2]) await fail('The walrus is not a valid option');
  await fleet.runJobs();
  const [group] = (await fleet.get('/v1/groups')).data;
  expect(receiver.requests.map(({ json }) => json)).toMatchObject([
    { type: 'group.created', data: { id: group.id, title: group.title, host: HOST } },
  ]);

  status = 500;
  await fail('A narwhal cannot be ordered on weekends');
  await fleet.runJobs();
  expect(await tablesHolding(service, 'narwhal')).toContain('webhook_deliveries');
  await fleet.ok(fleet.admin.put('/v1/workspace', { store_messages: false }));
  expect(await tablesHolding(service, 'narwhal')).toEqual([]);
});

test('a resolved group that fails again is sent once, and is ongoing a week later', async () => {
  const { fleet, receiver } = await setUp({ events: ['group.regressed'] });
  const fail = async () => {
    await fleet.after(1);
    await fleet.fail(callNumber(0), { status_code: 400, error_message: 'No such option' });
    await fleet.runJobs();
    return (await fleet.get('/v1/groups')).data[0];
  };
  const { id } = await fail();
  const mark = (status) => fleet.ok(fleet.admin.put(`/v1/groups/${id}/status`, { status }));
  await mark('muted');
  await fail();
  await mark('resolved');
  await fail();
  expect((await fail()).status).toBe('regressed');
  expect(receiver.requests.map(({ json }) => json)).toMatchObject([
    { type: 'group.regressed', data: { id, title: 'No such option' } },
  ]);
  await fleet.after(7 * 86_400);
  expect((await fail()).status).toBe('ongoing');
});

test('a new webhook hears of the incident that is open', async () => {
  const [fleet, receiver] = [await addFleet(service), await startReceiver()];
  await fleet.outage();
  await fleet.after(40);
  await fleet.addWebhook({ url: receiver.url, format: 'slack' });
  await fleet.runJobs();
  expect(receiver.requests[0].json.text).toContain(
    `Incident opened>:* server error on \`${HOST}\``,
  );
});

test('a failed delivery is repeated with the same id and body, and the end waits for the start', async () => {
  let status = 503;
  const { fleet, receiver, log } = await setUp({ min_seconds: 0 }, () => status);
  await fleet.outage();
  await fleet.runJobs();
  await fleet.after(1);
  expect(await log()).toMatchObject([{ state: 'pending', attempts: 1, status_code: 503 }]);
  await fleet.succeed(callNumber(0));
  for (const seconds of [1, 50, 1]) await fleet.after(seconds);
  expect(
    new Set(receiver.requests.map(({ headers, body }) => headers['webhook-id'] + body)).size,
  ).toBe(1);

  status = 204;
  await fleet.after(30);
  expect(receiver.types().slice(-2)).toEqual(['incident.opened', 'incident.resolved']);
  expect(await log()).toMatchObject([
    { state: 'delivered', attempts: 1 },
    { state: 'delivered', attempts: 4 },
  ]);
});

test('it gives up after ten attempts', async () => {
  const { fleet, log } = await setUp({ min_seconds: 0, events: ['incident.opened'] }, () => 500);
  await fleet.outage();
  for (let day = 0; day < 11; day++) await fleet.after(86_400);
  expect(await log()).toMatchObject([{ state: 'failed', attempts: 10, next_attempt_at: null }]);
});

test('a redirect is not followed, and a 410 disables until a test succeeds', async () => {
  const elsewhere = await startReceiver();
  let answer = [307, { location: elsewhere.url }];
  const { fleet, receiver, sendTest } = await setUp({ min_seconds: 0 }, () => answer);
  const disabledAt = async () => (await fleet.get('/v1/webhooks')).data[0].disabled_at;
  expect(await sendTest()).toMatchObject({ state: 'failed', status_code: 307 });
  expect(elsewhere.requests).toEqual([]);

  answer = [410];
  await sendTest();
  await fleet.outage();
  await fleet.after(5);
  expect([receiver.types(), await disabledAt()]).toEqual([['test', 'test'], expect.any(String)]);
  answer = [200];
  await sendTest();
  expect(await disabledAt()).toBeNull();
});

test.each([
  ['in seconds', () => [429, { 'retry-after': '600' }], 600],
  [
    'as a date',
    () => [
      500,
      { date: new Date(0).toUTCString(), 'retry-after': new Date(600_000).toUTCString() },
    ],
    600,
  ],
  ['with a 502 alone', () => [502], 2],
])(
  'a receiver that asks for a pause %s gets no other event meanwhile',
  async (_, refusal, seconds) => {
    let answer = refusal();
    const fields = { min_seconds: 0, events: ['incident.opened'] };
    const { fleet, receiver, shown } = await setUp(fields, () => answer);
    await fleet.outage();
    await fleet.runJobs();
    const since = service.clock.date().toISOString();
    await fleet.outage('https://other.example.com');
    await fleet.after(seconds - 1);
    expect(receiver.requests).toHaveLength(1);
    expect(await shown()).toMatchObject({
      failure: { since, status_code: answer[0] },
      paused_until: new Date(service.clock.now() + 1000).toISOString(),
    });

    answer = [200];
    await fleet.after(1);
    expect(receiver.requests).toHaveLength(3);
    expect(await shown()).toMatchObject({ failure: null, paused_until: null });
  },
);

test.each([
  ['slack', 404, 'no_service', true],
  ['slack', 403, 'invalid_token', true],
  ['slack', 400, 'invalid_payload', false],
  ['slack', 404, 'x'.repeat(100_000), false],
  ['json', 404, 'no_service', false],
])(
  'a %s receiver that answers %i is gone only if Slack says so (%#)',
  async (format, status, body, gone) => {
    const { fleet, receiver, shown } = await setUp({ format, min_seconds: 0 }, () => [
      status,
      {},
      body,
    ]);
    await fleet.outage();
    for (const seconds of [0, 3]) await fleet.after(seconds);
    expect(receiver.requests).toHaveLength(gone ? 1 : 2);
    expect(await shown()).toMatchObject({
      disabled_at: gone ? expect.any(String) : null,
      failure: { status_code: status, error: gone ? body : 'bad_status' },
    });
  },
);

test('a webhook is disabled once it has failed for three days, but not for a failed test long ago', async () => {
  const fields = { min_seconds: 0, events: ['incident.opened'] };
  const { fleet, shown, sendTest } = await setUp(fields, () => 500);
  await sendTest();
  await fleet.after(4 * 86_400);
  await sendTest();
  await fleet.outage();
  for (let attempt = 0; attempt < 9; attempt++) await fleet.after(15 * 3600);
  expect(await shown()).toMatchObject({ disabled_at: null });
  await fleet.after(15 * 3600);
  expect(await shown()).toMatchObject({ disabled_at: expect.any(String) });
});

test('a name is kept without a secret in it, and the audit log shows it', async () => {
  const { fleet, webhook, sendTest } = await setUp({ name: 'On call' });
  await sendTest();
  await fleet.ok(fleet.admin.delete(`/v1/webhooks/${webhook.id}`), 204);
  const entries = (await fleet.get('/v1/audit?category=webhook')).data;
  expect(entries.map(({ target }) => target.name)).toEqual(Array(3).fill('On call'));
  const name = 'https://hooks.slack.com/services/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';
  await setUp({ name });
  expect(await tablesHolding(service, name.slice(-24))).toEqual([]);
});

test('a storm becomes one summary', async () => {
  const { fleet, receiver } = await setUp();
  for (let n = 0; n < 25; n++) await fleet.outage(`https://host${n}.example.com`, 6);
  for (const seconds of [30, 5, 5, 60]) await fleet.after(seconds);
  expect(receiver.types()).toEqual(['summary']);
  const { counts, events } = receiver.requests[0].json.data;
  expect([counts, new Set(events.map(({ data }) => data.host)).size]).toEqual([
    { 'incident.opened': 25 },
    25,
  ]);
});

test('a receiver that the allow list leaves out is refused, at creation and at delivery', async () => {
  const { fleet, receiver, webhook } = await setUp();
  const byName = receiver.url.replace('127.0.0.1', 'localhost');
  const named = await fleet.addWebhook({ url: byName });
  const test = (admin, { id }) => fleet.ok(admin.post(`/v1/webhooks/${id}/test`));
  expect(await test(fleet.admin, named)).toMatchObject({ state: 'delivered' });

  const strict = await service.replica({ env: { FAILMEMORY_WEBHOOK_ALLOW: '' } });
  const admin = withKey(strict.url, fleet.adminKey);
  for (const url of [receiver.url, byName]) {
    const answer = await admin.post('/v1/webhooks', { url });
    expectProblem(answer, 'invalid_input');
    expect(answer.text).not.toContain('very-secret-path');
  }
  for (const made of [webhook, named]) {
    expect(await test(admin, made)).toMatchObject({
      state: 'failed',
      error: 'address_not_allowed',
    });
  }
  expect(receiver.requests).toHaveLength(1);
  await strict.stop();
});

test('bad input is refused, a workspace has ten at most, and a deleted one gets nothing', async () => {
  const { fleet, receiver, webhook } = await setUp({ min_seconds: 0 });
  const { url } = receiver;
  for (const body of [
    {},
    { url: 'ftp://x' },
    { url: 'nowhere' },
    { url, events: [] },
    { url, events: ['x'] },
    { url, min_seconds: -1 },
  ]) {
    expectProblem(await fleet.admin.post('/v1/webhooks', body), 'invalid_input');
  }
  await fleet.outage();
  await fleet.incidents();
  await fleet.ok(fleet.admin.delete(`/v1/webhooks/${webhook.id}`), 204);
  await fleet.runJobs();
  expect(receiver.requests).toEqual([]);

  const answers = await Promise.all(
    Array.from({ length: 11 }, () => fleet.admin.post('/v1/webhooks', { url })),
  );
  expect(answers.map(({ status }) => status).sort()).toEqual([...Array(10).fill(201), 409]);
});
