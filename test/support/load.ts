import { randomUUID } from 'node:crypto';
import { monitorEventLoopDelay } from 'node:perf_hooks';
import { setTimeout as sleep } from 'node:timers/promises';
import { expect, onTestFinished } from 'vitest';
import { lookup, report } from './api.js';
import { eventually } from './sandbox.js';

const AGENTS = 12;
const RUN_AT_MOST_MS = 150_000;
const QUICK_MS = 2000;
/** A 503 this late means that Postgres missed the server's deadline, as it may on a busy machine. */
const OVERDUE_MS = 1500;
/** One missed deadline fails every agent's request at once. A run may have one. */
const MAX_OVERDUE = AGENTS;

/**
 * Agents that keep reporting and looking up, each retrying a report until it is acknowledged. Two
 * in three send an Idempotency-Key. `servers` may be changed while they run.
 */
export function startLoad(servers: { url: string }[], key: string) {
  const run = randomUUID().slice(0, 8);
  const [keyed, unkeyed] = ['keyed', 'unkeyed'].map((name) => ({
    request: { method: 'GET', url: `https://${name}-${run}.example.com/things` },
    sent: 0,
    acknowledged: 0,
  }));
  const answers = [];
  let deadline = Date.now() + RUN_AT_MOST_MS;
  let running = true;
  // Only a stall of this process excuses a slow answer, never one of the server.
  const ownDelay = monitorEventLoopDelay();
  ownDelay.enable();
  onTestFinished(() => {
    deadline = 0;
    ownDelay.disable();
  });

  async function ask(send) {
    const began = performance.now();
    const answer = await send(servers[answers.length % servers.length]).catch(() => undefined);
    answers.push({
      status: answer?.status ?? 'no answer',
      retryAfter: answer?.headers.get('retry-after'),
      ms: performance.now() - began,
    });
    return answer?.status;
  }

  async function agent(tally) {
    while (running && Date.now() < deadline) {
      const headers = tally === keyed ? { 'idempotency-key': randomUUID() } : {};
      const failure = { ...tally.request, status_code: 503 };
      while (Date.now() < deadline) {
        tally.sent++;
        if ((await ask((server) => report(server, key, failure, headers))) === 201) {
          tally.acknowledged++;
          break;
        }
        await sleep(50);
      }
      await ask((server) => lookup(server, key, tally.request));
    }
  }

  const agents = Array.from({ length: AGENTS }, (_, n) => agent(n % 3 ? keyed : unkeyed));
  const stored = ({ request }) =>
    eventually(async () => (await lookup(servers[0], key, request)).body.pattern.report_count);

  return {
    /** Waits for more reports to be acknowledged. */
    async progress() {
      const goal = keyed.acknowledged + 60;
      await eventually(() => expect(keyed.acknowledged).toBeGreaterThan(goal));
    },

    /** Waits until every agent could have been told 503. */
    async refusals() {
      const count = () => answers.filter(({ status }) => status === 503).length;
      const goal = count() + AGENTS;
      await eventually(() => expect(count()).toBeGreaterThan(goal));
    },

    /** Stops the agents and checks that no report was lost. `alsoSeen`: the answers that the fault causes. */
    async verify(alsoSeen: (number | string)[] = []) {
      running = false;
      await Promise.all(agents);
      expect(await stored(keyed), 'reports with a key count once').toBe(keyed.acknowledged);
      const count = await stored(unkeyed);
      expect(count, 'no acknowledged report is lost').toBeGreaterThanOrEqual(unkeyed.acknowledged);
      expect(count).toBeLessThanOrEqual(unkeyed.sent);

      const expected = [200, 201, ...alsoSeen];
      const isOverdue = ({ status, ms }) => status === 503 && ms >= OVERDUE_MS;
      const unexpected = answers.filter(({ status }) => !expected.includes(status));
      expect(unexpected.find((answer) => !isOverdue(answer))).toBeUndefined();
      expect(unexpected.length, 'few answers miss the deadline').toBeLessThanOrEqual(MAX_OVERDUE);
      expect(answers.find((a) => a.status === 503 && !a.retryAfter)).toBeUndefined();
      const slowest = answers.reduce((most, { ms }) => Math.max(most, ms), 0);
      // This process can stall before it sends a request, and again before it reads the answer.
      expect(slowest, 'answers are quick').toBeLessThan(QUICK_MS + 2 * (ownDelay.max / 1e6));
      return {
        stored: keyed.acknowledged + count,
        unanswered: count - unkeyed.acknowledged - unexpected.length,
      };
    },
  };
}
