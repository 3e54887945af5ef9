import { z } from 'zod';
import { boundedList, digest, headers, lenientNumber } from './fields.js';
import { payloadFieldsSchema, runField } from './group.js';
import { KINDS, LIMITS } from './vocabulary.js';

export const hashesSchema = z.union(
  [z.object({ norm_v1: digest, norm_v2: digest }), z.object({ exact_v1: digest })],
  'must hold norm_v1 and norm_v2, or exact_v1, each as 64 lowercase hex digits',
);

export const hostSchema = z.string().min(1).max(LIMITS.urlBytes);

export const shortDigest = z.string().regex(/^[0-9a-f]{12}$/, 'must be 12 lowercase hex digits');

const featuresSchema = z
  .object({
    route: shortDigest,
    fields: boundedList(shortDigest, 24),
    operation: shortDigest.optional(),
    operation_name: z.string().max(LIMITS.urlBytes).optional(),
    caller: shortDigest.optional(),
    identity: digest.optional(),
    hash: z.enum(['merges', 'varies']).optional(),
    cookie: shortDigest.optional(),
    attempt: shortDigest.optional(),
    any_path: z.boolean().optional(),
  })
  .describe('What a hold can bind: digests of the route, the operation and the fields.');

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
  features: featuresSchema.optional(),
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
  credential: digest
    .nullish()
    .describe('A digest of who calls, in place of the one from `headers`.'),
  caller: shortDigest
    .nullish()
    .describe('With `credential`: a digest of it without its per-call signature.'),
  normalized: normalizedRequestSchema.nullish().describe("The client's form."),
  payload_fields: payloadFieldsSchema.nullish().describe("With `normalized`: the payload's keys."),
});
export type RequestFields = z.infer<typeof requestSchema>;

export const callerFields = {
  agent: z.string().trim().nullish().describe("The caller's name."),
  run: runField,
  environment: z
    .string()
    .trim()
    .max(LIMITS.environmentChars)
    .nullish()
    .describe('The kind of machine that commands run on. Lessons about them stay within it.'),
  client_id: z
    .string()
    .max(100)
    .nullish()
    .describe('Random, one for each client. It tells apart agents that have one name, or none.'),
};

export const milliseconds = lenientNumber(z.number().min(0));

export const lookupSchema = requestSchema.extend({
  ...callerFields,
  answers_with: z
    .enum(['replay', 'error'])
    .nullish()
    .describe(
      "For a caller that answers in the upstream's place: what its program gets for a held call. It is then held only on fresh evidence, and with `replay` only if it has a faithful answer to give.",
    ),
  max_wait_ms: milliseconds
    .nullish()
    .describe('How long it sleeps on a wait that the upstream named.'),
  wrote_ms_ago: milliseconds.nullish().describe('Since its latest write or 409, on any host.'),
  own_answer: z
    .object({
      status_code: z.int().nullish(),
      error_code: z.string().max(100).nullish().describe('For a network error.'),
      kind: z.enum(KINDS).nullish(),
      age_ms: milliseconds,
      other_request: z.boolean().nullish().describe('True if it answered another on this route.'),
    })
    .nullish()
    .describe('The answer that it has kept from making this call itself.'),
  waited_ms: milliseconds.nullish().describe('From clients of 0.2, in place of `answers_with`.'),
  repeat: z
    .boolean()
    .nullish()
    .describe("True if this caller was already given this request's failure, and asks again."),
  purpose: z
    .enum(['recheck', 'observe'])
    .nullish()
    .describe(
      '`recheck`: a call asks again, and is not counted twice. `observe`: the advice is ignored, so no probe is taken.',
    ),
});
export type LookupFields = z.infer<typeof lookupSchema>;

export const lookupQuerySchema = z.object({
  method: z.string().trim().optional(),
  url: z.string().trim().optional(),
  protocol: z.string().optional(),
  action: z.string().optional(),
  target: z.string().optional(),
  payload: z.string().optional().describe('The body as sent.'),
  agent: z.string().optional(),
  run: z.string().optional(),
});
