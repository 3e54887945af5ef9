import { endOfMatch, type TextRule } from '../../versions/norm-v2/text/rule.js';
import { PASSWORD_ENDING } from '../field-names.js';
import { hasComplaintWord, isCommonText } from '../words.js';

// A rule ends a value at the first character that could end it. A password may hold any of them.

/** Characters that go on with the value, each unless it opens a parameter, an entity, a tag or an escape. */
const INSIDE = [
  /[&?](?![\w.%[\]-]{1,96}=|#?\w{2,6};)/,
  /["'`](?=[A-Za-z\d!#$%*@^])/,
  /<(?![/!]|[\w:.-]{1,96}(?:\/?>| \w{1,32}=))/,
  /\\{1,2}(?![nrtu"'\\/])/,
  /[>!#$%*+=@^~]/,
];
const TAIL = new RegExp(
  `(?:(?:${INSIDE.map(({ source }) => source).join('|')})[^\\s&"'\`<>\\\\]{0,128}){1,16}(?<![.,;:)\\]}>])`,
  'y',
);
/** Read backwards from a value: a password's name that starts a line, as in YAML, INI or PHP's dumps. */
const STARTS_LINE = new RegExp(
  `(?<=(?:^|(\\n))[ \\t-]{0,32}\\[?[\\w:.-]{0,64}${PASSWORD_ENDING}\\]? ?(?::|=>?) )`,
  'iy',
);
const MORE_WORDS = /(?: [^\s=:"\\]{1,64}){1,12}(?=\r?\n|\\[rn]|"|$)/y;

/** Makes a finder mask each secret to its real end. */
export const withTails =
  (find: TextRule['find']): TextRule['find'] =>
  (text, found) =>
    find(text, (start, end, kind) =>
      found(start, (kind ?? 'secret') === 'secret' ? endOfSecret(text, start, end) : end, kind),
    );

function endOfSecret(text: string, start: number, foundEnd: number): number {
  const end = endOfMatch(TAIL, text, foundEnd);
  STARTS_LINE.lastIndex = start;
  const line = text[end] === ' ' && STARTS_LINE.exec(text);
  if (!line) return end;
  const lineEnd = endOfMatch(MORE_WORDS, text, end);
  const rest = text.slice(end, lineEnd);
  // A message's first line is as likely a sentence about the password.
  return !line[1] && (isCommonText(rest) || hasComplaintWord(rest)) ? end : lineEnd;
}
