// Random programs against random upstreams, without and with the real client and service. A fault has
// a scope that it does not tell, and ends when something outside changes. `SEED` and `RUNS` give
// another or a longer run.
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { json, LATENCY_MS, range, sleep, useComparison } from './support/compare.js';

const SEED = Number(process.env.SEED ?? 1);
const RUNS = Number(process.env.RUNS ?? 12);
const AGENTS = 4;

const { runBoth } = useComparison(({ message }) => ({ message }));

/** How much longer a failure of a given age may seem to last. */
const guessed = (ageMs) => Math.min(ageMs / 4, Math.max(1000, ageMs / 10)) + 250;
const roundedUp = (ageMs) => Math.max(1000, guessed(ageMs));
const lasting = (ageMs) => Math.max(5000, ageMs) + 250;
const ofState = (ageMs) => (ageMs < 60_000 ? 0 : guessed(ageMs));

const FAILURES = {
  outage: [guessed, () => json(503, { error: 'Service unavailable' })],
  'outage with a wait': [
    roundedUp,
    (left) => json(503, { error: 'Maintenance' }, { 'retry-after': left }),
  ],
  'outage with a header of its own': [
    guessed,
    () => json(500, { error: 'Try later' }, { 'x-shard-state': 'moving' }),
  ],
  limit: [guessed, () => json(429, { error: 'Slow down' })],
  'limit with a wait': [
    roundedUp,
    (left) => json(429, { error: 'Slow down' }, { 'retry-after': left }),
  ],
  quota: [lasting, () => json(429, { error: { code: 'insufficient_quota' } })],
  unauthorized: [lasting, () => json(401, { error: 'Unauthorized' })],
  invalid: [lasting, () => json(400, { error: 'Bad request' })],
  missing: [ofState, () => json(404, { error: 'Not found', owner: 'pat@example.com' })],
  forbidden: [ofState, () => json(403, { error: 'Not shared with you' })],
  'wrong state': [ofState, () => json(400, { error: 'The job is still running' })],
};

/** What a fault may depend on. The first value of each is the most common. */
const often = (first, ...others) => fc.constantFrom(first, first, first, ...others);
const FEATURES = {
  route: often('chat', 'files', 'search'),
  model: often('large', 'small'),
  region: often('eu', 'us'),
  key: often('first', 'second'),
};

const fault = fc.record({
  failure: fc.constantFrom(...Object.keys(FAILURES)),
  scope: fc
    .record(FEATURES)
    .chain((all) => fc.subarray(Object.entries(all), { maxLength: 2 }))
    .map(Object.fromEntries),
  /** As a share of the world's length. */
  end: fc.integer({ min: 50, max: 100 }).map((percent) => percent / 100),
});
const task = fc.record({
  features: fc.record(FEATURES),
  topic: fc.nat(2),
  agent: fc.nat(AGENTS - 1),
  /** Some tasks give the first fault its age. Most come around its end, where a hold can be wrong. */
  start: fc.record({
    share: fc.constantFrom(0, 0.3, 0.6, 1, 1, 1, 1),
    ms: fc.integer({ min: -1200, max: 1200 }),
  }),
  attempts: fc.constantFrom(1, 3, 6),
  pauseMs: fc.constantFrom(100, 500, 1000),
  fallback: fc.constantFrom(undefined, { model: 'small' }, { region: 'us' }),
  timeoutMs: often(60_000, 200, 5000),
});
const world = fc.record({
  lengthMs: fc.constantFrom(4000, 20_000, 150_000),
  faults: fc.array(fault, { minLength: 1, maxLength: 2 }),
  tasks: fc.array(task, { minLength: 24, maxLength: 24 }),
});

const covers = ({ scope }, features) =>
  Object.entries(scope).every(([name, value]) => features[name] === value);

const upstreamOf = (faults) => () => (call) => {
  const { pathname, searchParams } = new URL(call.path, 'http://mock');
  const features = {
    route: pathname.slice(1),
    model: JSON.parse(call.body).model,
    region: searchParams.get('region'),
    key: call.headers['x-api-key'],
  };
  const active = faults.find((fault) => call.ageMs < fault.endsAtMs && covers(fault, features));
  if (!active) return json(200, {});
  return active.answer(String(Math.ceil((active.endsAtMs - call.ageMs) / 1000)));
};

/** Retries as an SDK does, then falls back, and gives up at its timeout. */
async function perform({ features, attempts, pauseMs, fallback, timeoutMs }, call) {
  const endsAt = performance.now() + timeoutMs;
  let status;
  for (const tried of fallback ? [features, { ...features, ...fallback }] : [features]) {
    for (let left = attempts; left > 0; left--) {
      const response = await call(tried);
      if (performance.now() > endsAt) return 'timeout';
      if ((status = response.status) === 200) return `${tried.model} in ${tried.region}`;
      const waitMs = Number(response.headers.get('retry-after')) * 1000 || pauseMs;
      // The time that calls took is left out, so that both runs make the same choice.
      if (left === 1 || waitMs * attempts > timeoutMs / 2) break;
      await sleep(waitMs);
    }
  }
  return status;
}

let savedInAll = 0;

test.for(fc.sample(fc.noBias(world), { seed: SEED, numRuns: RUNS }))(
  'a failure may seem to last a little longer, and nothing else changes: world %#',
  async (given, { onTestFailed }) => {
    onTestFailed(() => console.error(JSON.stringify(given)));
    const faults = given.faults.map(({ failure, scope, end }) => {
      const [lateMs, answer] = FAILURES[failure];
      const endsAtMs = Math.round(end * given.lengthMs);
      return { scope, answer, endsAtMs, seemsOverAtMs: endsAtMs + lateMs(endsAtMs + LATENCY_MS) };
    });
    const calls = [];
    const { without, withUs } = await runBoth(upstreamOf(faults), ({ url, agent, step, ageMs }) => {
      const agents = range(AGENTS).map(() => agent());
      const caller = (task) => async (features) => {
        const { route, model, region, key } = features;
        const atMs = ageMs();
        const response = await agents[task.agent](`${url}/${route}?region=${region}`, {
          method: 'POST',
          headers: { 'content-type': 'application/json', 'x-api-key': key },
          body: JSON.stringify({ model, messages: [`topic ${task.topic}`] }),
        });
        calls.push({ features, atMs, ms: ageMs() - atMs, response, body: await response.text() });
        return response;
      };
      const run = async (task) => {
        await sleep(task.start.share * faults[0].endsAtMs + task.start.ms);
        await step(() => perform(task, caller(task)));
      };
      return Promise.all(given.tasks.map(run));
    });

    for (const { features, atMs, ms, response, body } of calls) {
      expect(ms, 'no call is delayed').toBeLessThanOrEqual(LATENCY_MS);
      if (!response.headers.has('failmemory-advice')) continue;
      const isItsAnswer = ({ answer }) => {
        const real = answer('1');
        const names = Object.keys(real.headers);
        const hasHeaders = names.every((name) => response.headers.has(name));
        return real.status === response.status && real.body === body && hasHeaders;
      };
      const recent = faults.filter(
        (it) => covers(it, features) && atMs <= it.seemsOverAtMs + LATENCY_MS,
      );
      const what = `${response.status} ${body} for ${JSON.stringify(features)} at ${atMs} ms`;
      expect(recent.some(isItsAnswer), `the upstream lately gave ${what}`).toBe(true);
    }

    // A replay takes no time, so a task that is near a fault's end may fall on its other side.
    for (const [n, { end, ms, ageMs }] of without.steps.entries()) {
      const isNearAnEnd = faults.some(
        ({ endsAtMs, seemsOverAtMs }) =>
          ageMs >= endsAtMs - 1000 && ageMs - ms <= seemsOverAtMs + LATENCY_MS,
      );
      if (isNearAnEnd) continue;
      expect(withUs.steps[n].end, `the end of task ${n}`).toEqual(end);
      expect(withUs.steps[n].ms, `the time of task ${n}`).toBeLessThanOrEqual(ms);
    }
    savedInAll += without.failedCalls - withUs.failedCalls;
  },
);

test('and failed calls are saved', () => expect(savedInAll).toBeGreaterThan(RUNS));
