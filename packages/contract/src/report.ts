import { z } from 'zod';
import { boundedList, digest, headers, lenientEnum, lenientNumber, timestamp } from './fields.js';
import { groupSchema, termsSchema } from './group.js';
import { adviceSchema, batchItems, batchResultOf } from './lookup.js';
import { callerFields, milliseconds, requestSchema, shortDigest } from './request.js';
import { KINDS, NORM_VERSIONS } from './vocabulary.js';

export const reportSchema = requestSchema.extend({
  outcome: lenientEnum(['failure', 'success']).nullish().describe('`failure` by default.'),
  status_code: lenientNumber(z.int().min(0).max(999))
    .nullish()
    .describe('A failure needs this or `error_code`. 0 means that no answer came.'),
  error_code: z.union([z.string().trim(), z.int()], 'must be text, such as ECONNREFUSED').nullish(),
  error_message: z.unknown().optional().describe('The error text, or the response body.'),
  error_title: z
    .string()
    .max(1000)
    .nullish()
    .describe("With `normalized`: the message without the request's values, to group it by."),
  error_title_v2: z
    .string()
    .max(1000)
    .nullish()
    .describe('With `terms`: the title under `group_v2`, if it is not `error_title`.'),
  terms: termsSchema.nullish().describe("With `normalized`: the call's keys, programs and flags."),
  response_headers: headers
    .nullish()
    .describe(
      'Retry, limit, challenge, error-code and version headers and the content type are read. Of others the name is enough.',
    ),
  lossy: z
    .boolean()
    .nullish()
    .describe(
      'True if the report lacks part of the answer, which is then replayed to no other agent.',
    ),
  sets_cookie: z
    .boolean()
    .nullish()
    .describe('True if the answer set a cookie. Such a 401 or 403 may be a step of a sign-in.'),
  duration_ms: milliseconds.nullish().describe('How long the call took.'),
  age_ms: milliseconds.nullish().describe('How long ago the call ended, for a late report.'),
  ...callerFields,
  read_only: z
    .boolean()
    .nullish()
    .describe("A tool's `readOnlyHint`. Without it, the tool's name or its command decides."),
  named_fields: boundedList(shortDigest, 64)
    .nullish()
    .describe('With `normalized`: the features whose value the error calls unknown.'),
  fix: z.string().trim().nullish().describe('With a success: what made it work.'),
  fix_for: digest
    .nullish()
    .describe('The hash that `fix` belongs to, where the fix changed the request. Same host only.'),
});
export type ReportFields = z.infer<typeof reportSchema>;

export const reportResultSchema = z.object({
  hash: digest,
  norm_version: z.enum(NORM_VERSIONS),
  kind: z.enum(KINDS).nullable().describe('`null` for a success.'),
  advice: adviceSchema,
  hint: z.string().nullish().describe("For the model: the error's lesson or note, if it has one."),
  group: groupSchema.nullable().describe('`null` for a success.'),
  expires_at: timestamp.nullable().describe('`null` for a success that met no pattern.'),
  warnings: z.array(z.string()),
});
export type ReportResult = z.infer<typeof reportResultSchema>;

export const reportBatchSchema = z.object({
  reports: batchItems.describe('Each as the body of `POST /v1/report`.'),
});
export const reportBatchResultSchema = batchResultOf(reportResultSchema);
