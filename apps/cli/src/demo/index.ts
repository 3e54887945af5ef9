import { setMaxListeners } from 'node:events';
import { setTimeout as sleep } from 'node:timers/promises';
import type { Lesson } from '@failmemory/contract';
import { runAgent } from './agent.js';
import { effects, introduction, newLesson, progress, summary } from './commentary.js';
import { Operator } from './operator.js';
import { createScenarios } from './scenarios/index.js';
import { OBSERVED_HOST } from './scenarios/observed-host.js';
import { REVOKED_KEY_NOTE } from './scenarios/revoked-key.js';
import { startUpstream } from './upstream.js';

const PROGRESS_MS = 5000;
const ALERT_AFTER_SECONDS = 5;

interface DemoOptions {
  /** The service, and the keys of a workspace that the demo may fill. */
  url: string;
  agentKey: string;
  adminKey: string;
  /** Where alerts go. The server must be allowed to reach it. */
  alertUrl?: string | undefined;
  /** Without it, the demo runs until `signal`. */
  seconds?: number | undefined;
  signal?: AbortSignal | undefined;
  /** Takes one line, without its line end. */
  print: (line: string) => void;
}

/** Simulated agents call misbehaving upstreams on loopback, through the real client and API. */
export async function runDemo(options: DemoOptions): Promise<void> {
  const { url, agentKey, seconds, print } = options;
  const ending = new AbortController();
  const signal = AbortSignal.any([ending.signal, ...(options.signal ? [options.signal] : [])]);
  setMaxListeners(0, signal);

  await setUp(options);
  const scenarios = createScenarios();
  const startedAt = performance.now();
  const upstreams = await Promise.all(scenarios.map((one) => startUpstream(one, startedAt)));
  introduction(scenarios).forEach((line) => print(line));

  const onError = onceEach(print);
  const work = [
    ...upstreams.flatMap((upstream) =>
      upstream.scenario.agents.map((name) =>
        runAgent({ name, upstream, url, agentKey, signal, onError }),
      ),
    ),
    operate(options, startedAt, signal),
  ];
  const timer = seconds ? setTimeout(() => ending.abort(), seconds * 1000) : undefined;
  try {
    await Promise.all(work);
  } finally {
    clearTimeout(timer);
    ending.abort();
    await Promise.allSettled(work);
    await Promise.all(upstreams.map((upstream) => upstream.close()));
    // A workspace that is kept must not go on sending to a port that is no longer the demo's.
    if (options.alertUrl) await new Operator(url, options.adminKey).deleteWebhooks().catch(onError);
  }
  summary(upstreams).forEach((line) => print(line));
}

/** The changes that an owner would make first. They also give the audit log its first entries. */
async function setUp({ url, adminKey, alertUrl, print }: DemoOptions) {
  const operator = new Operator(url, adminKey);
  await operator.observeOnly(OBSERVED_HOST);
  // The workspace's limit on keys may refuse this one, and the demo works without it.
  await operator.addKeyForAWeek('contractor').catch(() => undefined);
  if (!alertUrl) return;
  await operator.addSlackWebhook(alertUrl, ALERT_AFTER_SECONDS).catch(() => {
    print('To see alerts too, start the server with FAILMEMORY_WEBHOOK_ALLOW=127.0.0.1.\n');
  });
}

/** Watches the service's figures and writes a note, as an operator would. */
async function operate(
  { url, adminKey, print }: DemoOptions,
  startedAt: number,
  signal: AbortSignal,
) {
  const operator = new Operator(url, adminKey);
  let told: Lesson[] = [];
  while (await sleep(PROGRESS_MS, true, { signal }).catch(() => false)) {
    try {
      await operator.annotate(REVOKED_KEY_NOTE.kind, REVOKED_KEY_NOTE.text);
      const [stats, holds] = await Promise.all([operator.stats(), operator.wideHolds()]);
      print(progress(performance.now() - startedAt, stats, holds));
      const known = new Set(told.map(({ id }) => id));
      told = await operator.toldLessons();
      for (const lesson of told) if (!known.has(lesson.id)) print(newLesson(lesson));
    } catch (error) {
      print(`The figures cannot be read: ${(error as Error).message}.`);
    }
  }
  effects(told).forEach((line) => print(line));
}

/** Every agent meets the same outage; one line about it is enough. */
function onceEach(print: DemoOptions['print']): (error: Error) => void {
  const told = new Set<string>();
  return ({ message }) => {
    if (!told.has(message)) print(message);
    told.add(message);
  };
}
