import { GLM_FIELD } from '../body.js';
import { mentions, NO_STATUS, type ClassificationRule, type Condition } from '../rule.js';

// Some providers give a limit only a number, and often send it in a 200. The same number means
// something else at the next provider, so each counts only in its provider's own fields.

interface Provider {
  /** What comes before the number. */
  field: RegExp;
  throttled: number[];
  spent: number[];
}

// prettier-ignore
const PROVIDERS: readonly Provider[] = [
  { field: GLM_FIELD, throttled: [1302, 1303, 1305, 1313], spent: [1113, 1304, 1308, 1309, 1310] },
  // MiniMax
  { field: /["']base_resp["']: ?\{\s{0,20}["']status_code["']: ?/, throttled: [1002, 1041, 2045], spent: [1008, 2056] },
  // WeChat. Its 45009 is a daily limit for some APIs, and a limit per minute for others.
  { field: /["']errcode["']: ?/, throttled: [45009, 45011], spent: [] },
  // Feishu and Lark
  { field: /["']code["']: ?/, throttled: [99991400], spent: [] },
  // Bybit
  { field: /["']retCode["']: ?/, throttled: [10006], spent: [] },
];

function hasNumber(list: 'throttled' | 'spent'): Condition {
  const patterns = PROVIDERS.filter((provider) => provider[list].length > 0).map(
    (provider) => `${provider.field.source}(?:${provider[list].join('|')})\\b`,
  );
  return mentions(new RegExp(patterns.join('|')));
}

export const NUMBERED_LIMIT_RULES: readonly ClassificationRule[] = [
  {
    name: 'numbered-quota',
    kind: 'quota_exhausted',
    on: [429, ...NO_STATUS],
    when: hasNumber('spent'),
  },
  {
    name: 'numbered-throttling',
    kind: 'rate_limited',
    on: [400, ...NO_STATUS],
    when: hasNumber('throttled'),
  },
];
