import { statsSchema } from '@failmemory/contract';
import { expect, test, vi } from 'vitest';
import { DAY, HOUR, MINUTE } from '../../src/common/clock.js';
import { get, HOST, retryAfter, useScene } from '../support/scene.js';

const scene = useScene({ FAILMEMORY_TTL_SECONDS: String((31 * DAY) / 1000) }, {});
const stats = async (range = '24h') =>
  statsSchema.parse(await scene.api.read(`/v1/stats?range=${range}`));

/** Four lookups, of which two hit and one is held, and two reports. */
async function traffic(api = scene.api) {
  await api.fail(get('/down'), 503, retryAfter(5));
  await api.fail(get('/busy'), 409);
  const other = { method: 'GET', url: 'https://other.example.com/' };
  for (const request of [get('/down'), get('/busy'), get('/fine'), other])
    await api.lookup(request);
}
const TRAFFIC = { lookups: 4, hits: 2, hit_rate: 0.5, held: 1, reports: 2 };

test('a new workspace has nothing to divide', async () => {
  expect(await stats()).toMatchObject({
    lookups: 0,
    hit_rate: null,
    hosts: [],
    ever_reported: false,
  });
});

test.each([
  ['1h', HOUR, 60],
  ['24h', DAY, 24],
  ['7d', 7 * DAY, 7],
  ['30d', 30 * DAY, 30],
])('over %s: totals, buckets, hosts, kinds and the period before', async (range, ms, buckets) => {
  await traffic();
  const now = await stats(range);
  expect(now).toMatchObject({
    ...TRAFFIC,
    live_patterns: 2,
    previous: { lookups: 0 },
    hosts: [
      { host: HOST, lookups: 3, hits: 2, reports: 2 },
      { host: 'https://other.example.com', lookups: 1, hits: 0 },
    ],
    kinds: [
      { kind: 'conflict', reports: 1 },
      { kind: 'server_error', reports: 1 },
    ],
  });
  // The range begins inside a bucket, unless this minute is the last of one.
  expect([buckets, buckets + 1]).toContain(now.series.length);
  expect(now.series.at(-1)).toMatchObject(TRAFFIC);

  scene.clock.advance(HOUR - (scene.clock.now() % HOUR));
  await scene.service.sweep();
  scene.clock.advance(ms);
  await scene.service.sweep();
  expect(await stats(range)).toMatchObject({
    lookups: 0,
    ever_reported: true,
    previous: { live_patterns: 2 },
  });
});

test.each([
  ['1h', HOUR],
  ['24h', DAY],
  ['7d', 7 * DAY],
  ['30d', 30 * DAY],
])('%s later, the traffic is the period before', async (range, ms) => {
  await traffic();
  await stats();
  scene.clock.advance(ms);
  await scene.service.sweep();
  expect(await stats(range)).toMatchObject({ lookups: 0, previous: TRAFFIC });
});

test.each([
  ['1h', HOUR],
  ['24h', DAY],
  ['7d', 7 * DAY],
  ['30d', 30 * DAY],
])('%s reaches back to the minute, in stats, lists and exports', async (range, ms) => {
  // Midway through an hour and a day, where whole buckets are furthest off.
  scene.clock.advance(DAY - (scene.clock.now() % DAY) + 12 * HOUR + 30 * MINUTE);
  await scene.api.fail({ method: 'GET', url: 'https://before.example.com/' }, 500);
  await stats();
  scene.clock.advance(4 * MINUTE);
  await scene.api.fail(get('/within'), 429, retryAfter(5));
  await stats();
  scene.clock.advance(ms - 2 * MINUTE);
  await scene.service.sweep();

  const counted = await stats(range);
  expect(counted).toMatchObject({
    reports: 1,
    previous: { reports: 1 },
    hosts: [{ host: HOST, reports: 1 }],
    kinds: [{ kind: 'rate_limited', reports: 1 }],
  });
  expect(counted.series.reduce((sum, { reports }) => sum + reports, 0)).toBe(1);
  const health = await scene.api.read(`/v1/host-health?range=${range}`);
  expect(health).toMatchObject({ from: counted.from, hosts: [{ host: HOST }] });
  for (const list of ['patterns', 'groups']) {
    expect((await scene.api.read(`/v1/${list}?range=${range}`)).data).toMatchObject([
      { host: HOST },
    ]);
  }
  for (const path of ['export', 'export/groups']) {
    expect(await scene.api.read(`/v1/${path}?range=${range}`)).toMatchObject({ host: HOST });
  }
});

test("another replica's counts arrive by themselves", async () => {
  await traffic(scene.apis[1]);
  await vi.waitFor(async () => expect(await stats()).toMatchObject(TRAFFIC), 10_000);
});

test("a client's local misses keep the hit rate true", async () => {
  await traffic();
  await scene.api.ok('POST', '/v1/activity', { misses: [{ host: HOST, count: 16 }] });
  expect(await stats()).toMatchObject({ lookups: 20, hit_rate: 0.1 });
});
