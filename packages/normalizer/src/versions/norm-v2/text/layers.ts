/** A text with one layer of escapes undone. */
export interface Layer {
  text: string;
  /** For each index of `text`, and for its end, the index in the text as it was given. */
  origins: Uint32Array;
}

const TAIL = '%[89ab][\\da-f]';
/** Only valid UTF-8, so that decoding cannot throw. */
const PERCENT = [
  '%[0-7][\\da-f]',
  `%(?:c[2-9a-f]|d[\\da-f])${TAIL}`,
  `%(?:e0%[ab][\\da-f]|ed%[89][\\da-f]|e[1-9abcef]${TAIL})${TAIL}`,
  `%(?:f0%[9ab][\\da-f]|f[1-3]${TAIL}|f4%8[\\da-f])${TAIL}${TAIL}`,
].join('|');
const BACKSLASH = String.raw`\\(?:u[\da-f]{4}|x[\da-f]{2}|["'\\/nrt])`;
const ENTITY = String.raw`&(?:#\d{2,4}|#x[\da-f]{2,4}|quot|apos|amp);`;
const ESCAPE = new RegExp(`${PERCENT}|${BACKSLASH}|${ENTITY}`, 'gi');

const NAMED: Readonly<Record<string, string>> = {
  '\\n': '\n',
  '\\r': '\r',
  '\\t': '\t',
  '&quot;': '"',
  '&apos;': "'",
  '&amp;': '&',
};

/** Undoes percent escapes, JSON escapes and HTML entities once; `undefined` if there are none. */
export function peel(text: string, outer: Uint32Array | undefined): Layer | undefined {
  ESCAPE.lastIndex = 0;
  let match = ESCAPE.exec(text);
  if (!match) return undefined;
  const origins = new Uint32Array(text.length + 1);
  const pieces: string[] = [];
  let from = 0;
  let length = 0;
  const note = (index: number) => (origins[length++] = outer ? outer[index]! : index);
  for (; match; match = ESCAPE.exec(text)) {
    const plain = unescape(match[0]);
    pieces.push(text.slice(from, match.index) + plain);
    while (from < match.index) note(from++);
    for (let unit = 0; unit < plain.length; unit++) note(from);
    from = ESCAPE.lastIndex;
  }
  pieces.push(text.slice(from));
  while (from <= text.length) note(from++);
  return { text: pieces.join(''), origins };
}

function unescape(escape: string): string {
  if (escape[0] === '%') {
    return escape.length === 3 ? fromCode(escape.slice(1), 16) : decodeURIComponent(escape);
  }
  const named = NAMED[escape.toLowerCase()];
  if (named) return named;
  if (escape[0] === '\\') return escape.length === 2 ? escape[1]! : fromCode(escape.slice(2), 16);
  return /x/i.test(escape) ? fromCode(escape.slice(3), 16) : fromCode(escape.slice(2), 10);
}

const fromCode = (digits: string, radix: number): string =>
  String.fromCharCode(parseInt(digits, radix));
