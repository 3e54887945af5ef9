import { expect, test } from 'vitest';
import { startRelay } from '../../../../packages/client/test/support/servers.js';
import { eventually, useService } from '../../../../packages/client/test/support/setting.js';
import { callWith, envOf, startScripted } from './support.js';

// The service hangs and the proxy would wait an hour for it, so what waits for it comes last.
const setting = useService();
const PING = { jsonrpc: '2.0', id: 'ping', method: 'ping' };
const FAILURE = { error: { code: -32602, message: 'Unknown tool: do' } };
const SUCCESS = { result: { content: [] } };
const idsUpTo = (count) => Array.from({ length: count }, (_, index) => index + 1);

async function start(env = {}) {
  const relay = await startRelay(setting.service.url);
  const more = { FAILMEMORY_URL: relay.url, FAILMEMORY_TIMEOUT_MS: '3600000', ...env };
  const proxy = startScripted(envOf(setting, more));
  const next = async () => JSON.parse(await proxy.read());
  proxy.write(callWith(0, FAILURE));
  await next();
  const hang = (route) => (relay.fault = ({ path }) => path.startsWith(route) && 'hang');
  return { ...proxy, relay, next, hang };
}

test('a ping and a cancellation pass calls that wait, and a cancelled call never runs', async () => {
  const proxy = await start();
  proxy.hang('/v1/lookup');
  const cancellations = idsUpTo(30).map((requestId) => ({
    jsonrpc: '2.0',
    method: 'notifications/cancelled',
    params: { requestId },
  }));
  for (const id of idsUpTo(30)) proxy.write(callWith(id, FAILURE));
  proxy.write(PING);
  expect(await proxy.next()).toEqual(PING);

  cancellations.forEach(proxy.write);
  proxy.child.stdin.end();
  for (const cancellation of cancellations) expect(await proxy.next()).toEqual(cancellation);
  expect(await proxy.read()).toBeUndefined();
});

test('a healthy result passes failures that wait for their reports', async () => {
  const proxy = await start();
  proxy.hang('/v1/report');
  for (const id of idsUpTo(40)) proxy.write(callWith(id, FAILURE, { name: `other${id}` }));
  proxy.write(callWith('healthy', SUCCESS, { name: 'healthy' }));
  expect(await proxy.next()).toMatchObject({ id: 'healthy' });
});

test('a failure that waits for its report is delivered though the server has ended', async () => {
  const proxy = await start({ FAILMEMORY_TIMEOUT_MS: '2500' });
  proxy.hang('/v1/report');
  proxy.write(callWith(1, FAILURE, { name: 'other' }));
  proxy.child.stdin.end();
  expect(await proxy.next()).toEqual({ jsonrpc: '2.0', id: 1, ...FAILURE });
});

test('in observe mode a failure does not wait for its report', async () => {
  const proxy = await start({ FAILMEMORY_MODE: 'observe' });
  await eventually(() => expect(proxy.relay.reports()).toHaveLength(1));
  proxy.hang('/v1/report');
  proxy.write(callWith(1, FAILURE, { name: 'other' }));
  expect(await proxy.next()).toMatchObject({ id: 1 });
  proxy.child.kill('SIGKILL');
  expect((await proxy.ended).stderr).not.toContain('in time');
});
