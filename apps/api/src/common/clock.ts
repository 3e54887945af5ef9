/** The time, in ms since 1970. Everything that expires asks this, never SQL's `now()` or `Date`. */
export class Clock {
  now(): number {
    return Date.now();
  }

  date(): Date {
    return new Date(this.now());
  }
}

export const SECOND = 1000;
export const MINUTE = 60 * SECOND;
export const HOUR = 60 * MINUTE;
export const DAY = 24 * HOUR;

export const roundUp = (ms: number, step: number): number => Math.ceil(ms / step) * step;
export const roundDown = (ms: number, step: number): number => Math.floor(ms / step) * step;

const [COLON, DOT, ZULU, ZERO] = [0x3a, 0x2e, 0x5a, 0x30];
const MAX_KNOWN_DAYS = 1000;
const dates = new Map<number, string>();

/** A faster `toISOString`. Every answer to a hit formats three timestamps. */
export function iso(ms: number): string {
  const whole = Math.trunc(ms);
  const day = Math.floor(whole / DAY);
  let date = dates.get(day);
  if (date === undefined) {
    if (dates.size === MAX_KNOWN_DAYS) dates.clear();
    dates.set(day, (date = new Date(whole).toISOString().slice(0, -'00:00:00.000Z'.length)));
  }
  const time = whole - day * DAY;
  const hours = Math.floor(time / HOUR);
  // prettier-ignore
  return date + String.fromCharCode(
    digit(hours, 10, 10), digit(hours, 1, 10), COLON,
    digit(time, 10 * MINUTE, 6), digit(time, MINUTE, 10), COLON,
    digit(time, 10 * SECOND, 6), digit(time, SECOND, 10), DOT,
    digit(time, 100, 10), digit(time, 10, 10), digit(time, 1, 10), ZULU,
  );
}

const digit = (value: number, unit: number, base: number) => ZERO + (((value / unit) | 0) % base);
