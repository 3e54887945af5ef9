import { createFailMemory } from '@failmemory/client';
import { afterAll, beforeAll, expect } from 'vitest';
import { ManualClock, startService } from '../../../apps/api/test/support/service.js';
import { startUpstream } from '../../../packages/client/test/support/servers.js';
import { useVirtualTime } from './virtual-time.js';

/** How long every call to a mock takes. */
export const LATENCY_MS = 50;
/** A program may end this much later with FailMemory, or a tenth of the time that it has run. */
const ALLOWED_DELAY_MS = 1500;

export const sleep = (ms) => new Promise((resolve) => setTimeout(resolve, ms));
export const range = (count) => Array.from({ length: count }, (_, n) => n);

export async function inTurn(items, each) {
  const results = [];
  for (const item of items) results.push(await each(item));
  return results;
}

export const json = (status, body, headers = {}) => ({
  status,
  headers: { 'content-type': 'application/json', ...headers },
  body: JSON.stringify(body),
});

/**
 * Gives `compare(upstream, program)`, which runs a program without FailMemory and then with it, each
 * time against a new mock. It checks that every step ends the same way and hardly later.
 *
 * `upstream()` makes the mock's handler, which gets each call with the run's `ageMs`. The program
 * gets the mock's `url`; `agent()`, which makes another agent's `fetch`; and `step(work)`, which
 * records how the work ends. `describeError` picks what a caller could tell errors apart by.
 * `compare.runBoth` gives both runs, and checks nothing.
 */
export function useComparison(describeError) {
  const clock = new ManualClock();
  const { runProgram, inRealTime } = useVirtualTime(clock);
  let service;
  beforeAll(async () => void (service = await startService({ clock })));
  afterAll(() => service.stop());

  async function runOnce(upstream, program, apiKey?) {
    const startedAt = clock.now();
    const ageMs = () => clock.now() - startedAt;
    const answer = upstream();
    const mock = await startUpstream(async (call) => {
      const reply = await answer({ ...call, ageMs: ageMs(), now: clock.now() });
      call.failed = reply.failed ?? reply.status >= 400;
      return { ...reply, headers: { date: new Date(clock.now()).toUTCString(), ...reply.headers } };
    });

    async function send(input, init) {
      const { origin } = new URL(input.url ?? input);
      if (origin !== mock.url) throw new Error(`Only the mock may be called, not ${origin}.`);
      const response = await inRealTime(async () => {
        const response = await fetch(input, init);
        await response.clone().arrayBuffer();
        return response;
      });
      await sleep(LATENCY_MS);
      return response;
    }

    const [clients, faults, steps] = [[], [], []];
    function agent() {
      if (!apiKey) return send;
      const onError = (error) => faults.push(error.message);
      clients.push(createFailMemory({ url: service.url, apiKey, fetch: send, onError }));
      return clients.at(-1).fetch;
    }
    async function step(work) {
      const record = { startedAt: clock.now() };
      steps.push(record);
      record.end = await work().catch((error) => ({
        class: error.constructor.name,
        ...describeError(error),
      }));
      return Object.assign(record, { ms: clock.now() - record.startedAt, ageMs: ageMs() }).end;
    }

    await runProgram(async () => {
      await program({ url: mock.url, agent, step, ageMs });
      await Promise.all(clients.map((client) => client.close()));
    });
    expect(faults, 'the client never fails open').toEqual([]);
    const failedCalls = mock.calls.filter((call) => call.failed).length;
    return { steps, ends: steps.map(({ end }) => end), failedCalls };
  }

  async function runBoth(upstream, program) {
    const without = await runOnce(upstream, program);
    const withUs = await runOnce(upstream, program, (await service.createWorkspace()).agentKey);
    return { without, withUs };
  }

  async function compare(upstream, program) {
    const { without, withUs } = await runBoth(upstream, program);
    expect(withUs.ends).toEqual(without.ends);
    for (const [n, { ms, ageMs }] of without.steps.entries()) {
      const allowedMs = ms + Math.max(ALLOWED_DELAY_MS, ageMs / 10);
      expect(withUs.steps[n].ms, `the time of step ${n}`).toBeLessThanOrEqual(allowedMs);
    }
    return { ends: without.ends, savedCalls: without.failedCalls - withUs.failedCalls };
  }

  return Object.assign(compare, { runBoth });
}
