import { createHash } from 'node:crypto';
import { once } from 'node:events';
import http from 'node:http';
import { withRun } from '@failmemory/client';
import { expect, onTestFinished, test } from 'vitest';
import { startRelay, startUpstream } from '../support/servers.js';
import { useService } from '../support/setting.js';

const setting = useService();
const sha256 = (text) => createHash('sha256').update(text).digest('hex');

test('every way in follows withRun, with many runs at once on one connection', async () => {
  const relay = await startRelay(setting.service.url);
  const site = await startUpstream(() => ({ status: 404 }));
  const memory = setting.connect({ url: relay.url, run: 'outside', mode: 'observe' });
  onTestFinished(memory.install());
  const agent = new http.Agent({ keepAlive: true, maxSockets: 1 });
  const callAll = async (name) => {
    const url = `${site.url}/${name}`;
    await fetch(url);
    (await once(http.get(url, { agent }), 'response'))[0].resume();
    await memory.guard({ method: 'GET', url }, () => new Response('', { status: 404 }));
  };
  const names = ['ann', 'bo', 'cy'];
  await Promise.all([
    ...names.map((name) => withRun(name, () => callAll(name))),
    callAll('outside'),
  ]);
  await memory.close();

  const reports = relay.reports();
  expect(reports).toHaveLength(12);
  for (const { normalized, run } of reports) {
    expect(run).toBe(sha256(normalized.url.split('/').at(-1)));
  }
  expect(() => withRun(7, () => {})).toThrow('`run` must be a string');
});
