import type { Advice, LookupResult } from './types/answers.js';

/** A call was not made, because it is known to fail. */
export class KnownFailureError extends Error {
  override readonly name = 'KnownFailureError';
  readonly advice: Advice;
  /** The whole answer, with the pattern's message, note and fixes. */
  readonly lookup: LookupResult;
  /** The remembered HTTP status, if there was one. */
  readonly status: number | undefined;
  /** The remembered error code, such as `ECONNREFUSED`, if there was one. */
  readonly code: string | undefined;

  constructor(lookup: LookupResult) {
    super(lookup.hint ?? lookup.advice.reason);
    const failure = lookup.cause ?? lookup.pattern;
    this.advice = lookup.advice;
    this.lookup = lookup;
    this.status = failure?.status_code || undefined;
    this.code = failure?.error_code ?? undefined;
  }
}

/**
 * - `unreachable`: no connection to the service.
 * - `timeout`: it did not answer in time.
 * - `unavailable`: it is overloaded, limits this key, or has lost its database.
 * - `unauthorized`: it refuses the key.
 * - `rejected`: it refused what the client sent.
 * - `bad_answer`: what answered is not a FailMemory service.
 * - `reports_dropped`: reports were given up, because the buffer was full or the client closed.
 * - `unreadable_request`: a guarded call ran without the memory, as its description is not valid.
 * - `internal`: work in the background failed unexpectedly. Calls are not affected.
 */
export type FailMemoryErrorCode =
  | 'unreachable'
  | 'timeout'
  | 'unavailable'
  | 'unauthorized'
  | 'rejected'
  | 'bad_answer'
  | 'reports_dropped'
  | 'unreadable_request'
  | 'internal';

/** Why the memory is not working. It is given to `onError`, and never thrown at a call. */
export class FailMemoryError extends Error {
  override readonly name = 'FailMemoryError';
  readonly code: FailMemoryErrorCode;

  constructor(code: FailMemoryErrorCode, message: string, options?: { cause?: unknown }) {
    super(message, options);
    this.code = code;
  }
}
