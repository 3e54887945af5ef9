import type { LookupFields } from '@failmemory/contract';
import type { Enforcing } from '@failmemory/policy';

/** The lookup's fields from a client that answers held calls itself. `undefined` for a plain lookup. */
export function enforcingOf(fields: LookupFields, isHttp: boolean): Enforcing | undefined {
  const { answers_with: answersWith, own_answer: own } = fields;
  if (answersWith) {
    return {
      answersWith,
      maxWaitMs: fields.max_wait_ms ?? 0,
      wroteMsAgo: fields.wrote_ms_ago ?? undefined,
      ownAnswer: own
        ? {
            statusCode: own.status_code,
            errorCode: own.error_code,
            kind: own.kind,
            ageMs: own.age_ms,
            otherRequest: own.other_request ?? false,
          }
        : undefined,
    };
  }
  // Clients of version 0.2 send these fields, and keep their answer to a request that they repeat.
  if (fields.waited_ms == null && !(fields.purpose === 'observe' && fields.client_id)) return;
  return {
    answersWith: isHttp ? 'replay' : 'error',
    maxWaitMs: 0,
    ownAnswer: fields.repeat ? { ageMs: 0, otherRequest: false } : undefined,
  };
}
