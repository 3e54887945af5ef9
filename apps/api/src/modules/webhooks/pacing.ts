import { HOUR, MINUTE, SECOND } from '../../common/clock.js';
import type { PostResult } from './post.js';

/** More events for one webhook than `events` in `windowMs` are a storm, and become a summary. */
export const STORM = {
  events: 5,
  windowMs: MINUTE,
  /** The summary is sent once no event has come for this long, or the first has waited `windowMs`. */
  calmMs: 10 * SECOND,
} as const;

export interface Backlog {
  waiting: number;
  firstAt: number;
  lastAt: number;
  /** Events that went into deliveries within the storm's window. */
  sentLately: number;
}

export function planFor(backlog: Backlog, now: number): 'each' | 'summary' | 'wait' {
  if (backlog.waiting + backlog.sentLately <= STORM.events) return 'each';
  const over = now - backlog.lastAt >= STORM.calmMs || now - backlog.firstAt >= STORM.windowMs;
  if (!over) return 'wait';
  return backlog.waiting === 1 ? 'each' : 'summary';
}

/** The waits between attempts: ten attempts in about a day. */
const RETRY_MS = [
  ...[2 * SECOND, 10 * SECOND, 30 * SECOND, 2 * MINUTE, 10 * MINUTE, 30 * MINUTE],
  ...[2 * HOUR, 8 * HOUR, 14 * HOUR],
];
const MAX_RETRY_AFTER_MS = HOUR;
/** An old delivery's wait of hours must not hold up a new alert. */
const MAX_GUESSED_PAUSE_MS = 2 * MINUTE;
const OVERLOADED = new Set<number | null>([429, 502, 503, 504]);

/** The wait after a failed attempt, or `null` after the last. */
export function retryDelayMs(attempts: number, retryAfterMs: number): number | null {
  const usual = RETRY_MS[attempts - 1];
  return usual === undefined ? null : Math.max(usual, Math.min(retryAfterMs, MAX_RETRY_AFTER_MS));
}

/** How long none of a webhook's deliveries is sent after a failed attempt. */
export function pauseMs(
  { statusCode, retryAfterMs }: PostResult,
  retryInMs: number | null,
): number {
  if (retryAfterMs > 0) return Math.min(retryAfterMs, MAX_RETRY_AFTER_MS);
  return OVERLOADED.has(statusCode) ? Math.min(retryInMs ?? 0, MAX_GUESSED_PAUSE_MS) : 0;
}
