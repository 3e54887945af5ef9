import { NormalizeError } from './error.js';

export const MAX_DEPTH = 128;

/** A number kept as typed: past a double's range, or too long to become a `bigint` in linear time. */
export class HugeNumber {
  readonly text: string;

  constructor(text: string) {
    this.text = text;
  }
}

export type JsonValue =
  null | boolean | number | bigint | HugeNumber | string | JsonValue[] | JsonObject;

export interface JsonObject {
  [key: string]: JsonValue;
}

export const isJsonObject = (value: JsonValue | undefined): value is JsonObject =>
  typeof value === 'object' &&
  value !== null &&
  !Array.isArray(value) &&
  !(value instanceof HugeNumber);

export const tooDeep = (maxDepth: number): NormalizeError =>
  new NormalizeError('payload', 'too_deep', `must not nest deeper than ${maxDepth} levels`);

/** Plain assignment of `__proto__` would set the prototype. */
export function setKey(object: JsonObject, key: string, value: JsonValue): void {
  if (key !== '__proto__') object[key] = value;
  else {
    const property = { value, enumerable: true, writable: true, configurable: true };
    Object.defineProperty(object, key, property);
  }
}

/** UTF-16 code-unit order, which no locale changes. */
export const compareText = (a: string, b: string): number => (a < b ? -1 : a > b ? 1 : 0);
