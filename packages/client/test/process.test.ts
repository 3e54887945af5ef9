import { expect, test } from 'vitest';
import { NODE_ON_SOURCES, runScript } from './support/script.js';
import { closedPort, startRelay, startUpstream } from './support/servers.js';
import { eventually, useService } from './support/setting.js';

const setting = useService();

function runAgent(url, options) {
  const all = { url: setting.service.url, apiKey: setting.workspace.agentKey, ...options };
  const script = new URL('fixtures/short-agent.ts', import.meta.url);
  return runScript(NODE_ON_SOURCES, script, [url, JSON.stringify(all)]);
}

test('a process that never closes its client ends, and its last failure is reported', async () => {
  const upstream = await startUpstream(() => ({ status: 404 }));
  expect(await runAgent(upstream.url, { timeoutMs: 15_000 })).toEqual({
    code: 0,
    stdout: '404 null\n',
    stderr: '',
  });
  await eventually(async () => expect(await setting.patterns()).toHaveLength(1));
});

test.each([
  ['not there', closedPort],
  ['silent', async () => (await startRelay(setting.service.url, () => 'hang')).url],
])('it also ends when the service is %s', async (_, serviceUrl) => {
  const upstream = await startUpstream(() => ({ status: 404 }));
  expect(await runAgent(upstream.url, { url: await serviceUrl() })).toEqual({
    code: 0,
    stdout: '404 null\n',
    stderr: '',
  });
});

test('it does not end under a call that is waiting', async () => {
  const { url } = await startUpstream();
  await setting.report({
    method: 'GET',
    url,
    status_code: 503,
    response_headers: { 'retry-after-ms': '300' },
  });
  expect(await runAgent(url, { timeoutMs: 15_000, maxWaitMs: 1000 })).toMatchObject({
    code: 0,
    stdout: '200 null\n',
  });
});

test('no value in a report, and no hook that throws, ends the process', async () => {
  const script = new URL('fixtures/odd-values.ts', import.meta.url);
  const args = [setting.service.url, setting.workspace.agentKey];
  expect(await runScript(NODE_ON_SOURCES, script, args)).toEqual({
    code: 0,
    stdout: 'server_error\n',
    stderr: '',
  });
});
