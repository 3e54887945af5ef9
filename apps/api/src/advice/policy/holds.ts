import { POLICY } from './constants.js';
import { lapsesAt } from './phase.js';
import type { Hold, Holds } from './state.js';

/** The holds less those under the given bindings that the test picks. Unchanged, it is the same object. */
export function without(
  holds: Holds,
  bindings: readonly string[],
  isOver: (hold: Hold) => boolean,
): Holds {
  const over = bindings.filter((binding) => holds[binding] && isOver(holds[binding]));
  if (over.length === 0) return holds;
  return Object.fromEntries(Object.entries(holds).filter(([binding]) => !over.includes(binding)));
}

/** Keeps a scope's holds few: those that last longest, and none that has expired. */
export function pruned(holds: Holds, now: number): Holds {
  const entries = Object.entries(holds)
    .filter(([, hold]) => hold.expiresAt > now)
    .sort(([, a], [, b]) => lapsesAt(b) - lapsesAt(a));
  return Object.fromEntries(entries.slice(0, POLICY.widening.maxRemembered));
}
