import { NormalizeError } from './error.js';
import { parseExactly } from './json-parse-exactly.js';
import { MAX_DEPTH, type JsonValue } from './json-value.js';
import { endOfString } from './json-string.js';

/** A double holds every integer of fewer digits. */
const UNSAFE_DIGITS = 16;

/**
 * `JSON.parse`, except that an integer too large for a double comes back as a `bigint`.
 * @throws {NormalizeError} `malformed_json` or `too_deep`.
 */
export function parseJson(text: string, maxDepth = MAX_DEPTH): unknown {
  const value = tryParseJson(text, maxDepth);
  if (value !== undefined) return value;
  throw new NormalizeError('payload', 'malformed_json', 'must be valid JSON');
}

/** `undefined` for text that is not JSON. Too deep a nesting still throws. */
export function tryParseJson(text: string, maxDepth = MAX_DEPTH): JsonValue | undefined {
  if (!/^[ \t\r\n]*(?:[[{"\d-]|true|false|null)/.test(text)) return undefined;
  try {
    return suitsNativeParser(text, maxDepth)
      ? (JSON.parse(text) as JsonValue)
      : parseExactly(text, maxDepth);
  } catch (error) {
    if (error instanceof SyntaxError) return undefined;
    throw error;
  }
}

/** Shallow enough, and with no number that a double would spoil. */
function suitsNativeParser(text: string, maxDepth: number): boolean {
  let depth = 0;
  let digits = 0;
  let inExponent = false;
  for (let at = 0; at < text.length; at++) {
    const code = text.charCodeAt(at);
    if (code >= 0x30 && code <= 0x39) {
      if (++digits >= (inExponent ? 3 : UNSAFE_DIGITS)) return false;
      continue;
    }
    digits = 0;
    if (code !== 0x2b) inExponent = code === 0x65 || code === 0x45;
    if (code === 0x22) at = endOfString(text, at);
    else if (code === 0x5d || code === 0x7d) depth--;
    else if ((code === 0x5b || code === 0x7b) && ++depth > maxDepth) return false;
  }
  return true;
}
