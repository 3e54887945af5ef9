import { z } from 'zod';
import { boundedList, digest } from './fields.js';
import { CHANGES } from './tool-calls.js';

export const runField = z
  .union(
    [z.string().trim().max(1000), z.int().transform(String)],
    'must be text of at most 1,000 characters',
  )
  .nullish()
  .describe('The conversation or task that makes the call. Without it, `agent` stands in.');

const valueDigest = z.string().max(4);
const fields = boundedList(z.tuple([z.string().max(300), z.string().max(64), valueDigest]), 48);

/** What clients before 0.3 send in place of terms. */
export const payloadFieldsSchema = z.object({ shape: digest, fields });

/** A call's keys, programs and flags, which the service works out itself for a raw request. */
export const termsSchema = z.object({
  fields,
  commands: boundedList(
    z.object({
      name: z.string().max(200).nullable(),
      flags: boundedList(z.string().max(64), 16),
      operands: valueDigest,
      decides: z.boolean(),
      reads: z.boolean(),
    }),
    12,
  ),
});

export const learnedFixSchema = z.object({
  change: z.enum(CHANGES),
  keys: z
    .array(z.string())
    .describe(
      'For `renamed` the old and the new key; for `after` and `instead` a tool or a command.',
    ),
  worked: z.int(),
  tried: z.int(),
});
export type LearnedFix = z.infer<typeof learnedFixSchema>;

/** One endpoint or tool, and one error with its variable parts taken out. */
export const groupSchema = z.object({
  id: z.string(),
  title: z.string(),
  report_count: z.int(),
  run_count: z.int(),
  note: z.string().nullable(),
  fixes: z.array(z.string()).describe('What agents wrote with a success, the latest first.'),
  learned: z
    .array(learnedFixSchema)
    .describe('The changes that its lesson tells, counted in runs.'),
});
export type Group = z.infer<typeof groupSchema>;
