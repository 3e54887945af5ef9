import { AsyncLocalStorage } from 'node:async_hooks';
import { createHash } from 'node:crypto';

// On a registered symbol, as the preload may come from another copy of this package.
const RUNS = Symbol.for('failmemory.runs');
const runs = ((globalThis as { [RUNS]?: AsyncLocalStorage<string | undefined> })[RUNS] ??=
  new AsyncLocalStorage());

/**
 * Makes every call within `task` a part of one conversation or task, unless it names its own `run`.
 * That covers every client, the preload and the adapters. Only a digest of `id` leaves the process.
 *
 * @example await withRun(chat.id, () => answer(chat));
 */
export function withRun<Result>(id: string, task: () => Result): Result {
  return runs.run(runDigestOf(id), task);
}

/** The digest of the innermost `withRun`. */
export const currentRun = (): string | undefined => runs.getStore();

/** A run's name may be private, so only its SHA-256 is sent. The service treats the two alike. */
export function runDigestOf(run: unknown): string | undefined {
  if (run === undefined || run === null) return undefined;
  if (typeof run !== 'string') throw new TypeError('FailMemory: `run` must be a string.');
  const name = run.trim();
  if (!name || /^[0-9a-f]{64}$/.test(name)) return name || undefined;
  return createHash('sha256').update(name).digest('hex');
}
