import { AsyncLocalStorage } from 'node:async_hooks';
import { once } from 'node:events';
import { createServer } from 'node:http';
import { setTimeout as sleep } from 'node:timers/promises';
import { afterAll, beforeAll, expect, onTestFinished, test } from 'vitest';
import { startService } from '../../../apps/api/test/support/service.js';
import { createFailMemory } from '../src/index.js';

const AGENTS = 6;
const CALLS = 60;
const PATHS = ['orders.list', 'users.list', 'carts.list'];

/** Tells `onAdvice` which call it is about. */
const currentCall = new AsyncLocalStorage();

let service;
beforeAll(async () => {
  service = await startService();
});
afterAll(() => service?.stop());

/** Down for 120 calls in every 150, as a blip holds nobody. Some fail inside a 200. Its log says which calls failed. */
async function startUpstream() {
  const failed = new Map();
  const server = createServer((request, response) => {
    const down = failed.size % 150 < 120;
    const inBody = down && failed.size % 10 === 5;
    failed.set(request.headers['x-request-id'], down);
    response.writeHead(down && !inBody ? 503 : 200, { 'content-type': 'application/json' });
    response.end(JSON.stringify(down ? { ok: false, error: 'service_unavailable' } : { ok: true }));
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => void server.close().closeAllConnections());
  return { url: `http://127.0.0.1:${server.address().port}`, failed };
}

test.each([
  ['in observe mode', { observe: true }],
  ['in a workspace that only observes', { observe: false }],
])("a fleet's right and wrong counts %s agree with the upstream's log", async (_, { observe }) => {
  const [{ agentKey, adminKey }, upstream] = [
    await service.createWorkspace(),
    await startUpstream(),
  ];
  const admin = async (path, init) =>
    (await fetch(service.url + path, { ...init, headers: { 'x-api-key': adminKey } })).json();
  if (!observe) await admin('/v1/observe-only', { method: 'PUT', body: '{"observe_only":true}' });

  const wouldHold = [];
  const countRight = () => wouldHold.filter((id) => upstream.failed.get(id)).length;
  let sent = 0;
  async function runAgent(agent) {
    const memory = createFailMemory({
      ...{
        url: service.url,
        apiKey: agentKey,
        agent: `agent-${agent}`,
        mode: observe ? 'observe' : 'enforce',
        timeoutMs: 20_000,
      },
      onAdvice({ advice }) {
        if (/^(wait|stop)$/.test(advice.action) || /observed/.test(advice.reason))
          wouldHold.push(currentCall.getStore());
      },
    });
    // On a busy machine holds form late, so the agents go on until the sample is large enough.
    for (let n = 0; n < CALLS || (countRight() <= 50 && n < 10 * CALLS); n++) {
      sent++;
      const id = `${agent}-${n}`;
      const url = `${upstream.url}/api/${PATHS[n % PATHS.length]}?shard=${agent}`;
      const send = () => memory.fetch(url, { headers: { 'x-request-id': id } });
      await (await currentCall.run(id, send)).json();
      await sleep(30);
    }
    await memory.close();
  }
  await Promise.all(Array.from({ length: AGENTS }, (_, agent) => runAgent(agent)));

  expect(upstream.failed.size, 'every call is sent').toBe(sent);
  const right = countRight();
  const wrong = wouldHold.length - right;
  expect([right > 50, wrong > 0], `${right} right, ${wrong} wrong`).toEqual([true, true]);
  const { proof } = await admin('/v1/stats?range=1h');
  expect(proof).toMatchObject({
    would_have_spared: right,
    would_have_held_wrongly: wrong,
    confirmed: 0,
    unconfirmed: 0,
  });
});
