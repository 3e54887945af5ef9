import { matching, type TextRule } from '../versions/norm-v2/text/rule.js';
import { TEXT_RULES } from '../versions/norm-v2/text/rules.js';
import { has, HAS } from '../versions/norm-v2/text/traits.js';
import { labelledPhone, labelledSecret, namedSegment } from './labelled-values.js';

/** `code` and `ticket` are mostly harmless names, so only a long value in a URL counts. */
const oneTimeCode: TextRule = {
  name: 'one_time_code',
  kind: 'secret',
  when: (traits) => has(traits, HAS.equals),
  find: matching(
    /[?&#](?:code|ticket|otp|nonce|invite|SAMLResponse)=([\w.~%/+-]{12}[\w.~%/+=-]*)/g,
    {
      accept: (value) => !/^(?:[A-Za-z]+_[A-Za-z_]+|(?:[A-Z][a-z]+){2,8})$/.test(value),
    },
  ),
};

/** `curl -u user:password` and `--password value`, as a fix might quote them. */
const commandOption: TextRule = {
  name: 'command_option',
  kind: 'secret',
  when: (traits) => has(traits, HAS.joiner) && has(traits, HAS.space),
  find: matching(
    /(?<!\S)(?:(?:-u|--user) ["']?(?=[^\s:]{1,64}:)|--(?:password|token|api-key|secret|client-secret|access-token) ["']?(?![-$]|(?:is|or|and|to|flag|option)\b))([^\s"'<>…]+)/g,
  ),
};

/** `user:password@host` without a scheme. `from:pat@example.org` is no login, so a port must follow. */
const bareLogin: TextRule = {
  name: 'userinfo',
  kind: 'secret',
  when: (traits) => has(traits, HAS.at) && has(traits, HAS.colon),
  find: matching(
    /(?<![\w.-])(?:(?<=\/\/)[\w.-]{1,64}:[^\s@/"<>]{1,128}(?=@)|[\w.-]{1,64}:[^\s@/"<>]{1,128}(?=@[\w.-]{1,128}:\d))/g,
  ),
};

/** AWS names a machine after its address: `ip-10-0-0-12.ec2.internal`. */
const dashedAddress: TextRule = {
  name: 'ip_address',
  kind: 'ip',
  when: (traits) => traits.digits >= 4 && has(traits, HAS.joiner),
  find: matching(/\b(?:ip|ec2)-(\d{1,3}(?:-\d{1,3}){3})(?!\d)/g),
};

/**
 * What is taken out of stored text. It starts from the rules that `norm_v2` froze, and unlike them
 * it may change: add a rule here, or put a better one in an old one's place.
 */
export const REDACTION_RULES: readonly TextRule[] = [
  ...TEXT_RULES,
  oneTimeCode,
  commandOption,
  bareLogin,
  dashedAddress,
  labelledSecret,
  labelledPhone,
  namedSegment,
];
