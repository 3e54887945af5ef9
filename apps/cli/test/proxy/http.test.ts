import { randomUUID } from 'node:crypto';
import { Readable } from 'node:stream';
import { buffer } from 'node:stream/consumers';
import {
  createMcpHandler,
  McpServer,
  WebStandardStreamableHTTPServerTransport,
} from '@modelcontextprotocol/server';
import { expect, test } from 'vitest';
import { z } from 'zod';
import {
  closedPort,
  listen,
  startUpstream,
} from '../../../../packages/client/test/support/servers.js';
import { useService } from '../../../../packages/client/test/support/setting.js';
import { callWith, connectThroughProxy, envOf, startProxy, textOf } from './support.js';

const setting = useService();

function createWeatherServer() {
  const server = new McpServer({ name: 'weather', version: '1.0.0' });
  const inputSchema = z.object({ city: z.string().meta({ 'x-mcp-header': 'City' }) });
  server.registerTool('forecast', { inputSchema }, ({ city }) => ({
    content: [{ type: 'text', text: `Rain in ${city}` }],
  }));
  return server;
}

/** Serves a function from `Request` to `Response`, and records the requests. */
async function serve(handle) {
  const requests = [];
  const { url } = await listen(async (incoming, outgoing) => {
    const { method, headers } = incoming;
    const body = method === 'POST' ? await buffer(incoming) : undefined;
    requests.push({ method, headers, body: String(body) });
    const response = await handle(new Request(url, { method, headers, body }));
    outgoing.writeHead(response.status, Object.fromEntries(response.headers)).flushHeaders();
    Readable.from(response.body ?? []).pipe(outgoing);
  });
  return { url, requests, calls: () => requests.filter(({ body }) => body.includes('tools/call')) };
}

async function serveWithSessions() {
  const sessions = new Map();
  const site = await serve(async (request) => {
    const id = request.headers.get('mcp-session-id');
    if (id) return sessions.get(id)?.handleRequest(request) ?? new Response('', { status: 404 });
    const transport = new WebStandardStreamableHTTPServerTransport({
      sessionIdGenerator: randomUUID,
      onsessioninitialized: (made) => void sessions.set(made, transport),
    });
    await createWeatherServer().connect(transport);
    return transport.handleRequest(request);
  });
  return { ...site, sessions };
}

const forecast = (client, input) => client.callTool({ name: 'forecast', arguments: input });

test('a server with sessions: headers, an ended session, and the goodbye', async () => {
  const site = await serveWithSessions();
  const args = ['--url', site.url, '-H', 'Authorization: Bearer ${TOKEN}'];
  const client = await connectThroughProxy(args, envOf(setting, { TOKEN: 'made-up' }));
  expect(textOf(await forecast(client, { city: 'Oslo' }))).toBe('Rain in Oslo');
  expect(site.calls()[0].headers).toMatchObject({
    authorization: 'Bearer made-up',
    'mcp-protocol-version': expect.stringMatching(/^20/),
  });

  site.sessions.clear();
  const answers = await Promise.all(['Rome', 'Lima'].map((city) => forecast(client, { city })));
  expect(answers.map(textOf)).toEqual(['Rain in Rome', 'Rain in Lima']);
  expect(site.sessions.size).toBe(1);

  await client.close();
  expect(site.requests.at(-1).method).toBe('DELETE');
  expect(await setting.patterns()).toEqual([]);
});

test('a server without sessions: a stop, and the headers that it asks for', async () => {
  const site = await serve(createMcpHandler(createWeatherServer).fetch);
  const client = await connectThroughProxy(['--url', site.url], envOf(setting), {
    versionNegotiation: { mode: { pin: '2026-07-28' } },
  });
  const unknown = { name: 'hindcast', arguments: {} };
  await expect(client.callTool(unknown)).rejects.toThrow(/hindcast not found/);

  const stopped = await client.callTool(unknown);
  expect(stopped.isError).toBe(true);
  expect(textOf(stopped)).toMatch(/^FailMemory did not run this call/);
  expect(site.calls()).toHaveLength(1);

  await client.listTools();
  expect(textOf(await forecast(client, { city: 'Zürich' }))).toBe('Rain in Zürich');
});

test('an HTTP failure reaches the host as an error, and the memory with its status', async () => {
  const { fetch } = createMcpHandler(createWeatherServer);
  const site = await serve(async (request) =>
    (await request.clone().text()).includes('tools/call')
      ? new Response('Down for repairs.', { status: 503 })
      : fetch(request),
  );
  const client = await connectThroughProxy(['--url', site.url], envOf(setting));
  await expect(forecast(client, { city: 'Oslo' })).rejects.toThrow(/Down for repairs/);
  expect(await setting.patterns()).toMatchObject([{ kind: 'server_error', status_code: 503 }]);
});

test('a server that cannot be reached is an error at once', async () => {
  const connecting = connectThroughProxy(['--url', await closedPort()], envOf(setting));
  await expect(connecting).rejects.toThrow(/ECONNREFUSED/);
});

const JSON_TYPE = { 'content-type': 'application/json' };
const EVENTS_TYPE = { 'content-type': 'text/event-stream' };
const RESULT = '{"jsonrpc":"2.0","id":1,"result":{"content":[]}}';

/** Sends one line through the proxy to a server that gives what `answer` returns. */
async function exchange(answer, line = callWith(1)) {
  const site = await startUpstream(answer);
  const proxy = startProxy(['--url', `${site.url}/mcp`], envOf(setting));
  proxy.write(line);
  return { ...site, proxy, line: await proxy.read() };
}

test.for([
  ['JSON', JSON_TYPE, (text) => `${text}\r\n`],
  ['a stream', EVENTS_TYPE, (text) => `: hello\n\nevent: message\ndata: ${text}\n\n`],
])('numbers keep their digits both ways, in %s', async ([, headers, frame]) => {
  const numbers = '{"id":1234567890123456789,"price":0.10000000000000000001,"one":1.0}';
  const start = '{"jsonrpc":"2.0","id":9007199254740993';
  const request = `${start},"method":"tools/call","params":{"name":"do","arguments":${numbers}}}`;
  const result = `${start},"result":{"content":[],"structuredContent":${numbers}}}`;
  const { calls, line } = await exchange(() => ({ headers, body: frame(result) }), request);
  expect([calls[0].body, line]).toEqual([request, result]);
});

test('a token that lacks a scope is no schema error', async () => {
  const headers = { 'www-authenticate': 'Bearer error="insufficient_scope", scope="files:write"' };
  const { line } = await exchange(() => ({ status: 403, headers }));
  expect(JSON.parse(line).error.message).toMatch(/403.*insufficient_scope.*files:write/s);
  expect(await setting.patterns()).toMatchObject([{ kind: 'forbidden', status_code: 403 }]);
});

test.for([
  'Slow down.',
  '{"jsonrpc":"2.0","id":null,"error":{"code":-32005,"message":"Slow down.","data":{"plan":1}}}',
  '{"jsonrpc":"2.0","id":1,"error":{"code":-32005,"message":"Slow down.","data":"free plan"}}',
])('the host and the memory get the Retry-After of a 429 with %s', async (body) => {
  const headers = { 'retry-after': '120', 'set-cookie': 'session=made-up' };
  const { calls, line, proxy } = await exchange(() => ({ status: 429, headers, body }));
  const { error } = JSON.parse(line);
  expect(error.message).toContain('Slow down.');
  expect(error.data.transport).toMatchObject({ status: 429, headers: { 'retry-after': '120' } });
  expect(line).not.toContain('made-up');

  setting.clock.advance(60_000);
  proxy.write(callWith(2));
  expect(await proxy.read()).toMatch(/did not run this call/);
  expect(calls).toHaveLength(1);
});

test('a stream that ends early is resumed where it stopped', async () => {
  const { calls, line } = await exchange(({ method }) => ({
    headers: EVENTS_TYPE,
    body: method === 'POST' ? 'id: 7\nretry: 1\ndata:\n\n' : `id: 8\ndata: ${RESULT}\n\n`,
  }));
  expect(line).toBe(RESULT);
  expect(calls[1]).toMatchObject({ method: 'GET', headers: { 'last-event-id': '7' } });
});

test.for([
  ['a stream that cannot be resumed', { headers: EVENTS_TYPE, body: ': bye\n\n' }],
  ['a page', { headers: { 'content-type': 'text/html' }, body: '<h1>Sign in</h1>' }],
  ['JSON that is no answer', { headers: JSON_TYPE, body: '{"ok":true}' }],
])('%s is an error, and leaves no request open', async ([, answer]) => {
  expect(JSON.parse((await exchange(() => answer)).line)).toMatchObject({ id: 1, error: {} });
});

test('a redirect is followed within the origin, and takes no header elsewhere', async () => {
  const redirect = (location) => ({ status: 307, headers: { location } });
  const moved = await exchange(({ path }) =>
    path === '/mcp' ? redirect('/mcp/') : { headers: JSON_TYPE, body: RESULT },
  );
  expect(moved.line).toBe(RESULT);

  const other = await startUpstream();
  const { line } = await exchange(() => redirect(other.url));
  expect(JSON.parse(line).error.data.transport.status).toBe(307);
  expect(other.calls).toEqual([]);
});

test("a session's own stream brings the server's notifications", async () => {
  const changed = '{"jsonrpc":"2.0","method":"notifications/tools/list_changed"}';
  const { line } = await exchange(
    ({ method }) =>
      method === 'GET' ? { headers: EVENTS_TYPE, body: `data: ${changed}\n\n` } : { status: 202 },
    { jsonrpc: '2.0', method: 'notifications/initialized' },
  );
  expect(JSON.parse(line)).toEqual(JSON.parse(changed));
});
