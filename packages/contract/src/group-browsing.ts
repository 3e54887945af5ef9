import { z } from 'zod';
import { lenientEnum, timestamp } from './fields.js';
import * as filters from './filters.js';
import { groupSchema, learnedFixSchema } from './group.js';
import { pageOf } from './paging.js';
import { patternSchema } from './pattern.js';
import { GROUP_SORTS, GROUP_STATUSES } from './tool-calls.js';
import { KINDS, LIMITS } from './vocabulary.js';

const groupFilterSchema = z.object({
  q: z
    .string()
    .trim()
    .max(LIMITS.messageChars)
    .optional()
    .describe('Words of the title, endpoint, codes or note; a URL; an error as logged; or an id.'),
  status: lenientEnum(['open', ...GROUP_STATUSES])
    .optional()
    .describe('`open` stands for `new`, `regressed` and `ongoing`.'),
  agent: filters.searchText.optional().describe('Only those that this agent met.'),
  host: filters.host,
  kind: filters.kind,
  range: filters.range,
});
export type GroupFilter = z.infer<typeof groupFilterSchema>;

export const groupQuerySchema = groupFilterSchema.extend({
  sort: lenientEnum(GROUP_SORTS).default('last_seen'),
  ...filters.page,
});
export type GroupQuery = z.infer<typeof groupQuerySchema>;

export const groupExportQuerySchema = groupFilterSchema.extend({
  sort: lenientEnum(GROUP_SORTS).optional(),
  format: filters.format,
});
export type GroupExportQuery = z.infer<typeof groupExportQuerySchema>;

const listedGroupSchema = groupSchema.extend({
  group_version: z.string(),
  status: z.enum(GROUP_STATUSES),
  host: z.string(),
  endpoint: z.string().describe('A tool, or a method and a URL with its ids taken out.'),
  command: z.string().nullable().describe('For a shell tool: what failed, such as `npm install`.'),
  environment: z.string().nullable().describe('For a shell tool: where it ran.'),
  kind: z.enum(KINDS).describe('Of the latest failure, as is the error code.'),
  status_code: z.int().nullable(),
  error_code: z.string().nullable(),
  first_seen_at: timestamp,
  last_seen_at: timestamp,
  expires_at: timestamp,
  sparkline: z.array(z.int()).describe('Reports in each of the last 24 hours, the oldest first.'),
});
export type ListedGroup = z.infer<typeof listedGroupSchema>;

export const groupPageSchema = pageOf(listedGroupSchema).extend({
  totals: z
    .record(z.enum(GROUP_STATUSES), z.int())
    .describe('How many groups of each status match the other filters.'),
});
export type GroupPage = z.infer<typeof groupPageSchema>;

export const groupDetailSchema = listedGroupSchema.extend({
  changes: z.array(learnedFixSchema).describe('The same as `learned`.'),
  trend: z.array(z.object({ at: timestamp, reports: z.int() })).describe('The last 30 UTC days.'),
  runs: z
    .array(
      z.object({
        id: z.string().describe('A keyed digest: the name of a run is not stored.'),
        agent: z.string().nullable(),
        report_count: z.int(),
        last_seen_at: timestamp,
      }),
    )
    .describe('The 100 that met it last.'),
  pattern_count: z.int().describe('Live patterns, counted up to 10,000.'),
  patterns: z.array(patternSchema).describe('Up to 50 live patterns, the latest first.'),
});
export type GroupDetail = z.infer<typeof groupDetailSchema>;

export const groupNoteResultSchema = z.object({ id: z.string(), note: z.string().nullable() });
export type GroupNoteResult = z.infer<typeof groupNoteResultSchema>;

export const groupStatusChangeSchema = z.object({
  status: lenientEnum(['resolved', 'muted', 'open']).describe(
    'A resolved group is regressed by its next failure. A muted one stays muted.',
  ),
});
export type GroupStatusChange = z.infer<typeof groupStatusChangeSchema>['status'];

export const groupStatusResultSchema = listedGroupSchema.pick({ id: true, status: true });
export type GroupStatusResult = z.infer<typeof groupStatusResultSchema>;

const choicesSchema = z.object({
  names: z.array(z.string()).describe('Up to 500, those with the most reports first.'),
  has_more: z.boolean(),
});
export const groupFiltersSchema = z.object({ hosts: choicesSchema, agents: choicesSchema });
export type GroupFilters = z.infer<typeof groupFiltersSchema>;
