import { anyOf, matching } from '../../versions/norm-v2/text/rule.js';
import { has, HAS } from '../../versions/norm-v2/text/traits.js';
import type { Rule } from '../rule-set.js';

/** The short flag that takes a password, by program or subcommand. */
const PASSWORD_FLAGS = {
  p: 'mysql\\w{0,8}|mariadb(?:-\\w{1,8})?|mongo\\w{0,8}|sshpass|login|7za?|u?nrar|rar|cqlsh|cypher-shell|psexec',
  P: 'sqlcmd|bcp|[io]sql|zip|unzip|ipmitool|mosquitto_[ps]ub',
  a: 'redis-cli|valkey-cli',
  w: 'ldap[a-z]{3,8}',
  k: 'openssl',
};
/** Between two arguments, on a command line or in a list such as `['mysql', '-u', 'app']`. */
const GAP = `(?:["'],\\s{0,16}["']?|,?[ \\t]{1,8})`;
/** An argument in quotes, with its spaces, or a bare one. */
const VALUE = `["']?((?<=")[^"\\n]{1,256}(?=")|(?<=')[^'\\n]{1,256}(?=')|[^\\s"'<>…]+)`;
const ARGUMENT_START = `(?<![^\\s"'])`;
const SECRET_FLAG =
  '--?(?:[a-z]{1,16}-){0,3}(?:(?:src|dest)?(?:store|key)?pass(?:word|wd|phrase)?|pwd?|secret(?:-key)?|token|api-?key|access-key|pin|otp)';
/** `$PASSWORD`, the next flag, or prose such as "the --token flag". */
const NO_VALUE =
  /^(?:[-$]|(?:is|or|and|to|was|must|flag|option|argument|requires?|instead|cannot|not|with|when|for)$)/;

const finder = (source: string, flags = 'g', accept = (value: string) => !NO_VALUE.test(value)) =>
  matching(new RegExp(source, flags), { accept });

const findAfterFlags = anyOf(
  finder(`${ARGUMENT_START}${SECRET_FLAG}${GAP}${VALUE}`, 'gi'),
  // curl's `user:password` and Samba's `user%password`.
  finder(
    `${ARGUMENT_START}(?:-[uU]|--(?:proxy-)?user|--auth)${GAP}?(?=["']?[^\\s:%,"']{1,64}[:%,][^\\s\\d])${VALUE}`,
  ),
  finder(`${ARGUMENT_START}(?:-u|--user)${GAP}(?=["']?[^\\s:"'\\d]{1,64}:)${VALUE}`),
  finder(`${ARGUMENT_START}--(?:user(?:name)?|login)${GAP}${VALUE}`),
  // For an unknown program, the value must look like a password, unlike `-p 8080:80` or `-p build`.
  finder(`${ARGUMENT_START}-[pPw](?:${GAP}|(?=[A-Z]))${VALUE}`, 'g', looksLikePassword),
  ...Object.entries(PASSWORD_FLAGS).map(([flag, programs]) =>
    finder(
      `\\b(?:${programs})\\b[^\\n|;&]{0,200}?${ARGUMENT_START}-${flag}(?!assword)${GAP}?${VALUE}`,
    ),
  ),
);

const findElsewhere = anyOf(
  finder(
    `\\b(?:echo|printf) (?:-n )?(?=[^|\\n]{1,256}\\|[^|\\n]{0,200}?(?:-stdin|sudo -S|passwd|--with-token))${VALUE}`,
  ),
  finder(
    `\\b(?:htpasswd -\\w{0,4}b\\w{0,4} \\S{1,256} \\S{1,64}|mysqladmin [^\\n]{0,100}?password|(?:add_user|change_password|net user) \\S{1,64}|/user:\\S{1,64}) ${VALUE}`,
  ),
  finder(
    `\\b(?:config(?:ure)? set|setx?) \\S{0,64}?(?:secret\\w{0,16}|token|password|requirepass) ${VALUE}`,
    'gi',
  ),
  finder(`(?:-pass(?:in|out)?${GAP}["']?pass:|\\bConvertTo-SecureString )${VALUE}`),
);

const CUE_ELSEWHERE = /echo |printf |pass|_user |net user|\/user:|set[x ]|SecureString/;

/** A password on a command line or in a list of arguments, in any text. */
export const commandOption: Rule = {
  name: 'command_option',
  kind: 'secret',
  cue: new RegExp(`[\\s"']-|${CUE_ELSEWHERE.source}`),
  when: (traits) => has(traits, HAS.space | HAS.colon | HAS.joiner),
  find(text, found) {
    if (/(?:^|[\s"'])--?[A-Za-z]/.test(text)) findAfterFlags(text, found);
    if (CUE_ELSEWHERE.test(text)) findElsewhere(text, found);
  },
};

function looksLikePassword(value: string): boolean {
  return (
    value.length >= 6 &&
    /[A-Za-z]{2}/.test(value) &&
    /[\d!#%*]/.test(value) &&
    !/^[-$]|[/:=]/.test(value)
  );
}
