import { POLICY } from './constants.js';
import { lapsesAt } from './phase.js';
import type { Hold, Holds } from './state.js';

export const withHold = (holds: Holds, key: string, hold: Hold): Holds =>
  new Map(holds).set(key, hold);

/** Replaces the given holds, or deletes those for which `change` gives nothing. With no change it returns `holds` itself. */
export function withChanges(
  holds: Holds,
  entries: readonly (readonly [string, Hold])[],
  change: (hold: Hold) => Hold | undefined,
): Holds {
  let copy: Map<string, Hold> | undefined;
  for (const [key, hold] of entries) {
    const next = change(hold);
    if (next === hold) continue;
    copy ??= new Map(holds);
    if (next) copy.set(key, next);
    else copy.delete(key);
  }
  return copy ?? holds;
}

/** Bounds a row, which every lookup there reads. Wide holds stay first, then those that last longest. */
export function pruned(holds: Holds, now: number): Holds {
  const onRequest = (hold: Hold) => Number(hold.only === 'request');
  const entries = [...holds]
    .filter(([, hold]) => hold.expiresAt > now)
    .sort(([, a], [, b]) => onRequest(a) - onRequest(b) || lapsesAt(b) - lapsesAt(a))
    .slice(0, POLICY.row.holds);
  return new Map(
    entries.map(([key, hold], index) =>
      index >= POLICY.row.answers && hold.answer?.body
        ? [key, { ...hold, answer: { ...hold.answer, body: null } }]
        : [key, hold],
    ),
  );
}
