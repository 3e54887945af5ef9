import { z } from 'zod';
import { boundedList, digest, headers } from './fields.js';
import { LIMITS } from './vocabulary.js';

export const hashesSchema = z.union(
  [z.object({ norm_v1: digest, norm_v2: digest }), z.object({ exact_v1: digest })],
  'must hold norm_v1 and norm_v2, or exact_v1, each as 64 lowercase hex digits',
);

export const hostSchema = z.string().min(1).max(LIMITS.urlBytes);

/** A request as the client sends it: digests and redacted text only. */
export const normalizedRequestSchema = z.object({
  hashes: hashesSchema,
  identity: digest,
  credential: digest.nullable(),
  headers_seen: z.boolean(),
  endpoint: digest,
  path: digest,
  host: hostSchema,
  method: z.string().min(1).max(LIMITS.urlBytes),
  url: z.string().max(LIMITS.urlBytes),
  payload_shape: z.string().max(LIMITS.urlBytes).nullable(),
  rules: boundedList(z.string().max(64), 128),
});

/** A request in one of three forms: `method` and `url`; `protocol`, `action` and `target`; or `normalized`. */
export const requestSchema = z.object({
  method: z.string().trim().nullish().describe('HTTP: the method.'),
  url: z.string().trim().nullish().describe('HTTP: the absolute URL, at most 16 KiB.'),
  protocol: z.string().nullish().describe('Not HTTP: such as `mcp`, `grpc` or `sql`.'),
  action: z.string().nullish().describe('Not HTTP: such as `tools/call`.'),
  target: z.string().nullish().describe('Not HTTP: such as `github/create_issue`.'),
  headers: headers.nullish().describe('Request headers. Digested, never stored.'),
  payload: z.unknown().optional().describe('Any JSON value; a string is the body as sent.'),
  payload_base64: z.string().nullish().describe('A binary body, in place of `payload`.'),
  normalized: normalizedRequestSchema.nullish().describe("The client's form."),
});
export type RequestFields = z.infer<typeof requestSchema>;

export const lookupQuerySchema = z.object({
  method: z.string().trim().optional(),
  url: z.string().trim().optional(),
  protocol: z.string().optional(),
  action: z.string().optional(),
  target: z.string().optional(),
  payload: z.string().optional().describe('The body as sent.'),
});
