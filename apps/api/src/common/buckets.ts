import { DAY, HOUR } from './clock.js';

/** Counts over time are stored as lists that run backwards from the latest bucket. */
export interface Buckets {
  bucketMs: number;
  length: number;
}

export const HOURLY: Buckets = { bucketMs: HOUR, length: 24 };
export const DAILY: Buckets = { bucketMs: DAY, length: 30 };

/** A copy of counts that run backwards from the time `from`, made to run backwards from the later `to`. */
export function shifted(counts: readonly number[], from: number, to: number, buckets: Buckets) {
  const { bucketMs, length } = buckets;
  const gap = Math.min(Math.floor(to / bucketMs) - Math.floor(from / bucketMs), length);
  return (gap > 0 ? [...Array<number>(gap).fill(0), ...counts] : counts).slice(0, length);
}

/** Counts that run backwards from the time `from`, as all the buckets up to now, the oldest first. */
export function upToNow(counts: readonly number[], from: number, now: number, buckets: Buckets) {
  const backwards = shifted(counts, from, now, buckets);
  return Array.from({ length: buckets.length }, (_, age) => backwards[age] ?? 0).reverse();
}
