import { setTimeout as sleep } from 'node:timers/promises';
import { Random } from './random.js';
import type { Scenario } from './scenario.js';
import { STRATEGIES, type Answer, type StrategyName, type Surroundings } from './strategies.js';
import { startUpstream, type Call } from './upstream.js';

const THINK_MS = [100, 500] as const;
/** Time for the clients to connect before the run starts. */
const LEAD_MS = 500;

export interface Score {
  failedCalls: number;
  tasksFinished: number;
  /** Of the calls that would have worked, the share that were not sent at first. */
  heldBackShare: number;
  /** Calls that would have worked, were held back, and ended as failures. */
  goodCallsLost: number;
  /** How often a client gave up on the service. */
  failedOpen: number;
  /** For an outage: how long after its end the last good call was held back. */
  lateMs: number;
}

/** Agents of one strategy work against an upstream of their own, for one run. Seeds count from 1. */
export async function runFleet(
  scenario: Scenario,
  strategy: StrategyName,
  service: Surroundings['service'],
  seed: number,
  size: number,
): Promise<Score> {
  const lengthMs = (scenario.seconds[(seed - 1) % scenario.seconds.length] ?? 0) * 1000;
  const startsAt = performance.now() + LEAD_MS;
  const elapsedMs = () => performance.now() - startsAt;
  const isOver = () => elapsedMs() >= lengthMs;
  const random = new Random(seed);
  const upstream = await startUpstream(scenario.script(random, lengthMs), elapsedMs, random);
  const counts = { tasksFinished: 0, failedOpen: 0, heldBack: 0, goodCallsLost: 0, lateMs: 0 };
  const outageEndMs = scenario.outageEndMs?.(lengthMs) ?? Infinity;
  const heldBack = new WeakSet<Call>();

  const callers = Array.from({ length: size }, (_, index) =>
    STRATEGIES[strategy]({
      name: `agent-${index}`,
      service,
      send: (call, through = fetch) => send(call, upstream.origin, through),
      heldBack(call) {
        counts.lateMs = Math.max(counts.lateMs, elapsedMs() - outageEndMs);
        if (heldBack.has(call) || !upstream.wouldWork(call)) return;
        heldBack.add(call);
        counts.heldBack++;
      },
      failedOpen: () => counts.failedOpen++,
    }),
  );

  const agents = callers.map(async (caller, index) => {
    const random = new Random(seed * 1000 + index);
    const doTask = scenario.work({
      random,
      elapsedMs,
      isOver,
      async call(planned) {
        const call = { ...planned };
        const { status } = await caller.call(call);
        if (status !== 200 && heldBack.has(call)) counts.goodCallsLost++;
        return status;
      },
    });
    await sleep(random.between(0, THINK_MS[1]) - elapsedMs());
    while (!isOver()) {
      if ((await doTask()) && !isOver()) counts.tasksFinished++;
      await sleep(random.between(...THINK_MS));
    }
  });

  try {
    // Agents that are still backing off at the end are not waited for.
    await Promise.race([sleep(lengthMs - elapsedMs()), Promise.all(agents)]);
    const { worked, failed } = upstream.counts;
    const heldBackShare = counts.heldBack / (worked + counts.goodCallsLost);
    const { tasksFinished, goodCallsLost, failedOpen, lateMs } = counts;
    return { failedCalls: failed, tasksFinished, heldBackShare, goodCallsLost, failedOpen, lateMs };
  } finally {
    await Promise.all(callers.map(async (caller) => caller.close?.()));
    upstream.stop();
  }
}

async function send(call: Call, origin: string, through: typeof fetch): Promise<Answer> {
  const response = await through(origin + call.path, {
    method: call.method,
    headers: call.key
      ? { authorization: `Bearer ${call.key}`, 'content-type': 'application/json' }
      : {},
    body: call.body && JSON.stringify(call.body),
  });
  await response.text();
  const retryAfterMs = Number(response.headers.get('retry-after')) * 1000;
  return { status: response.status, retryAfterMs };
}
