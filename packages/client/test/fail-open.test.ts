import { setImmediate as nextTurn } from 'node:timers/promises';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { closedPort, startRelay, startUpstream } from './support/servers.js';
import { eventually, isHeld, useService } from './support/setting.js';

const setting = useService();
const request = { method: 'GET', url: 'https://api.example.com/gone', headers: {} };
const codes = (memory) => memory.errors.map(({ code }) => code);

/** Stops the client's clock, so that a call which waits on a timer never ends. */
async function withTimeStopped(run) {
  vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout', 'performance'] });
  await run().finally(() => vi.useRealTimers());
}

describe('a slow service delays one call by 250 ms at most, and no later one', () => {
  test.each(['/v1/watchlist', '/v1/lookup'])('when %s hangs', async (route) => {
    await setting.report({ ...request, status_code: 404 });
    const relay = await startRelay(setting.service.url, ({ path }) =>
      path.startsWith(route) ? 'hang' : undefined,
    );
    await withTimeStopped(async () => {
      const memory = setting.connect({ url: relay.url, timeoutMs: undefined });
      const first = memory.guard(request, () => 'sent');
      while (relay.to(route).length === 0) await nextTurn();
      vi.advanceTimersByTime(250);
      expect(await first).toBe('sent');
      for (let call = 0; call < 3; call++)
        expect(await memory.guard(request, () => 'sent')).toBe('sent');
      expect(await memory.lookup(request)).toMatchObject({ failed_open: true });
      expect(codes(memory)).toEqual(['timeout']);
    });
  });
});

test.each([
  ['unreachable', async () => ({ url: await closedPort() })],
  ['unauthorized', async () => ({ apiKey: 'fm_not_a_key' })],
  ['unavailable', async () => ({ url: (await startUpstream(() => ({ status: 503 }))).url })],
  ['bad_answer', async () => ({ url: (await startUpstream(() => ({ body: '<html>\n' }))).url })],
])('calls go ahead with no wait, and onError says "%s" once', async (code, brokenOptions) => {
  const options = await brokenOptions();
  await withTimeStopped(async () => {
    const memory = setting.connect(options);
    const call = vi.fn(() => new Response('Not Found', { status: 404 }));
    for (let turn = 0; turn < 3; turn++) await memory.guard(request, call);
    expect(call).toHaveBeenCalledTimes(3);
    expect(await memory.report({ ...request, status_code: 404 })).toBeNull();
    expect(await memory.lookup(request)).toMatchObject({
      failed_open: true,
      advice: { action: 'proceed' },
    });
    expect(codes(memory)).toEqual([code]);
  });
});

test('a report does not wait out its timeout for a service that is not there', async () => {
  const memory = setting.connect({ url: await closedPort(), watch: false, timeoutMs: Infinity });
  expect(await memory.report({ ...request, status_code: 404 })).toBeNull();
  await memory.close();
  expect(codes(memory)).toEqual(['unreachable', 'reports_dropped']);
});

test('the memory applies again once the service is back', async () => {
  await setting.report({ ...request, status_code: 404 });
  const relay = await startRelay(setting.service.url, () => 'unavailable');
  const memory = setting.connect({ url: relay.url });
  expect(await isHeld(memory, request)).toBe(false);
  relay.fault = () => undefined;
  await eventually(async () => expect(await isHeld(memory, request)).toBe(true));
});

test('with no onError, each cause is one process warning', async () => {
  const warn = vi.spyOn(process, 'emitWarning').mockImplementation(() => {});
  onTestFinished(() => warn.mockRestore());
  const memory = setting.connect({ apiKey: 'fm_not_a_key', onError: undefined });
  for (let turn = 0; turn < 3; turn++) await memory.lookup(request);
  expect(warn.mock.calls).toEqual([
    [
      expect.stringContaining('refuses the API key'),
      { type: 'FailMemoryWarning', code: 'unauthorized' },
    ],
  ]);
});
