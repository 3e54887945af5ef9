import { KINDS } from '@failmemory/contract';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import {
  adviceOn,
  EMPTY_SCOPE,
  isOutage,
  onFailure,
  onProbe,
  onSuccess,
  strictestHold,
} from '../../src/holds/index.js';

const RUNS = { seed: 4, numRuns: 400 };
const START = Date.parse('2030-01-01');
const HOUR = 3_600_000;
const pick = (count) => fc.nat(count - 1);

const anyCall = fc
  .record({
    path: pick(3),
    hash: pick(2),
    identity: pick(2),
    key: fc.constantFrom(null, 'a', 'b'),
    // Without a model, the call is that of a client that sends no features.
    model: fc.constantFrom(undefined, 'big', 'big', 'small'),
    agent: fc.constantFrom(undefined, 'x:1', 'x:2', ':3'),
  })
  .map(callOf);

function callOf({ path, hash, identity, key, model, agent }) {
  const request = `${model}${path}${hash}`;
  const call = { endpoint: `${path}`, hash: request, identity: `${request}${identity}`, agent };
  const features = model && {
    route: `${model}${path}`,
    operation: model,
    fields: [`hash${hash}`],
    caller: key,
    identity: call.identity,
  };
  return { ...call, credential: key, headersSeen: true, features };
}

const everyCall = (keys) =>
  keys.flatMap((key) =>
    Array.from({ length: 12 }, (_, n) =>
      callOf({ path: n >> 2, hash: (n >> 1) & 1, identity: n & 1, key, model: 'big' }),
    ),
  );

const eventsOf = (kinds, failingCall = anyCall) =>
  fc.array(
    fc.oneof(
      {
        weight: 4,
        arbitrary: fc.record({
          fail: failingCall,
          kind: fc.constantFrom(...kinds),
          serverWaitMs: fc.option(fc.nat(HOUR), { freq: 2 }),
          durationMs: fc.constantFrom(0, 20, 30_000),
          ageMs: fc.constantFrom(0, 0, 300),
        }),
      },
      { weight: 1, arbitrary: fc.record({ succeed: anyCall, write: fc.boolean() }) },
      { weight: 3, arbitrary: fc.record({ lookup: anyCall }) },
      { weight: 2, arbitrary: fc.record({ pass: fc.constantFrom(1, 500, 1100, 6000, 70_000) }) },
    ),
    { maxLength: 60, size: 'max' },
  );

/** One host, stored as the service stores it: a scope for each hash, endpoint and path. */
class World {
  now = START;
  #parts = new Map();

  constructor(events) {
    for (const event of events) this.apply(event);
  }

  apply({ fail, succeed, lookup, pass, ...facts }) {
    if (pass) this.now += pass;
    if (lookup) this.lookup(lookup);
    if (succeed)
      this.#change(succeed, (at) => onSuccess(at, succeed, { ...facts, ageMs: 0 }, this.now));
    if (!fail) return;
    const failure = {
      ...facts,
      statusCode: facts.kind === 'unreachable' ? null : 400,
      errorCode: null,
      letThrough: { endpoint: 0, host: 0 },
      ttlMs: 24 * HOUR,
    };
    this.#change(fail, (at) => onFailure(at, fail, failure, this.now));
  }

  lookup(call) {
    const matched = strictestHold(this.#state(call), call, this.now);
    const advice = matched ? adviceOn(matched, call, this.now) : { action: 'proceed' };
    if (advice.action === 'probe') this.#change(call, (at) => onProbe(at, call, this.now));
    return advice;
  }

  #keys = (call) => ({
    request: `r${call.hash}`,
    endpoint: `e${call.endpoint}`,
    path: `p${call.endpoint}`,
    host: 'h',
  });

  #state(call) {
    const empty = (level) => (level === 'request' ? { holds: new Map(), streak: 0 } : EMPTY_SCOPE);
    const parts = Object.entries(this.#keys(call));
    return Object.fromEntries(
      parts.map(([level, key]) => [level, this.#parts.get(key) ?? empty(level)]),
    );
  }

  #change(call, step) {
    const after = step(this.#state(call));
    for (const [level, key] of Object.entries(this.#keys(call))) this.#parts.set(key, after[level]);
  }
}

test('every hold ends: a caller who does as it is told soon goes ahead, with no report at all', () => {
  fc.assert(
    fc.property(eventsOf(KINDS), anyCall, (events, call) => {
      const world = new World(events);
      const start = world.now;
      for (let asked = 0; ; asked++) {
        const { action, retry_after_ms: waitMs } = world.lookup(call);
        if (action === 'proceed') break;
        expect(asked).toBeLessThan(12);
        world.now += waitMs ?? 0;
      }
      expect(world.now - start).toBeLessThan(HOUR + 120_000);
    }),
    RUNS,
  );
});

test('no hold outlives a success that it covers', () => {
  fc.assert(
    fc.property(eventsOf(KINDS), anyCall, (events, call) => {
      const world = new World([...events, { succeed: call, write: false }]);
      expect(world.lookup(call).action).toBe('proceed');
    }),
    RUNS,
  );
});

test('a hold bound to one credential never touches another', () => {
  const bound = KINDS.filter((kind) => !isOutage(kind));
  const keys = [null, 'a', 'b'];
  const failuresOf = (key) =>
    eventsOf(
      bound,
      anyCall.filter((call) => call.credential === key),
    );
  fc.assert(
    fc.property(
      fc.constantFrom(...keys).chain((key) => fc.tuple(fc.constant(key), failuresOf(key))),
      ([key, events]) => {
        const world = new World(events);
        const others = everyCall(keys.filter((other) => other !== key));
        expect(others.filter((call) => world.lookup(call).action !== 'proceed')).toEqual([]);
      },
    ),
    RUNS,
  );
});

test('a call is never told to probe twice at one moment', () => {
  fc.assert(
    fc.property(eventsOf(KINDS), anyCall, (events, call) => {
      const world = new World(events);
      world.lookup(call);
      expect(world.lookup(call).action).not.toBe('probe');
    }),
    RUNS,
  );
});

test("one model's failures never hold another", () => {
  const big = anyCall.filter((call) => call.features?.operation === 'big');
  const small = anyCall.filter((call) => call.features?.operation === 'small');
  const kinds = KINDS.filter((kind) => kind !== 'unreachable');
  fc.assert(
    fc.property(eventsOf(kinds, big), small, (events, call) => {
      expect(new World(events).lookup(call).action).toBe('proceed');
    }),
    RUNS,
  );
});

test('a caller that enforces a guess is held only while the latest failure is fresh', () => {
  const guesses = eventsOf(['server_error', 'timeout', 'unreachable', 'rate_limited', 'unknown']);
  const enforcing = { answersWith: 'error', maxWaitMs: 0 };
  fc.assert(
    fc.property(guesses, anyCall, (events, call) => {
      const world = new World(events.map((event) => ({ ...event, serverWaitMs: null })));
      const ageMs = world.now - START + 300;
      world.now += Math.ceil(Math.min(ageMs / 4, Math.max(1000, ageMs / 10))) + 251;
      const twice = [0, 1].map(() => world.lookup({ ...call, enforcing }).action);
      expect(twice).not.toContain('wait');
    }),
    RUNS,
  );
});
