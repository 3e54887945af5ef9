import { DEADLINE_MS, overdue } from './deadline.js';
import { FairBudget } from './fair-budget.js';
import { FairQueue } from './fair-queue.js';
import { ProblemError } from './problem.js';

export interface BatchLimits {
  /** The most weight in one run. A job's weight is its number of items, 1 by default. */
  batch: number;
  /** The most weight that may wait. */
  queue: number;
  concurrency: number;
  /** A run starts at once at this weight, so that the database works while more requests are read. */
  flushAt?: number;
  /** How long a job may wait for its result before its caller is told to come back later. */
  deadlineMs?: number;
  onRun?: (weight: number) => void;
}

interface Waiting<Job, Result> {
  job: Job;
  weight: number;
  workspaceId: string;
  deadline: number;
  resolve(result: Result): void;
  reject(error: unknown): void;
}

const DEADLINE_CHECK_MS = 100;
/** Jobs wait this long for a run to end before they start another beside it. Fewer, larger runs cost less. */
const LINGER_MS = 5;

/**
 * Collects the jobs that arrive during a run into the next run. A lone job starts at once, and under
 * load each round trip and commit carries more. Workspaces take turns in filling a run.
 */
export class Batcher<Job, Result> {
  readonly #queue = new FairQueue<Waiting<Job, Result>>();
  readonly #budget: FairBudget;
  readonly #running = new Set<Waiting<Job, Result>[]>();
  #immediate: NodeJS.Immediate | undefined;
  #linger: NodeJS.Timeout | undefined;
  #deadlineTimer: NodeJS.Timeout | undefined;

  /** `run` gives a result, or an error, for each job, in order. */
  constructor(
    private readonly run: (jobs: Job[]) => Promise<(Result | Error)[]>,
    private readonly limits: BatchLimits,
  ) {
    this.#budget = new FairBudget(limits.queue, limits.batch);
  }

  get queuedWeight(): number {
    return this.#budget.used;
  }

  /** `deadline` is a time of `performance.now()`. */
  submit(
    job: Job,
    weight = 1,
    workspaceId = '',
    deadline = performance.now() + (this.limits.deadlineMs ?? DEADLINE_MS),
  ): Promise<Result> {
    if (!this.#budget.tryTake(workspaceId, weight)) {
      return Promise.reject(new ProblemError('overloaded'));
    }
    return new Promise((resolve, reject) => {
      this.#queue.push(workspaceId, { job, weight, workspaceId, deadline, resolve, reject });
      this.#deadlineTimer ??= setInterval(() => this.#refuseOverdue(), DEADLINE_CHECK_MS).unref();
      this.#schedule();
    });
  }

  #schedule(): void {
    if (!this.#canRun()) return;
    if (this.queuedWeight >= (this.limits.flushAt ?? Infinity)) return this.#runNext();
    // Wait for the end of this turn of the event loop, so that the requests read in it share a run.
    if (this.#running.size === 0) this.#immediate ??= setImmediate(() => this.#runNext());
    else this.#linger ??= setTimeout(() => this.#runNext(), LINGER_MS);
  }

  #canRun(): boolean {
    return !this.#queue.isEmpty && this.#running.size < this.limits.concurrency;
  }

  #runNext(): void {
    clearImmediate(this.#immediate);
    clearTimeout(this.#linger);
    this.#immediate = this.#linger = undefined;
    if (this.#canRun()) void this.#runBatch();
  }

  async #runBatch(): Promise<void> {
    let weight = 0;
    const batch = this.#take((next) => {
      const fits = weight === 0 || weight + next.weight <= this.limits.batch;
      if (fits) weight += next.weight;
      return fits;
    });
    this.limits.onRun?.(weight);
    this.#running.add(batch);
    this.#schedule();
    try {
      const results = await this.run(batch.map(({ job }) => job));
      results.forEach((result, index) => {
        if (result instanceof Error) batch[index]?.reject(result);
        else batch[index]?.resolve(result);
      });
    } catch (error) {
      for (const waiting of batch) waiting.reject(error);
    }
    this.#running.delete(batch);
    // V8 keeps a Set's old hash tables until a major GC. Empty the array, so they keep no results.
    batch.length = 0;
    // Start at once, so that the database works on the next batch while these answers are sent.
    this.#runNext();
  }

  #take(accept: (waiting: Waiting<Job, Result>) => boolean): Waiting<Job, Result>[] {
    const taken = this.#queue.take(accept);
    for (const { workspaceId, weight } of taken) this.#budget.release(workspaceId, weight);
    return taken;
  }

  #refuseOverdue(): void {
    const now = performance.now();
    const isLate = ({ deadline }: Waiting<Job, Result>) => deadline <= now;
    const late = [...this.#take(isLate), ...[...this.#running].flat().filter(isLate)];
    if (late.length > 0) {
      const error = overdue();
      for (const waiting of late) waiting.reject(error);
    }
    if (this.#queue.isEmpty && this.#running.size === 0) {
      clearInterval(this.#deadlineTimer);
      this.#deadlineTimer = undefined;
    }
  }
}
