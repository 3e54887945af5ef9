import type { Kind } from '@failmemory/contract';
import { ruleFor } from './classify.js';
import { excerptOf, shouldRetry, type RawFailure } from './failure.js';
import { saysLimitIsGlobal, limitOf } from './limit-scope.js';
import { isRateOrQuota, serverWaitMs } from './server-wait.js';

/** What a failure tells the hold policy. */
export interface Diagnosis {
  kind: Kind;
  /** The wait that the upstream asked for, in this answer or in its docs. At most an hour. */
  waitMs: number | null;
  /** A digest of the name of the limit that was hit, if the answer names one. */
  limit: string | null;
  /** The upstream says that the limit covers all of this caller's requests. */
  global: boolean;
  /** The upstream's `x-should-retry` or `stripe-should-retry` header. */
  shouldRetry: boolean | null;
}

export function diagnose(failure: RawFailure, now: number): Diagnosis {
  const rule = ruleFor(failure);
  const kind = rule?.kind ?? 'unknown';
  const { headers } = failure;
  const text = excerptOf(failure.message);
  return {
    kind,
    waitMs: serverWaitMs(failure, now, kind) ?? rule?.documentedWaitMs ?? null,
    limit: isRateOrQuota(kind) ? limitOf(headers, text) : null,
    global: isRateOrQuota(kind) && (rule?.global ?? saysLimitIsGlobal(headers, text)),
    shouldRetry: shouldRetry(headers),
  };
}
