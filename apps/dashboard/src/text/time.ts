const SECOND = 1000;
export const MINUTE = 60 * SECOND;
export const HOUR = 60 * MINUTE;
export const DAY = 24 * HOUR;

/** In its largest unit: `45s`, `12m`, `36h`, `3d`. */
export function span(ms: number, round = Math.floor): string {
  const inUnit = (unit: number, suffix: string) => `${round(ms / unit)}${suffix}`;
  if (ms < MINUTE) return inUnit(SECOND, 's');
  if (ms < HOUR) return inUnit(MINUTE, 'm');
  return ms < 2 * DAY ? inUnit(HOUR, 'h') : inUnit(DAY, 'd');
}

/** A time in the future counts as now, because the server's clock may be ahead of the browser's. */
export function ago(at: string, now: number): string {
  const elapsed = now - Date.parse(at);
  return elapsed < 5 * SECOND ? 'just now' : `${span(elapsed)} ago`;
}

/** To the nearest unit, so that a day's lifetime does not begin as `in 23h`. */
export function fromNow(at: string, now: number): string {
  const left = Date.parse(at) - now;
  return left < SECOND ? 'now' : `in ${span(left, Math.round)}`;
}

/** `8s`, `4m 05s`, `1h 02m`. Rounds up, so that it shows 0 only once the time has come. */
export function countdown(ms: number): string {
  const seconds = Math.max(0, Math.ceil(ms / SECOND));
  const minutes = Math.floor(seconds / 60);
  const pair = (large: number, unit: string, small: number, smallUnit: string) =>
    `${large}${unit} ${String(small).padStart(2, '0')}${smallUnit}`;
  if (minutes === 0) return `${seconds}s`;
  if (minutes < 60) return pair(minutes, 'm', seconds % 60, 's');
  return pair(Math.floor(minutes / 60), 'h', minutes % 60, 'm');
}

/** `450ms`, `8s`, `4m 05s`, `1h 02m`, `3d 4h`. */
export function duration(ms: number): string {
  if (ms > 0 && ms < 1000) return `${Math.round(ms)}ms`;
  if (ms < 2 * DAY) return countdown(Math.round(ms / 1000) * 1000);
  return `${Math.floor(ms / DAY)}d ${Math.floor((ms % DAY) / HOUR)}h`;
}

const date = { month: 'short', day: 'numeric' } as const;
const time = { hour: '2-digit', minute: '2-digit', hourCycle: 'h23' } as const;

function formatter(options: Intl.DateTimeFormatOptions) {
  const format = new Intl.DateTimeFormat('en', options);
  return (at: string | number) => format.format(new Date(at));
}

export const dayOf = formatter(date);
export const clockOf = formatter(time);
export const dayAndClockOf = formatter({ ...date, ...time });
export const exactTimeOf = formatter({
  ...date,
  ...time,
  year: 'numeric',
  second: '2-digit',
  timeZoneName: 'short',
});
