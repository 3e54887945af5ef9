import type { Range } from '@failmemory/contract';
import { DAY, HOUR, MINUTE, roundDown } from '../../common/clock.js';
import type { Period } from '../../store/counters/spans.js';

/** Each range's length, and the buckets of its chart. */
export const RANGE_SPANS: Record<Range, { ms: number; bucketMs: number }> = {
  '1h': { ms: HOUR, bucketMs: MINUTE },
  '24h': { ms: DAY, bucketMs: HOUR },
  '7d': { ms: 7 * DAY, bucketMs: DAY },
  '30d': { ms: 30 * DAY, bucketMs: DAY },
};

export const rangeStart = (range: Range, now: number): number => now - RANGE_SPANS[range].ms;

/** Counts are kept by the minute. Their range is whole minutes, of which the last is still filling. */
export function periodOf(range: Range, now: number): Period {
  const to = roundDown(now, MINUTE) + MINUTE;
  return { from: rangeStart(range, to), to };
}
