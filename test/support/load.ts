import { randomUUID } from 'node:crypto';
import { setTimeout as sleep } from 'node:timers/promises';
import { expect, onTestFinished } from 'vitest';
import { lookup, report, statusOf } from './api.js';
import { eventually } from './sandbox.js';

const AGENTS = 12;
const RUN_AT_MOST_MS = 150_000;
const QUICK_MS = 2000;
/** A 503 this late is from a Postgres that a busy test machine made miss its deadline. */
const OVERDUE_MS = 1500;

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
  onTestFinished(() => void (deadline = 0));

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

  /** How long a busy test machine held up an answer that takes no work. */
  async function longestStall() {
    let longest = 0;
    while (running && Date.now() < deadline) {
      const began = performance.now();
      await sleep(10);
      await statusOf(`${servers[0].url}/health`).catch(() => undefined);
      longest = Math.max(longest, performance.now() - began);
    }
    return longest;
  }

  const agents = Array.from({ length: AGENTS }, (_, n) => agent(n % 3 ? keyed : unkeyed));
  const stall = longestStall();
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

    /** Stops, and checks the promises. `alsoSeen` are the answers that the fault excuses. */
    async verify(alsoSeen: (number | string)[] = []) {
      running = false;
      await Promise.all(agents);
      expect(await stored(keyed), 'reports with a key count once').toBe(keyed.acknowledged);
      const count = await stored(unkeyed);
      expect(count, 'no acknowledged report is lost').toBeGreaterThanOrEqual(unkeyed.acknowledged);
      expect(count).toBeLessThanOrEqual(unkeyed.sent);

      // 409 tells a retry that its first try is still running.
      const expected = [200, 201, 409, ...alsoSeen];
      const isOverdue = ({ status, ms }) => status === 503 && ms >= OVERDUE_MS;
      expect(answers.find((a) => !expected.includes(a.status) && !isOverdue(a))).toBeUndefined();
      expect(answers.find((a) => a.status === 503 && !a.retryAfter)).toBeUndefined();
      const slowest = answers.reduce((most, { ms }) => Math.max(most, ms), 0);
      // A stall can come on the way in, and again on the way out.
      expect(slowest, 'answers are quick').toBeLessThan(QUICK_MS + 2 * (await stall));
      return { unanswered: count - unkeyed.acknowledged - answers.filter(isOverdue).length };
    },
  };
}
