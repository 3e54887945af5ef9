import type { Advice } from '@failmemory/contract';
import { isHeld, type LookupDecision } from './lookup-decision.js';
import type { RequestKeys } from './request-keys.js';

/** The advice that is given: on a host that is only observed, every call goes ahead. */
export function givenAdvice(advice: Advice, { observed }: RequestKeys): Advice {
  if (!observed || !isHeld(advice)) return advice;
  const reason = `Go ahead: this host is only observed. The advice would be to ${advice.action}.`;
  return { action: 'proceed', retry_after_ms: null, reason };
}

export function givenDecision(decision: LookupDecision, keys: RequestKeys): LookupDecision {
  const advice = givenAdvice(decision.advice, keys);
  return advice === decision.advice ? decision : { ...decision, advice, replay: null };
}
