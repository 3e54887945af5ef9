import type { PayloadFields } from '../types.js';
import type { Body } from '../versions/common/body.js';
import { isJsonObject, type JsonValue } from '../versions/common/json-value.js';
import { canonicalJson, sortedKeys } from '../versions/common/json-write.js';
import { sha256 } from '../versions/common/sha256.js';

const MAX_FIELDS = 48;
const MAX_DEPTH = 6;
/** Array items that are read. A longer array mostly repeats its shape. */
const MAX_ITEMS = 20;
const MAX_KEYS = 500;
/** 16 bits show that a value changed, and are too few to confirm a guess at it. */
const DIGEST_CHARS = 4;

type FormOf = (text: string) => string;

/**
 * @param mayName Whether a key may be stored. Any other is known by a digest, as `#1f2e`.
 * @param formOf The type of a text that is not blank.
 */
export function payloadFieldsOf(
  body: Body,
  mayName: (key: string) => boolean,
  formOf: FormOf = () => 'string',
): PayloadFields {
  const found = new Map<string, JsonValue[]>();
  let level = new Map([['', body.type === 'json' ? [body.value] : []]]);
  for (let depth = 0; depth < MAX_DEPTH && level.size > 0; depth++) {
    level = childrenOf(level, mayName, MAX_KEYS - found.size);
    for (const [path, values] of level) found.set(path, values);
  }
  const typed = Array.from(found, ([path, values]) => ({
    path,
    values,
    type: typeOfAll(values, formOf),
  }));
  const top = body.type === 'json' ? typeOf(body.value, formOf) : body.type;
  return {
    shape: sha256(JSON.stringify([top, typed.map(({ path, type }) => [path, type]).sort()])),
    fields: typed
      .slice(0, MAX_FIELDS)
      .map(({ path, type, values }) => [path, type, digestOf(values)]),
  };
}

function childrenOf(
  parents: Map<string, JsonValue[]>,
  mayName: (key: string) => boolean,
  max: number,
): Map<string, JsonValue[]> {
  const children = new Map<string, JsonValue[]>();
  const names = new Map<string, string>();
  for (const [parent, values] of parents) {
    for (const { path, object } of values.flatMap((value) => objectsIn(parent, value))) {
      for (const key of sortedKeys(object).slice(0, max)) {
        const name = names.get(key) ?? (mayName(key) ? key : `#${shortDigest(key)}`);
        names.set(key, name);
        const child = path ? `${path}.${name}` : name;
        if (!children.has(child) && children.size < max) children.set(child, []);
        children.get(child)?.push(object[key] ?? null);
      }
    }
  }
  return children;
}

function objectsIn(path: string, value: JsonValue) {
  if (!Array.isArray(value)) return isJsonObject(value) ? [{ path, object: value }] : [];
  const objects = value.slice(0, MAX_ITEMS).filter(isJsonObject);
  return objects.map((object) => ({ path: `${path}[]`, object }));
}

function typeOfAll(values: JsonValue[], formOf: FormOf): string {
  return [...new Set(values.slice(0, MAX_ITEMS).map((value) => typeOf(value, formOf)))]
    .sort()
    .slice(0, 3)
    .join('|');
}

/** Schemas treat an empty string and a fraction apart, so a shape does too. */
function typeOf(value: JsonValue, formOf: FormOf, nesting = 0): string {
  if (value === null) return 'null';
  if (Array.isArray(value)) {
    const [first] = value;
    return `${first === undefined || nesting > 1 ? '' : typeOf(first, formOf, nesting + 1)}[]`;
  }
  if (isJsonObject(value)) return 'object';
  if (typeof value === 'string') return value.trim() === '' ? 'blank' : formOf(value);
  if (typeof value === 'boolean') return 'boolean';
  return typeof value === 'number' && !Number.isInteger(value) ? 'fraction' : 'number';
}

/** An object has none: its own keys carry the change. */
function digestOf(values: JsonValue[]): string {
  const hasKeys = values.some((value) => objectsIn('', value).length > 0);
  return hasKeys ? '' : shortDigest(canonicalJson(values));
}

export const shortDigest = (text: string): string => sha256(text).slice(0, DIGEST_CHARS);
