import { spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import http from 'node:http';
import { connect } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import tls from 'node:tls';
import { describe, expect, onTestFinished, test } from 'vitest';
import { available } from '../../../test/support/available.js';
import { proxyFor } from '../src/support/proxy.js';
import { runScript } from './support/script.js';
import { closedPort, listen, startUpstream } from './support/servers.js';
import { useService } from './support/setting.js';

const setting = useService();
const APP = new URL('node/fixtures/app.js', import.meta.url);
const PRELOADED = [process.execPath, `--import=${new URL('../dist/register.js', import.meta.url)}`];
const PROXY = 'http://proxy.test:3128/';

test.for([
  ['https://a.test', { HTTPS_PROXY: PROXY }, PROXY],
  ['https://a.test', { https_proxy: 'proxy.test:3128' }, PROXY],
  ['http://a.test', { HTTP_PROXY: PROXY }, PROXY],
  ['http://a.test', { HTTPS_PROXY: PROXY }, undefined],
  ['http://127.0.0.1:7878', { HTTP_PROXY: PROXY }, undefined],
  ['http://[::1]', { HTTP_PROXY: PROXY }, undefined],
  ['https://a.test', { HTTPS_PROXY: 'http://' }, undefined],
  ['https://a.test', { HTTPS_PROXY: PROXY, NO_PROXY: '*' }, undefined],
  ['https://b.a.test', { HTTPS_PROXY: PROXY, no_proxy: 'c.test, .A.test' }, undefined],
  ['https://a.test', { HTTPS_PROXY: PROXY, NO_PROXY: 'a.test:443' }, undefined],
  ['https://a.test', { HTTPS_PROXY: PROXY, NO_PROXY: 'a.test:444,' }, PROXY],
  ['https://ba.test', { HTTPS_PROXY: PROXY, NO_PROXY: 'a.test' }, PROXY],
])('%s with %o goes through %s', ([url, env, proxy]) => {
  expect(proxyFor(new URL(url), env)?.href).toBe(proxy);
});

describe("a failure on an agent's own route says nothing of the host", () => {
  const url = 'https://api.example.test/items';
  const failing = (cause) => () => Promise.reject(new TypeError('fetch failed', { cause }));
  const reset = failing({ code: 'ECONNRESET' });

  async function reported(fetch, init) {
    const memory = setting.connect({ fetch });
    await memory.fetch(url, init).catch(() => {});
    await memory.close();
    return (await setting.patterns()).length;
  }

  test.for([
    [{ code: 'ECONNREFUSED', address: '10.0.0.1', port: 443 }, 1],
    [{ code: 'ECONNREFUSED', address: '10.0.0.1', port: 3128 }, 0],
    [{ code: 'ECONNREFUSED', errors: [{ address: '::1', port: 3128 }] }, 0],
    [{ code: 'ENOTFOUND', hostname: 'api.example.test' }, 1],
    [{ code: 'ENOTFOUND', hostname: 'proxy.test' }, 0],
  ])('%j makes %i reports', async ([cause, reports]) => {
    expect(await reported(failing(cause))).toBe(reports);
  });

  test('with HTTPS_PROXY, a dispatcher, or an answer from the proxy', async () => {
    expect(await reported(reset, { dispatcher: {} })).toBe(0);
    expect(await reported(async () => new Response('', { status: 407 }))).toBe(0);
    process.env.HTTPS_PROXY = PROXY;
    onTestFinished(() => void delete process.env.HTTPS_PROXY);
    expect(await reported(reset)).toBe(0);
  });

  test('nor does a guarded call that a proxy leaves unanswered', async () => {
    process.env.HTTPS_PROXY = PROXY;
    onTestFinished(() => void delete process.env.HTTPS_PROXY);
    const memory = setting.connect();
    await expect(memory.guard({ method: 'GET', url }, reset)).rejects.toThrow('fetch failed');
    await memory.close();
    expect(await setting.patterns()).toEqual([]);
  });

  test("and others' network failures do not hold such a call", async () => {
    for (const agent of ['a', 'b', 'c']) {
      setting.clock.advance(5000);
      await setting.report({ method: 'GET', url, error_code: 'ECONNREFUSED', agent });
    }
    const memory = setting.connect({ fetch: async () => new Response('Reached.') });
    await expect(memory.fetch(url)).rejects.toThrow('fetch failed');
    expect(await (await memory.fetch(url, { dispatcher: {} })).text()).toBe('Reached.');
  });

  test('with a redirect to a dead host', async () => {
    const location = await closedPort();
    const site = await startUpstream(() => ({ status: 302, headers: { location } }));
    const memory = setting.connect();
    await expect(memory.fetch(site.url)).rejects.toThrow('fetch failed');
    await memory.close();
    expect(await setting.patterns()).toEqual([]);
  });
});

describe('the service is reached through the proxy that the environment names', () => {
  const AUTHORIZATION = `Basic ${btoa('me:p@ss')}`;

  /** A proxy that takes every request to one port of this machine, whatever host it names. */
  async function startProxy(port) {
    const asked = new Set();
    const note = ({ url, headers }) =>
      asked.add(`${url.replace(/\/(v1|ready).*/, '')} ${headers['proxy-authorization']}`);
    const { url, server } = await listen((request, response) => {
      note(request);
      const { method, headers } = request;
      const path = request.url.replace('http://memory.test', '');
      const onward = http.request({ host: '127.0.0.1', port, path, method, headers }, (answer) =>
        answer.pipe(response.writeHead(answer.statusCode, answer.headers)),
      );
      request.pipe(onward.on('error', () => {}));
      response.on('close', () => onward.destroy());
    });
    server.on('connect', (request, socket) => {
      note(request);
      socket.write('HTTP/1.1 200 OK\r\n\r\n');
      relay(socket, port);
    });
    return { url: url.replace('//', '//me:p%40ss@'), asked };
  }

  function relay(socket, port) {
    const onward = connect(port, '127.0.0.1').on('error', () => socket.destroy());
    socket.on('error', () => {}).on('close', () => onward.destroy());
    socket.pipe(onward).pipe(socket);
  }

  /** The first script crashes, so that its report leaves at exit. The second ends by itself. */
  async function expectSpared(env) {
    const site = await startUpstream(() => ({ status: 404, body: 'No such page.' }));
    const all = {
      FAILMEMORY_API_KEY: setting.workspace.agentKey,
      FAILMEMORY_TIMEOUT_MS: 15_000,
      ...env,
    };
    await runScript(PRELOADED, APP, ['crash', site.url], all);
    const second = await runScript(PRELOADED, APP, ['fetch', site.url], all);
    expect(second).toEqual({ code: 0, stdout: '404 No such page.\n', stderr: '' });
    expect(site.calls).toHaveLength(1);
  }

  test('over HTTP', async () => {
    const proxy = await startProxy(new URL(setting.service.url).port);
    await expectSpared({ FAILMEMORY_URL: 'http://memory.test', http_proxy: proxy.url });
    expect([...proxy.asked]).toEqual([`http://memory.test ${AUTHORIZATION}`]);
  });

  test.runIf(available('openssl', spawnSync('openssl', ['version']).status === 0))(
    'over HTTPS',
    async () => {
      const folder = mkdtempSync(join(tmpdir(), 'failmemory-tls-'));
      onTestFinished(() => rmSync(folder, { recursive: true }));
      const args = 'req -x509 -newkey rsa:2048 -nodes -keyout key -out cert -subj /CN=memory.test';
      spawnSync('openssl', args.split(' '), { cwd: folder });
      const [key, cert] = ['key', 'cert'].map((name) => readFileSync(join(folder, name)));
      const front = tls.createServer({ key, cert }, (socket) =>
        relay(socket, new URL(setting.service.url).port),
      );
      await once(front.listen(0, '127.0.0.1'), 'listening');
      onTestFinished(() => void front.close());

      const proxy = await startProxy(front.address().port);
      await expectSpared({
        FAILMEMORY_URL: 'https://memory.test',
        https_proxy: proxy.url,
        NODE_EXTRA_CA_CERTS: join(folder, 'cert'),
      });
      expect([...proxy.asked]).toEqual([`memory.test:443 ${AUTHORIZATION}`]);
    },
  );
});
