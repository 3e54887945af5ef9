import { kindOfName } from '../../versions/norm-v2/private-names.js';
import { isOrdinaryWord } from '../../versions/norm-v2/text/ordinary-words.js';
import { anyOf, matching, type Found } from '../../versions/norm-v2/text/rule.js';
import { has, HAS } from '../../versions/norm-v2/text/traits.js';
import type { Rule } from '../rule-set.js';
import { IS_PASSWORD, PASS } from '../field-names.js';
import { allMatches } from '../matches.js';
import { withTails } from './tails.js';

const VALUE = '[^\\s"\'`<>…&\\\\]';
/** Labels after which even a plain word is a secret. "token" and "key" alone have other meanings. */
const SURE_LABEL = `(?:api|access|secret|auth|bearer|refresh|session|license)[ _-]?(?:key|token)|pass(?:word|phrase)|\\w{2,32}${PASS}|secret`;
const LINK = '(?: (?:provided|given|supplied|used|is|was|to))?';

/** A sure label may also end a longer name, as in `DB_PASSWORD`. */
const findLabelled = (label: string, rest: string, accept: (value: string) => boolean) =>
  matching(new RegExp(`(?:\\b(?:${label})|_(?:${SURE_LABEL}))${LINK}${rest}`, 'gi'), { accept });

const NAME_AND_VALUE =
  /\b(?:name|key|field)["']? ?[:=] ?["']([\w.-]{2,64})["'],?\s{0,32}["']?value["']? ?[:=] ?["']([^"'<]{1,4096})/gi;
/** PHP's `serialize` and `var_dump` put a length between the two. */
const PHP_MEMBER =
  /"([\w.-]{2,64})"(?:;s:\d{1,6}:|\]=>\s{1,32}string\(\d{1,6}\) )"([^"<]{1,4096})/g;

/** A secret that the words before it give away: `Invalid API key 'abc'`, "the password is hunter2". */
export const labelledSecret: Rule = {
  name: 'labelled_value',
  kind: 'secret',
  byLabel: true,
  cue: /key[ :="]|(?:token|pass|password|passphrase|secret)[ :]|credential|appid|(?:authorization|cookie)"|value"? ?[:=]|";s:|"\]=>/,
  when: (traits) => has(traits, HAS.space | HAS.colon | HAS.equals),
  find: withTails((text, found) => findSecrets(text, found)),
};

const findSecrets = anyOf(
  findLabelled(SURE_LABEL, `:? ["'\`](${VALUE}{3,256})(?=["'\`](?! not found))`, mayBeSecret),
  // One word after a colon. If more words follow, it is a sentence and not a value.
  findLabelled(SURE_LABEL, `: (${VALUE}{3,255}\\w)(?=[.,;]?(?:$|["'\\n])|[.,;] )`, mayBeSecret),
  findLabelled(
    `${SURE_LABEL}|token|(?:invalid|unknown|wrong|bad|your) key|credentials?`,
    `:? ["'\`]?(${VALUE}{5,255}\\w)`,
    isCode,
  ),
  // `STRIPE_KEY=…` and `user_key=…`, but not `sort_key=name` or `issue_key=SHOP-12`.
  matching(/(?<![\w-])[A-Z][A-Z\d_]{0,48}(?<!SORT|PRIMARY|CACHE)_KEY=["']?([^\s"'<>…&]+)/g),
  matching(/(?:key|Key|appid)["']?(?:=|: ?)["']?([A-Za-z\d]{8}[\w-]*)(?![\w/-]|\.\w)/g, {
    accept: isCode,
  }),
  // A header printed as a pair: `('x-api-key', '…')`.
  matching(/[[(]b?["'](?:authorization|x-api-key|cookie)["'], ?b?["']([^"'<]+)(?=["'][\])])/gi),
  findNameAndValue,
);

/** A number after a word such as "phone", and the form 555-0123 unless it is called a range. */
export const labelledPhone: Rule = {
  name: 'phone',
  kind: 'phone',
  byLabel: true,
  cue: /phone|tel|mobile|msisdn|fax|whatsapp|sms to| number|\d\d\d-\d\d\d\d/,
  when: (traits) => traits.digits >= 7,
  find: anyOf(
    matching(
      /\b(?:(?:tele|cell)?phone|tel|mobile|msisdn|fax|whatsapp|sms to|(?:to|from)['"]? number)(?: number| no\.)?(?: is)?:? ['"]?(\d(?:[ ./-]?\d){6,14})(?![\d:])/gi,
      { accept: (value) => !/^\d{4}-\d\d-\d\d/.test(value) },
    ),
    matching(/(?<![\w.=/-]|(?:bytes|range|ports?|lines|between) )[2-9]\d\d-\d{4}(?![\w/-]|\.\d)/g, {
      accept: (value) => !/(?:00|99|1023|1024|2048|4096|8192)$/.test(value),
    }),
  ),
};

/** `/reset-password/<secret>`, but not `/token/refresh` or `/tokens/42`. */
export const namedSegment: Rule = {
  name: 'path_secret',
  kind: 'secret',
  cue: /(?:token|key|secret|reset|password|link|invite|verify|confirm|unsubscribe)\//,
  when: (traits) => has(traits, HAS.slash) && traits.word >= 8,
  find: matching(
    /\/(?:(?:access[_-]?)?token|api[_-]?key|secret|reset(?:[_-]password)?|password[_-]reset|magic[_-]link|invite|verify|confirm|unsubscribe)\/([\w~-]{8}[\w~-]*)/gi,
    { accept: (value) => isCode(value) || /^[a-z]{15}/.test(value) },
  ),
};

/** `{"name":"api_key","value":"…"}`, and an HTML input. */
function findNameAndValue(text: string, found: Found): void {
  for (const match of [NAME_AND_VALUE, PHP_MEMBER].flatMap((pattern) =>
    allMatches(text, pattern),
  )) {
    const [whole, name = '', value = ''] = match;
    const kind = IS_PASSWORD.test(name) ? 'secret' : kindOfName(name);
    const end = match.index + whole.length;
    if (kind && kind !== 'name') found(end - value.length, end, kind);
  }
}

/** Rejects the name of a setting or a header, as in "API key 'OPENAI_API_KEY' is not set". */
function mayBeSecret(value: string): boolean {
  return (
    !isOrdinaryWord(value) &&
    !/^[A-Za-z]+[_-][A-Za-z_-]*(?:key|token|secret|password)$|^https?:|^\d{1,4}$/i.test(value)
  );
}

/** Letters with digits among them, but not `sha256`, `gpt-4o-mini`, `64-character` or a URL. */
function isCode(value: string): boolean {
  const parts = value.split(/[-_.]/);
  if (/^https?:|^(?:sha|[rehp]s|base|oauth|pkcs|argon|utf|ed)\d/i.test(value)) return false;
  return parts.some((part) => part.length >= 6 && /\d/.test(part) && /[A-Za-z]/.test(part));
}
