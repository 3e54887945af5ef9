import { words } from '../versions/norm-v1/names.js';
import { kindOfName } from '../versions/norm-v2/private-names.js';
import { isCommonText } from './words.js';

/**
 * What the name of a field, parameter, column or flag suggests about its value. An `ambiguous` name,
 * such as `code` or `p`, is a secret in one API and a setting in the next.
 */
export type NameRole = 'secret' | 'personal' | 'ambiguous' | 'operation' | 'setting' | 'quantity';

/** "Password" in other languages. */
export const FOREIGN_PASSWORD =
  'passwort|kennwort|contrase[nñ]a|clave|senha|mot[ _-]?de[ _-]?passe|mdp|wachtwoord|l[oö]senord|adgangskode|salasana|has[lł]o|heslo|parola|[sş]ifre|пароль|密码|密碼|口令|パスワード|비밀번호';
const IS_FOREIGN_PASSWORD = new RegExp(`(?:^|[_-])(?:${FOREIGN_PASSWORD})$`, 'i');

/** The end of `dbPass` or `SMTPPASS`, but not of `bypass` or `firstPass`. */
export const PASS =
  '(?<!(?<![a-z])(?:by|(?:en)?com|sur|tres|over|under|low|high|band|first|second|last|single|multi|render|two)[_-]?)pass';
/** Also `userPwd` and `password2`. */
export const PASSWORD_ENDING = `(?:${PASS}|passw(?:or)?d|passphrase|pwd?|pswd?|psk)(?:[_-]?\\d)?`;
export const IS_PASSWORD = new RegExp(`${PASSWORD_ENDING}$`, 'i');

/** Looked up by a name's last word, so `user_type` is a setting and `type_user` a person. */
const LAST_WORDS: readonly [NameRole, ReadonlySet<string>][] = [
  ['operation', words('model engine deployment')],
  [
    'setting',
    words(`
      type kind mode status state role format sort order orderby by direction dir level effort tier
      plan method action operation op event scope version lang language locale currency unit region
      encoding charset protocol provider category priority severity visibility quality style detail
      resolution interval period granularity field select include exclude expand embed column alt
      view output choice strategy policy voice verbosity enum required ref branch tool function
      modality reason purpose accept timezone tz platform env environment beta feature class`),
  ],
  [
    'quantity',
    words(`
      limit offset page size count max min length width height timeout ms seconds top skip take
      tokens depth dimension ttl port index total quantity temperature retries`),
  ],
  ['ambiguous', words('code p u k t c pw to from cc bcc')],
];

const SECRET_WORDS = words(`
  password passwd pass pw pwd passcode passphrase secret token key pin otp totp mfa tan nonce ticket
  session credential auth signature answer verifier verification confirm confirmation challenge invite voucher coupon
`);
const PERSONAL_WORDS = words(`
  name user username usr uid login handle nick nickname alias owner author assignee member customer
  patient person people employee student guest attendee passenger recipient sender contact who account
  surname family given first last email mail phone mobile address street city town zip postcode postal
  lat latitude lon lng longitude latlng ll coordinates location birth born dob birthday age gender sex
  ssn nino nhs cpf passport card iban salary income diagnosis condition symptom medication drug
  disease religion ethnicity race orientation creator reporter screenname
`);
/** `country_code` and `sort_key` hold no secret. */
const HARMLESS_ENDING =
  /(?:(?:country|currency|lang|language|locale|status|error|region|reason)code|(?:sort|partition)key|(?:field|column|event|index|type)(?:name|id))$/;
const OPERATION =
  /^(?:method|action)$|(?:model|tool|function|table|operation|method)name$|modelid$/;
/** Names written as one word: `pswd`, `smscode`, `magicword`. */
const JOINED_SECRET = /psw|passw|pwd|secret|(?<!en|de|uni|op)code$|(?<!key|stop)word$/;
/** Any other name of two letters could stand for anything: `fn`, `pc`, `vc`. */
const TWO_LETTERS = /^(?!id|db|hl|gl|tz|op|by|no|os|in|on)[a-z]{2}$/;

const LONGEST_NAME = 96;
const MAX_CACHED = 2000;

export const roleOfName = cached((name) => readRole(name.slice(-LONGEST_NAME)));

/** Whether `norm_v2` masks the value under this name. */
export const isPrivateName = cached((name) => kindOfName(name) !== undefined);

/** A name may itself be private, so only those made of common words are kept in memory. */
function cached<T>(read: (name: string) => T): (name: string) => T {
  const cache = new Map<string, { value: T }>();
  return (name) => {
    if (name.length > LONGEST_NAME) return read(name);
    const known = cache.get(name);
    if (known) return known.value;
    const value = read(name);
    if (/^[A-Za-z_-]*$/.test(name) && isCommonText(name)) {
      if (cache.size === MAX_CACHED) cache.clear();
      // Copy the name: a slice would keep the whole text that it was cut from in memory.
      cache.set(Buffer.from(name).toString(), { value });
    }
    return value;
  };
}

export const isPrivateRole = (role: NameRole | undefined): boolean =>
  role === 'secret' || role === 'personal' || role === 'ambiguous';

function readRole(name: string): NameRole | undefined {
  const parts =
    name.match(/[A-Z]?[a-z]+|[A-Z]+(?![a-z])/g)?.map((part) => part.toLowerCase()) ?? [];
  const joined = parts.join('');
  if (OPERATION.test(joined)) return 'operation';
  if (HARMLESS_ENDING.test(joined)) return 'setting';
  const kind = kindOfName(name);
  if (kind === 'secret' || IS_PASSWORD.test(name) || IS_FOREIGN_PASSWORD.test(name))
    return 'secret';
  if (kind) return 'personal';
  const last = parts.at(-1) ?? '';
  for (const [role, list] of LAST_WORDS) {
    if (!isIn(list, last)) continue;
    // `p` is ambiguous, and `top_p` is not.
    if (role !== 'ambiguous' || parts.length === 1) return role;
    if (last === 'code') return 'secret';
  }
  if (JOINED_SECRET.test(joined) || parts.some((part) => isIn(SECRET_WORDS, part))) return 'secret';
  if (parts.some((part) => isIn(PERSONAL_WORDS, part))) return 'personal';
  return TWO_LETTERS.test(name) ? 'ambiguous' : undefined;
}

const isIn = (list: ReadonlySet<string>, word: string): boolean =>
  list.has(word) || (word.length > 3 && word.endsWith('s') && list.has(word.slice(0, -1)));
