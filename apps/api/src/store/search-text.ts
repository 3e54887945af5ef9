import type { PatternRecord } from './records.js';

/** Texts that follow one template share a value, so the index stays small. A longer value is not kept. */
const MAX_PUNCTUATION_CHARS = 200;

export function searchTextOf(pattern: PatternRecord): string {
  const lines = [`${pattern.method} ${pattern.url}`, pattern.errorCode, pattern.errorMessage];
  return lines.join('\n').toLowerCase();
}

// A trigram index skips separators, so it would find a phrase in every row that has its words. A compact
// pattern's text has a capital for each common separator instead. These are stored: never change one.
const CAPITALS: Record<string, string> = { ' ': 'Q', '/': 'J', '.': 'Z' };
const BEFORE_INITIAL = '\x1f';

/** Replaces each space, slash and dot with its capital. The text must be in lowercase. */
export const joinWords = (text: string): string =>
  text.replace(/[ /.]/g, (separator) => CAPITALS[separator] ?? separator);

/** Appends each word's first letter, as the index finds a single letter only after a separator. */
export function compactSearchText(text: string): string {
  const initials = new Set(text.match(/(?<=[ /.])[a-z\d]/g));
  return [joinWords(text), ...initials].join(BEFORE_INITIAL);
}

/** A regular expression for a word that starts with these one or two letters, in a text of either form. */
export function wordStartPattern(letters: string): string {
  const joined = letters.length === 1 ? BEFORE_INITIAL : Object.values(CAPITALS).join('');
  return `(^|[${joined} \n/?&=.,"'(<_:-])${letters}`;
}

/** Stands for all characters beyond ASCII, which have no trigrams in many locales. */
export const NOT_ASCII = 'u';

/** Each run of ASCII punctuation and white space, once, and `NOT_ASCII` if it applies. */
export function punctuationRunsOf(text: string): string[] {
  const runs = new Set(text.match(/[\t-\r -/:-@[-`{-~]+/g));
  if (/\P{ASCII}/u.test(text)) runs.add(NOT_ASCII);
  return [...runs];
}

/** The runs in one string, with a letter between them so that no search matches across two. */
export function punctuationOf(text: string): string | null {
  const runs = punctuationRunsOf(text).sort().join('x');
  return runs.length > MAX_PUNCTUATION_CHARS ? null : runs;
}
