import { once } from 'node:events';
import http from 'node:http';
import { PassThrough, Readable } from 'node:stream';
import { text } from 'node:stream/consumers';
import { pipeline } from 'node:stream/promises';
import axios from 'axios';
import got from 'got';
import { expect, onTestFinished, test } from 'vitest';
import { closedPort, listen, startUpstream } from '../support/servers.js';
import { eventually, useService } from '../support/setting.js';

const setting = useService();

function install(options = {}) {
  const memory = setting.connect(options);
  const uninstall = memory.install();
  onTestFinished(uninstall);
  return { ...memory, uninstall };
}

async function get(url, options = {}) {
  const [response] = await once(http.get(url, options), 'response');
  return { response, status: response.statusCode, body: await text(response) };
}

const KEY = { headers: { authorization: 'Bearer made-up' } };
const rateLimit = (url, method = 'GET') =>
  setting.report({
    method,
    url,
    ...KEY,
    status_code: 429,
    error_message: 'Slow down',
    response_headers: { 'retry-after': '5' },
  });

test('a dead link that fetch met is not sent through node:http, until uninstall', async () => {
  const site = await startUpstream(() => ({ status: 404, body: 'No such page.' }));
  await setting.connect().fetch(site.url);
  await eventually(async () => expect(await setting.patterns()).toHaveLength(1));
  const { uninstall } = install();

  const held = await get(site.url);
  expect(held).toMatchObject({ status: 404, body: 'No such page.' });
  expect(held.response.headers['failmemory-advice']).toBe('stop');
  expect(await get(site.url, { headers: ['Host', new URL(site.url).host] })).toMatchObject({
    status: 404,
  });
  expect(site.calls).toHaveLength(1);

  uninstall();
  await Promise.all([get(site.url), fetch(site.url)]);
  expect(site.calls).toHaveLength(3);
});

test('a failure that fetch met behind a redirect does not hold the redirect itself', async () => {
  const site = await startUpstream(({ path }) =>
    path === '/old' ? { status: 302, headers: { location: '/gone' } } : { status: 404 },
  );
  install();
  await fetch(`${site.url}/old`);
  expect((await fetch(`${site.url}/old`)).headers.get('failmemory-advice')).toBe('stop');
  expect(await get(`${site.url}/old`)).toMatchObject({ status: 302 });
});

test('another body or key is another request', async () => {
  const api = await startUpstream(({ body, headers }) => ({
    status: body === '{"n":1}' && headers.authorization === 'Bearer a' ? 422 : 200,
  }));
  install();
  const post = (n, key) =>
    axios.post(
      api.url,
      { n },
      { headers: { authorization: `Bearer ${key}` }, validateStatus: null },
    );
  const statuses = [];
  for (const [n, key] of [
    [1, 'a'],
    [1, 'a'],
    [2, 'a'],
    [1, 'b'],
  ]) {
    statuses.push((await post(n, key)).status);
  }
  expect(statuses).toEqual([422, 422, 200, 200]);
  expect(api.calls).toHaveLength(3);
});

test('streams flow both ways at once, on a connection that is kept', async () => {
  const ports = new Set();
  const echo = await listen((request, response) => {
    ports.add(request.socket.remotePort);
    request.pipe(response);
  });
  install();
  const agent = new http.Agent({ keepAlive: true });
  onTestFinished(() => agent.destroy());
  for (let round = 0; round < 2; round++) {
    const request = http.request(echo.url, { method: 'POST', agent });
    request.write('ping');
    const [response] = await once(request, 'response');
    const chunks = response.setEncoding('utf8')[Symbol.asyncIterator]();
    expect((await chunks.next()).value).toBe('ping');
    request.end('pong');
    expect(await text(chunks)).toBe('pong');
  }
  expect(ports.size).toBe(1);
});

test('a large response arrives whole, and is read no faster than the program reads', async () => {
  const megabyte = Buffer.alloc(1024 * 1024, 'x');
  let written = 0;
  const site = await listen((_, response) => {
    const parts = function* () {
      for (; written < 64; written++) yield megabyte;
    };
    Readable.from(parts(), { objectMode: false }).pipe(response);
  });
  install();
  const [response] = await once(http.get(site.url), 'response');
  await once(response, 'readable');
  await get((await startUpstream()).url);
  expect(written).toBeLessThan(32);
  let size = 0;
  for await (const chunk of response) size += chunk.length;
  expect(size).toBe(64 * megabyte.length);
});

test('a held upload is drained, so that its pipeline ends well', async () => {
  const api = await startUpstream();
  for (const n of [1, 2, 3]) await rateLimit(`${api.url}/upload?n=${n}`, 'PUT');
  install({ maxWaitMs: 0 });
  const request = http.request(`${api.url}/upload`, { method: 'PUT', ...KEY });
  const parts = Array.from({ length: 20 }, () => Buffer.alloc(64 * 1024));
  const [[response]] = await Promise.all([
    once(request, 'response'),
    pipeline(Readable.from(parts), new PassThrough(), request),
  ]);
  expect([response.statusCode, api.calls.length]).toEqual([429, 0]);
});

test('a request that is destroyed while it waits ends at once, and is never sent', async () => {
  const api = await startUpstream();
  await rateLimit(api.url);
  const { advice } = install({ maxWaitMs: 60_000 });
  const abort = new AbortController();
  const request = http.get(api.url, { signal: abort.signal, ...KEY });
  await eventually(() => expect(advice).toContain('wait'));
  abort.abort();
  expect(await once(request, 'error')).toMatchObject([{ name: 'AbortError' }]);
  expect(api.calls).toHaveLength(0);
});

test('a refused connection is reported, and keeps its code when it is remembered', async () => {
  const url = await closedPort();
  install({ maxWaitMs: 0 });
  for (let round = 0; round < 3; round++) {
    const failure = got(url, { retry: { limit: 0 } });
    await expect(failure).rejects.toMatchObject({ name: 'RequestError', code: 'ECONNREFUSED' });
  }
  await eventually(async () =>
    expect(await setting.patterns()).toMatchObject([{ kind: 'unreachable' }]),
  );
});

test("others' network failures do not hold a request with a route of its own", async () => {
  const site = await startUpstream();
  const url = `http://internal.test:${new URL(site.url).port}/`;
  for (let round = 0; round < 3; round++)
    await setting.report({ method: 'GET', url, error_code: 'ENOTFOUND' });
  install({ maxWaitMs: 0 });
  const lookup = (_host, _options, done) => done(null, [{ address: '127.0.0.1', family: 4 }]);
  expect(await get(url, { lookup })).toMatchObject({ status: 200 });
});

test('a failure inside a 200 is seen through node:http too', async () => {
  const headers = { 'content-type': 'application/json' };
  const slack = await startUpstream(() => ({
    headers,
    body: '{"ok":false,"error":"invalid_auth"}',
  }));
  install();
  expect((await axios.post(`${slack.url}/api/chat.postMessage`, {})).data.ok).toBe(false);
  await eventually(async () =>
    expect(await setting.patterns()).toMatchObject([{ kind: 'unauthorized', status_code: 200 }]),
  );
});

test("the program's own short timeout is not reported", async () => {
  const silent = await listen(() => {});
  const { close } = install();
  await expect(axios.get(silent.url, { timeout: 50 })).rejects.toThrow(/timeout/);
  await expect(got(silent.url, { timeout: { request: 50 }, retry: { limit: 0 } })).rejects.toThrow(
    /Timeout/,
  );
  await close();
  expect(await setting.patterns()).toEqual([]);
});

test('with two clients in one process, a call is reported once', async () => {
  const site = await startUpstream(() => ({ status: 404 }));
  const clients = [install(), install(), setting.connect()];
  await clients[2].fetch(`${site.url}/a`);
  await get(`${site.url}/b`);
  await Promise.all(clients.map(({ close }) => close()));
  expect(await setting.patterns()).toMatchObject([{ report_count: 1 }, { report_count: 1 }]);
});
