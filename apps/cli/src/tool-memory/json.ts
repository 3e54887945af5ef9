import { NormalizeError, parseJson, stringifyJson } from '@failmemory/normalizer';

export type JsonObject = Record<string, unknown>;

export function asObject(value: unknown): JsonObject | undefined {
  const isObject = typeof value === 'object' && value !== null && !Array.isArray(value);
  return isObject ? (value as JsonObject) : undefined;
}

export function asText(value: unknown): string | undefined {
  return typeof value === 'string' && value !== '' ? value : undefined;
}

/** Large integers keep their digits. Text that is not JSON gives `undefined`. */
export function parseValue(text: string): unknown {
  try {
    return parseJson(text);
  } catch (error) {
    if (!(error instanceof NormalizeError) || error.code !== 'too_deep') return undefined;
  }
  // A message that is too deep for the normalizer must still reach its reader.
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}

export const parseObject = (text: string): JsonObject | undefined => asObject(parseValue(text));

/** The text items of a failed MCP result, and its structured content unless they repeat it. */
export function errorTextOf({ content, structuredContent }: JsonObject): string {
  const items: unknown[] = Array.isArray(content) ? content : [];
  const texts = items.flatMap((item) => asText(asObject(item)?.text) ?? []);
  const repeated = texts.some((text) => parseObject(text));
  if (structuredContent != null && !repeated) texts.push(stringifyJson(structuredContent));
  return texts.join('\n');
}
