import { expect, test } from 'vitest';
import { as, get, retryAfter, times, useScene } from '../support/scene.js';

const scene = useScene();
const REQUEST = get('/things', as('one'));
const LATE = { age_ms: 200, ...retryAfter(60) };

test.each([404, 401, 429, 503])(
  'a %i that ended before a success is counted, and holds nobody',
  async (status) => {
    await scene.api.succeed(REQUEST);
    scene.clock.advance(100);
    const { hash, advice } = await scene.api.fail(REQUEST, status, LATE);

    expect(advice).toMatchObject({
      action: 'proceed',
      reason: expect.stringMatching(/worked since/),
    });
    expect(await scene.api.lookup(REQUEST)).toMatchObject({ hit: false });
    expect(await scene.api.read(`/v1/patterns/${hash}`)).toMatchObject({
      state: 'recovered',
      report_count: 1,
    });
  },
);

test('a late failure that ended after the success still holds', async () => {
  await scene.api.succeed(REQUEST, { age_ms: 150 });
  scene.clock.advance(100);
  await scene.api.fail(REQUEST, 429, LATE);
  expect(await scene.api.action(REQUEST)).toBe('wait');
});

test.each([
  ['with another key', get('/things', as('two'))],
  ['of another request', get('/others', as('one'))],
])('a success %s overtakes nothing', async (_, other) => {
  await scene.api.succeed(other);
  await scene.api.fail(REQUEST, 404, LATE);
  expect(await scene.api.action(REQUEST)).toBe('stop');
});

test('late failures hold no host that has answered since', async () => {
  await scene.api.succeed(get('/up'));
  await scene.api.reportAll(times(3, (n) => ({ ...get(`/p${n}`), status_code: 503, ...LATE })));
  expect(await scene.api.action(get('/elsewhere'))).toBe('proceed');
});

test('an overtaken failure ends neither a newer hold nor that of another key', async () => {
  const other = get('/things', as('two'));
  await scene.api.fail(other, 401);
  await scene.api.succeed(REQUEST);
  await scene.api.fail(REQUEST, 401, LATE);
  expect(await scene.api.action(other)).toBe('stop');

  await scene.api.fail(REQUEST, 401);
  expect((await scene.api.fail(REQUEST, 401, LATE)).advice.action).toBe('stop');
  expect(await scene.api.action(REQUEST)).toBe('stop');
});

test.each([401, 429])(
  'a request that has worked since its %i is told so, while another key still fails',
  async (status) => {
    await scene.api.fail(get('/things', as('two')), status);
    await scene.api.fail(REQUEST, status);
    await scene.api.succeed(REQUEST);
    expect(await scene.api.lookup(REQUEST)).toMatchObject({
      match: 'request',
      advice: { action: 'proceed', reason: expect.stringMatching(/worked since/) },
    });
  },
);
