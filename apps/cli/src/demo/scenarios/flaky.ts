import { fleet, pickRandom, type Scenario } from './scenario.js';

const FAILURE_RATE = 0.1;
const CITIES = ['Lisbon', 'Nairobi', 'Osaka', 'Quito'] as const;

export function flaky(): Scenario {
  return {
    origin: 'https://geo.maps.test',
    story: 'fails one call in ten, which is flaky and not down',
    agents: fleet('planner', 3),
    pauseMs: 400,
    answer: () =>
      Math.random() < FAILURE_RATE
        ? { status: 502, body: { message: 'Bad gateway: a worker closed the connection.' } }
        : { status: 200, body: { results: [] } },
    async task(agent) {
      await agent.call('GET', `/v1/geocode?city=${pickRandom(CITIES)}`);
    },
  };
}
