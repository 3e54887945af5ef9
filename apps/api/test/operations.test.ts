import { afterAll, beforeAll, expect, it } from 'vitest';
import { FAILURE, lookup, report, REQUEST } from '../../../test/support/api.js';
import { startService } from './support/service.js';

const TOKEN = 'a-token-for-metrics';

let service;
beforeAll(async () => {
  service = await startService({ env: { FAILMEMORY_METRICS_TOKEN: TOKEN } });
});
afterAll(() => service.stop());

const scrape = (token) =>
  fetch(`${service.url}/metrics`, { headers: { authorization: `Bearer ${token}` } });

it.each(['/health', '/ready'])('%s needs no key', async (path) => {
  expect(await (await fetch(service.url + path)).text()).toBe('{"ok":true}');
});

it('metrics count hits, advice, reports, latency and job runs, and name no tenant', async () => {
  const { id, agentKey } = await service.createWorkspace();
  await lookup(service, agentKey);
  await report(service, agentKey, { ...FAILURE, response_headers: { 'retry-after': '60' } });
  await lookup(service, agentKey);
  await lookup(service, agentKey);
  await fetch(`${service.url}/v1/a-private-path`);
  await service.sweep();

  const response = await scrape(TOKEN);
  expect(response.headers.get('content-type')).toContain('version=0.0.4');
  const text = await response.text();
  expect(text.split('\n')).toEqual(
    expect.arrayContaining([
      'failmemory_lookups_total{hit="false",action="proceed"} 1',
      'failmemory_lookups_total{hit="true",action="wait"} 2',
      'failmemory_reports_total{kind="server_error"} 1',
      'failmemory_request_duration_seconds_count{route="/v1/lookup",method="POST",status="200"} 3',
      expect.stringMatching(/^failmemory_job_runs_total{task="expire",outcome="success"} [1-9]/),
      expect.stringMatching(/^process_resident_memory_bytes \d+/),
    ]),
  );
  for (const word of [id, new URL(REQUEST.url).host, 'private']) expect(text).not.toContain(word);
});

it('an admin key does not open the metrics', async () => {
  expect((await scrape((await service.createWorkspace()).adminKey)).status).toBe(401);
});
