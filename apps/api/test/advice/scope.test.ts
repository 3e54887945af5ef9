import { describe, expect, test } from 'vitest';
import { as, get, post, retryAfter, times, useScene } from '../support/scene.js';

const scene = useScene();
const advance = (ms) => scene.clock.advance(ms);
const actions = async (...requests) => {
  const all = [];
  for (const request of requests) all.push(await scene.api.action(request));
  return all;
};
const failAll = (requests, status_code, more = {}) =>
  scene.api.reportAll(requests.map((request) => ({ ...request, status_code, ...more })));

const chat = (model, n, more = {}) =>
  post('/v1/chat', { ...as('k'), payload: { model, messages: [n], ...more } });
const form = (payload, key = 'k') =>
  post('/api/send', {
    headers: { ...as(key).headers, 'content-type': 'application/x-www-form-urlencoded' },
    payload,
  });

describe('a wide hold', () => {
  test('names its operation, and an owner can release it', async () => {
    await failAll(
      [...times(3, (n) => chat('big', n)), ...times(3, (n) => chat('mid', n))],
      429,
      retryAfter(60),
    );
    const { data } = await scene.api.read('/v1/holds');
    const big = data.find(({ operation }) => operation === 'big');
    expect(big).toMatchObject({ endpoint: 'POST /v1/chat', retry_after_ms: 60_000 });

    await scene.api.ok('DELETE', `/v1/holds/${big.id}`);
    advance(1000);
    expect(await actions(chat('big', 9), chat('mid', 9))).toEqual(['probe', 'wait']);
    expect((await scene.api.send('DELETE', `/v1/holds/${big.id}`)).status).toBe(404);
  });

  const send = (channel, text) => form(`channel=${channel}&text=${text}`);
  const limitChannel = (channel) =>
    failAll(
      times(3, (n) => send(channel, n)),
      429,
      retryAfter(60),
    );

  test('binds the same calls whether their lookups are parsed in place or in a worker', async () => {
    await limitChannel('a');
    const long = 'word+'.repeat(8000);
    expect(await actions(send('a', 'short'), send('a', long))).toEqual(['wait', 'wait']);
    expect(await actions(send('b', 'short'), send('b', long))).toEqual(['proceed', 'proceed']);
  });

  test('drops a feature when a call without it fails too, but then only guesses', async () => {
    await limitChannel('a');
    expect(await scene.api.action(send('c', 9))).toBe('proceed');

    await scene.api.fail(send('b', 4), 429, retryAfter(60));
    const waits = await Promise.all([send('a', 9), send('c', 9)].map(scene.api.lookup));
    expect(waits.map(({ advice }) => advice.retry_after_ms)).toEqual([60_000, 1000]);

    await scene.api.succeed(send('c', 9));
    await scene.api.fail(send('b', 5), 429, retryAfter(60));
    expect(await actions(send('a', 9), send('c', 10))).toEqual(['wait', 'proceed']);
  });

  test('gives an untried route one try, and a success there shrinks it to what failed', async () => {
    await failAll(
      ['/a', '/b', '/c'].map((path) => get(path, as('k'))),
      401,
    );
    const [fresh, failed, other] = ['/refresh', '/a?page=2', '/d'].map((path) =>
      get(path, as('k')),
    );
    expect(await actions(fresh, fresh, failed)).toEqual(['probe', 'wait', 'stop']);
    await scene.api.succeed(fresh);
    expect(await actions(fresh, other, failed)).toEqual(['proceed', 'proceed', 'stop']);
  });

  test('treats paths that differ in an id as one route', async () => {
    await failAll(
      times(3, (n) => get(`/items/${n}`)),
      500,
    );
    expect(await actions(get('/items/9'), get('/items/9/tags'), get('/users/9'))).toEqual([
      'wait',
      'probe',
      'proceed',
    ]);
  });

  test('survives successes of another model, and so does its evidence', async () => {
    for (let n = 0; n < 12; n++) {
      await scene.api.fail(chat('big', n), 529);
      await scene.api.succeed(chat('small', n));
    }
    expect(await actions(chat('big', 99), chat('small', 99))).toEqual(['wait', 'proceed']);
  });

  test('is not placed by failures under different limits', async () => {
    for (const name of ['core', 'search', 'graphql']) {
      const response_headers = { 'retry-after': '60', 'x-ratelimit-resource': name };
      await scene.api.fail(get(`/list?q=${name}`, as('k')), 429, { response_headers });
    }
    expect(await scene.api.action(get('/list?q=x', as('k')))).toBe('proceed');
  });

  test("is not placed on others by one agent's outage", async () => {
    await failAll(
      times(3, (n) => get(`/p${n}`)),
      0,
      { error_code: 'ECONNREFUSED', agent: 'a' },
    );
    expect(await actions(get('/x', { agent: 'b' }), get('/x'))).toEqual(['proceed', 'wait']);
  });
});

describe('an error that names a value', () => {
  test('holds an unknown model at once, and nothing for a model that is only mentioned', async () => {
    await scene.api.fail(chat('gone', 1), 404, {
      error_message: 'The model `gone` does not exist.',
    });
    await scene.api.fail(chat('big', 1), 404, {
      error_message: 'File f1 for model big not found.',
    });
    expect(await actions(chat('gone', 2, { seed: 1 }), chat('big', 2))).toEqual([
      'stop',
      'proceed',
    ]);
  });

  test('holds another value once two requests agree on it', async () => {
    const missing = { error_message: '{"ok":false,"error":"channel_not_found"}' };
    await failAll(
      times(2, (n) => form(`channel=gone&text=${n}`)),
      404,
      missing,
    );
    expect(await actions(form('channel=gone&text=9'), form('channel=here&text=9'))).toEqual([
      'stop',
      'proceed',
    ]);
  });
});

describe('a guess', () => {
  const REQUEST = get('/job');
  const by = (agent, more = {}) => ({ ...REQUEST, agent, ...more });

  test("is all that another credential gets of the upstream's wait", async () => {
    await scene.api.fail(get('/job', as('a')), 503, retryAfter(600));
    const answers = await Promise.all(
      ['a', 'b'].map((key) => scene.api.lookup(get('/job', as(key)))),
    );
    expect(answers.map(({ advice }) => advice.retry_after_ms)).toEqual([600_000, 1000]);
  });

  test('does not bind the only agent that met the failure', async () => {
    await scene.api.fail(by('a'), 503);
    expect(await actions(by('a'), by('b'))).toEqual(['proceed', 'wait']);
    await scene.api.fail(by('b'), 503);
    expect(await scene.api.action(by('a'))).toBe('wait');
  });

  test("lets a poller probe a stop after a second, or a tenth of the failure's age", async () => {
    await scene.api.fail(by('a'), 404);
    advance(800);
    expect(await scene.api.action(by('a'))).toBe('stop');
    advance(200);
    expect(await actions(by('b'), by('a'))).toEqual(['stop', 'probe']);
    await scene.api.fail(by('a'), 404);
    advance(99_000);
    await scene.api.fail(by('a'), 404);
    advance(9800);
    expect(await scene.api.action(by('b', { repeat: true }))).toBe('stop');
    advance(200);
    expect(await scene.api.action(by('b', { repeat: true }))).toBe('probe');
  });

  test('is not probed by a lookup whose caller cannot act on it', async () => {
    await scene.api.fail(REQUEST, 503);
    advance(1000);
    expect(
      (await scene.api.send('HEAD', `/v1/lookup?${new URLSearchParams(REQUEST)}`)).status,
    ).toBe(200);
    const observing = { ...REQUEST, purpose: 'observe' };
    expect(await actions(observing, REQUEST, REQUEST)).toEqual(['probe', 'probe', 'wait']);
  });
});

describe('a new try', () => {
  const order = (headers) =>
    post('/orders', { headers: { ...as('k').headers, ...headers }, payload: { n: 1 } });

  test('is a write under a new Idempotency-Key', async () => {
    const [first, second] = ['1', '2'].map((key) => order({ 'idempotency-key': key }));
    await scene.api.fail(first, 422);
    expect(await actions(first, second)).toEqual(['stop', 'proceed']);
  });

  test('is a new proof after a 401, but not under a rate limit', async () => {
    await scene.api.fail(order({ dpop: 'one' }), 401);
    expect(await scene.api.action(order({ dpop: 'two' }))).toBe('proceed');
    await scene.api.fail(order({ dpop: 'two' }), 429, retryAfter(60));
    expect(await scene.api.action(order({ dpop: 'three' }))).toBe('wait');
  });

  test('is not a Host header that repeats the URL', async () => {
    await scene.api.fail(order({ host: 'api.example.com' }), 422);
    expect(await actions(order(), order({ host: 'other.example.com' }))).toEqual([
      'stop',
      'proceed',
    ]);
  });

  test.each([
    ['a limit without a credential', 429, { 'retry-after': '60' }, 'wait'],
    ['a refusal that sets a cookie', 401, { 'set-cookie': 'xsrf=1' }, 'stop'],
    [
      'a challenge that is redacted',
      401,
      { 'www-authenticate': 'Bearer realm="kit@example.com"' },
      'stop',
    ],
  ])("is another agent's, after %s", async (_, status, response_headers, held) => {
    await scene.api.fail(get('/x', { agent: 'a' }), status, { response_headers });
    await scene.api.succeed(get('/x', { agent: 'b' }));
    expect(await actions(get('/x', { agent: 'c' }), get('/x', { agent: 'a' }))).toEqual([
      'proceed',
      held,
    ]);
  });

  test('is every call that is challenged with a nonce', async () => {
    const response_headers = { 'www-authenticate': 'Digest realm="r", nonce="abc"' };
    await scene.api.fail(get('/x'), 401, { response_headers });
    expect(await scene.api.action(get('/x'))).toBe('proceed');
  });

  test('follows a mutation, but not a query, on one GraphQL URL', async () => {
    const graphql = (query) => post('/graphql', { payload: { query } });
    const read = graphql('query Team { team(id: 1) { id } }');
    await scene.api.fail(read, 404);
    await scene.api.succeed(graphql('query Me { viewer { id } }'));
    expect(await scene.api.action(read)).toBe('stop');
    await scene.api.succeed(graphql('mutation { createTeam { id } }'));
    expect(await scene.api.action(read)).toBe('probe');
  });
});
