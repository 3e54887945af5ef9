import { randomUUID } from 'node:crypto';
import { Octokit } from '@octokit/core';
import { throttling } from '@octokit/plugin-throttling';
import { WebClient } from '@slack/web-api';
import { GraphQLClient } from 'graphql-request';
import Stripe from 'stripe';
import { describe, expect, test } from 'vitest';
import { inTurn, json, range, sleep, useComparison } from './support/compare.js';

const compare = useComparison((error) => ({
  status: error.status ?? error.statusCode ?? error.response?.status,
  code: error.code,
  reason: error.decline_code ?? error.data?.error ?? error.response?.errors ?? error.response?.data,
  resource: error.response?.headers['x-ratelimit-resource'],
  message: error.raw?.message,
}));

/** Asks once a second until there is an answer. */
async function poll(ask) {
  for (;;) {
    const answer = await ask().catch(() => sleep(1000));
    if (answer) return answer;
  }
}

describe('Octokit', () => {
  const Throttled = Octokit.plugin(throttling);
  const connect = (baseUrl, fetch, retry = false) =>
    new Throttled({
      baseUrl,
      auth: 'made-up',
      request: { fetch },
      throttle: { id: randomUUID(), onRateLimit: () => retry, onSecondaryRateLimit: () => retry },
    });
  const statusOf = async (request) => (await request).status;

  /** The limit named `spent` has nothing left for `seconds`. */
  const limitedFor =
    (spent, seconds) =>
    () =>
    ({ path, ageMs, now }) => {
      const resource = /^\/(search|graphql)/.exec(path)?.[1] ?? 'core';
      const refused = resource === spent && path !== '/rate_limit' && ageMs < seconds * 1000;
      const headers = {
        'x-ratelimit-resource': resource,
        'x-ratelimit-remaining': refused ? '0' : '20',
        'x-ratelimit-reset': String(Math.ceil((now - ageMs) / 1000) + seconds),
      };
      return json(
        refused ? 403 : 200,
        refused ? { message: 'API rate limit exceeded' } : { data: {} },
        headers,
      );
    };

  test('a spent core limit leaves search, GraphQL and /rate_limit alone', async () => {
    const { ends, savedCalls } = await compare(
      limitedFor('core', 3000),
      async ({ url, agent, step }) => {
        const github = connect(url, agent());
        const get = (path) => step(() => statusOf(github.request(`GET ${path}`)));
        await inTurn(
          ['/repos/o/a', '/repos/o/b/issues', '/user', '/search/issues?q=a', '/rate_limit'],
          get,
        );
        await step(() => github.graphql('query { viewer { login } }'));
        await get('/repos/o/b/issues');
      },
    );
    const refused = { class: 'RequestError', status: 403, resource: 'core' };
    expect(ends).toMatchObject([refused, refused, refused, 200, 200, {}, refused]);
    expect(savedCalls).toBeGreaterThan(0);
  });

  test("the plugin sleeps until the reset that it reads from a second agent's remembered answer", async () => {
    const { ends, savedCalls } = await compare(
      limitedFor('search', 50),
      async ({ url, agent, step }) => {
        await step(() => statusOf(connect(url, agent()).request('GET /search/code?q=a')));
        await sleep(5000);
        await step(() => statusOf(connect(url, agent(), true).request('GET /search/code?q=a')));
      },
    );
    expect(ends).toMatchObject([{ status: 403 }, 200]);
    expect(savedCalls).toBe(1);
  });

  test('a secondary limit on writes is waited out, and reads go on', async () => {
    const { ends } = await compare(
      () =>
        ({ method, ageMs }) =>
          method === 'POST' && ageMs < 45_000
            ? json(403, { message: 'You have exceeded a secondary rate limit.' })
            : json(200, {}),
      async ({ url, agent, step }) => {
        const github = connect(url, agent(), true);
        const writing = step(() =>
          statusOf(github.request('POST /repos/o/a/issues', { title: 'A' })),
        );
        await sleep(3000);
        await step(() => statusOf(connect(url, agent()).request('GET /repos/o/a/issues')));
        await writing;
      },
    );
    expect(ends).toEqual([200, 200]);
  });

  test.each([
    ['a fork that appears', 'GET /repos/me/fork', json(404, { message: 'Not Found' })],
    [
      'a merge that loses a race',
      'PUT /repos/o/a/pulls/1/merge',
      json(405, { message: 'Base branch was modified.' }),
    ],
  ])('polling sees %s after 35 s', async (_, route, notYet) => {
    const { ends } = await compare(
      () =>
        ({ ageMs }) =>
          ageMs < 35_000 ? notYet : json(200, {}),
      ({ url, agent, step }) => {
        const github = connect(url, agent());
        return step(() => poll(() => statusOf(github.request(route))));
      },
    );
    expect(ends).toEqual([200]);
  });
});

describe('Stripe', () => {
  function connect(url, fetch) {
    const { hostname: host, port } = new URL(url);
    const httpClient = Stripe.createFetchHttpClient(fetch);
    return new Stripe('sk_test_madeup', {
      host,
      port,
      protocol: 'http',
      httpClient,
      telemetry: false,
    });
  }
  const charge = async (stripe, customer) =>
    (await stripe.paymentIntents.create({ customer, amount: 500, currency: 'eur' })).status;
  const paid = json(200, { status: 'succeeded' });

  test('each customer gets their own decline, and a card that is topped up is charged', async () => {
    const { ends } = await compare(
      () =>
        ({ body, ageMs }) => {
          const customer = new URLSearchParams(body).get('customer');
          if (customer === 'good' || ageMs > 1000) return paid;
          const message = `Your card was declined for the order of ${customer}.`;
          return json(402, {
            error: {
              type: 'card_error',
              code: 'card_declined',
              decline_code: `${customer}_reason`,
              message,
            },
          });
        },
      async ({ url, agent, step }) => {
        const stripe = connect(url, agent());
        await inTurn(['ann', 'bob', 'cy', 'good', 'ann'], (name) =>
          step(() => charge(stripe, name)),
        );
        await sleep(1000);
        await step(() => charge(stripe, 'ann'));
      },
    );
    const declined = (name) => ({ class: 'StripeCardError', reason: `${name}_reason` });
    expect(ends).toMatchObject([
      ...['ann', 'bob', 'cy'].map(declined),
      'succeeded',
      declined('ann'),
      'succeeded',
    ]);
  });

  test("one form's error is not another's", async () => {
    const { ends } = await compare(
      () =>
        ({ body }) => {
          const customer = new URLSearchParams(body).get('customer');
          const error = {
            type: 'invalid_request_error',
            code: 'resource_missing',
            message: `No such customer: ${customer}`,
          };
          return customer === 'good' ? paid : json(400, { error });
        },
      async ({ url, agent, step }) => {
        const stripe = connect(url, agent());
        await inTurn(['ann', 'bob', 'cy', 'good', 'ann'], (name) =>
          step(() => charge(stripe, name)),
        );
      },
    );
    expect(ends.slice(3)).toMatchObject([
      'succeeded',
      { class: 'StripeInvalidRequestError', message: 'No such customer: ann' },
    ]);
  });

  test.each([
    [
      'a lock',
      json(
        429,
        { error: { type: 'invalid_request_error', code: 'lock_timeout' } },
        { 'stripe-should-retry': 'true' },
      ),
    ],
    ['a stray 500', json(500, { error: { type: 'api_error' } })],
  ])('its own retry gets past %s', async (_, failure) => {
    const { ends } = await compare(
      (calls = 0) =>
        () =>
          calls++ === 0 ? failure : paid,
      ({ url, agent, step }) => step(() => charge(connect(url, agent()), 'ann')),
    );
    expect(ends).toEqual(['succeeded']);
  });
});

describe('Slack', () => {
  const connect = (url, fetch, options?) =>
    new WebClient('xoxb-made-up', {
      slackApiUrl: `${url}/api/`,
      fetch,
      logLevel: 'error',
      ...options,
    });
  const post = async (slack, channel, text) => (await slack.chat.postMessage({ channel, text })).ok;
  const channelOf = ({ body }) => new URLSearchParams(body).get('channel');
  const ok = json(200, { ok: true });
  const busyFor = (seconds) => () => (call) =>
    channelOf(call) === 'busy' && call.ageMs < seconds * 1000
      ? json(
          429,
          { ok: false, error: 'ratelimited' },
          { 'retry-after': String(Math.ceil(seconds - call.ageMs / 1000)) },
        )
      : ok;

  test.each([1, 4])('%i refusals in one channel leave another alone', async (count) => {
    const { ends } = await compare(busyFor(30), async ({ url, agent, step }) => {
      const slack = connect(url, agent(), { rejectRateLimitedCalls: true });
      await inTurn(range(count), (n) => step(() => post(slack, 'busy', `note ${n}`)));
      await step(() => post(slack, 'quiet', 'note 0'));
      await step(() => post(slack, 'busy', 'note 0'));
    });
    expect(ends.slice(-2)).toMatchObject([true, { code: 'slack_webapi_rate_limited_error' }]);
  });

  test('by default it waits out a limit', async () => {
    const { ends } = await compare(busyFor(30), ({ url, agent, step }) =>
      step(() => post(connect(url, agent()), 'busy', 'note')),
    );
    expect(ends).toEqual([true]);
  });

  test('a failure inside a 200 ends as soon as the bot joins the channel', async () => {
    const { ends, savedCalls } = await compare(
      (joined = false) =>
        ({ path }) => {
          joined ||= path.endsWith('conversations.join');
          return joined
            ? ok
            : { ...json(200, { ok: false, error: 'not_in_channel' }), failed: true };
        },
      async ({ url, agent, step }) => {
        const slack = connect(url, agent());
        await inTurn(range(2), () => step(() => post(slack, 'news', 'note')));
        await slack.conversations.join({ channel: 'news' });
        await step(() => post(slack, 'news', 'note'));
      },
    );
    const refused = { code: 'slack_webapi_platform_error', reason: 'not_in_channel' };
    expect(ends).toMatchObject([refused, refused, true]);
    expect(savedCalls).toBe(0);
  });
});

describe('graphql-request', () => {
  const connect = (url, fetch) => new GraphQLClient(`${url}/graphql`, { fetch });
  const READ = 'query Project($name: String!) { project(name: $name) { id } }';
  const CREATE = 'mutation Create($name: String!) { createProject(name: $name) { id } }';
  const found = { project: { id: '1' } };
  const errors = [{ message: 'No such project', extensions: { code: 'NOT_FOUND' } }];
  const missing = { ...json(200, { data: null, errors }), failed: true };

  test('what a mutation creates is read at once from the same URL', async () => {
    const { ends, savedCalls } = await compare(
      (exists = false) =>
        ({ body }) => {
          exists ||= JSON.parse(body).operationName === 'Create';
          return exists ? json(200, { data: found }) : missing;
        },
      async ({ url, agent, step }) => {
        const client = connect(url, agent());
        await inTurn([READ, READ, CREATE, READ], (query) =>
          step(() => client.request(query, { name: 'a' })),
        );
      },
    );
    const refused = { class: 'ClientError', status: 200, reason: errors };
    expect(ends).toMatchObject([refused, refused, found, found]);
    expect(savedCalls).toBe(0);
  });

  test('a query that is too heavy holds neither another query nor a smaller page', async () => {
    const LIST = 'query List($first: Int!) { projects(first: $first) { id } }';
    const { ends } = await compare(
      () =>
        ({ body }) =>
          JSON.parse(body).variables.first > 20
            ? json(502, { errors })
            : json(200, { data: found }),
      async ({ url, agent, step }) => {
        const client = connect(url, agent());
        await inTurn([100, 50, 25], (first) => step(() => client.request(LIST, { first })));
        await step(() => connect(url, agent()).request(READ, { name: 'a' }));
        await step(() => client.request(LIST, { first: 12 }));
      },
    );
    expect(ends.slice(3)).toEqual([found, found]);
  });
});
