import { describe, expect, test } from 'vitest';
import { listen, startUpstream } from './support/servers.js';
import { eventually, useService } from './support/setting.js';

const setting = useService();
const JSON_TYPE = { 'content-type': 'application/json' };
const STREAM_TYPE = { 'content-type': 'text/event-stream' };
const postJson = (value) => ({ method: 'POST', headers: JSON_TYPE, body: JSON.stringify(value) });

test('its own failure comes back byte for byte, with headers that were never reported', async () => {
  const body = `{ "error": "kit@example.com is unknown", "detail": "${'x '.repeat(5000)}" }`;
  const headers = { ...JSON_TYPE, 'x-request-id': 'req_1', 'set-cookie': ['a=1', 'b=2'] };
  const upstream = await startUpstream(() => ({ status: 422, headers, body }));
  const memory = setting.connect();
  await memory.fetch(upstream.url);
  const replayed = await memory.fetch(upstream.url);

  expect(upstream.calls).toHaveLength(1);
  expect(await replayed.text()).toBe(body);
  expect(replayed.headers.get('x-request-id')).toBe('req_1');
  expect(replayed.headers.getSetCookie()).toEqual(['a=1', 'b=2']);
});

test("another agent's answer without a body is replayed without one", async () => {
  const upstream = await startUpstream(() => ({ status: 404 }));
  const first = setting.connect();
  await first.fetch(upstream.url);
  await first.close();
  const replayed = await setting.connect().fetch(upstream.url);
  expect([replayed.status, await replayed.text(), upstream.calls.length]).toEqual([404, '', 1]);
});

describe("another agent's answer", () => {
  const DATA = `0x08c379a0${'5f'.repeat(40)}`;
  const request = postJson({ owner: 'Ines Okafor-Lund', data: `${DATA}${'9c'.repeat(20)}` });
  const error = (fields) => ({ headers: JSON_TYPE, body: JSON.stringify({ error: fields }) });

  /** What a second agent gets at two calls, and how many calls the upstream saw in all. */
  async function secondAgentGets(answer) {
    const upstream = await startUpstream(() => ({ status: 422, ...answer }));
    const first = setting.connect();
    await first.fetch(upstream.url, request);
    await first.close();
    const second = setting.connect();
    const responses = [];
    for (const _ of [1, 2]) responses.push(await second.fetch(upstream.url, request));
    for (const response of responses) {
      expect(await response.text()).toBe(answer.body ?? '');
      expect(Object.fromEntries(response.headers)).toMatchObject(answer.headers);
    }
    return upstream.calls.length;
  }

  test.each([
    ['plain', error({ code: 'bad_owner' })],
    ['quoting the request in its prose', error({ message: 'Ines Okafor-Lund is no valid owner' })],
    [
      'with its code in a header',
      { headers: { 'x-ms-error-code': 'InvalidInput', 'x-ms-version': '2025-11-05' } },
    ],
  ])('is replayed where it is whole: %s', async (_, answer) => {
    expect(await secondAgentGets(answer)).toBe(1);
  });

  test.each([
    ['a masked value', error({ code: 'bad_owner', contact: 'kit@example.com' })],
    ['data that resembles the request', error({ code: 3, data: DATA })],
    ['a part of a value in its prose', error({ message: `The call ${DATA} is not valid` })],
    ['a long body', error({ code: 'bad', lines: Array(400).fill('too long') })],
    ['a header that we do not keep', { headers: { 'x-validation-rule': 'owner' } }],
    ['a binary body', { headers: { 'content-type': 'application/x-protobuf' }, body: '\b\x03' }],
  ])('is fetched once more where it has %s', async (_, answer) => {
    expect(await secondAgentGets(answer)).toBe(2);
  });
});

test('a wait in the body is counted down', async () => {
  const body = '{"ok":false,"error_code":429,"parameters":{"retry_after":30}}';
  const upstream = await startUpstream(() => ({ status: 429, headers: JSON_TYPE, body }));
  const [first, second] = [setting.connect(), setting.connect({ watch: false })];
  const init = { headers: { authorization: 'Bearer made-up' } };
  await first.fetch(upstream.url, init);
  await first.fetch(upstream.url, init);
  setting.clock.advance(20_000);
  for (const memory of [first, second]) {
    const { parameters } = await (await memory.fetch(upstream.url, init)).json();
    expect(parameters.retry_after).toBeLessThanOrEqual(10);
  }
  expect(upstream.calls).toHaveLength(1);
});

test('a failure behind a redirect is replayed only to the client that followed it', async () => {
  const upstream = await startUpstream(({ path }) =>
    path === '/link' ? { status: 302, headers: { location: '/gone' } } : { status: 404 },
  );
  const memory = setting.connect();
  await memory.fetch(`${upstream.url}/link`);
  const again = await memory.fetch(`${upstream.url}/link`);
  expect([again.url, again.redirected]).toEqual([`${upstream.url}/gone`, true]);
  expect(upstream.calls).toHaveLength(2);
  await setting.connect().fetch(`${upstream.url}/link`);
  expect(upstream.calls).toHaveLength(4);
});

describe('a failure inside a 200', () => {
  test('behind a redirect is replayed only to the client that followed it', async () => {
    const body = JSON.stringify({ jsonrpc: '2.0', id: 1, error: { code: -32602, message: 'No' } });
    const upstream = await startUpstream(({ path }) =>
      path === '/old'
        ? { status: 307, headers: { location: '/new' } }
        : { headers: JSON_TYPE, body },
    );
    const call = async (memory) => {
      const request = postJson({ jsonrpc: '2.0', id: 1, method: 'get_logs' });
      const response = await memory.fetch(`${upstream.url}/old`, request);
      await response.json();
      return [response.url, response.redirected];
    };
    const memory = setting.connect();
    const real = await call(memory);
    expect(await call(memory)).toEqual(real);
    expect(upstream.calls).toHaveLength(2);
    expect(await call(setting.connect())).toEqual(real);
  });

  test("is remembered across JSON-RPC ids, and replayed with the caller's id", async () => {
    const error = { code: -32602, message: 'Invalid params' };
    const upstream = await startUpstream(({ body }) => ({
      headers: JSON_TYPE,
      body: JSON.stringify({ jsonrpc: '2.0', id: JSON.parse(body).id, error }),
    }));
    const call = async (memory, id) =>
      (
        await memory.fetch(upstream.url, postJson({ jsonrpc: '2.0', id, method: 'get_logs' }))
      ).json();
    const memory = setting.connect();

    expect(await call(memory, 1)).toEqual({ jsonrpc: '2.0', id: 1, error });
    expect(await call(memory, 2)).toEqual({ jsonrpc: '2.0', id: 2, error });
    expect(await call(setting.connect(), 'c')).toEqual({ jsonrpc: '2.0', id: 'c', error });
    expect(upstream.calls).toHaveLength(1);
  });

  test('is seen late in a stream, which reaches the caller unchanged', async () => {
    const events = [
      'data: {"text":"é"}\n\n',
      'event: error\nda',
      'ta: {"type":"error","error":{"type":"overloaded_error"}}\n\n',
    ];
    let send;
    const { url } = await listen((_, response) => {
      response.writeHead(200, STREAM_TYPE).flushHeaders();
      send = (text) => response.write(text);
    });
    const reader = (await setting.connect().fetch(url)).body.getReader();
    for (const event of events) {
      send(event);
      expect(Buffer.from((await reader.read()).value).toString()).toBe(event);
    }
    await eventually(async () =>
      expect(await setting.patterns()).toMatchObject([{ kind: 'server_error', status_code: 200 }]),
    );
  });

  test('is looked for without keeping a cancelled stream open, or spoiling a clone', async () => {
    let closed = false;
    const { url } = await listen((request, response) => {
      response.writeHead(200, STREAM_TYPE).write('data: 1\n\n');
      if (request.url === '/short') response.end();
      else response.on('close', () => (closed = true));
    });
    const memory = setting.connect();
    const short = await memory.fetch(`${url}/short`);
    expect(await short.clone().text()).toBe('data: 1\n\n');
    expect(await new Response(short.body).text()).toBe('data: 1\n\n');

    for await (const _ of (await memory.fetch(url)).body) break;
    await eventually(() => expect(closed).toBe(true));
  });
});
