import { expect, onTestFinished, test, vi } from 'vitest';
import { startRelay } from './support/servers.js';
import { eventually, useService } from './support/setting.js';

const setting = useService();
const failure = (page) => ({
  method: 'GET',
  url: `https://api.example.com/pages/${page}`,
  status_code: 404,
});
const onReports =
  (trouble) =>
  ({ path }) =>
    path.startsWith('/v1/report') ? trouble : undefined;

test('a call does not wait for its report', async () => {
  const relay = await startRelay(setting.service.url, onReports('hang'));
  const memory = setting.connect({ url: relay.url, timeoutMs: Infinity, agent: 'crawler-7' });
  const response = new Response('Not Found', { status: 404 });
  expect(await memory.guard(failure(1), () => response)).toBe(response);
  await eventually(() => expect(relay.reports()).toHaveLength(1));
  const number = expect.any(Number);
  expect(relay.reports()[0]).toMatchObject({
    agent: 'crawler-7',
    duration_ms: number,
    age_ms: number,
  });
});

test('reports made together go in batches, in order', async () => {
  const relay = await startRelay(setting.service.url);
  const memory = setting.connect({ url: relay.url });
  const failures = Array.from({ length: 250 }, (_, page) => failure(page));
  const receipts = await Promise.all(failures.map(memory.report));
  expect(new Set(receipts.map(({ hash }) => hash)).size).toBe(250);
  expect(relay.to('/v1/report')).toHaveLength(3);
  expect(relay.reports().map(({ normalized }) => normalized.url)).toEqual(
    failures.map(({ url }) => url),
  );
});

test.each([
  ['at once', 0],
  ['a minute later, with its true age', 60_000],
])(
  'a batch whose answer is lost is sent again %s, under one key, and counts once',
  async (_, laterMs) => {
    vi.useFakeTimers({ toFake: ['performance'] });
    onTestFinished(() => vi.useRealTimers());
    const troubles = ['unavailable', 'lose-answer'];
    const relay = await startRelay(setting.service.url, (exchange) => {
      if (!exchange.path.startsWith('/v1/report')) return undefined;
      if (troubles.length === 1) vi.advanceTimersByTime(laterMs);
      return troubles.shift();
    });
    const memory = setting.connect({ url: relay.url });
    await memory.report(failure(1));
    await eventually(() => expect(relay.reports()).toHaveLength(3));
    const [first, second, third] = relay.reports().map(({ age_ms }) => age_ms);
    expect([first, second]).toEqual([0, 0]);
    expect(third).toBeGreaterThanOrEqual(laterMs);
    await eventually(async () => expect(await memory.report(failure(2))).not.toBeNull());

    const keys = relay.to('/v1/report').map(({ headers }) => headers['idempotency-key']);
    expect(keys.slice(0, 3)).toEqual(Array(3).fill(keys[0]));
    expect(keys[3]).not.toBe(keys[0]);
    expect((await setting.patterns()).find(({ url }) => url === failure(1).url).report_count).toBe(
      1,
    );
  },
);

test('the buffer is bounded: the oldest reports go, and onError is told once', async () => {
  const relay = await startRelay(setting.service.url, () => 'unavailable');
  const memory = setting.connect({ url: relay.url, watch: false });
  await memory.report(failure('first'));
  const newest = { ...failure('newest'), outcome: 'success' };
  for (let page = 0; page < 500; page++) await memory.report(failure(page));
  for (let count = 0; count < 2000; count++) await memory.report(newest);
  expect(memory.errors.map(({ code }) => code)).toEqual(['unavailable', 'reports_dropped']);

  relay.exchanges.length = 0;
  relay.fault = () => undefined;
  const sent = () => relay.reports().filter(({ outcome }) => outcome === 'success');
  await eventually(() => expect(sent()).toHaveLength(2000));
  expect(await setting.patterns()).toMatchObject([{ url: failure('first').url }]);
});
