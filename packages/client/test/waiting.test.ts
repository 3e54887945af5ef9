import { expect, test } from 'vitest';
import { startUpstream } from './support/servers.js';
import { eventually, useService } from './support/setting.js';

const setting = useService();

/** A working upstream whose address is held for ten minutes, unless the test ends the hold. */
async function heldUpstream(
  failure = { status_code: 503, response_headers: { 'retry-after': '600' } },
) {
  const upstream = await startUpstream();
  const request = { method: 'GET', url: upstream.url, headers: {} };
  await setting.report({ ...request, error_message: 'Down', ...failure });
  return { ...upstream, request };
}

test('by default it never sleeps, and counts a named wait down', async () => {
  const upstream = await heldUpstream({
    status_code: 503,
    response_headers: { 'retry-after': '5' },
  });
  setting.clock.advance(2000);
  const response = await setting.connect().fetch(upstream.url);
  expect([response.status, response.headers.get('retry-after')]).toEqual([503, '3']);
  expect(upstream.calls).toHaveLength(0);
});

test('with maxWaitMs it sleeps through a named wait, and then sends without asking again', async () => {
  const upstream = await heldUpstream({
    status_code: 503,
    response_headers: { 'retry-after-ms': '500' },
  });
  const memory = setting.connect({ maxWaitMs: Infinity });
  expect((await memory.fetch(upstream.url)).status).toBe(200);
  expect(memory.advice).toEqual(['wait']);
  expect(upstream.calls).toHaveLength(1);
  await eventually(async () =>
    expect(await setting.patterns()).toMatchObject([{ state: 'recovered' }]),
  );
});

test('nobody sleeps on a guess', async () => {
  const upstream = await heldUpstream({ status_code: 503 });
  setting.clock.advance(4000);
  await setting.report({ ...upstream.request, status_code: 503, error_message: 'Down' });
  const response = await setting.connect({ maxWaitMs: Infinity }).fetch(upstream.url);
  expect([response.status, await response.text(), upstream.calls]).toEqual([503, 'Down', []]);
});

test('under a wait beyond maxWaitMs it gives the remembered failure', async () => {
  const upstream = await heldUpstream();
  const response = await setting.connect({ maxWaitMs: 50 }).fetch(upstream.url);
  expect(response.status).toBe(503);
  expect(response.headers.get('failmemory-advice')).toBe('wait');
  expect(Number(response.headers.get('retry-after'))).toBeGreaterThan(580);
  expect(upstream.calls).toHaveLength(0);
});

test.each([
  ['fetch', (memory, { url }, signal) => memory.fetch(url, { signal })],
  ['a Request', (memory, { url }, signal) => memory.fetch(new Request(url, { signal }))],
  [
    'guard',
    (memory, request, signal) => memory.guard(request, () => fetch(request.url), { signal }),
  ],
])('the signal of %s ends a wait with its reason', async (_, call) => {
  const upstream = await heldUpstream();
  const memory = setting.connect({ maxWaitMs: Infinity });
  const controller = new AbortController();
  const pending = call(memory, upstream.request, controller.signal);
  await eventually(() => expect(memory.advice).toEqual(['wait']));
  const reason = new Error('enough');
  controller.abort(reason);
  await expect(pending).rejects.toBe(reason);
  expect(upstream.calls).toHaveLength(0);
});

test('closing lets waiting calls, and later ones, go ahead', async () => {
  const upstream = await heldUpstream();
  const memory = setting.connect({ maxWaitMs: Infinity });
  const pending = memory.fetch(upstream.url);
  await eventually(() => expect(memory.advice).toEqual(['wait']));
  await memory.close();
  expect((await pending).status).toBe(200);
  expect((await memory.fetch(upstream.url)).status).toBe(200);
  expect(memory.errors).toEqual([]);
});

test('observe mode holds nothing back, and still looks up and reports', async () => {
  let release;
  const released = new Promise((resolve) => (release = resolve));
  const upstream = await startUpstream(() => released.then(() => ({ status: 404 })));
  await setting.report({
    method: 'GET',
    url: upstream.url,
    status_code: 404,
    error_message: 'Gone',
  });
  const memory = setting.connect({ mode: 'observe' });
  const pending = memory.fetch(upstream.url);
  await eventually(() => expect(memory.advice).toEqual(['stop']));
  release();

  expect((await pending).headers.has('failmemory-advice')).toBe(false);
  await memory.close();
  expect(upstream.calls).toHaveLength(1);
  expect(await setting.patterns()).toMatchObject([{ report_count: 2 }]);
});
