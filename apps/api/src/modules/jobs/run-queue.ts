import { Queue, Worker } from 'bullmq';
import type { QueueStore } from './queue-store.js';

export interface QueuePlan<Data> {
  name: string;
  concurrency: number;
  /** How long a dead worker's job stays locked. */
  lockMs: number;
  work(data: Data, signal: AbortSignal): Promise<void>;
  /** Keeps jobs coming until the signal. */
  feed(queue: Pick<Queue, FeedMethod>, signal: AbortSignal): Promise<void>;
}

type FeedMethod = 'addBulk' | 'setGlobalConcurrency' | 'upsertJobScheduler' | 'getJobScheduler';

/** Postgres holds all state, so a finished job has nothing worth keeping. */
export const FORGET_WHEN_DONE = { removeOnComplete: true, removeOnFail: true };

/** Feeds queues and works on them until `stop` is aborted or the store fails. Rejects with the reason. */
export async function runQueues(store: QueueStore, plans: QueuePlan<never>[], stop: AbortSignal) {
  const fault = new AbortController();
  const ended = AbortSignal.any([stop, fault.signal]);
  const onFault = (error: unknown) => fault.abort(error);
  try {
    await store.open();
    const running = plans.map((plan) => start(store, plan, ended, onFault));
    if (!ended.aborted) await new Promise((resolve) => ended.addEventListener('abort', resolve));
    // On a clean stop, let running jobs finish, so that the next worker need not wait for their locks.
    const force = !stop.aborted;
    await Promise.allSettled(
      running.flatMap(({ worker, queue }) => [worker.close(force), queue.close()]),
    );
    ended.throwIfAborted();
  } finally {
    await store.close();
  }
}

function start(
  store: QueueStore,
  plan: QueuePlan<never>,
  signal: AbortSignal,
  onFault: (error: unknown) => void,
) {
  const { name, concurrency, lockMs } = plan;
  const queue = new Queue(name, store.options, store.backend);
  const worker = new Worker(
    name,
    (job) => plan.work(job.data as never, signal),
    { ...store.options, concurrency, lockDuration: lockMs, stalledInterval: lockMs },
    store.backend,
  );
  queue.on('error', onFault);
  worker.on('error', onFault);
  plan.feed(queue, signal).catch(onFault);
  return { queue, worker };
}
