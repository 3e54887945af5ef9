import { z } from 'zod';
import { lenientEnum, timestamp } from './fields.js';
import { proofSchema } from './proof.js';
import { KINDS, RANGES } from './vocabulary.js';

export const statsQuerySchema = z.object({ range: lenientEnum(RANGES).default('24h') });

const totalsSchema = z.object({
  lookups: z.int(),
  hits: z.int(),
  hit_rate: z.number().nullable().describe('Hits over lookups, 0 to 1; `null` without lookups.'),
  held: z.int().describe('Lookups answered `wait` or `stop`.'),
  reports: z.int().describe('Failure reports.'),
});
export type Totals = z.infer<typeof totalsSchema>;

export const statsSchema = totalsSchema.extend({
  range: z.enum(RANGES),
  from: timestamp.describe('Where the counts begin: the range before the end of this minute.'),
  live_patterns: z.int().describe('Patterns that have not expired.'),
  previous: totalsSchema
    .extend({ live_patterns: z.int().nullable() })
    .describe('The period before, and the live patterns at its end.'),
  bucket_seconds: z.int(),
  series: z
    .array(totalsSchema.extend({ at: timestamp }))
    .describe('Every bucket, oldest first. The first counts only what came after `from`.'),
  hosts: z.array(totalsSchema.extend({ host: z.string() })).describe('The 20 that fail most.'),
  kinds: z.array(z.object({ kind: z.enum(KINDS), reports: z.int() })),
  proof: proofSchema.describe('Whether held calls would really have failed.'),
  ever_reported: z.boolean().describe('False until the first report arrives.'),
});
export type Stats = z.infer<typeof statsSchema>;
