import { modelFallback, perBucketLimit, polling } from './partial-failures.js';
import { KEY, lastSegment, NOT_FOUND, windowedLimit, type Scenario } from './scenario.js';
import type { Call } from './upstream.js';

const NEW_KEY = 'second-key';

const OUTAGE = { beforeMs: 3000, afterMs: 5000 };
const LIMIT = { windowMs: 5000, calls: 300 };
const LINKS = { count: 60, deadOneIn: 4 };
const KEY_CHANGE = { revokedMs: 3000, replacedMs: 18_000 };
const FLAKY_SHARE = 0.1;

/** Reads and searches that are all different, so that no agent repeats another's request. */
function everydayWork(keyAt: (atMs: number) => string = () => KEY): Scenario['work'] {
  return (agent) => async () => {
    const key = keyAt(agent.elapsedMs());
    const id = agent.random.below(1e6);
    const call: Call =
      agent.random.next() < 0.5
        ? { method: 'GET', path: `/items/${id}`, key }
        : { method: 'POST', path: '/search', key, body: { query: `topic ${id}` } };
    return (await agent.call(call)) === 200;
  };
}

const outage: Scenario = {
  name: 'outage',
  // Outages of 20, 16.7 and 23.3 s end at different points of the breaker's 10 s cycle. With one
  // length, the tasks finished would depend on whose next try happens to follow the end.
  seconds: [28, 24.7, 31.3],
  outageEndMs: (lengthMs) => lengthMs - OUTAGE.afterMs,
  script: (_random, lengthMs) => ({
    refusal: (_call, atMs) =>
      atMs >= OUTAGE.beforeMs && atMs < lengthMs - OUTAGE.afterMs
        ? { status: 503, message: 'Service Unavailable' }
        : undefined,
  }),
  work: everydayWork(),
};

const rateLimit: Scenario = {
  name: 'rate-limit',
  seconds: [15],
  script: () => windowedLimit(LIMIT),
  work: (agent) => async () => {
    const body = { prompt: `question ${agent.random.below(1e6)}` };
    return (await agent.call({ method: 'POST', path: '/chat', key: KEY, body })) === 200;
  },
};

const deadLinks: Scenario = {
  name: 'dead-links',
  seconds: [20],
  script: () => ({
    refusal: ({ path }) => (Number(lastSegment(path)) % LINKS.deadOneIn ? undefined : NOT_FOUND),
  }),
  // All agents go round the same web pages, each in an order of its own.
  work(agent) {
    const pages = agent.random.shuffled(Array.from({ length: LINKS.count }, (_, page) => page));
    let turn = 0;
    return async () => {
      const path = `/pages/${pages[turn++ % LINKS.count]}`;
      return (await agent.call({ method: 'GET', path })) === 200;
    };
  },
};

const revokedKey: Scenario = {
  name: 'revoked-key',
  seconds: [21],
  script: () => ({
    refusal: ({ key }, atMs) =>
      key === KEY && atMs >= KEY_CHANGE.revokedMs
        ? { status: 401, message: 'Invalid API key' }
        : undefined,
  }),
  work: everydayWork((atMs) => (atMs < KEY_CHANGE.replacedMs ? KEY : NEW_KEY)),
};

const checkCreateCheck: Scenario = {
  name: 'check-create-check',
  seconds: [8],
  script() {
    const members = new Set<string>();
    return {
      refusal: ({ method, path }) =>
        method === 'GET' && !members.has(lastSegment(path)) ? NOT_FOUND : undefined,
      serve: ({ path }) => void members.add(lastSegment(path)),
    };
  },
  work: (agent) => async () => {
    const name = `m${agent.random.below(1e9)}`;
    const check: Call = { method: 'GET', path: `/members/${name}`, key: KEY };
    if ((await agent.call(check)) === 404) {
      await agent.call({ method: 'PUT', path: `/memberships/${name}`, key: KEY, body: {} });
    }
    return (await agent.call(check)) === 200;
  },
};

const flaky: Scenario = {
  name: 'flaky',
  seconds: [10],
  script: (random) => ({
    serve: () =>
      random.next() < FLAKY_SHARE ? { status: 500, message: 'Internal Server Error' } : undefined,
  }),
  work: everydayWork(),
};

const healthy: Scenario = {
  name: 'healthy',
  seconds: [6],
  script: () => ({}),
  work: everydayWork(),
};

export const SCENARIOS = [
  outage,
  rateLimit,
  deadLinks,
  revokedKey,
  modelFallback,
  perBucketLimit,
  polling,
  checkCreateCheck,
  flaky,
  healthy,
];

export function scenarioNamed(name: string): Scenario {
  const scenario = SCENARIOS.find((known) => known.name === name);
  if (scenario) return scenario;
  throw new Error(`The scenarios are: ${SCENARIOS.map((known) => known.name).join(', ')}.`);
}
