import { allMatches } from './matches.js';
import { isCommonText } from './words.js';

// The rules that go by a label expect one space after it. Tables, YAML and prompts put other white
// space there, so those rules also read a copy of the text in which it is one space.

/** A full-width sign, the start of a YAML block, or any white space but a single space. */
const GAP = /[：＝]\s*| [|>][-+]?\r?\n\s*|\s{2,}|[^\S ]/g;
const LINE_BREAK = /[\n\r\u2028\u2029]/;
/** A word, perhaps in quotes or an item of a YAML list. */
const NEXT_WORD = /(?:- )?["']?([^\s"'<]{3,256})/y;
/** The end of a line, of a table's cell or of a JSON string. */
const END_OF_FIELD = /["']?(?: ?(?:$|[\n\r\t\u2028\u2029])| {2}|"[,}])/y;
/** The next setting, code, a URL, a path or a file, which often follow a word such as "password". */
const NO_VALUE = /=[^=]|:(?:$|\/)|\w\(|^@[a-z]+$|^[./~|]|\.[a-z]{1,4}$/;

export interface SpacedText {
  text: string;
  /** For each index of `text`, and for its end, the index in the text as it was given. */
  origins: number[];
}

/** The text with plain spacing, or `undefined` if that changes nothing. */
export function withPlainSpacing(text: string): SpacedText | undefined {
  let plain = '';
  const origins: number[] = [];
  let copied = 0;
  const copyUpTo = (end: number) => {
    plain += text.slice(copied, end);
    while (copied < end) origins.push(copied++);
  };

  for (const { 0: gap, index } of allMatches(text, GAP)) {
    const [replacement, end] = plainGap(text, gap, index);
    if (replacement === gap) continue;
    copyUpTo(index);
    plain += replacement;
    while (origins.length < plain.length) origins.push(index);
    copied = end;
  }
  if (copied === 0) return undefined;
  copyUpTo(text.length);
  origins.push(text.length);
  return { text: plain, origins };
}

/** What stands for a gap, and where the text goes on. */
function plainGap(text: string, gap: string, start: number): [replacement: string, end: number] {
  const end = start + gap.length;
  if (gap.startsWith('：')) return [': ', end];
  if (gap.startsWith('＝')) return ['=', end];
  if (text[end] === ':' && !LINE_BREAK.test(gap)) return ['', end];

  NEXT_WORD.lastIndex = end;
  const [next = '', word = ''] = NEXT_WORD.exec(text) ?? [];
  END_OF_FIELD.lastIndex = end + next.length;
  // After a prompt such as "Password:", the next line is usually a sentence and not the password.
  const isSetOff = END_OF_FIELD.test(text) || (/[a-z]/.test(word) && /\d/.test(word));
  const isAssigned = text.startsWith(' =', end + next.length);
  const isValue = isSetOff && !isAssigned && !NO_VALUE.test(word) && !isCommonText(word);
  if (!isValue) return [LINE_BREAK.test(gap) ? gap : ' ', end];

  // A tab, a wide gap or a line break sets a value off from its label as a colon does.
  const isWide = gap.length > 1 || gap === '\t' || LINE_BREAK.test(gap);
  const hasSign = /[:=>]/.test(text.charAt(start - 1));
  return [isWide && !hasSign ? ': ' : ' ', next.startsWith('- ') ? end + 2 : end];
}
