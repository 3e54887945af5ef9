import type { Kind } from '@failmemory/contract';
import { ParsedFailure } from './parsed-failure.js';
import type { RawFailure } from './failure.js';
import type { ClassificationRule } from './rule.js';
import { ACCOUNT_RULES, CREDIT_RULES } from './rules/account.js';
import { CODE_RULES } from './rules/codes.js';
import { EXCEPTION_RULES } from './rules/exceptions.js';
import { LIMIT_RULES } from './rules/limits.js';
import { NETWORK_RULES } from './rules/network.js';
import { NOT_YET_RULES } from './rules/not-yet.js';
import { NUMBERED_LIMIT_RULES } from './rules/numbered-limits.js';
import { ONE_REQUEST_RULES } from './rules/one-request.js';
import { RETRY_HINT_RULES } from './rules/retry-hints.js';
import { STATUS_RULES } from './rules/statuses.js';

/** In order: the first rule that fits decides. */
export const RULES: readonly ClassificationRule[] = [
  ...EXCEPTION_RULES,
  ...NOT_YET_RULES,
  ...ONE_REQUEST_RULES,
  ...CREDIT_RULES,
  ...LIMIT_RULES,
  ...NUMBERED_LIMIT_RULES,
  ...ACCOUNT_RULES,
  ...NETWORK_RULES,
  ...CODE_RULES,
  ...RETRY_HINT_RULES,
  ...STATUS_RULES,
];

const RULES_BY_STATUS = Array.from({ length: 600 }, (_, status) => {
  const family = status === 0 ? 'none' : `${Math.floor(status / 100)}xx`;
  return RULES.filter(({ on }) => on.some((entry) => entry === status || entry === family));
});

export function ruleFor(failure: RawFailure): ClassificationRule | undefined {
  const parsed = new ParsedFailure(failure);
  return RULES_BY_STATUS[parsed.status]?.find((rule) => rule.when?.(parsed) ?? true);
}

export function classify(failure: RawFailure): Kind {
  return ruleFor(failure)?.kind ?? 'unknown';
}
