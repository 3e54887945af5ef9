import { expect, test } from 'vitest';
import { recorded, useUpgraded } from './support.js';

const upgraded = useUpgraded('0.1');
const LOOKUPS = recorded('0.1/lookups.jsonl');

test.each(LOOKUPS)('after an upgrade, $what gets the same answer', async (recorded) => {
  const answer = await upgraded.api.lookup(recorded.request);
  expect(answer).toMatchObject(recorded.answer);
  expect(answer.advice.retry_after_ms).toBe(recorded.retry_after_ms);
});

test('its patterns and wide holds are still listed', async () => {
  expect((await upgraded.api.read('/v1/patterns?limit=100')).data).toHaveLength(14);
  const hosts = (await upgraded.api.read('/v1/holds')).data.map(
    ({ host }) => new URL(host).hostname,
  );
  expect(new Set(hosts)).toEqual(
    new Set(['down.example.com', 'endpoint.example.com', 'revoked.example.com']),
  );
});

test('its holds end with a probe that succeeds', async () => {
  upgraded.clock.advance(121_000);
  for (const what of ['a dead link', 'an endpoint that is down', 'a host that is down']) {
    const { request } = LOOKUPS.find((recorded) => recorded.what === what);
    expect(await upgraded.api.action(request), what).toBe('probe');
    await upgraded.api.succeed(request);
    expect(await upgraded.api.action(request), what).toBe('proceed');
  }
});
