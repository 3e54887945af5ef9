import { setTimeout as sleep } from 'node:timers/promises';
import { fnv } from '@failmemory/policy';
import { Batcher } from '../../common/batcher.js';
import { DEADLINE_MS, overdue } from '../../common/deadline.js';
import { FairLimiter } from '../../common/fair-limiter.js';
import type { QueueMetrics } from '../queue-metrics.js';
import type { LockName } from './locks.js';
import { isLockTimeout, isUnavailable } from './pg-errors.js';
import type { Postgres, Transaction } from './postgres.js';

export interface LockingJob {
  workspaceId: string;
  weight: number;
  /** The first is the lock that the job is most likely to share with others: its host's. */
  locks: [LockName, ...LockName[]];
}

/**
 * Applies jobs in a transaction, and gives a result for each. `mayRun` says which of them got their
 * locks, once the first query has been answered. The results of the others are ignored.
 */
export type ApplyJobs<Job, Result> = (
  db: Transaction,
  jobs: Job[],
  mayRun: Promise<boolean[]>,
) => Promise<(Result | Error)[]>;

/** The job was not applied, because another transaction holds `lock` or one of the rows under it. */
class Blocked extends Error {
  constructor(
    readonly lock: LockName,
    readonly timedOut: boolean,
  ) {
    super('A lock is held elsewhere.');
  }
}

// The size of a batch also bounds what one transaction takes from Postgres's lock table.
const LIMITS = { batch: 500, queue: 10_000, concurrency: 1 };
/** Most locks are held by another batch, for a few milliseconds. */
const QUICK_RETRY_MS = [1, 4, 12];
const LOCK_TIMEOUT_MS = 150;
/** How many of the pool's connections may wait for locks. */
const WAITING_CONNECTIONS = 3;

/**
 * Commits concurrent jobs in shared transactions, which never wait for a lock. A job whose lock stays
 * busy moves to a queue for that lock alone, so a blocked host delays only itself.
 */
export class LockingBatcher<Job extends LockingJob, Result> {
  // Hosts are split between two lanes, so that Postgres works for one while Node works for the other.
  readonly #lanes: [Batcher<Job, Result>, Batcher<Job, Result>];
  readonly #lockQueues = new Map<LockName, { batcher: Batcher<Job, Result>; jobs: number }>();
  readonly #waitingConnections = new FairLimiter(WAITING_CONNECTIONS);

  constructor(
    private readonly postgres: Postgres,
    private readonly metrics: QueueMetrics,
    private readonly apply: ApplyJobs<Job, Result>,
  ) {
    const limits = { ...LIMITS, flushAt: 32, onRun: metrics.batchObserver('writes') };
    const run = (jobs: Job[]) => this.#isolatingFailures(jobs, (some) => this.#tryAll(some));
    this.#lanes = [new Batcher(run, limits), new Batcher(run, limits)];
    metrics.watch('writes', () => this.#lanes[0].queuedWeight + this.#lanes[1].queuedWeight);
    metrics.watch('locks', () => [...this.#lockQueues.values()].reduce((n, q) => n + q.jobs, 0));
  }

  submit(job: Job): Promise<Result> {
    const deadline = performance.now() + DEADLINE_MS;
    return this.#enqueue(job, deadline).catch((error: unknown) => {
      if (error instanceof Blocked) return this.#retry(job, deadline, error);
      throw error;
    });
  }

  #enqueue(job: Job, deadline: number): Promise<Result> {
    const queuedFor = this.#lockQueues.size > 0 && job.locks.find((l) => this.#lockQueues.has(l));
    if (queuedFor) return Promise.reject(new Blocked(queuedFor, true));
    const lane = this.#lanes[(fnv(job.locks[0]) >>> 8) % 2 ? 1 : 0];
    return lane.submit(job, job.weight, job.workspaceId, deadline);
  }

  async #retry(job: Job, deadline: number, first: Blocked): Promise<Result> {
    const began = performance.now();
    let blocked = first;
    try {
      for (const pauseMs of QUICK_RETRY_MS) {
        if (blocked.timedOut) break;
        await sleep(pauseMs);
        const outcome = await this.#enqueue(job, deadline).catch(returnIfBlocked);
        if (!(outcome instanceof Blocked)) return outcome;
        blocked = outcome;
      }
      return await this.#waitInQueue(blocked.lock, job, deadline);
    } finally {
      this.metrics.lockWait(performance.now() - began);
    }
  }

  async #waitInQueue(lock: LockName, job: Job, deadline: number): Promise<Result> {
    const run = (jobs: Job[]) =>
      this.#waitingConnections.run(job.workspaceId, () =>
        this.#isolatingFailures(jobs, (some) => this.#waitForAll(lock, some)),
      );
    const queue = this.#lockQueues.get(lock) ?? { batcher: new Batcher(run, LIMITS), jobs: 0 };
    this.#lockQueues.set(lock, queue);
    queue.jobs++;
    try {
      while (performance.now() < deadline) {
        const submitted = queue.batcher.submit(job, job.weight, job.workspaceId, deadline);
        const outcome = await submitted.catch(returnIfBlocked);
        if (!(outcome instanceof Blocked)) return outcome;
      }
      throw overdue();
    } finally {
      if (--queue.jobs === 0) this.#lockQueues.delete(lock);
    }
  }

  #tryAll(jobs: Job[]): Promise<(Result | Error)[]> {
    const locks = jobs.flatMap((job) => job.locks);
    return this.postgres.tryLocked(locks, LOCK_TIMEOUT_MS, async (db, busy) => {
      const lacking = busy.then((names) => jobs.map((job) => job.locks.find((l) => names.has(l))));
      const mayRun = lacking.then((all) => all.map((lock) => lock === undefined));
      const [results, lacked] = await Promise.all([this.apply(db, jobs, mayRun), lacking, mayRun]);
      return results.map((result, n) => (lacked[n] ? new Blocked(lacked[n], false) : result));
    });
  }

  async #waitForAll(lock: LockName, jobs: Job[]): Promise<(Result | Error)[]> {
    const locks = jobs.flatMap((job) => job.locks);
    // Wait until the busy lock is free before taking any other, so that other hosts can go on.
    if (locks.some((other) => other !== lock)) {
      await this.postgres.locked([lock], () => Promise.resolve(), LOCK_TIMEOUT_MS);
    }
    const mayRun = Promise.resolve(jobs.map(() => true));
    return this.postgres.locked(locks, (db) => this.apply(db, jobs, mayRun), LOCK_TIMEOUT_MS);
  }

  /** If one job fails the transaction, retries each half until that job fails alone. */
  async #isolatingFailures(
    jobs: Job[],
    commit: (jobs: Job[]) => Promise<(Result | Error)[]>,
  ): Promise<(Result | Error)[]> {
    try {
      return await commit(jobs);
    } catch (error) {
      if (!(error instanceof Error)) throw error;
      // Postgres does not say whose row was locked, so each host goes on in its own queue.
      if (isLockTimeout(error)) return jobs.map((job) => new Blocked(job.locks[0], true));
      if (jobs.length === 1 || isUnavailable(error)) return jobs.map(() => error);
      const half = jobs.length >> 1;
      const first = await this.#isolatingFailures(jobs.slice(0, half), commit);
      return [...first, ...(await this.#isolatingFailures(jobs.slice(half), commit))];
    }
  }
}

function returnIfBlocked(error: unknown): Blocked {
  if (error instanceof Blocked) return error;
  throw error;
}
