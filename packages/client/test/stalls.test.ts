import { setTimeout as sleep } from 'node:timers/promises';
import { expect, test } from 'vitest';
import { listen, startRelay } from './support/servers.js';
import { eventually, isHeld, useService } from './support/setting.js';

const setting = useService();
const request = { method: 'GET', url: 'https://api.example.com/gone', headers: {} };

// With a table locked, the service still answers whatever needs no row of it.
test.for([
  ['lookups', ({ body }) => body.includes('"requests":[{')],
  ['reports', ({ path }) => path.startsWith('/v1/report')],
])('while %s stall, there is one warning and no call asks again', async ([, stalls]) => {
  await setting.report({ ...request, status_code: 404, error_message: 'No such page.' });
  let stalled = 0;
  const relay = await startRelay(setting.service.url, (exchange) =>
    stalls(exchange) ? (stalled++, 'unavailable') : undefined,
  );
  const memory = setting.connect({ url: relay.url });
  await memory.report({ ...request, url: `${request.url}/too`, status_code: 404 });
  await isHeld(memory, request);
  relay.exchanges.length = 0;
  while (stalled < 5) {
    expect(await isHeld(memory, request)).toBe(false);
    await sleep(5);
  }
  expect(relay.lookups().filter(({ purpose }) => purpose !== 'observe')).toEqual([]);
  expect(memory.errors.map(({ code }) => code)).toEqual(['unavailable']);

  relay.fault = () => undefined;
  await eventually(async () => expect(await isHeld(memory, request)).toBe(true));
});

test('a watchlist that cannot be read is one warning', async () => {
  const relay = await startRelay(setting.service.url, ({ path }) =>
    path.startsWith('/v1/watchlist') ? 'unavailable' : undefined,
  );
  const memory = setting.connect({ url: relay.url });
  await eventually(() => expect(relay.to('/v1/watchlist').length).toBeGreaterThan(4));
  expect(memory.errors).toHaveLength(1);
});

test('an idle client reads the whole watchlist again, before changes outgrow its cap', async () => {
  const paths = [];
  const service = await listen(({ url }, response) => {
    const line = (whole, add) => `${JSON.stringify({ whole, cursor: '1', add, remove: [] })}\n`;
    response.write(line(true, []));
    if (paths.push(url) > 1) return;
    for (let part = 0; part < 30; part++) {
      const add = Array.from({ length: 1000 }, (_, n) => [`r1:${part}-${n}`, 86_400_000]);
      response.write(line(false, add));
    }
  });
  const memory = setting.connect({ url: service.url });
  await eventually(() => expect(paths).toEqual(['/v1/watchlist', '/v1/watchlist']));
  expect(memory.errors).toEqual([]);
});
