import { z } from 'zod';
import { boundedList, digest } from './fields.js';
import { groupSchema } from './group.js';
import { patternSchema } from './pattern.js';
import { problemSchema } from './problem.js';
import { hashesSchema, normalizedRequestSchema } from './request.js';
import { ACTIONS, KINDS, LIMITS, MATCHES, NORM_VERSIONS } from './vocabulary.js';

export const adviceSchema = z.object({
  action: z.enum(ACTIONS),
  retry_after_ms: z.int().nullable().describe('With `wait` and `stop`: when to ask again.'),
  reason: z.string(),
});
export type Advice = z.infer<typeof adviceSchema>;

const holdAdviceSchema = z.object({
  named: z.boolean().describe('True if the upstream asked for this wait. Otherwise it is a guess.'),
  sleep: z.boolean().describe('False if the caller must not sleep: answer with `replay` now.'),
  probing: z.boolean().describe('True if another caller is trying it now: ask again soon.'),
  failed_at: z.number().nullable().describe('When it last failed, in ms since 1970.'),
  operation: z.string().nullable().describe('Such as a model. It is reported text.'),
  own_answer: z
    .boolean()
    .optional()
    .describe("True if the caller's own answer is the one to give."),
});
export type HoldAdvice = z.infer<typeof holdAdviceSchema>;

const replaySchema = z.object({
  status: z.int(),
  headers: z.record(z.string(), z.string()),
  body: z.string(),
});
export type Replay = z.infer<typeof replaySchema>;

export const lookupResultSchema = z.object({
  hit: z.boolean(),
  hash: digest,
  norm_version: z.enum(NORM_VERSIONS),
  match: z.enum(MATCHES).nullable(),
  source: z.enum(['workspace', 'shared']).nullable(),
  advice: adviceSchema,
  hint: z
    .string()
    .nullish()
    .describe("With `wait` and `stop`, for the model: the reason, and the error's lesson or note."),
  pattern: patternSchema.nullable(),
  group: groupSchema.nullable(),
  cause: z
    .object({
      kind: z.enum(KINDS),
      status_code: z.int().nullable(),
      error_code: z.string().nullable(),
    })
    .nullable()
    .describe('The failure behind the hold that applies. A wide hold may have no pattern.'),
  hold: holdAdviceSchema.nullish().describe('With `wait` and `stop`.'),
  replay: replaySchema
    .nullish()
    .describe("With `wait` and `stop`: the upstream's answer to such a call, if it gave one."),
  warnings: z.array(z.string()),
});
export type LookupResult = z.infer<typeof lookupResultSchema>;

/** Items are validated one by one, so that an invalid item does not fail the batch. */
export const batchItems = boundedList(z.unknown(), LIMITS.batchItems);
const itemErrorSchema = z.object({ error: problemSchema });
export type ItemError = z.infer<typeof itemErrorSchema>;

export const batchResultOf = <Result extends z.ZodType>(result: Result) =>
  z.object({
    results: z.array(z.union([result, itemErrorSchema])),
    warnings: z.array(z.string()).optional(),
  });

export const lookupBatchSchema = z.object({
  requests: batchItems.describe('Each as the body of `POST /v1/lookup`.'),
});
export const lookupBatchResultSchema = batchResultOf(lookupResultSchema);

export const ruleSchema = z.object({ name: z.string(), description: z.string() });
export type Rule = z.infer<typeof ruleSchema>;

export const explanationSchema = z.object({
  hash: digest.describe('Under the version that reports land under.'),
  norm_version: z.enum(NORM_VERSIONS),
  canonical: z.string().describe('The text behind `hash`. It holds payload values.'),
  hashes: hashesSchema,
  canonical_forms: z.partialRecord(z.enum(NORM_VERSIONS), z.string()),
  rules: z.array(ruleSchema),
  stripped: z
    .array(z.object({ part: z.string(), rule: z.string() }))
    .describe('What was left out, such as `query parameter api_key`, and by which rule.'),
  stored: normalizedRequestSchema.pick({
    method: true,
    url: true,
    host: true,
    payload_shape: true,
  }),
  normalized: normalizedRequestSchema,
  warnings: z.array(z.string()),
});
export type Explanation = z.infer<typeof explanationSchema>;

/** What a lookup would answer now, without counting as one or taking a probe. */
export const previewSchema = explanationSchema.extend({ lookup: lookupResultSchema });
export type Preview = z.infer<typeof previewSchema>;
