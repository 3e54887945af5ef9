export const DASH = '–';

const whole = new Intl.NumberFormat('en');
const compact = new Intl.NumberFormat('en', { notation: 'compact', maximumSignificantDigits: 3 });

export function exactCount(count: number): string {
  return whole.format(count);
}

/** At most five characters: `9,999`, then `12.3K`. */
export function shortCount(count: number): string {
  return (count < 10_000 ? whole : compact).format(count);
}

/** The labels of one axis share a style: `8K` under `16K`, never `8,000`. */
export function axisCount(count: number): string {
  return compact.format(count);
}

export function countOf(count: number, noun: string): string {
  return `${exactCount(count)} ${noun}${count === 1 ? '' : 's'}`;
}

/** Never rounds a rate to 0% or 100% unless it is exactly that. */
export function percent(rate: number | null): string {
  if (rate === null) return DASH;
  if (rate > 0 && rate < 0.001) return '<0.1%';
  if (rate < 1 && rate > 0.999) return '>99.9%';
  return `${Number((rate * 100).toFixed(1))}%`;
}

export interface PeriodChange {
  direction: 'up' | 'down' | 'flat';
  text: string;
}

const UNCHANGED: PeriodChange = { direction: 'flat', text: 'No change' };

/** `null` if the previous period's count is zero or unknown. */
export function countChange(now: number, before: number | null): PeriodChange | null {
  if (!before) return null;
  if (now === before) return UNCHANGED;
  const direction = now > before ? 'up' : 'down';
  if (now >= before * 10) return { direction, text: `${shortCount(Math.round(now / before))}×` };
  const share = (Math.abs(now - before) / before) * 100;
  // Show a fall of 100% only if the count is now zero.
  const rounded =
    direction === 'down' && now > 0 ? Math.min(99, Math.round(share)) : Math.round(share);
  return { direction, text: share < 1 ? '<1%' : `${rounded}%` };
}

/** Rates differ by percentage points. */
export function rateChange(now: number | null, before: number | null): PeriodChange | null {
  if (now === null || before === null) return null;
  const points = (Math.abs(now - before) * 100).toFixed(1);
  if (points === '0.0') return UNCHANGED;
  return { direction: now > before ? 'up' : 'down', text: `${points} pts` };
}
