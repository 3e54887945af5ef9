import { expect, test } from 'vitest';
import { DAY } from '../../src/common/clock.js';
import { callerAt, get, HOST, retryAfter, times, useScene } from '../support/scene.js';

const scene = useScene({}, {});

async function scrape(api = scene.api) {
  const response = await api.send('GET', '/v1/metrics');
  expect(response.headers.get('content-type')).toContain('text/plain; version=0.0.4');
  const lines = (await response.text()).split('\n').filter((line) => /^\w/.test(line));
  const samples = lines.map((line) => /^failmemory_(.*) (\S+)$/.exec(line).slice(1));
  return Object.fromEntries(samples.map(([series, value]) => [series, Number(value)]));
}

test("gives a workspace's own figures by host and kind, alike on every replica", async () => {
  for (const n of [1, 2, 3]) await scene.api.fail(get(`/orders?page=${n}`), 429, retryAfter(60));
  await scene.api.fail(get('/gone'), 404);
  for (const n of [4, 5]) await scene.api.lookup(get(`/orders?page=${n}`));
  const limited = `{host="${HOST}",kind="rate_limited"}`;
  const samples = await scrape();
  expect(samples).toMatchObject({
    [`host_failures_total${limited}`]: 3,
    [`host_failures_total{host="${HOST}",kind="not_found"}`]: 1,
    [`host_lookups_total{host="${HOST}"}`]: 2,
    [`host_spared_calls_total${limited}`]: 2,
    [`host_open_incidents${limited}`]: 1,
    'workspace_failures_total{kind="rate_limited"}': 3,
    workspace_hits_total: 2,
    workspace_failing_webhooks: 0,
  });
  expect(await scrape(scene.apis[1])).toEqual(samples);

  expect(await scrape((await scene.newWorkspace()).api)).toEqual({ workspace_failing_webhooks: 0 });
  const agent = callerAt(scene.service.url, scene.workspace.agentKey);
  expect((await agent.send('GET', '/v1/metrics')).status).toBe(403);
});

test('labels are bounded and escaped, and the totals count every host', async () => {
  const failure = (n) => ({
    method: 'GET',
    url: `https://host-${n}.example.com/`,
    status_code: 500,
  });
  const odd = {
    protocol: 'sql',
    action: 'query',
    target: 'SELECT "a\\b"',
    error_code: 'ETIMEDOUT',
  };
  await scene.api.reportAll([...times(120, failure), odd, odd]);
  const samples = await scrape();
  const series = Object.keys(samples).filter((name) => name.startsWith('host_failures_total'));
  expect(series).toHaveLength(50);
  for (const name of series) expect(name).toMatch(/^\w+\{host="([^"\\]|\\.)*",kind="\w+"\}$/);
  expect(samples['workspace_failures_total{kind="server_error"}']).toBe(120);
});

test('a counter only rises within a month, and then starts at 0', async () => {
  const counted = [];
  for (const days of [0, 20, 20]) {
    scene.clock.advance(days * DAY);
    await scene.service.sweep();
    await scene.api.fail(get('/down'), 500);
    counted.push((await scrape())['workspace_failures_total{kind="server_error"}']);
  }
  expect(counted).toEqual([1, 2, 1]);
});
