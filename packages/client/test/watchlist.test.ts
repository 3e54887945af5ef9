import { describe, expect, test } from 'vitest';
import { startRelay, startUpstream } from './support/servers.js';
import { eventually, isHeld, useService } from './support/setting.js';

const setting = useService();
const get = (url) => ({ method: 'GET', url, headers: {} });

/** An upstream on which `GET /members/NAME` is 404 until `PUT /memberships/NAME`. */
function startMembers() {
  const members = new Set();
  return startUpstream(({ method, path }) => {
    const name = path.split('/').at(-1);
    if (method === 'PUT') members.add(name);
    return { status: members.has(name) ? 200 : 404 };
  });
}

test('healthy calls cost no lookup and no report, and still count as misses', async () => {
  const [relay, upstream] = [await startRelay(setting.service.url), await startUpstream()];
  const memory = setting.connect({ url: relay.url });
  for (let page = 0; page < 40; page++) await memory.fetch(`${upstream.url}/pages/${page}`);
  await memory.close();

  expect([...relay.lookups(), ...relay.reports()]).toEqual([]);
  const batches = relay.to('/v1/activity').map(({ body }) => JSON.parse(body));
  expect(batches.length).toBeLessThan(20);
  expect(batches.flatMap(({ successes }) => successes)).toHaveLength(40);
  await eventually(async () =>
    expect(await setting.read('/v1/stats?range=1h')).toMatchObject({ lookups: 40, hits: 0 }),
  );
});

test("one agent's failure reaches a client of another replica", async () => {
  const replica = await setting.service.replica();
  const upstream = await startUpstream(() => ({ status: 404 }));
  const listening = setting.connect({ url: replica.url });
  expect(await isHeld(listening, get(upstream.url))).toBe(false);
  await setting.connect().fetch(upstream.url);
  await eventually(async () => expect(await isHeld(listening, get(upstream.url))).toBe(true));
});

test('what fails while the stream is broken is learned when it is back', async () => {
  const relay = await startRelay(setting.service.url);
  const memory = setting.connect({ url: relay.url });
  const request = get('https://api.example.com/gone');
  expect(await isHeld(memory, request)).toBe(false);
  relay.fault = () => 'unavailable';
  relay.breakStreams();
  await setting.report({ ...request, status_code: 404 });
  relay.fault = () => undefined;
  await eventually(async () => expect(await isHeld(memory, request)).toBe(true));
});

test('a held host stops calls that have never been made', async () => {
  const headers = { 'retry-after': '600', 'x-ratelimit-global': 'true' };
  const upstream = await startUpstream(() => ({ status: 429, headers }));
  const init = { headers: { authorization: 'Bot made-up' } };
  const memory = setting.connect();
  await memory.fetch(`${upstream.url}/a`, init);
  await memory.close();
  expect((await setting.connect().fetch(`${upstream.url}/b`, init)).status).toBe(429);
  expect(upstream.calls.map(({ path }) => path)).toEqual(['/a']);
});

test('counted successes tell a flaky host from one that is down', async () => {
  const upstream = await startUpstream(() => ({
    status: upstream.calls.length === 21 ? 500 : 200,
  }));
  const memory = setting.connect({ maxWaitMs: 0 });
  for (let call = 0; call < 22; call++) await memory.fetch(upstream.url);
  expect(memory.advice).toEqual(['proceed']);
  expect(upstream.calls).toHaveLength(22);
});

test('counts that can change no advice do not go before the report of a failure', async () => {
  const relay = await startRelay(setting.service.url);
  const memory = setting.connect({ url: relay.url });
  const request = get('https://api.example.com/items');
  for (let call = 0; call < 5; call++) await memory.guard(request, () => 'worked');
  const told = () => relay.to('/v1/activity').flatMap(({ body }) => JSON.parse(body).successes);
  await eventually(() => expect(told().reduce((sum, { count }) => sum + count, 0)).toBe(5));

  relay.exchanges.length = 0;
  await memory.guard(request, () => 'worked');
  await memory.guard(request, () => new Response('', { status: 500 }));
  expect(await isHeld(memory, request)).toBe(false);
  expect(relay.exchanges[0].path).toBe('/v1/report/batch');
});

test('without the watchlist, every call is looked up and no stream is opened', async () => {
  const [relay, upstream] = [await startRelay(setting.service.url), await startMembers()];
  await setting.report({
    ...get(`${upstream.url}/members/kit`),
    status_code: 404,
    error_message: 'Gone',
  });
  const memory = setting.connect({ url: relay.url, watch: false });
  for (const name of ['kit', 'sam']) await memory.fetch(`${upstream.url}/members/${name}`);
  expect(memory.advice).toEqual(['stop', 'proceed']);
  expect(relay.to('/v1/watchlist')).toEqual([]);
});

describe('writes', () => {
  test('check, create, check needs no lookup', async () => {
    const [relay, upstream] = [await startRelay(setting.service.url), await startMembers()];
    const memory = setting.connect({ url: relay.url });
    const check = async () => (await memory.fetch(`${upstream.url}/members/kit`)).status;
    expect(await check()).toBe(404);
    await memory.fetch(`${upstream.url}/memberships/kit`, { method: 'PUT' });
    expect(await check()).toBe(200);
    await memory.close();
    expect(relay.lookups()).toEqual([]);
    expect(await setting.patterns()).toMatchObject([{ state: 'recovered' }]);
  });

  test('a write that did not help buys one more check, not two', async () => {
    const upstream = await startMembers();
    const memory = setting.connect();
    const check = () => memory.fetch(`${upstream.url}/members/kit`);
    await check();
    await memory.fetch(`${upstream.url}/memberships/sam`, { method: 'PUT' });
    // A check that may have set out before the write landed would not settle the matter.
    await memory.lookup(get(upstream.url));
    setting.clock.advance(4000);
    await check();
    expect((await check()).headers.get('failmemory-advice')).toBe('stop');
    expect(upstream.calls).toHaveLength(3);
  });

  test("its own write ends another agent's 404 at once", async () => {
    const upstream = await startMembers();
    await setting.report({ ...get(`${upstream.url}/members/kit`), status_code: 404 });
    const memory = setting.connect();
    await memory.fetch(`${upstream.url}/memberships/kit`, { method: 'PUT' });
    expect((await memory.fetch(`${upstream.url}/members/kit`)).status).toBe(200);
    expect(memory.advice).toEqual(['probe']);
  });

  test("another agent's write ends its own 404", async () => {
    const upstream = await startMembers();
    const [memory, writer] = [setting.connect(), setting.connect()];
    const check = async () => (await memory.fetch(`${upstream.url}/members/kit`)).status;
    expect([await check(), await check()]).toEqual([404, 404]);
    await writer.fetch(`${upstream.url}/memberships/kit`, { method: 'PUT' });
    await eventually(async () => expect(await check()).toBe(200));
  });
});

test('its own failure takes effect at once, though the watchlist never tells of it', async () => {
  const relay = await startRelay(setting.service.url);
  const upstream = await startUpstream(({ path }) => ({ status: path === '/gone' ? 404 : 200 }));
  const memory = setting.connect({ url: relay.url });
  await memory.fetch(upstream.url);
  relay.fault = ({ path }) => (path.startsWith('/v1/watchlist') ? 'hang' : undefined);
  relay.breakStreams();
  await memory.fetch(`${upstream.url}/gone`);
  expect((await memory.fetch(`${upstream.url}/gone`)).headers.get('failmemory-advice')).toBe(
    'stop',
  );
});

test('a failure listed under norm_v2 alone is found', async () => {
  const replica = await setting.service.replica({ env: { FAILMEMORY_NORM_VERSION: 'norm_v2' } });
  const order = (digit) => get(`https://api.example.com/orders/${digit.repeat(32)}`);
  const listening = setting.connect();
  expect(await isHeld(listening, order('b'))).toBe(false);
  await setting
    .connect({ url: replica.url })
    .report({ ...order('a'), status_code: 503, response_headers: { 'retry-after': '600' } });
  await eventually(async () => expect(await isHeld(listening, order('b'))).toBe(true));
  expect(await isHeld(setting.connect(), order('c'))).toBe(true);
});
