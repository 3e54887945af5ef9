import { once } from 'node:events';
import http from 'node:http';
import { expect, onTestFinished, test } from 'vitest';
import { listen, startUpstream } from '../support/servers.js';
import { useService } from '../support/setting.js';

const setting = useService();

function install() {
  const memory = setting.connect();
  onTestFinished(memory.install());
  return memory;
}

test('agent.destroy() ends a request that is still being checked', async () => {
  const site = await startUpstream();
  install();
  const agent = new http.Agent();
  const request = http.get(site.url, { agent });
  agent.destroy();
  await expect(once(request, 'response')).rejects.toMatchObject({ code: 'ECONNRESET' });
  expect(site.calls).toEqual([]);
});

test.for([
  ['the program', 0],
  ['the server', 1],
])('a connection that %s closes makes %i reports', async ([closer, reports]) => {
  const agent = new http.Agent();
  const site = await listen(({ socket }) => (closer === 'the server' ? socket : agent).destroy());
  const { close } = install();
  await once(http.get(site.url, { agent }), 'error');
  await new Promise(setImmediate);
  await close();
  expect(await setting.patterns()).toHaveLength(reports);
});

test('an agent with one socket sends requests in their order', async () => {
  const site = await startUpstream();
  install();
  const agent = new http.Agent({ maxSockets: 1 });
  const first = http.request(`${site.url}/first`, { agent, method: 'POST' });
  await new Promise(setImmediate);
  const later = ['/second', '/third'].map((path) => http.request(site.url + path, { agent }));
  later[1].end();
  setImmediate(() => [first, later[0]].forEach((request) => request.end()));
  await Promise.all(
    [first, ...later].map(async (sent) => (await once(sent, 'response'))[0].resume()),
  );
  expect(site.calls.map(({ path }) => path)).toEqual(['/first', '/second', '/third']);
});
