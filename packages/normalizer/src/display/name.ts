import { redactWith } from '../redaction/redact.js';
import { RuleSet } from '../redaction/rule-set.js';
import { FROZEN_RULES } from '../redaction/rules/frozen.js';
import { REDACTION_RULES } from '../redaction/rules/index.js';

const MAX_CHARS = 200;

const BY_FORM = new RuleSet(
  FROZEN_RULES.filter(({ name }) => name !== 'named_value'),
  REDACTION_RULES,
);

/**
 * Redacts a name that an operator chose. A value must look private by itself or be assigned with
 * `=`, so "CI token: staging" stays, and a pasted key does not.
 */
export const redactName = (name: string): string =>
  redactWith(name, MAX_CHARS, { rules: name.includes('=') ? REDACTION_RULES : BY_FORM });
