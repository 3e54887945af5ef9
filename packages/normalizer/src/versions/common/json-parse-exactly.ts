import { endOfString } from './json-string.js';
import { HugeNumber, setKey, tooDeep, type JsonObject, type JsonValue } from './json-value.js';

const SCALAR = /true|false|null|-?(?:0|[1-9]\d*)((?:\.\d+)?(?:[eE][+-]?\d+)?)/y;
const MAX_BIGINT_DIGITS = 1000;

/** The slow parser, for text with large numbers or deep nesting. Throws `SyntaxError` as JSON does. */
export function parseExactly(text: string, maxDepth: number): JsonValue {
  let at = 0;

  function peek(): string {
    let char = text.charAt(at);
    while (char === ' ' || char === '\n' || char === '\r' || char === '\t')
      char = text.charAt(++at);
    return char;
  }

  function take(char: string): boolean {
    if (peek() !== char) return false;
    at++;
    return true;
  }

  function readString(): string {
    if (peek() !== '"') throw new SyntaxError();
    const start = at;
    at = endOfString(text, start) + 1;
    return JSON.parse(text.slice(start, at)) as string;
  }

  function readScalar(): JsonValue {
    SCALAR.lastIndex = at;
    const match = SCALAR.exec(text);
    if (!match) throw new SyntaxError();
    at = SCALAR.lastIndex;
    const [token, fraction] = match;
    if (fraction === undefined) return token === 'null' ? null : token === 'true';
    const number = Number(token);
    if (fraction) return Number.isFinite(number) ? number : new HugeNumber(token);
    if (Number.isSafeInteger(number)) return number;
    return token.length > MAX_BIGINT_DIGITS ? new HugeNumber(token) : BigInt(token);
  }

  function readMembers(close: string, readMember: () => void): void {
    if (take(close)) return;
    do readMember();
    while (take(','));
    if (!take(close)) throw new SyntaxError();
  }

  function readValue(depth: number): JsonValue {
    const first = peek();
    if (first === '"') return readString();
    if (first !== '[' && first !== '{') return readScalar();
    if (depth >= maxDepth) throw tooDeep(maxDepth);
    at++;
    if (first === '[') {
      const array: JsonValue[] = [];
      readMembers(']', () => array.push(readValue(depth + 1)));
      return array;
    }
    const object: JsonObject = {};
    readMembers('}', () => {
      const key = readString();
      if (!take(':')) throw new SyntaxError();
      setKey(object, key, readValue(depth + 1));
    });
    return object;
  }

  const value = readValue(0);
  if (peek() !== '') throw new SyntaxError();
  return value;
}
