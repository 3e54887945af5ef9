/**
 * Work that yields between its stages. A report's code is too large for the CPU's caches, so taking
 * many reports through one stage at a time costs half as much as finishing one after another.
 */
export type Stages<Result> = Generator<void, Result, void>;

/** Running more at once is hardly quicker, and keeps more half-finished work in memory. */
const MAX_TOGETHER = 32;

export function runAlone<Result>(stages: Stages<Result>): Result {
  for (;;) {
    const step = stages.next();
    if (step.done) return step.value;
  }
}

/** Gives the results in order. If one throws, the others are left unfinished. */
export function runTogether<Result>(all: readonly Stages<Result>[]): Result[] {
  const results = new Array<Result>(all.length);
  const indexed = all.map((stages, index) => ({ stages, index }));
  while (indexed.length > 0) {
    let running = indexed.splice(0, MAX_TOGETHER);
    while (running.length > 0) {
      running = running.filter(({ stages, index }) => {
        const step = stages.next();
        if (step.done) results[index] = step.value;
        return !step.done;
      });
    }
  }
  return results;
}

/** Runs together the work submitted in one step of the event loop. An error rejects only its own promise. */
export class StageRunner {
  readonly #waiting: Stages<void>[] = [];

  run<Result>(stages: Stages<Result>): Promise<Result> {
    if (this.#waiting.length === 0) queueMicrotask(() => runTogether(this.#waiting.splice(0)));
    return new Promise((resolve, reject) => this.#waiting.push(settle(stages, resolve, reject)));
  }
}

function* settle<Result>(
  stages: Stages<Result>,
  resolve: (result: Result) => void,
  reject: (error: unknown) => void,
): Stages<void> {
  try {
    resolve(yield* stages);
  } catch (error) {
    reject(error);
  }
}
