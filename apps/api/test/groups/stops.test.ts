import { describe, expect, test } from 'vitest';
import { MINUTE } from '../../src/common/clock.js';
import { times, useScene } from '../support/scene.js';
import { MISSING, runOf } from './support.js';

const scene = useScene({}, {});
const runs = () => ['a', 'b', 'c'].map((name) => runOf(scene.api, name));
const OUTSIDE = 'Access denied: the path is outside the allowed directories';
const FAILING = 'FAIL items.test.js\nAxiosError: Request failed with status code 503';

describe('a call that is itself at fault', () => {
  test.each([MISSING, 'Unknown tool: create', OUTSIDE])(
    'is stopped in its own run, however long a turn takes, and in no other: %s',
    async (message) => {
      const [a, b] = runs();
      expect((await a.fail('create', { title: 'x' }, message)).advice.action).toBe('stop');
      scene.clock.advance(10 * MINUTE);
      const { advice, hint, hit, group } = await a.lookup('create', { title: 'x' });
      expect([advice.action, hit, group.report_count]).toEqual(['stop', true, 1]);
      expect(advice.reason).not.toMatch(/wait|new key|second/);
      expect(hint).toBe(advice.reason);
      expect(await a.action('create', { title: 'y' })).toBe('proceed');
      expect(await b.lookup('create', { title: 'x' })).toMatchObject({
        advice: { action: 'proceed' },
        hint: null,
      });
    },
  );

  test('never adds up to a stop on other calls with the same keys', async () => {
    const [a, b] = runs();
    for (const title of 'uvwxy') await a.fail('create', { title }, MISSING);
    expect(await a.action('create', { title: 'z' })).toBe('proceed');
    expect(await b.action('create', { title: 'z' })).toBe('proceed');
  });

  test('is probed when asked again, and each failed probe doubles the refusals', async () => {
    const [a] = runs();
    const fail = () => a.fail('create', {}, MISSING);
    await fail();
    expect(await a.actions(2, 'create', {})).toBe('stop probe');
    await fail();
    expect(await a.actions(3, 'create', {})).toBe('stop stop probe');
    await fail();
    expect(await a.actions(5, 'create', {})).toBe('stop stop stop stop probe');
    await a.succeed('create', {});
    expect(await a.action('create', {})).toBe('proceed');
  });

  test('is counted exactly across replicas, and not by a preview', async () => {
    const [a] = runs();
    await a.fail('create', {}, MISSING);
    for (let n = 0; n < 3; n++) await scene.api.ok('POST', '/v1/preview', a.call('create', {}));
    const actions = await Promise.all(
      times(6, (n) => scene.apis[n % 2].action(a.call('create', {}))),
    );
    expect(actions.filter((action) => action === 'stop')).toHaveLength(1);
  });

  test('may be tried after another call has granted access, or with another credential', async () => {
    const [a] = runs();
    await a.fail('read', { path: '/x' }, OUTSIDE);
    const other = runOf(scene.api, 'b', { headers: { authorization: 'Bearer other' } });
    expect(await other.action('read', { path: '/x' })).toBe('proceed');
    await a.succeed('allow', { path: '/x' });
    expect(await a.action('read', { path: '/x' })).toBe('proceed');
  });

  test('is let go when an operator forgets its pattern', async () => {
    const [a] = runs();
    await a.fail('create', { title: 'x' }, MISSING);
    const { hash } = await a.fail('create', { title: 'x' }, MISSING);
    await scene.api.ok('DELETE', `/v1/patterns/${hash}`);
    expect(await a.action('create', { title: 'x' })).toBe('proceed');
  });
});

describe('what happens between two alike failures and a third attempt', () => {
  const EDIT = ['edit', { path: '/a', text: 'x' }];
  const NO_MATCH = 'The text to replace is not in the file.';

  test.each([
    ['stop', NO_MATCH, 'read_file', {}, {}],
    ['stop', NO_MATCH, 'shell', { command: 'cd /repo && git diff | head' }, {}],
    ['stop', NO_MATCH, 'peek', {}, { read_only: true }],
    ['proceed', NO_MATCH, 'get_lease', {}, { read_only: false }],
    ['proceed', NO_MATCH, 'get_or_create', {}, {}],
    ['proceed', NO_MATCH, 'shell', { command: 'cat a > b' }, {}],
    ['proceed', NO_MATCH, 'shell', { command: 'sleep 5' }, {}],
    ['proceed', 'Unknown tool: edit', 'search_tools', {}, {}],
    ['proceed', OUTSIDE, 'list_roots', {}, {}],
    ['proceed', 'You must read the file before you edit it.', 'read_file', {}, {}],
  ])('%s after "%s" and %s %j %j', async (action, message, tool, payload, more) => {
    const [a] = runs();
    await a.fail(...EDIT, message);
    await a.fail(...EDIT, message);
    await a.succeed(tool, payload, more);
    expect(await a.action(...EDIT)).toBe(action);
  });

  test('a script that failed only after a write lifts the stop', async () => {
    const [a] = runs();
    await a.fail(...EDIT, NO_MATCH);
    await a.fail(...EDIT, NO_MATCH);
    await a.fail('shell', { command: 'sed -i s/a/b/ a && npm test' }, FAILING);
    expect(await a.action(...EDIT)).toBe('proceed');
  });
});

test('a timeout is stopped by attempts, in its own run', async () => {
  const [a, b] = runs();
  for (const expected of ['proceed', 'stop']) {
    await a.fail('click', { ref: 'e1' }, 'Request timed out');
    scene.clock.advance(2 * MINUTE);
    expect((await a.action('click', { ref: 'e1' })).replace('probe', 'proceed')).toBe(expected);
  }
  expect(await b.action('click', { ref: 'e2' })).toBe('proceed');
});

describe('a failure that depends on state', () => {
  const TEST = ['shell', { command: 'npm test' }];

  test('stops its own run after two alike, and no other run', async () => {
    const [a, b] = runs();
    expect((await a.fail(...TEST, FAILING)).advice.action).toBe('proceed');
    expect(await a.action(...TEST)).toBe('proceed');
    expect((await a.fail(...TEST, FAILING)).advice.action).toBe('stop');
    expect(await b.action(...TEST)).toBe('proceed');
    await b.succeed(...TEST);
    expect(await a.actions(2, ...TEST)).toBe('stop probe');
  });

  test('never stops a retry after an edit, on whichever server', async () => {
    const [a] = runs();
    for (let round = 0; round < 5; round++) {
      expect(await a.action(...TEST)).toBe('proceed');
      await a.fail(...TEST, FAILING);
      await a.fail(...TEST, FAILING);
      await scene.api.succeed({ ...a.call('', { round }), target: 'editor/write' });
    }
  });

  test('does not stop a run whose errors differ', async () => {
    const [a] = runs();
    await a.fail(...TEST, FAILING);
    await a.fail(...TEST, 'FAIL users.test.js\nTypeError: user is undefined');
    expect(await a.action(...TEST)).toBe('proceed');
  });

  test('takes the agent for the run, and never stops a caller with neither', async () => {
    const callers = [{ agent: 'coder' }, {}].map((more) => runOf(scene.api, undefined, more));
    for (const caller of [...callers, ...callers]) await caller.fail(...TEST, FAILING);
    expect(await callers[0].action(...TEST)).toBe('stop');
    expect(await callers[1].action(...TEST)).toBe('proceed');
  });
});

test('only an outage or a limit makes a caller wait', async () => {
  const [a, b] = runs();
  await a.fail('search', { q: 1 }, 'Something odd happened');
  expect(await b.action('search', { q: 1 })).toBe('proceed');
  await a.fail('search', { q: 2 }, 'Rate limit exceeded. Try again in 20 seconds.');
  expect(await b.action('search', { q: 2 })).toBe('wait');
});
