import { clockOf, DAY, dayOf, MINUTE } from '../text/time.js';

/** The least of 2, 4, 6, 8, 10, 12, 16, 20, 30, 40… that holds `max`. Its half is round too. */
export function axisTop(max: number): number {
  if (max <= 10) return Math.max(2, Math.ceil(max / 2) * 2);
  const magnitude = 10 ** (Math.floor(Math.log10(max)) - 1);
  return (
    ([10, 12, 16, 20, 30, 40, 50, 60, 80].find((step) => step * magnitude >= max) ?? 100) *
    magnitude
  );
}

export type Point = readonly [x: number, y: number];

/** A line is broken where a value is missing: no lookups is not a hit rate of 0. */
export function unbrokenRuns(points: (Point | null)[]): Point[][] {
  const runs: Point[][] = [[]];
  for (const point of points) {
    if (point) runs.at(-1)?.push(point);
    else runs.push([]);
  }
  return runs.filter((run) => run.length > 0);
}

/** Keeps only the zeros that a line rises from or falls to, so that a quiet time draws nothing. */
export function withoutIdleZeros(values: (number | null)[]): (number | null)[] {
  const near = (index: number) => values.slice(Math.max(0, index - 1), index + 2);
  return values.map((value, index) => (near(index).some(Boolean) ? value : null));
}

const TICK_MINUTES = [1, 5, 10, 15, 30, 60, 120, 180, 240, 360, 720];
const TICK_DAYS = [1, 2, 3, 5, 7, 10, 14, 30];
const TICK_STEPS = [...TICK_MINUTES.map((n) => n * MINUTE), ...TICK_DAYS.map((n) => n * DAY)];

/** At most `limit` round local times from `start` to `end`. Midnight is named by its day. */
export function timeTicks(start: number, end: number, limit: number) {
  const step = TICK_STEPS.find((ms) => (end - start) / ms < limit);
  if (step === undefined) return [];
  const tick = new Date(start);
  tick.setHours(0, 0, 0, 0);
  const ticks = [];
  // Stepping the wall clock keeps ticks round across a change to or from summer time.
  for (; tick.getTime() <= end; tick.setMinutes(tick.getMinutes() + step / MINUTE)) {
    const at = tick.getTime();
    const midnight = tick.getHours() === 0 && tick.getMinutes() === 0;
    if (at >= start) ticks.push({ at, label: midnight ? dayOf(at) : clockOf(at) });
  }
  return ticks;
}
