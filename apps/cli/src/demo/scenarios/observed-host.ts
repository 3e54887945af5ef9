import { fleet, pickRandom, type Scenario } from '../scenario.js';

const CYCLE_MS = 120_000;
const OUTAGE = { fromMs: 1000, untilMs: 13_000 };
const PATHS = ['/v1/charges', '/v1/customers', '/v1/refunds', '/v1/payouts'] as const;

/** An outage with a long calm after it, so that its incident is seen to resolve. */
export function resolvedOutage(): Scenario {
  return {
    origin: 'https://api.payments.test',
    story: 'down for 12 seconds: one incident, two alerts',
    agents: fleet('billing', 4),
    pauseMs: 400,
    answer({ elapsedMs }) {
      const at = elapsedMs % CYCLE_MS;
      return at >= OUTAGE.fromMs && at < OUTAGE.untilMs
        ? { status: 502, body: { error: 'bad_gateway' } }
        : { status: 200, body: { data: [] } };
    },
    async task(agent) {
      await agent.call('GET', pickRandom(PATHS));
    },
  };
}

export const OBSERVED_HOST = 'https://cdn.docs.test';

/** A page that is missing for a second at a time, so that a `stop` on it is often wrong. */
export function observedHost(): Scenario {
  return {
    origin: OBSERVED_HOST,
    story: 'only observed: its 404s are brief, so holds would often be wrong',
    agents: fleet('reader', 4),
    pauseMs: 400,
    answer: ({ elapsedMs }) =>
      elapsedMs % 1500 < 600
        ? { status: 404, body: 'This page is being published.' }
        : { status: 200, body: { page: 'ok' } },
    async task(agent) {
      await agent.call('GET', pickRandom(['/guide', '/reference', '/changelog']));
    },
  };
}
