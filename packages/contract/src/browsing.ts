import { z } from 'zod';
import { digest, lenientEnum, timestamp } from './fields.js';
import * as filters from './filters.js';
import { groupSchema } from './group.js';
import { lookupResultSchema, ruleSchema } from './lookup.js';
import { pageOf } from './paging.js';
import { patternSchema } from './pattern.js';
import { KINDS, LIMITS, NORM_VERSIONS, PATTERN_SORTS, PATTERN_STATES } from './vocabulary.js';

const patternFilterSchema = z.object({
  q: filters.searchText.optional().describe('Text in the URL, error code or message, or a hash.'),
  host: filters.host,
  kind: filters.kind,
  state: lenientEnum(PATTERN_STATES).optional(),
  norm_version: lenientEnum(NORM_VERSIONS).optional(),
  range: filters.range,
});
export type PatternFilter = z.infer<typeof patternFilterSchema>;

export const patternQuerySchema = patternFilterSchema.extend({
  sort: lenientEnum(PATTERN_SORTS).default('last_seen'),
  ...filters.page,
});
export type PatternQuery = z.infer<typeof patternQuerySchema>;

export const exportQuerySchema = patternFilterSchema.extend({
  format: filters.format,
  sort: lenientEnum(PATTERN_SORTS)
    .optional()
    .describe('With it, a pattern that is reported during the export may be missed.'),
});
export type ExportQuery = z.infer<typeof exportQuerySchema>;

const listedPatternSchema = patternSchema.extend({
  sparkline: z.array(z.int()).describe('Reports in each of the last 24 hours, the oldest first.'),
});
export type ListedPattern = z.infer<typeof listedPatternSchema>;

export const patternPageSchema = pageOf(listedPatternSchema);
export type PatternPage = z.infer<typeof patternPageSchema>;

export const patternDetailSchema = listedPatternSchema.extend({
  payload_shape: z.string().nullable(),
  group: groupSchema.nullable().describe('The group of its latest failure.'),
  rules: z.array(ruleSchema),
  recovered_at: timestamp.nullable(),
  lookup: lookupResultSchema.describe('What the request reported last would be told now.'),
  timeline: z.array(z.object({ at: timestamp, reports: z.int(), hits: z.int() })),
  agents: z
    .array(
      z.object({ name: z.string().nullable(), report_count: z.int(), last_seen_at: timestamp }),
    )
    .describe('The 100 that met it last.'),
  fix_history: z.array(z.object({ text: z.string(), agent: z.string().nullable(), at: timestamp })),
});
export type PatternDetail = z.infer<typeof patternDetailSchema>;

export const noteSchema = z.object({
  note: z.string().trim().max(LIMITS.noteChars).nullable().describe('Empty or `null` removes it.'),
});
export const noteResultSchema = z.object({ hash: digest, note: z.string().nullable() });
export type NoteResult = z.infer<typeof noteResultSchema>;

export const redactionSchema = z.object({ text: z.string().trim().max(LIMITS.noteChars) });
export type Redaction = z.infer<typeof redactionSchema>;

const wideHoldSchema = z.object({
  id: z.string().describe('For `DELETE /v1/holds/:id`.'),
  level: z.enum(['endpoint', 'host']),
  host: z.string(),
  endpoint: z.string().nullable().describe('Such as `POST /v1/chat`; `null` for a host.'),
  operation: z.string().nullable().describe('Such as a model; `null` if the hold is not on one.'),
  kind: z.enum(KINDS),
  status_code: z.int().nullable(),
  action: z.enum(['wait', 'stop']),
  one_credential: z.boolean().describe('True when it binds one credential only.'),
  phase: z.enum(['held', 'due', 'probing']).describe('`due`: the next caller will probe.'),
  since: timestamp,
  until: timestamp,
  retry_after_ms: z.int(),
});
export type WideHold = z.infer<typeof wideHoldSchema>;
export const wideHoldListSchema = z.object({ data: z.array(wideHoldSchema) });
