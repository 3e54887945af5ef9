import { fleet, pickRandom, type Answer, type Scenario } from './scenario.js';

interface Outage {
  everyMs: number;
  fromMs: number;
  untilMs: number;
  failure: Answer;
  paths: readonly [string, ...string[]];
}

function goingDown({
  everyMs,
  fromMs,
  untilMs,
  failure,
  paths,
}: Outage): Pick<Scenario, 'answer' | 'task'> {
  return {
    answer({ elapsedMs }) {
      const at = elapsedMs % everyMs;
      return at >= fromMs && at < untilMs ? failure : { status: 200, body: { data: [] } };
    },
    async task(agent) {
      await agent.call('GET', pickRandom(paths));
    },
  };
}

export function outages(): Scenario {
  return {
    origin: 'https://orders.shop.test',
    story: 'down for 8 seconds in every 30',
    agents: fleet('fulfilment', 5),
    pauseMs: 500,
    ...goingDown({
      everyMs: 30_000,
      fromMs: 1500,
      untilMs: 9500,
      failure: {
        status: 503,
        body: { message: 'No healthy upstream: the database is failing over.' },
      },
      paths: ['/v2/orders?status=open', '/v2/shipments', '/v2/returns', '/v2/inventory/levels'],
    }),
  };
}

/** An outage with a long calm after it, so that its incident is seen to resolve. */
export function resolvedOutage(): Scenario {
  return {
    origin: 'https://api.payments.test',
    story: 'down for 12 seconds: one incident, two alerts',
    agents: fleet('billing', 4),
    pauseMs: 400,
    ...goingDown({
      everyMs: 120_000,
      fromMs: 1000,
      untilMs: 13_000,
      failure: { status: 502, body: { error: 'bad_gateway' } },
      paths: ['/v1/charges', '/v1/customers', '/v1/refunds', '/v1/payouts'],
    }),
  };
}
