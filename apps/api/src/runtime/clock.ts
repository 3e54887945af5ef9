/** The time, in ms since 1970. Everything that expires asks this, never Postgres or `Date`. */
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

export const iso = (ms: number): string => new Date(ms).toISOString();
export const roundUp = (ms: number, step: number): number => Math.ceil(ms / step) * step;
export const roundDown = (ms: number, step: number): number => Math.floor(ms / step) * step;
