import { matching } from '../../versions/norm-v2/text/rule.js';
import { has, HAS } from '../../versions/norm-v2/text/traits.js';
import { RuleSet, type Rule } from '../rule-set.js';
import { commandOption } from './commands.js';
import { connectionString, passwordHash, rowDetail } from './database.js';
import { AT_SIGN, FROZEN_RULES } from './frozen.js';
import { labelledPhone, labelledSecret, namedSegment } from './labelled-values.js';
import { otherNamedValue } from './named-values.js';
import { fullName, invertedName, labelledName } from './names.js';
import { birthDate, groupedNumber, labelledNumber, macAddress } from './numbers.js';
import { arnUser, homeFolder, passwordLike } from './people.js';
import { coordinates, streetAddress } from './places.js';
import { quotedCommand } from './shell.js';
import { quotedSql } from './sql.js';
import { quotedUrl } from './urls.js';
import { validatorInput } from './validators.js';

/** `code` and `ticket` are mostly harmless names, so only a long value in a URL counts. */
const oneTimeCode: Rule = {
  name: 'one_time_code',
  kind: 'secret',
  cue: /(?:code|ticket|otp|nonce|invite|SAMLResponse)=/,
  when: (traits) => has(traits, HAS.equals),
  find: matching(
    /[?&#](?:code|ticket|otp|nonce|invite|SAMLResponse)=([\w.~%/+-]{12}[\w.~%/+=-]*)/g,
    {
      accept: (value) => !/^(?:[A-Za-z]+_[A-Za-z_]+|(?:[A-Z][a-z]+){2,8})$/.test(value),
    },
  ),
};

/** `user:password@host` without a scheme. `from:pat@example.org` is no login, so a port must follow. */
const bareLogin: Rule = {
  name: 'userinfo',
  kind: 'secret',
  cue: AT_SIGN,
  when: (traits) => has(traits, HAS.at) && has(traits, HAS.colon),
  find: matching(
    /(?<![\w.-])(?:(?<=\/\/)[\w.-]{1,64}:[^\s@/"<>]{1,128}(?=@)|[\w.-]{1,64}:[^\s@/"<>]{1,128}(?=@[\w.-]{1,128}:\d))/g,
  ),
};

/** AWS names a machine after its address: `ip-10-0-0-12.ec2.internal`. */
const dashedAddress: Rule = {
  name: 'ip_address',
  kind: 'ip',
  cue: /(?:ip|ec2)-\d/,
  when: (traits) => traits.digits >= 4 && has(traits, HAS.joiner),
  find: matching(/\b(?:ip|ec2)-(\d{1,3}(?:-\d{1,3}){3})(?!\d)/g),
};

const FOR_SECRETS = [
  ...FROZEN_RULES,
  oneTimeCode,
  commandOption,
  bareLogin,
  dashedAddress,
  labelledSecret,
  labelledPhone,
  namedSegment,
];

const FOR_URLS = [...FOR_SECRETS, passwordHash, groupedNumber, birthDate, homeFolder, arnUser];

/** All rules, with those for the places in which error messages carry values. */
export const REDACTION_RULES = new RuleSet([
  ...FOR_URLS,
  otherNamedValue,
  connectionString,
  labelledNumber,
  macAddress,
  streetAddress,
  coordinates,
  rowDetail,
  validatorInput,
  quotedSql,
  quotedCommand,
  quotedUrl,
  fullName,
  invertedName,
  labelledName,
  passwordLike,
]);

/** The rules that find secrets in a request. Unlike `norm_v2`'s list, these may change. */
export const SECRET_RULES = new RuleSet(FOR_SECRETS, REDACTION_RULES);

/** The rules for a URL, whose path and query `urlDetail` reads as well. */
export const URL_RULES = new RuleSet(FOR_URLS, REDACTION_RULES);
