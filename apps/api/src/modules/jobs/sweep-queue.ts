import { setTimeout as sleep } from 'node:timers/promises';
import { SECOND } from '../../common/clock.js';
import { FORGET_WHEN_DONE, type QueuePlan } from './run-queue.js';
import type { Sweeper } from './sweeper.js';

const NAME = 'sweep';
const CHECK_EVERY_MS = 10 * SECOND;

/** The sweep, one run at a time across all processes. */
export function sweepQueue(
  sweeper: Sweeper,
  everyMs: number,
  onScheduled: () => void,
): QueuePlan<unknown> {
  return {
    name: NAME,
    concurrency: 1,
    lockMs: Math.min(Math.max(everyMs, 2 * SECOND), 30 * SECOND),
    work: (_, signal) => sweeper.sweep(signal),
    async feed(queue, signal) {
      do {
        await queue.setGlobalConcurrency(1);
        await queue.upsertJobScheduler(NAME, { every: everyMs }, { opts: FORGET_WHEN_DONE });
        onScheduled();
        // A Redis that was emptied raises no error, so check that the schedule is still there.
        do await sleep(CHECK_EVERY_MS, undefined, { signal });
        while (await queue.getJobScheduler(NAME));
      } while (!signal.aborted);
    },
  };
}
