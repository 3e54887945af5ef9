import { POLICY } from './constants.js';
import type { Cause, StoredAnswer, Watermarks } from './state.js';

export interface FailureEvent extends Cause {
  serverWaitMs: number | null;
  durationMs: number;
  /** How long ago the call ended. */
  ageMs: number;
  /** Lookups that were allowed there since the report before this one. */
  letThrough: { endpoint: number; host: number };
  /** How long it may be remembered. */
  ttlMs: number;
  /** A digest of the name of the limit that was hit. */
  limit?: string | undefined;
  /** True if the upstream says that the limit covers all of the caller's requests. */
  global?: boolean | undefined;
  /** True if the upstream said not to retry. */
  noRetry?: boolean | undefined;
  /** True if the failure is only recorded, such as the first step of an authentication handshake. */
  holdsNobody?: boolean | undefined;
  /** True if the answer has something that each agent must get for itself, such as a cookie. */
  perAgent?: boolean | undefined;
  /** The digests of the call's operation or fields whose value the error calls unknown. */
  namedFields?: readonly string[] | undefined;
  /** The call's operation as redacted text. */
  operation?: string | undefined;
  /** The id of its error group. */
  group?: string | undefined;
  lasting?: boolean | undefined;
  faithful?: boolean | undefined;
  answer?: Pick<StoredAnswer, 'headers' | 'body'> | undefined;
}

export interface SuccessEvent {
  write: boolean;
  /** True for a write where one URL serves everything, which counts for its own endpoint too. */
  anyPath?: boolean | undefined;
  ageMs: number;
  durationMs?: number | undefined;
  /** A digest of the name of the limit that the call counted against. */
  limit?: string | undefined;
}

/** Successes on an endpoint that a client only counted. */
export interface SuccessCount extends SuccessEvent {
  endpoint: string;
  count: number;
}

/** When an event is applied: by the clock, and as a timestamp on its host. */
export interface EventTime {
  now: number;
  timestamp: number;
}

// The smallest step that is exact in a double for any date in the next centuries.
const TIMESTAMP_STEP = 2 ** -9;

export function nextEventTime(hostMarks: Watermarks, now: number): EventTime {
  return { now, timestamp: Math.max(now, hostMarks.timestamp + TIMESTAMP_STEP) };
}

/** A success is backdated less than its age, so that a slow report still ends its hold. */
export function lenientTimestamp(success: SuccessEvent, time: EventTime): number {
  return time.timestamp - Math.max(0, success.ageMs - POLICY.lateSuccessMs);
}

/** A tool that returns an error is up. */
export const isToolError = ({ errorCode }: Cause): boolean => errorCode === 'tool_error';
