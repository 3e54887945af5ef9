// Calls whose credential is a new signature each time.
import { createHash } from 'node:crypto';
import { describe, expect, test } from 'vitest';
import { get, useScene } from '../support/scene.js';

const scene = useScene();
const REFUSED = {
  error_message: '<Error><Code>AuthenticationFailed</Code></Error>',
  response_headers: { 'content-type': 'application/xml' },
};

let signatures = 0;
const FORMS = {
  headers: () => ({ headers: { authorization: `SharedKey account:c2ln${++signatures}` } }),
  digests: () => ({
    credential: createHash('sha256').update(String(++signatures)).digest('hex'),
    caller: 'a1b2c3d4e5f6',
  }),
};

describe.each(Object.entries(FORMS))('a rotated key, sent as %s,', (_, signed) => {
  const call = (path = '/data/a', agent = 'a') => ({ ...get(path), ...signed(), agent });
  const enforced = (...parts) => scene.api.action({ ...call(...parts), answers_with: 'replay' });
  async function refuse(paths, status = 403) {
    for (const path of paths) {
      scene.clock.advance(600);
      await scene.api.fail(call(path), status, REFUSED);
    }
  }

  test('is remembered for the agent that has it, and for no other', async () => {
    await refuse(['/data/a']);
    expect(await scene.api.action(call())).toBe('stop');
    expect(await enforced(), 'its spare key').toBe('proceed');
    await refuse(['/data/a', '/data/a']);
    expect(await enforced()).toBe('stop');
    expect(await enforced('/data/a', 'b')).toBe('proceed');
  });

  test('holds other requests once three have been refused', async () => {
    await refuse(['/data/1', '/data/2', '/data/3']);
    expect(await scene.api.action(call('/data/4'))).toBe('stop');
    expect(await scene.api.action(call('/data/4', 'b'))).toBe('proceed');
  });

  test('never holds a program that falls back to its spare key', async () => {
    for (let round = 0; round < 5; round++) {
      await refuse(['/data/a']);
      expect(await enforced()).toBe('proceed');
      await scene.api.ok('POST', '/v1/report', { ...call(), outcome: 'success' });
    }
  });

  test('is a new try after a 401, until that has been repeated', async () => {
    await refuse(['/data/a'], 401);
    expect(await scene.api.action(call())).toBe('proceed');
    await refuse(['/data/a', '/data/a'], 401);
    expect(await scene.api.action(call())).toBe('stop');
  });
});
