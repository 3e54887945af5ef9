import { ipAddress } from '../../versions/norm-v2/text/identifier-rules.js';
import { randomToken } from '../../versions/norm-v2/text/random-token.js';
import { TEXT_RULES } from '../../versions/norm-v2/text/rules.js';
import { authScheme } from '../../versions/norm-v2/text/secret-rules.js';
import type { Rule } from '../rule-set.js';
import { namedValue } from './named-values.js';

export const AT_SIGN = /@/;

const CUES: Readonly<Record<string, RegExp>> = {
  private_key: /private/,
  userinfo: AT_SIGN,
  email: AT_SIGN,
  jwt: /ey[ja]|ew[o0]/,
  path_secret:
    /\/bot|\d\d\d\d\d:|hook|\/(?:services|workflows|triggers|actions|commands|with\/key|integration)\//,
  provider_key: new RegExp(
    [
      '(?:[sp]k|gl(?:[dr]t|ptt|cbt|oas)|pat|xapp|gocspx|pypi|key|xkeysib|pmak|nrak|xai|pplx|nvapi|tvly|fc)-',
      '(?:[srp]k|whsec|gh[pousr]|pat|_v1|lin_api|lsv2|secret|fm|hf|r8|re|npm|ntn|sbp|fw|glsa|glc|nfp|rnd|pul)_',
      '(?:ya29|sg|hv[sbr]|dp)\\.|xox|aiza|1//0|shp|sq0|atatt|sntry|dapi|eaa|q~|a[ksb]ia|acca',
    ].join('|'),
  ),
  auth_scheme: /bearer|basic/,
  phone: /\+|\(\d\d|\d\d[ .\u00a0-]\d\d/,
  ip_address: /::|[\da-f]:[\da-f]|\d\.\d\d?\d?\.\d/,
};

/** To improve one of `norm_v2`'s rules, put a new one of its name here: the original is frozen. */
const REPLACEMENTS: readonly Rule[] = [
  namedValue,
  { ...authScheme, byLabel: true },
  {
    ...ipAddress,
    // The IPv6 pattern is slow on any text with a colon.
    find(text, found) {
      if (/::|:\w{1,4}:\w{1,4}:\w{1,4}:|\d\.\d{1,3}\.\d/.test(text)) ipAddress.find(text, found);
    },
  },
  // Most long runs are names such as `invalid_request_error`, whose pieces are too short to count.
  { ...randomToken, when: (traits) => traits.word >= 10 && randomToken.when(traits) },
];

/** Shorter pieces count only where a capital follows a small letter. */
const brokenToken: Rule = {
  ...randomToken,
  when: (traits) => traits.word < 10 && randomToken.when(traits),
  find(text, found) {
    if (/[a-z][A-Z]/.test(text)) randomToken.find(text, found);
  },
};

/** `norm_v2`'s rules, as redaction uses them. */
export const FROZEN_RULES: readonly Rule[] = [
  ...TEXT_RULES.map((rule) => ({
    ...(REPLACEMENTS.find(({ name }) => name === rule.name) ?? rule),
    cue: CUES[rule.name],
  })),
  brokenToken,
];
