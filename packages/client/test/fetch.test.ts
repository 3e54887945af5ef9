import { KnownFailureError } from '@failmemory/client';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { closedPort, listen, startUpstream } from './support/servers.js';
import { eventually, useService } from './support/setting.js';

const setting = useService();
const JSON_TYPE = { 'content-type': 'application/json' };

describe('a call that is known to fail', () => {
  test('is answered as the server last did, and not sent', async () => {
    const body = '{"error":"b must be even"}';
    const upstream = await startUpstream(() => ({ status: 400, headers: JSON_TYPE, body }));
    const memory = setting.connect();
    const real = await memory.fetch(`${upstream.url}/models/nope?b=1&a=2`);
    const remembered = await memory.fetch(`${upstream.url}/models/nope?a=2&b=1`);

    expect(upstream.calls).toHaveLength(1);
    expect(real.headers.has('failmemory-advice')).toBe(false);
    expect([remembered.status, remembered.statusText]).toEqual([400, real.statusText]);
    expect(remembered.url).toBe(`${upstream.url}/models/nope?a=2&b=1`);
    expect(Object.fromEntries(remembered.headers)).toMatchObject({
      ...JSON_TYPE,
      'failmemory-advice': 'stop',
      'failmemory-reason': expect.stringContaining('invalid'),
    });
    const added = [...remembered.headers.keys()].filter((name) => !real.headers.has(name));
    expect(added).toEqual(['failmemory-advice', 'failmemory-hash', 'failmemory-reason']);
    expect(await remembered.text()).toBe(body);
  });

  test('rejects as fetch does, where the failure was of the network', async () => {
    const url = await closedPort();
    const send = vi.fn(fetch);
    const real = await fetch(url).catch((error) => error);
    const refused = { method: 'GET', url, error_code: 'ECONNREFUSED' };
    await setting.report(refused);
    setting.clock.advance(4000);
    await setting.report(refused);
    const remembered = await setting
      .connect({ fetch: send })
      .fetch(url)
      .catch((error) => error);

    expect(send).not.toHaveBeenCalled();
    for (const error of [real, remembered]) {
      expect(error).toBeInstanceOf(TypeError);
      expect(error).toMatchObject({ message: 'fetch failed', cause: { code: 'ECONNREFUSED' } });
    }
    expect(remembered.cause).toBeInstanceOf(KnownFailureError);
  });

  test('goes ahead with another key', async () => {
    const upstream = await startUpstream(({ headers }) => ({
      status: headers.authorization === 'Bearer good' ? 200 : 401,
    }));
    const memory = setting.connect();
    const statuses = [];
    for (const key of ['bad', 'bad', 'good']) {
      const headers = { authorization: `Bearer ${key}` };
      statuses.push((await memory.fetch(upstream.url, { headers })).status);
    }
    expect(statuses).toEqual([401, 401, 200]);
    expect(upstream.calls).toHaveLength(2);
  });

  test.each([
    ['a Request', (url, body) => [new Request(url, { method: 'POST', headers: JSON_TYPE, body })]],
    [
      'bytes',
      (url, body) => [url, { method: 'POST', headers: JSON_TYPE, body: Buffer.from(body) }],
    ],
    [
      'a Blob',
      (url, body) => [
        url,
        { method: 'POST', body: new Blob([body], { type: 'application/json' }) },
      ],
    ],
  ])('is recognised when given as %s, and told from one with another body', async (_, call) => {
    const upstream = await startUpstream(() => ({ status: 422 }));
    const memory = setting.connect();
    await memory.fetch(upstream.url, { method: 'POST', headers: JSON_TYPE, body: '{"a":1,"b":2}' });
    await memory.fetch(...call(upstream.url, '{"b":2,"a":1}'));
    await memory.fetch(...call(upstream.url, '{"a":3}'));
    expect(upstream.calls.map(({ body }) => body)).toEqual(['{"a":1,"b":2}', '{"a":3}']);
  });

  test.each([
    { 'retry-after': '42' },
    { ratelimit: '"default";r=0;t=42' },
    { date: 'Mon, 21 Dec 2026 10:00:00 GMT', 'retry-after': 'Mon, 21 Dec 2026 10:00:42 GMT' },
    {
      date: 'Mon, 21 Dec 2026 10:00:00 GMT',
      'x-ratelimit-remaining': '0',
      'x-ratelimit-reset': '1797847242',
    },
    { 'x-ratelimit-remaining-tokens': '0', 'x-ratelimit-reset-tokens': '42s' },
  ])("carries the server's own wait: %j", async (headers) => {
    const upstream = await startUpstream(() => ({ status: 429, headers }));
    const memory = setting.connect({ maxWaitMs: 0 });
    await memory.fetch(upstream.url);
    const remembered = await memory.fetch(upstream.url);
    expect(upstream.calls).toHaveLength(1);
    for (const [name, value] of Object.entries(headers).filter(([name]) => name !== 'date')) {
      // A wait is counted down by the time that the report was under way.
      expect(remembered.headers.get(name).replace(/^[34]\d(?=s?$)/, '42')).toBe(value);
    }
    expect(remembered.headers.has('retry-after')).toBe('retry-after' in headers);
  });
});

describe("fetch's contract", () => {
  test('the caller gets all of a failed response, and the memory its start', async () => {
    const body = `too many fields\n${'a line of detail\n'.repeat(50_000)}`;
    const upstream = await startUpstream(() => ({ status: 400, body }));
    const memory = setting.connect();
    const response = await memory.fetch(upstream.url);
    await memory.close();

    expect(response.bodyUsed).toBe(false);
    expect(await response.text()).toBe(body);
    expect((await setting.patterns())[0].error_message).toMatch(/^too many fields/);
  });

  test.each([200, 500])('a %i response streams, and may never end', async (status) => {
    const upstream = await listen((_, response) => response.writeHead(status).write('first\n'));
    const memory = setting.connect();
    const reader = (await memory.fetch(upstream.url)).body.getReader();
    expect(Buffer.from((await reader.read()).value).toString()).toBe('first\n');
    if (status === 500)
      await eventually(async () => expect(await setting.patterns()).toHaveLength(1));
    await reader.cancel();
  });

  test.each([
    ['in the options', (url, init) => [url, init]],
    ['in a Request', (url, init) => [new Request(url, init)]],
  ])('a streamed body %s flows before it has ended', async (_, call) => {
    let source;
    const body = new ReadableStream({
      start: (controller) => (source = controller).enqueue(Buffer.from('one ')),
    });
    const upstream = await listen((request, response) => {
      request.once('data', () => (source.enqueue(Buffer.from('two')), source.close()));
      request.pipe(response);
    });
    const init = { method: 'POST', body, duplex: 'half' };
    const response = await setting.connect().fetch(...call(upstream.url, init));
    expect(await response.text()).toBe('one two');
  });

  test('one failed upload does not stop another that we cannot compare with it', async () => {
    const upstream = await startUpstream(() => ({ status: 415 }));
    const memory = setting.connect();
    for (const name of ['a', 'b']) {
      const body = new FormData();
      body.set('file', new Blob([name]));
      await memory.fetch(upstream.url, { method: 'POST', body });
    }
    expect(upstream.calls).toHaveLength(2);
  });

  test('arguments are read at the call, and may be changed after it', async () => {
    const upstream = await startUpstream();
    const url = new URL('/first', upstream.url);
    const init = { method: 'PUT', headers: { page: '1' }, body: Buffer.from('first') };
    const pending = setting.connect().fetch(url, init);
    url.pathname = '/later';
    init.headers.page = '2';
    init.body.write('later');
    await pending;
    expect(upstream.calls).toMatchObject([
      { path: '/first', headers: { page: '1' }, body: 'first' },
    ]);
  });

  test('a Request may be changed and used again, and keeps its referrer', async () => {
    const upstream = await startUpstream();
    const memory = setting.connect();
    const request = new Request(upstream.url, { referrer: `${upstream.url}/from` });
    const send = (page) => (request.headers.set('page', page), memory.fetch(request));
    await Promise.all(['1', '2'].map(send));
    expect(upstream.calls.map(({ headers }) => headers.page).sort()).toEqual(['1', '2']);
    expect(upstream.calls[0].headers.referer).toBe(`${upstream.url}/from`);
  });

  test('a link that redirects to a dead page still gives its redirect to one who asks', async () => {
    const upstream = await startUpstream(({ path }) =>
      path === '/link' ? { status: 302, headers: { location: '/gone' } } : { status: 404 },
    );
    const memory = setting.connect();
    expect((await memory.fetch(`${upstream.url}/link`)).status).toBe(404);
    expect((await memory.fetch(`${upstream.url}/link`, { redirect: 'manual' })).status).toBe(302);
  });

  test('a request whose connection breaks is not sent again', async () => {
    let calls = 0;
    const upstream = await listen((request) => (calls++, request.socket.destroy()));
    const memory = setting.connect();
    await expect(memory.fetch(upstream.url, { method: 'POST' })).rejects.toThrow('fetch failed');
    await memory.close();
    expect(calls).toBe(1);
    expect(await setting.patterns()).toMatchObject([{ kind: 'unreachable' }]);
  });

  test('what only fetch can judge is left to it, and not reported', async () => {
    const memory = setting.connect();
    const url = await closedPort();
    expect(await (await memory.fetch('data:,hello')).text()).toBe('hello');
    for (const call of [
      ['/relative'],
      [url, { body: 'on a GET' }],
      [url, { headers: { 'a b': 'c' } }],
    ]) {
      const { message } = await fetch(...call).catch((error) => error);
      await expect(memory.fetch(...call)).rejects.toThrow(message);
    }
    await memory.close();
    expect(await setting.patterns()).toEqual([]);
  });

  test('it can stand in for the global fetch', async () => {
    const upstream = await startUpstream();
    vi.stubGlobal('fetch', setting.connect().fetch);
    onTestFinished(() => vi.unstubAllGlobals());
    expect((await fetch(upstream.url)).status).toBe(200);
    expect(upstream.calls).toHaveLength(1);
  });

  test('aborting while a failed body is read rejects that read, and nothing else', async () => {
    const upstream = await listen((_, response) => response.writeHead(500).write('first\n'));
    const controller = new AbortController();
    const memory = setting.connect();
    const response = await memory.fetch(upstream.url, { signal: controller.signal });
    const reading = response.text();
    controller.abort();
    await expect(reading).rejects.toMatchObject({ name: 'AbortError' });
    await memory.close();
    expect(await setting.patterns()).toMatchObject([{ status_code: 500 }]);
  });

  test.each([
    ['AbortError', 60_000, []],
    ['TimeoutError', 0, []],
    ['TimeoutError', 60_000, [{ kind: 'timeout' }]],
  ])("the caller's own %s after %i ms is reported as %j", async (name, afterMs, patterns) => {
    vi.useFakeTimers({ toFake: ['performance'] });
    onTestFinished(() => vi.useRealTimers());
    const controller = new AbortController();
    const reason = new DOMException('Gave up.', name);
    const upstream = await listen(
      () => (vi.advanceTimersByTime(afterMs), controller.abort(reason)),
    );
    const memory = setting.connect();
    await expect(memory.fetch(upstream.url, { signal: controller.signal })).rejects.toBe(reason);
    await memory.close();
    expect(await setting.patterns()).toMatchObject(patterns);
  });
});
