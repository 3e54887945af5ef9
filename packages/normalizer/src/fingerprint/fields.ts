import type { Header } from '../versions/common/credential-headers.js';
import { compareText } from '../versions/common/json-value.js';

/** With its length in front, so that no text can pass for the start of the next. */
export const field = (text: string): string => `${text.length}:${text}`;

/** In the order of their names. Values of one name keep theirs. */
export function headerFields(headers: readonly Header[]): string {
  const ordered = headers.length > 1 ? headers.toSorted(([a], [b]) => compareText(a, b)) : headers;
  let fields = '';
  for (const [name, value] of ordered) fields += field(name) + field(value);
  return fields;
}
