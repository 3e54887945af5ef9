import Anthropic from '@anthropic-ai/sdk';
import OpenAI from 'openai';
import { describe, expect, test } from 'vitest';
import { inTurn, json, range, sleep, useComparison } from './support/compare.js';

const compare = useComparison(({ status, code, type, param, message, headers }) => ({
  status,
  code,
  type,
  param,
  message,
  limit: headers?.get('x-ratelimit-limit-tokens'),
  // A remembered wait is counted down, so only its presence can be compared.
  asksToWait: headers?.has('retry-after'),
}));

const prompt = (model, content) => ({
  model,
  max_tokens: 16,
  messages: [{ role: 'user', content }],
});

const SDKS = [
  {
    name: 'openai',
    connect(url, fetch, options) {
      const client = new OpenAI({ baseURL: url, apiKey: 'sk-made-up', fetch, ...options });
      return async (...args) => (await client.chat.completions.create(prompt(...args))).model;
    },
    error: (status, type, message, headers?) =>
      json(status, { error: { message, type, param: null, code: type } }, headers),
    noCredit: [429, 'insufficient_quota', 'You exceeded your current quota.'],
  },
  {
    name: 'Anthropic',
    connect(url, fetch, options) {
      const client = new Anthropic({ baseURL: url, apiKey: 'sk-ant-made-up', fetch, ...options });
      return async (...args) => (await client.messages.create(prompt(...args))).model;
    },
    error: (status, type, message, headers?) =>
      json(status, { type: 'error', error: { type, message } }, headers),
    noCredit: [400, 'invalid_request_error', 'Your credit balance is too low.'],
  },
];

describe.each(SDKS)('$name', ({ connect, error, noCredit }) => {
  const NO_RETRIES = { maxRetries: 0 };
  const limited = (seconds) =>
    error(429, 'rate_limit_error', 'Rate limit reached for large.', {
      'retry-after': String(seconds),
      'x-ratelimit-limit-tokens': '30000',
    });
  const overloaded = error(529, 'overloaded_error', 'Overloaded', { 'x-should-retry': 'true' });
  /** Only the model "large" fails, with what `failure(call)` gives. */
  const largeFails = (failure) => () => (call) => {
    const { model } = JSON.parse(call.body);
    return (model === 'large' && failure(call)) || json(200, { model });
  };

  test.each([
    ['limited', limited(40), 3],
    // With no time from the upstream, a caller that comes alone is the probe.
    ['overloaded', overloaded, 0],
    ['out of quota', error(...noCredit), 3],
    // Anyone may deploy or pull it at any moment.
    ['unknown', error(404, 'not_found_error', 'The model `large` does not exist.'), 0],
  ])('prompts fall back from a model that is %s', async (_, failure, leastSaved) => {
    const { ends, savedCalls } = await compare(
      largeFails(() => failure),
      async ({ url, agent, step }) => {
        const ask = connect(url, agent(), NO_RETRIES);
        const task = (n) =>
          step(() => ask('large', `task ${n}`).catch(() => ask('small', `task ${n}`)));
        await Promise.all(range(4).map(task));
        await inTurn(range(4), async (n) => {
          const ask = connect(url, agent(), NO_RETRIES);
          await step(() => ask('large', `later ${n}`).catch(() => ask('small', `later ${n}`)));
        });
      },
    );
    expect(ends).toEqual(Array(8).fill('small'));
    expect(savedCalls).toBeGreaterThanOrEqual(leastSaved);
  });

  test.each([
    [
      'a revoked key',
      error(401, 'authentication_error', 'The key is not valid.'),
      'AuthenticationError',
    ],
    [
      'a long prompt',
      error(400, 'invalid_request_error', `Too long: ${'a b '.repeat(99)}`),
      'BadRequestError',
    ],
    ['a limit', limited(40), 'RateLimitError'],
  ])('%s raises the same error from memory, also for another agent', async (_, failure, name) => {
    const { ends, savedCalls } = await compare(
      largeFails(() => failure),
      async ({ url, agent, step }) => {
        const ask = connect(url, agent(), NO_RETRIES);
        await inTurn(range(2), () => step(() => ask('large', 'hello')));
        await step(() => connect(url, agent(), NO_RETRIES)('large', 'hello'));
      },
    );
    expect(ends[0].class).toBe(name);
    expect(savedCalls).toBe(2);
  });

  test.each([
    ['no credit', error(...noCredit)],
    ['an outage', overloaded],
    [
      'a limit not to be retried',
      error(429, 'rate_limit_error', 'No.', { 'retry-after': '45', 'x-should-retry': 'false' }),
    ],
  ])('with its default retries, it gives up on %s as soon', async (_, failure) => {
    const { ends } = await compare(
      largeFails(() => failure),
      async ({ url, agent, step }) => {
        const ask = connect(url, agent());
        await inTurn([0, 0, 1, 2, 3], (n) => step(() => ask('large', `task ${n}`)));
      },
    );
    expect(ends.map(({ status }) => status)).toEqual(Array(5).fill(failure.status));
  });

  test('with its default retries, it waits out a limit that another agent met', async () => {
    const { ends, savedCalls } = await compare(
      largeFails(({ ageMs }) => ageMs < 30_000 && limited(Math.ceil(30 - ageMs / 1000))),
      ({ url, agent, step }) =>
        Promise.all(
          range(3).map(async (n) => {
            await sleep(n * 2000);
            await step(() => connect(url, agent())('large', 'hello'));
          }),
        ),
    );
    expect(ends).toEqual(['large', 'large', 'large']);
    expect(savedCalls).toBe(2);
  });

  test('credit that is added is used', async () => {
    const { ends } = await compare(
      largeFails(({ ageMs }) => ageMs < 20_000 && error(...noCredit)),
      ({ url, agent, step }) => {
        const ask = connect(url, agent(), NO_RETRIES);
        return step(async () => {
          for (let n = 0; !(await ask('large', `task ${n}`).catch(() => false)); n++)
            await sleep(1000);
          return 'served';
        });
      },
    );
    expect(ends).toEqual(['served']);
  });
});

test("Anthropic: an error in mid-stream reaches the caller after the stream's text", async () => {
  const events = [
    { type: 'content_block_delta', index: 0, delta: { type: 'text_delta', text: 'Hel' } },
    { type: 'error', error: { type: 'overloaded_error', message: 'Overloaded' } },
  ];
  const body = events
    .map((data) => `event: ${data.type}\ndata: ${JSON.stringify(data)}\n\n`)
    .join('');
  const { ends } = await compare(
    () => () => ({ headers: { 'content-type': 'text/event-stream' }, body, failed: true }),
    async ({ url, agent, step }) => {
      const client = new Anthropic({ baseURL: url, apiKey: 'sk-ant-made-up', fetch: agent() });
      const stream = await client.messages.create({ ...prompt('large', 'hello'), stream: true });
      const chunks = stream[Symbol.asyncIterator]();
      await inTurn(range(2), () => step(async () => (await chunks.next()).value.delta.text));
    },
  );
  expect(ends).toMatchObject(['Hel', { class: 'APIError', type: 'overloaded_error' }]);
});
