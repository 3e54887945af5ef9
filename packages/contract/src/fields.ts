import { z } from 'zod';

export const digest = z.string().regex(/^[0-9a-f]{64}$/, 'must be 64 lowercase hex digits');
export const timestamp = z.iso.datetime();

/** A number, also where it was typed as `"429"`. */
export function lenientNumber(schema: z.ZodNumber) {
  return z.preprocess(
    (value) =>
      typeof value === 'string' && /^\s*-?\d+(\.\d+)?\s*$/.test(value) ? Number(value) : value,
    schema,
  );
}

/** One of some words, in any case and with spaces around it. */
export function lenientEnum<const Words extends readonly [string, ...string[]]>(words: Words) {
  return z.preprocess(
    (value) => (typeof value === 'string' ? value.trim().toLowerCase() : value),
    z.enum(words),
  );
}

/** A label that people read, and that Postgres can hold. */
export function label(maxChars: number) {
  return z
    .string()
    .trim()
    .min(1)
    .max(maxChars)
    .regex(/^[^\p{Cc}\p{Cs}]*$/u, 'must not hold control characters');
}

const headerScalar = z.union([z.string(), z.number(), z.boolean()]);
const headerValue = z.union([headerScalar, z.array(headerScalar), z.null()]);

export const headers = z.union(
  [z.record(z.string(), headerValue), z.array(z.tuple([z.string(), headerValue]))],
  'must be an object of names and values, or a list of [name, value] pairs',
);
export type HeadersField = z.infer<typeof headers>;
