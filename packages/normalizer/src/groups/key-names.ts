import { redactWith } from '../redaction/redact.js';
import type { PayloadField, PayloadFields } from '../types.js';

const MAX_CACHED = 2000;
const KEY_NAME = /^[A-Za-z_$][\w$-]{0,39}$/;
const TYPE =
  /^(?:(?:null|object|blank|string|boolean|fraction|number|url|(?:absolute|relative)_path|date(?:_time)?)?(?:\[\]){0,3}\|?){1,3}$/;
/** Names of algorithms and standards. Three digits anywhere else are more likely an id. */
const SIZED_NAME = /(?<![a-z])(?:(?:sha|aes|[hre]s|x|u?int)-?\d{3}|(?:iso|rfc)-?\d{3,4})(?!\d)/i;
const UNNAMED_KEY = /^#[0-9a-f]{4}$/;
const known = new Set<string>();

/** Whether a key or a tool's name looks like an identifier, and so may be shown to a model. */
export const isIdentifier = (name: string): boolean =>
  KEY_NAME.test(name) &&
  !/\d{3}/.test(name.replace(SIZED_NAME, '')) &&
  name.split(/[_-]/).length <= 6;

/** Whether a key is an identifier in which the redaction finds nothing. */
export function mayNameKey(key: string): boolean {
  if (known.has(key)) return true;
  if (!isIdentifier(key) || redactWith(key, key.length) !== key) return false;
  if (known.size === MAX_CACHED) known.clear();
  known.add(key);
  return true;
}

/** Drops whatever `payloadFieldsOf` would not have written, from fields that someone else made. */
export function checkedFields(fields: readonly PayloadField[]): PayloadField[] {
  const isKey = (key: string) => UNNAMED_KEY.test(key) || mayNameKey(key);
  const isPath = (path: string) =>
    path
      .replace(/^\[\]\./, '')
      .split(/(?:\[\])?\./)
      .every(isKey);
  return fields.filter(([path, type]) => isPath(path) && TYPE.test(type));
}

export const checkedPayloadFields = ({ shape, fields }: PayloadFields): PayloadFields => ({
  shape,
  fields: checkedFields(fields),
});
