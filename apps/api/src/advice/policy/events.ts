import { POLICY } from './constants.js';
import type { Cause, Marks } from './state.js';

export interface Failure extends Cause {
  serverWaitMs: number | null;
  durationMs: number;
  /** How long ago the call ended. */
  ageMs: number;
  /** Lookups let through there since the report before this one. */
  letThrough: { endpoint: number; host: number };
  /** How long it may be remembered. */
  ttlMs: number;
}

export interface Success {
  write: boolean;
  ageMs: number;
}

/** Successes on an endpoint that a client only counted. */
export interface Tally extends Success {
  endpoint: string;
  count: number;
}

/** When an event is taken in: by the clock, and in its host's order. */
export interface Moment {
  now: number;
  turn: number;
}

// The smallest step that is exact in a double for any date in the next centuries.
const TURN_STEP = 2 ** -9;

export function nextMoment(hostMarks: Marks, now: number): Moment {
  return { now, turn: Math.max(now, hostMarks.turn + TURN_STEP) };
}

/** A success's place in the order, with the benefit of the doubt. */
export function lenientTurn(success: Success, moment: Moment): number {
  return moment.turn - Math.max(0, success.ageMs - POLICY.lateSuccessMs);
}
