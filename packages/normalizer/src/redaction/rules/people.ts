import { matching } from '../../versions/norm-v2/text/rule.js';
import { has, HAS } from '../../versions/norm-v2/text/traits.js';
import type { Rule } from '../rule-set.js';
import { isCommonWord } from '../words.js';
import { withTails } from './tails.js';

const SERVICE_ACCOUNT = /^(?:runner|node|app|ubuntu|ec2-user|user|Shared|Public|Default|me|\.+)$/;

/** One slash, or a backslash however often it was escaped. */
const SLASH = String.raw`[/\\]{1,4}`;
const HOMES = [
  String.raw`(?:[/\\](?:Users|Documents and Settings)|[A-Za-z]:${SLASH}(?:users|USERS))${SLASH}`,
  String.raw`(?:(?<![\w.-])|/(?:var|usr|export|mnt|data|nfs))/home[s\d]?/`,
  String.raw`wsl[\w$.]{0,10}${SLASH}[\w.-]{1,32}${SLASH}home${SLASH}`,
  String.raw`(?<![\w.~-])~(?=[a-z][\w.-]{1,32}/)|/pytest-of-|/-(?:Users|home)-|/run/media/|(?<![\w.-])/(?:user|personal)/(?=[\w.-]{1,64}/)|/var/(?:spool/)?mail/`,
];
const SPACED_NAME = String.raw`(?:[^\s/\\"'<>:,;]{1,32} ){1,2}[A-Z][^\s/\\"'<>:,;]{0,32}(?=[/\\"'])`;
const PLAIN_NAME = String.raw`[^\s/\\"'\x60<>:,;)?&]{1,64}`;

/** The user's name in a path. On Windows it may hold spaces. */
export const homeFolder: Rule = {
  name: 'home_folder',
  kind: 'personal',
  cue: /(?:users|settings)[/\\-]|home|~|pytest-of-|\/(?:media|mail|user|personal)\//,
  when: (traits) => has(traits, HAS.slash | HAS.escape),
  find: matching(new RegExp(`(?:${HOMES.join('|')})(${SPACED_NAME}|${PLAIN_NAME})`, 'g'), {
    accept: (name) => !SERVICE_ACCOUNT.test(name),
  }),
};

/** An IAM user's name, or the session name of an assumed role, which is often a login. */
export const arnUser: Rule = {
  name: 'arn_user',
  kind: 'personal',
  cue: /arn:aws/,
  when: (traits) => has(traits, HAS.colon) && has(traits, HAS.slash),
  find: matching(
    /\barn:aws[\w-]{0,16}:[a-z-]{2,32}:[a-z\d-]{0,32}:[\w<>:.-]{0,96}:(?:(?:federated-)?user|mfa|assumed-role\/[\w+=,.@-]{1,64})\/([\w+=,.@/-]{0,511}\w)/g,
  ),
};

/** Products and types that are spelled like such a password. */
const VERSIONED_WORD =
  /^(?:Python|Jinja|Urllib|Sqlite|Psycopg|Llama|Gemma|Mi[sx]tral|Argon|Posix|Latin|Varchar|Bigint)$/;

/** `Hazelnut42`: an uncommon word and a number is how many people make a password. */
export const passwordLike: Rule = {
  name: 'password_like',
  kind: 'secret',
  cue: /[a-z]\d/,
  when: (traits) =>
    traits.digits > 0 && traits.word >= 6 && has(traits, HAS.capital) && has(traits, HAS.space),
  find: withTails(
    matching(/(?<![\w./\\-])[A-Z][a-z]{4,14}\d{1,4}(?![\w(/\\-]|[.:]\w)/g, {
      accept(value) {
        const word = value.replace(/\d+$/, '');
        return !isCommonWord(word) && !VERSIONED_WORD.test(word);
      },
    }),
  ),
};
