import {
  isJsonObject,
  HugeNumber,
  setKey,
  type JsonObject,
  type JsonValue,
} from '../common/json-value.js';
import { sortedKeys } from '../common/json-write.js';
import { isPersonName, kindOfName, type NameKind } from './private-names.js';
import { placeholder, type Kind } from './text/rule.js';
import { TEXT_RULES } from './text/rules.js';
import { replaceSpans, scan } from './text/scan.js';

/** Told of each value that became a placeholder. */
export type OnMask = (value: string, kind: Kind, rule: string) => void;

export function maskText(text: string, onMask: OnMask): string {
  const spans = scan(text, TEXT_RULES);
  if (spans.length === 0) return text;
  for (const { start, end, kind, rule } of spans) onMask(text.slice(start, end), kind, rule);
  return replaceSpans(text, spans);
}

/** The placeholder for a value that its name gives away, if it does. */
export function maskNamed(
  value: string,
  under: NameKind | undefined,
  onMask: OnMask,
): string | undefined {
  if (!under || value === '' || (under === 'name' && !isPersonName(value))) return undefined;
  const kind = under === 'name' ? 'personal' : under;
  onMask(value, kind, 'named_value');
  return placeholder(kind);
}

/** Returns the value itself where nothing in it is private. */
export function maskJson(value: JsonValue, onMask: OnMask, under?: NameKind): JsonValue {
  if (typeof value === 'string') return maskNamed(value, under, onMask) ?? maskText(value, onMask);
  if (value === null || typeof value === 'boolean') return value;
  if (isJsonObject(value)) return maskObject(value, onMask, under);
  if (!Array.isArray(value)) {
    if (!under) return value;
    return (
      maskNamed(value instanceof HugeNumber ? value.text : String(value), under, onMask) ?? value
    );
  }
  let items = value;
  for (let at = 0; at < value.length; at++) {
    const item = maskJson(value[at]!, onMask, under);
    if (item === value[at]) continue;
    if (items === value) items = value.slice();
    items[at] = item;
  }
  return items;
}

function maskObject(object: JsonObject, onMask: OnMask, under: NameKind | undefined): JsonObject {
  // All of an address is personal, while `auth` or `card` also holds settings.
  const inherited = under === 'personal' ? under : undefined;
  const keys = sortedKeys(object);
  const names = keys.map((key) => maskText(key, onMask));
  const values = keys.map((key) => maskJson(object[key]!, onMask, inherited ?? kindOfName(key)));
  if (keys.every((key, index) => key === names[index] && object[key] === values[index]))
    return object;
  const masked: JsonObject = {};
  for (const [index, name] of names.entries()) {
    // Two keys may have become the same placeholder.
    setKey(masked, Object.hasOwn(masked, name) ? `${name}#${index}` : name, values[index]!);
  }
  return masked;
}
