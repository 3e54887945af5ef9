// Enough of the shell's grammar to find programs and flags. Nothing is expanded or run.

const MAX_CHARS = 20_000;

/** One program with its arguments. */
export interface SimpleCommand {
  /** As written, with their quotes, so that a quoted word is never taken for a name. */
  words: string[];
  /** Whether its output is redirected to a file. */
  writesFile: boolean;
  /** The operator after it, or `''` for the last. */
  followedBy: string;
}

const TOKEN = new RegExp(
  [
    /(?<comment>#[^\n]*)/,
    /<<<|<<-?[ \t]*\\?['"]?(?<hereEnd>[^\s'"|&;<>()]*)['"]?/,
    /(?<redirect>(?:\d|&)?>>?&?|<)/,
    /(?<operator>&&|\|[|&]?|[;&\n(){}])/,
    /\\\n|[^\S\n]+/,
  ]
    .map(({ source }) => source)
    .join('|'),
  'y',
);
const CLOSERS: Record<string, string> = { '"': '"', "'": "'", '`': '`', '(': ')' };
const NO_FILE = /^(?:\d|-|\/dev\/(?:null|std(?:out|err))|\$null)$/;

export function simpleCommandsOf(script: string): SimpleCommand[] {
  const text = script.slice(0, MAX_CHARS);
  const commands: SimpleCommand[] = [];
  let current: SimpleCommand | undefined;
  let redirect = '';
  let hereEnds: string[] = [];
  for (let at = 0; at < text.length;) {
    TOKEN.lastIndex = at;
    const token = TOKEN.exec(text);
    if (!token) {
      const word = text.slice(at, (at = endOfWord(text, at)));
      if (!current) commands.push((current = { words: [], writesFile: false, followedBy: '' }));
      if (!redirect) current.words.push(word);
      else if (redirect.includes('>') && !NO_FILE.test(word)) current.writesFile = true;
      redirect = '';
      continue;
    }
    at = TOKEN.lastIndex;
    const { hereEnd, operator, redirect: opened } = token.groups ?? {};
    if (hereEnd !== undefined) hereEnds.push(hereEnd);
    if (opened) redirect = opened;
    if (!operator) continue;
    const last = commands.at(-1);
    if (last && !'(){}'.includes(operator)) last.followedBy ||= operator;
    current = undefined;
    if (operator !== '\n') continue;
    for (const end of hereEnds) at = endOfHereDocument(text, at, end);
    hereEnds = [];
  }
  const last = commands.at(-1);
  if (last && last.followedBy !== '&') last.followedBy = '';
  return commands;
}

/** Quotes and `$(…)` belong to their word, whatever they hold. */
function endOfWord(text: string, start: number): number {
  const open: string[] = [];
  let at = start;
  for (; at < text.length; at++) {
    const char = text.charAt(at);
    const closer = open.at(-1);
    if (char === closer) open.pop();
    else if (closer === "'") continue;
    else if (char === '\\') at++;
    else if (char === '(' && (closer === ')' || /[$=@]/.test(text.charAt(at - 1)))) open.push(')');
    else if (closer === '"') continue;
    else if (char !== '(' && CLOSERS[char]) open.push(char);
    else if (!closer && at > start && /[\s|&;<>()]/.test(char)) break;
  }
  return at;
}

function endOfHereDocument(text: string, start: number, end: string): number {
  for (let at = start; ;) {
    const lineEnd = text.indexOf('\n', at);
    if (lineEnd < 0) return text.length;
    if (text.slice(at, lineEnd).trim() === end) return lineEnd + 1;
    at = lineEnd + 1;
  }
}
