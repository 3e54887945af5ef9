import type { Kind } from '@failmemory/contract';
import { Evidence } from './evidence.js';
import type { Failure } from './failure.js';
import type { Rule } from './rule.js';
import { ACCOUNT_RULES } from './rules/account.js';
import { CODE_RULES } from './rules/codes.js';
import { EXCEPTION_RULES } from './rules/exceptions.js';
import { NETWORK_RULES } from './rules/network.js';
import { STATUS_RULES } from './rules/statuses.js';

/** In order: the first rule that fits decides. */
export const RULES: readonly Rule[] = [
  ...EXCEPTION_RULES,
  ...ACCOUNT_RULES,
  ...NETWORK_RULES,
  ...CODE_RULES,
  ...STATUS_RULES,
];

const RULES_BY_STATUS = Array.from({ length: 600 }, (_, status) => {
  const family = status === 0 ? 'none' : `${Math.floor(status / 100)}xx`;
  return RULES.filter(({ on }) => on.some((scope) => scope === status || scope === family));
});

export function ruleFor(failure: Failure): Rule | undefined {
  const evidence = new Evidence(failure);
  return RULES_BY_STATUS[evidence.status]?.find((rule) => rule.when?.(evidence) ?? true);
}

export function classify(failure: Failure): Kind {
  return ruleFor(failure)?.kind ?? 'unknown';
}
