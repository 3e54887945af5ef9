import { NormalizeError } from './error.js';
import { LargeNumbers } from './json-large-numbers.js';
import { MAX_DEPTH, tooDeep, type JsonValue } from './json-value.js';
import { endOfString } from './json-string.js';

/** An integer with fewer digits than this always fits a double exactly. */
const UNSAFE_DIGITS = 16;
const NUMBER_CHARACTERS = /[\d.eE+-]*/y;

/**
 * `JSON.parse`, except that an integer too large for a double comes back as a `bigint`.
 * @throws {NormalizeError} `malformed_json` or `too_deep`.
 */
export function parseJson(text: string, maxDepth = MAX_DEPTH): unknown {
  const value = tryParseJson(text, maxDepth);
  if (value !== undefined) return value;
  throw new NormalizeError('payload', 'malformed_json', 'must be valid JSON');
}

/** Like `parseJson`, but returns `undefined` for text that is not JSON. It still throws `too_deep`. */
export function tryParseJson(text: string, maxDepth = MAX_DEPTH): JsonValue | undefined {
  if (!/^[ \t\r\n]*(?:[[{"\d-]|true|false|null)/.test(text)) return undefined;
  const closers: string[] = [];
  const pieces: string[] = [];
  let large: LargeNumbers | undefined;
  let copied = 0;
  for (let at = 0; at < text.length; at++) {
    const code = text.charCodeAt(at);
    if (code === 0x22) at = endOfString(text, at);
    // A bare placeholder is common in a redacted body, and `JSON.parse` is slow to throw.
    else if (code === 0x3c) return undefined;
    else if (code === 0x5d || code === 0x7d) closers.pop();
    else if (code === 0x5b || code === 0x7b) {
      if (closers.length < maxDepth) closers.push(code === 0x5b ? ']' : '}');
      // Throw `too_deep` only if the text so far is valid JSON, not for any text with many brackets.
      else if (parseOrNot(`${text.slice(0, at)} 0${closers.reverse().join('')}`) === undefined)
        return undefined;
      else throw tooDeep(maxDepth);
    } else if (code === 0x2d || isDigit(code)) {
      const start = at;
      while (isDigit(text.charCodeAt(at + 1))) at++;
      if (at - start < UNSAFE_DIGITS - 1 && !continuesNumber(text.charAt(at + 1))) continue;
      NUMBER_CHARACTERS.lastIndex = at + 1;
      NUMBER_CHARACTERS.test(text);
      at = NUMBER_CHARACTERS.lastIndex - 1;
      const standIn = (large ??= new LargeNumbers()).standIn(text.slice(start, at + 1));
      if (standIn === undefined) continue;
      pieces.push(text.slice(copied, start), String(standIn));
      copied = at + 1;
    }
  }
  if (!large || copied === 0) return parseOrNot(text);
  const value = parseOrNot(pieces.join('') + text.slice(copied));
  return value === undefined ? undefined : large.restore(value);
}

const isDigit = (code: number) => code >= 0x30 && code <= 0x39;
const continuesNumber = (char: string) =>
  char === '.' || char === 'e' || char === 'E' || char === '-' || char === '+';

function parseOrNot(text: string): JsonValue | undefined {
  try {
    return JSON.parse(text) as JsonValue;
  } catch {
    return undefined;
  }
}
