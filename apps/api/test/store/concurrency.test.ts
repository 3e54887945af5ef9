import { expect, test, vi } from 'vitest';
import { Postgres } from '../../src/infra/database/postgres.js';
import { PatternWriter } from '../../src/store/pattern-writer.js';
import { get, retryAfter, times, useScene } from '../support/scene.js';

const scene = useScene({}, {});
const REQUEST = get('/things');

/** Spread over both replicas. On a busy machine a 503 is possible, and is sent again under its key. */
function atOnce(count, path, bodyOf) {
  return Promise.all(
    times(count, async (n) => {
      for (;;) {
        const headers = { 'idempotency-key': `${path}-${n}` };
        const response = await scene.apis[n % 2].send(
          'POST',
          path,
          bodyOf(n),
          path === '/v1/lookup' ? {} : headers,
        );
        const body = await response.json();
        if (body.code !== 'overloaded') return { status: response.status, ...body };
      }
    }),
  );
}

const deadlocks = async () =>
  Number(
    (
      await scene.service.sql(
        'SELECT deadlocks FROM pg_stat_database WHERE datname = current_database()',
      )
    )[0].deadlocks,
  );

test.each([
  ['a request', () => REQUEST],
  ['a host', (n) => get(`/another/${n}`)],
])('200 lookups just after the hold on %s ends give exactly one probe', async (level, request) => {
  const failing = level === 'a host' ? [get('/a'), get('/b'), get('/c')] : [REQUEST];
  await scene.api.reportAll(
    failing.map((one) => ({ ...one, status_code: 503, ...retryAfter(10) })),
  );
  scene.clock.advance(10_001);
  const actions = (await atOnce(200, '/v1/lookup', request)).map(({ advice }) => advice.action);
  expect(actions.sort()).toEqual(['probe', ...times(199, () => 'wait')]);
});

test('1,000 reports of one request count 1,000, and hold it no longer than one would', async () => {
  const answers = await atOnce(1000, '/v1/report', (n) => ({
    ...REQUEST,
    status_code: 404,
    agent: `agent ${n % 25}`,
  }));
  expect(new Set(answers.map(({ status }) => status))).toEqual(new Set([201]));
  expect(await scene.api.lookup(REQUEST)).toMatchObject({
    advice: { action: 'stop', retry_after_ms: 5000 },
    pattern: { report_count: 1000, agent_count: 25 },
  });
  expect(await deadlocks()).toBe(0);
});

test('batches that name the same hosts in opposite orders do not deadlock', async () => {
  const reports = times(40, (n) => ({
    method: 'GET',
    url: `https://h${n}.example.com/`,
    status_code: 500,
  }));
  const answers = await atOnce(30, '/v1/report/batch', (n) => ({
    reports: n % 2 ? reports : reports.toReversed(),
  }));
  expect(new Set(answers.map(({ status }) => status))).toEqual(new Set([200]));
  const { data } = await scene.api.read('/v1/patterns');
  expect(data.map((pattern) => pattern.report_count)).toEqual(times(40, () => 30));
  expect(await deadlocks()).toBe(0);
});

test('lookups that need no probe share one query, and open no transaction', async () => {
  await scene.api.fail(REQUEST, 503, retryAfter(60));
  await scene.api.lookup(REQUEST);
  const query = vi.spyOn(scene.service.app.get(Postgres), 'pipeline');
  const commit = vi.spyOn(scene.service.app.get(PatternWriter), 'commit');
  const reads = () => query.mock.calls.length;

  const requests = times(500, (n) => (n % 2 ? REQUEST : get(`/miss/${n}`)));
  await scene.api.ok('POST', '/v1/lookup/batch', { requests });
  expect(reads()).toBe(1);
  await Promise.all(requests.slice(0, 200).map(scene.api.lookup));
  expect(reads()).toBeLessThan(201);
  expect(commit).not.toHaveBeenCalled();
});

test('large batches that wait for their turn each get their own answers', async () => {
  await scene.api.reportAll(
    times(8, (n) => ({ ...get(`/batch-${n}/item-${n}`), status_code: 404 })),
  );
  const answers = await Promise.all(
    times(8, (n) =>
      scene.api.ok('POST', '/v1/lookup/batch', {
        requests: times(300, (item) => get(`/batch-${n}/item-${item}`)),
      }),
    ),
  );
  const hitsAt = answers.map(({ results }) =>
    results.flatMap(({ hit }, item) => (hit ? item : [])),
  );
  expect(hitsAt).toEqual(times(8, (n) => [n]));
});
