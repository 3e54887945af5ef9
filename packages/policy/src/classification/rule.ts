import type { Kind } from '@failmemory/contract';
import { normalizeCode, type ParsedFailure } from './parsed-failure.js';
import { exhaustedLimits } from './wait/limit-headers.js';

/** Statuses that a rule is tried on. `none`: no answer came. `2xx`: a failure sent as a success. */
export type StatusSet = readonly (number | 'none' | '2xx' | '5xx')[];
export type Condition = (parsed: ParsedFailure) => boolean;

export interface ClassificationRule {
  name: string;
  kind: Kind;
  on: StatusSet;
  /** Without a condition, the status alone decides. */
  when?: Condition;
  /** The wait that the provider's docs ask for, used if the answer names none. */
  documentedWaitMs?: number;
  /** The limit covers all of the caller's requests, even if the answer does not say so. */
  global?: true;
}

/** Failures with no error status, which only their codes and words can classify. */
export const NO_STATUS = ['none', '2xx'] as const;

/** The error has one of these codes, in any case and with any separators. */
export function code(...names: string[]): Condition {
  const known = new Set(names.map(normalizeCode));
  return ({ codes }) => codes.some((name) => known.has(name));
}

/** One of the error's codes, in lower case and without separators, fits the pattern. */
export function codeLike(pattern: RegExp): Condition {
  return ({ codes }) => codes.some((name) => pattern.test(name));
}

/** The server's own message fits a pattern. Quoted text and copies of the request do not count. */
export function says(...patterns: RegExp[]): Condition {
  return ({ sentences }) =>
    sentences.some((sentence) => patterns.some((pattern) => pattern.test(sentence)));
}

/** The pattern is anywhere in the message, or in the error code as it was written. */
export function mentions(pattern: RegExp): Condition {
  return ({ text, failure }) => pattern.test(text) || pattern.test(failure.errorCode ?? '');
}

export function statusIs(wanted: number): Condition {
  return ({ status }) => status === wanted;
}

export const hasRetryAfter: Condition = ({ failure }) => failure.headers.has('retry-after');

/** A rate-limit header says that nothing is left. */
export const hasExhaustedLimit: Condition = ({ failure }) =>
  exhaustedLimits(failure.headers).length > 0;

export function either(...conditions: Condition[]): Condition {
  return (parsed) => conditions.some((condition) => condition(parsed));
}

export function both(first: Condition, second: Condition): Condition {
  return (parsed) => first(parsed) && second(parsed);
}

export function not(condition: Condition): Condition {
  return (parsed) => !condition(parsed);
}
