/** Says what is wrong with pasted text, without repeating any of it. */
export class PasteError extends Error {}

interface ShellWords {
  words: string[];
  notes: string[];
}

const NAMED_ESCAPES: Record<string, string> = {
  a: '\x07',
  b: '\b',
  e: '\x1b',
  E: '\x1b',
  f: '\f',
  n: '\n',
  r: '\r',
  t: '\t',
  v: '\v',
};
const ANSI_ESCAPE =
  /((?:\\x[\da-fA-F]{1,2}|\\[0-7]{1,3})+)|\\u([\da-fA-F]{1,4})|\\U([\da-fA-F]{1,8})|\\([abeEfnrtv\\'"?])/g;

/** The inside of `$'…'`, which browsers use in "Copy as cURL". A run of bytes is read as UTF-8. */
function unescapeAnsi(text: string): string {
  return text.replace(
    ANSI_ESCAPE,
    (_, bytes?: string, short?: string, long?: string, named?: string) => {
      if (named) return NAMED_ESCAPES[named] ?? named;
      if (!bytes)
        return String.fromCodePoint(Math.min(parseInt(short ?? long ?? '', 16), 0x10ffff));
      const values = bytes.split('\\').slice(1);
      const byteOf = (digits: string) =>
        Number(digits.startsWith('x') ? `0${digits}` : `0o${digits}`);
      return new TextDecoder().decode(Uint8Array.from(values, byteOf));
    },
  );
}

function unescapeDoubleQuoted(text: string): string {
  return text.replace(/\\([$`"\\\n])/g, (_, escaped: string) => (escaped === '\n' ? '' : escaped));
}

const QUOTES = [
  { opening: "'", escapes: false, expands: false, read: String },
  { opening: "$'", escapes: true, expands: false, read: unescapeAnsi },
  { opening: '"', escapes: true, expands: true, read: unescapeDoubleQuoted },
];

const EXPANSION = /`|\$[\w{(]/;
const COMMAND_END = '|&;<>\n';

function closingQuote(text: string, from: number, { opening, escapes }: (typeof QUOTES)[number]) {
  for (let at = from; at < text.length; at += 1) {
    if (text[at] === opening.at(-1)) return at;
    if (escapes && text[at] === '\\') at += 1;
  }
  throw new PasteError(`A quote (${opening}) is opened and never closed.`);
}

/** Splits the first command into words as bash would, but expands and runs nothing. */
export function shellWords(text: string): ShellWords {
  const words: string[] = [];
  const notes = new Set<string>();
  let word: string | undefined;
  const append = (part: string) => (word = (word ?? '') + part);
  const noteExpansion = (raw: string) => {
    if (EXPANSION.test(raw.replace(/\\./gs, ''))) {
      notes.add('Variables and commands are not expanded: they count as the text you see.');
    }
  };

  for (let at = 0; at < text.length; at += 1) {
    const char = text.charAt(at);
    const quote = QUOTES.find(({ opening }) => text.startsWith(opening, at));
    if (quote) {
      const from = at + quote.opening.length;
      at = closingQuote(text, from, quote);
      if (quote.expands) noteExpansion(text.slice(from, at));
      append(quote.read(text.slice(from, at)));
    } else if (char === '\\') {
      // Spaces after a line's last backslash come with copying, and are never meant.
      const lineEnd = /^[ \t]*\n/.exec(text.slice(at + 1))?.[0];
      at += lineEnd?.length ?? 1;
      if (!lineEnd && at < text.length) append(text.charAt(at));
    } else if (char === '#' && word === undefined) {
      break;
    } else if (COMMAND_END.includes(char)) {
      // In `2>/dev/null` the digit belongs to the redirection.
      if (char === '>' && /^\d$/.test(word ?? '')) word = undefined;
      if (char === '&' && word?.includes('?')) {
        notes.add('A shell ends the command at an unquoted &. Put the URL in quotes.');
      } else if (char === '\n' && /^\s*-/.test(text.slice(at))) {
        notes.add('A line without \\ at its end ends the command. The rest was left out.');
      }
      break;
    } else if (char === ' ' || char === '\t') {
      if (word !== undefined) words.push(word);
      word = undefined;
    } else {
      noteExpansion(text.slice(at, at + 2));
      append(char);
    }
  }
  if (word !== undefined) words.push(word);
  return { words, notes: [...notes] };
}

/** Rewrites the line ends and escapes of cmd.exe and PowerShell as bash's. */
export function fromWindowsShell(text: string): string {
  const lines = text.replaceAll('\r\n', '\n');
  if (/^\S+\s[^'"]*\^"|^[^'\n]* \^\n/.test(lines)) {
    return lines.replace(
      /\^\n\n?|\^(.)/g,
      (match, escaped?: string) => escaped ?? (match.length > 2 ? '\n' : ' '),
    );
  }
  return /^[^\n]* `\n/.test(lines) ? lines.replaceAll(' `\n', ' ') : lines;
}
