import { isToolHost } from '@failmemory/contract';
import { BoundedMap } from '../support/bounded-map.js';
import type { ParsedCall } from './read-call.js';

const REPORTED_MEMORY_MS = 60 * 60_000;
const MAX_REPORTED = 10_000;
/** Successes that are reported one by one after a failure, as any of them may be its fix. */
const REPORTS_AFTER_FAILURE = 30;
const MAX_RUNS = 1000;
/** Of other successes, two a second are reported. A model is slower, so only a program's tight loop exceeds this. */
const BUDGET = { burst: 10, refillMs: 500 };

export const isToolCall = (call: ParsedCall): boolean => isToolHost(call.outline.host);

/** The same for the calls of one run that a lesson could not tell apart. */
function likenessOf(call: ParsedCall): string {
  const { fields, commands } = call.terms();
  const keys = fields.map(([path, type]) => [path, type]);
  const programs = commands.map(({ name, flags, decides }) => [name, flags, decides]);
  return JSON.stringify([call.run, call.outline.endpoint, keys, programs]);
}

/** Picks the successful tool calls that the service must hear of, to learn lessons and lift stops. */
export class ToolSuccesses {
  readonly #reported = new BoundedMap<true>(MAX_REPORTED);
  /** By run: how many more successes are to be reported. */
  readonly #owed = new BoundedMap<number>(MAX_RUNS);
  #budget = { left: BUDGET.burst, at: 0 };

  noteFailure({ run = '' }: ParsedCall): void {
    this.#owed.set(run, REPORTS_AFTER_FAILURE);
  }

  /** Whether a success is reported in full. Otherwise it is only counted. */
  shouldReport(call: ParsedCall): boolean {
    const { run = '' } = call;
    const owed = this.#owed.get(run) ?? 0;
    if (owed > 0) this.#owed.set(run, owed - 1);
    const likeness = likenessOf(call);
    const isFirst = !this.#reported.get(likeness);
    if (isFirst) this.#reported.set(likeness, true, REPORTED_MEMORY_MS);
    return owed > 0 || isFirst || this.#takeFromBudget();
  }

  #takeFromBudget(): boolean {
    const at = performance.now();
    const refilled = this.#budget.left + (at - this.#budget.at) / BUDGET.refillMs;
    const left = Math.min(refilled, BUDGET.burst);
    this.#budget = { left: left >= 1 ? left - 1 : left, at };
    return left >= 1;
  }
}
