import { DAY, HOUR, MINUTE, roundDown, roundUp, SECOND } from '../../common/clock.js';
import { Prisma } from '../../infra/database/prisma.js';

export type Dimension = 'total' | 'host' | 'kind' | 'kind_and_host';

const KEPT_MS = 90 * DAY;
/** The longest range begins at a minute this long ago. */
export const MINUTES_KEPT_MS = 30 * DAY + HOUR;

/** The buckets that counts are kept in, and for how long. */
export const SPANS: { ms: number; keptMs: Partial<Record<Dimension, number>> }[] = [
  // Totals are compared with the period before.
  {
    ms: MINUTE,
    keptMs: { total: 2 * MINUTES_KEPT_MS, host: MINUTES_KEPT_MS, kind: MINUTES_KEPT_MS },
  },
  { ms: HOUR, keptMs: { total: KEPT_MS, host: KEPT_MS, kind: KEPT_MS } },
  // Only metrics read `kind_and_host`, and only for the current month.
  { ms: DAY, keptMs: { total: KEPT_MS, host: KEPT_MS, kind: KEPT_MS, kind_and_host: 32 * DAY } },
];

/** Whole minutes, without the one that begins at `to`. */
export interface Period {
  from: number;
  to: number;
}

/**
 * The SQL condition for the fewest buckets that make up a period: days in its middle, then hours,
 * and minutes at its ends. None is wider than `widestMs`.
 */
export function bucketsIn({ from, to }: Period, widestMs = DAY): Prisma.Sql {
  const spans = SPANS.map(({ ms }) => ms).filter((ms) => ms <= widestMs);
  const cover = (start: number, end: number, level: number): Prisma.Sql[] => {
    const ms = spans[level];
    if (ms === undefined || start >= end) return [];
    const [first, last] = [roundUp(start, ms), roundDown(end, ms)];
    if (first >= last) return cover(start, end, level - 1);
    return [
      ...cover(start, first, level - 1),
      Prisma.sql`span = ${ms / SECOND} AND bucket >= ${new Date(first)} AND bucket < ${new Date(last)}`,
      ...cover(last, end, level - 1),
    ];
  };
  return Prisma.sql`(${Prisma.join(cover(from, to, spans.length - 1), ' OR ')})`;
}
