import { fleet, pickRandom, type Scenario } from './scenario.js';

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
