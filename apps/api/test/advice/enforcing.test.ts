// Lookups by callers that answer in the upstream's place.
import { describe, expect, test } from 'vitest';
import { as, get, post, retryAfter, times, useScene } from '../support/scene.js';

const scene = useScene();
const advance = (ms) => scene.clock.advance(ms);
const REQUEST = get('/things/7', as('k'));
const JSON_ERROR = {
  error_message: '{"error":"nope"}',
  response_headers: { 'content-type': 'application/json' },
};

const fail = (agent, status, more = {}) =>
  scene.api.fail({ ...REQUEST, agent }, status, { ...JSON_ERROR, ...more });
const enforced = (agent, more = {}) => ({ ...REQUEST, agent, answers_with: 'replay', ...more });
const action = (agent, more?) => scene.api.action(enforced(agent, more));
const isHeld = async (more?) =>
  ['wait', 'stop'].includes(await action('c', { purpose: 'observe', ...more }));

async function failFor(ageMs, status, more?) {
  await fail('a', status, more);
  // An outage that nobody meets for a minute is forgotten.
  for (let left = ageMs; left > 0; left -= 50_000) {
    advance(Math.min(left, 50_000));
    await fail('b', status, more);
  }
}

describe('a guess', () => {
  test('on one failure holds nobody, even while a probe is out', async () => {
    await fail('a', 503);
    expect([await action('b'), await action('c')]).toEqual(['probe', 'proceed']);
  });

  test.each([
    [400, 100],
    [4000, 1000],
    [8000, 1000],
    [50_000, 5000],
    [600_000, 30_000],
  ])('that is %i ms old holds for %i ms', async (ageMs, heldMs) => {
    await failFor(ageMs, 503);
    advance(heldMs - 1);
    expect(await scene.api.lookup(enforced('c'))).toMatchObject({
      advice: { action: 'wait', retry_after_ms: 1 },
      hold: { sleep: false },
      replay: { status: 503, body: JSON_ERROR.error_message },
    });
    advance(1);
    expect(await action('c')).toBe('probe');
  });

  test('holds the others behind its probe for 250 ms', async () => {
    await failFor(4000, 503, { duration_ms: 30_000 });
    advance(1000);
    expect(await action('c')).toBe('probe');
    advance(249);
    expect(await action('d')).toBe('wait');
    advance(1);
    expect(await action('d')).toBe('proceed');
  });

  test('holds nobody behind a probe that comes long after it', async () => {
    await failFor(4000, 503);
    advance(30_000);
    expect([await action('c'), await action('d')]).toEqual(['probe', 'proceed']);
  });

  test('does not hold the only agent that met it', async () => {
    await fail('a', 503);
    advance(4000);
    await fail('a', 503);
    expect([await isHeld({ agent: 'a' }), await isHeld()]).toEqual([false, true]);
  });

  test('never passes on a wait that was named for other requests', async () => {
    for (const n of times(5, String)) {
      advance(1000);
      await scene.api.fail(post(`/channels/${n}`, as('k')), 429, {
        error_message: 'Slow down',
        ...retryAfter(60),
      });
    }
    const other = post('/channels/9', as('k'));
    expect([await scene.api.action(other), await isHeld(other)]).toEqual(['wait', false]);
  });

  test('makes a client of 0.2 answer at once', async () => {
    await failFor(4000, 503);
    const { hold } = await scene.api.lookup({ ...REQUEST, agent: 'c', waited_ms: 0 });
    expect(hold.sleep).toBe(false);
  });
});

describe('what an API says of its data', () => {
  test.each([
    [404, 'No such thing'],
    [403, 'Not shared with you'],
    [406, 'The result contains 0 rows'],
    [400, 'The instance is not running'],
    [422, 'Name has already been taken'],
  ])('is replayed only once it is a minute old: %i %s', async (status, error) => {
    const more = { error_message: JSON.stringify({ error }) };
    await failFor(59_999, status, more);
    expect([await isHeld(), await scene.api.action(REQUEST)]).toEqual([false, 'stop']);
    advance(1);
    await fail('b', status, more);
    advance(5999);
    expect(await isHeld()).toBe(true);
    advance(1);
    expect(await isHeld()).toBe(false);
  });

  test('of an unknown model holds only the new prompts of a client that was told', async () => {
    const prompt = (n) => post('/chat', { ...as('k'), payload: { model: 'gone', messages: [n] } });
    for (const n of [1, 2]) {
      advance(400);
      await fail('c', 404, { ...prompt(n), error_message: 'The model `gone` does not exist.' });
    }
    const own_answer = { status_code: 404, age_ms: 0, other_request: true };
    expect([await isHeld(prompt(3)), await isHeld({ ...prompt(3), own_answer })]).toEqual([
      false,
      true,
    ]);
    advance(100);
    expect(await isHeld({ ...prompt(3), own_answer })).toBe(false);
  });

  test('is tried again by a client that has written since, anywhere', async () => {
    await failFor(60_000, 404);
    advance(1000);
    expect(await isHeld({ wrote_ms_ago: 2000 })).toBe(true);
    expect(await isHeld({ wrote_ms_ago: 500 })).toBe(false);
    const own_answer = { status_code: 404, age_ms: 3000 };
    expect(await isHeld({ wrote_ms_ago: 2000, own_answer })).toBe(false);
  });
});

test.each([
  ['a dead page', 404, { headers: {}, error_message: '<h1>Gone</h1>', response_headers: {} }],
  ['a refused key', 401, {}],
  ['a spent quota', 402, {}],
  ['a request that fails validation', 422, {}],
])('%s is replayed from its first failure', async (_, status, more) => {
  await fail('a', status, more);
  expect(await isHeld({ headers: more.headers ?? REQUEST.headers })).toBe(true);
});

describe('a named wait', () => {
  test('holds nobody once it is over, so no retry meets a wait of 0', async () => {
    await fail('a', 429, retryAfter(5));
    advance(4900);
    expect([await action('b'), await action('c')]).toEqual(['probe', 'proceed']);
  });

  test("does not hold a caller that has sat out its own, for another's rounding", async () => {
    await fail('a', 429, retryAfter(1));
    advance(900);
    await fail('b', 429, retryAfter(1));
    advance(100);
    const own_answer = { status_code: 429, age_ms: 1000 };
    expect([await isHeld(), await isHeld({ own_answer })]).toEqual([true, false]);
  });
});

describe('a caller that replays', () => {
  test.each([
    ['no body on record', { error_message: undefined }],
    ['a report that lost something', { lossy: true }],
    ['a dropped header', { response_headers: { 'x-rule': '' } }],
    ['a cookie', { sets_cookie: true }],
    ['a masked value', { error_message: '{"owner":"kit@example.com"}' }],
    ['a masked value in XML', { error_message: '<Error><Owner>kit@example.com</Owner></Error>' }],
  ])('needs its own answer after %s', async (_, more) => {
    await fail('a', 422, more);
    expect(await isHeld()).toBe(false);
    expect(await isHeld({ answers_with: 'error' })).toBe(true);
    const own = (more) => ({ own_answer: { status_code: 422, age_ms: 0, ...more } });
    expect(await isHeld(own({}))).toBe(true);
    expect(await isHeld(own({ status_code: 400 }))).toBe(false);
    expect(await isHeld(own({ other_request: true }))).toBe(false);
  });

  test.each([
    '{"message":"Ask kit@example.com for a valid one"}',
    '<Error><Code>Bad</Code><Message>Ask kit@example.com for one</Message></Error>',
    '<html><p>Ask kit@example.com for a valid one</p></html>',
  ])('can use an answer that is masked only in its prose: %s', async (error_message) => {
    const response_headers = { 'x-request-id': 'r1', server: 'nginx', 'cache-control': 'no-cache' };
    await fail('a', 422, { error_message, response_headers });
    expect(await isHeld()).toBe(true);
  });

  test("is given neither another credential's answer nor another's timeout", async () => {
    await failFor(4000, 503);
    expect([await isHeld(), await isHeld(as('other'))]).toEqual([true, false]);
    await fail('b', null, { error_code: 'ETIMEDOUT', error_message: 'Timed out' });
    expect([await isHeld(), await isHeld({ answers_with: 'error' })]).toEqual([false, true]);
  });
});
