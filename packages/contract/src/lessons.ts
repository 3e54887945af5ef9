import { z } from 'zod';
import { boundedList, label, lenientEnum, lenientNumber, timestamp } from './fields.js';
import { learnedFixSchema } from './group.js';
import { pageOf, pageQuerySchema } from './paging.js';
import { callerFields } from './request.js';
import { LESSON_STATUSES, LIMITS } from './vocabulary.js';

const toolName = label(LIMITS.subjectChars);
const environmentName = label(LIMITS.environmentChars);
const runCount = z.int().min(0).max(1_000_000_000);

export const briefingRequestSchema = z.object({
  run: callerFields.run.describe(
    'The run that is told. One run in ten is not told a given lesson, to measure its effect.',
  ),
  environment: callerFields.environment,
  tools: boundedList(z.string().max(1000), LIMITS.batchItems)
    .nullish()
    .describe("Only lessons about these: each as a call's `target`, or `server/*`."),
  limit: lenientNumber(z.int().min(1).max(LIMITS.briefingLines))
    .nullish()
    .describe('The most lessons to give. 10 by default.'),
});
export type BriefingRequest = z.infer<typeof briefingRequestSchema>;

const briefedLessonSchema = z.object({
  id: z.string(),
  group_id: z.string().nullable().describe('`null` for one that was written or imported.'),
  subject: z.string().nullable().describe('A tool, an endpoint, or a command: `npm install`.'),
  tool: z.string().nullable().describe('The `target` of the calls that it is about.'),
  line: z.string(),
  runs_failed: z.int(),
  runs_tried: z.int(),
});

export const briefingSchema = z.object({
  text: z.string().describe('Markdown for the model. Empty if there are no lessons.'),
  lessons: z.array(briefedLessonSchema).describe('Those that would spare the most runs first.'),
  tools: z
    .record(z.string(), z.string())
    .describe("By `target`: the text to put after that tool's description."),
});
export type Briefing = z.infer<typeof briefingSchema>;

const runsSchema = z.object({ runs: z.int(), failed: z.int() });

export const lessonSchema = briefedLessonSchema.extend({
  status: z.enum(LESSON_STATUSES),
  line: z.string().nullable().describe('Exactly what agents are told. `null` if nothing is.'),
  draft: z
    .object({
      id: z.string(),
      line: z.string(),
      reason: z.string().describe('Why it is not told unapproved.'),
    })
    .nullable()
    .describe('What approval would tell. It may hold text from reports.'),
  environment: z.string().nullable().describe('`null` if it is told in every environment.'),
  title: z.string().nullable().describe("Its group's title, which is reported text."),
  fix: learnedFixSchema.nullable().describe('Counted in runs.'),
  note: z.string().nullable().describe("An operator's words, which replace what was learned."),
  approved: z.boolean(),
  pinned: z.boolean().describe('Told first, to every run, and never retired.'),
  effect: z
    .object({
      told: runsSchema,
      untold: runsSchema,
      comparable: z.boolean().describe('False while there are too few runs to compare.'),
    })
    .describe('Runs that asked for a briefing, and how many of them then met the error.'),
  updated_at: timestamp,
});
export type Lesson = z.infer<typeof lessonSchema>;

export const lessonQuerySchema = pageQuerySchema.extend({
  status: lenientEnum(LESSON_STATUSES).optional(),
  environment: environmentName.optional().describe('Only those that are told there.'),
});
export type LessonQuery = z.infer<typeof lessonQuerySchema>;

export const lessonPageSchema = pageOf(lessonSchema).extend({
  counts: z.record(z.enum(LESSON_STATUSES), z.int()),
  environments: z.array(z.string()).describe('Those that have a lesson of their own.'),
});
export type LessonPage = z.infer<typeof lessonPageSchema>;

const note = z.string().trim().max(LIMITS.noteChars);

export const newLessonSchema = z.object({
  note: note.min(1),
  subject: toolName.nullish().describe('What it is about. By default its `tool`.'),
  tool: toolName.nullish().describe("A call's `target`, to tell it in that tool's description."),
  environment: environmentName.nullish().describe('By default it is told in every environment.'),
  pinned: z.boolean().nullish(),
});
export type NewLesson = z.infer<typeof newLessonSchema>;

export const lessonChangeSchema = z.object({
  approved: z.boolean().optional().describe('`true` tells its draft; `false` takes that back.'),
  draft_id: z
    .string()
    .max(64)
    .optional()
    .describe('With `approved`: the draft that you read. If it has changed, the answer is 409.'),
  note: note.nullable().optional().describe("Rewords it. It is also the group's note."),
  pinned: z.boolean().optional(),
  dismissed: z.boolean().optional(),
});
export type LessonChange = z.infer<typeof lessonChangeSchema>;

const lessonId = label(64);
const lessonLine = label(LIMITS.noteChars + 2 * LIMITS.subjectChars);

const exportedLessonSchema = z.object({
  id: lessonId.nullish(),
  line: lessonLine,
  subject: toolName.nullish(),
  tool: toolName.nullish(),
  environment: environmentName.nullish(),
  pinned: z.boolean().nullish(),
  runs_failed: runCount.nullish(),
  runs_tried: runCount.nullish(),
});

export const lessonExportSchema = z.object({
  lessons: boundedList(exportedLessonSchema, LIMITS.exportedLessons),
});
export type LessonExport = z.infer<typeof lessonExportSchema>;

// People edit an export, or make one from a spreadsheet, so an import reads more than an export writes.

/** An optional field, for which an empty cell also means no value. */
function orBlank<Schema extends z.ZodType>(schema: Schema) {
  const isBlank = (value: unknown) => typeof value === 'string' && !value.trim();
  return z.preprocess((value) => (isBlank(value) ? null : value), schema.nullable()).optional();
}

/** A briefing has one line for each lesson, so line breaks and tabs become a space, as in a note. */
function onOneLine(schema: z.ZodString) {
  return z.preprocess(
    (value) => (typeof value === 'string' ? value.replace(/[\t\n\r]+/g, ' ') : value),
    schema,
  );
}

const lenientBoolean = z.preprocess(
  (value) =>
    typeof value === 'string' && /^(true|false)$/i.test(value.trim()) ? /true/i.test(value) : value,
  z.boolean(),
);

const importedLessonSchema = z.object({
  id: orBlank(
    z.preprocess((value) => (Number.isSafeInteger(value) ? String(value) : value), lessonId),
  ).describe('Importing an id again replaces what it brought before.'),
  line: onOneLine(lessonLine).describe('What agents are told.'),
  subject: orBlank(onOneLine(toolName)),
  tool: orBlank(toolName),
  environment: orBlank(environmentName),
  pinned: orBlank(lenientBoolean),
  runs_failed: orBlank(lenientNumber(runCount)),
  runs_tried: orBlank(lenientNumber(runCount)),
});

export const lessonImportSchema = z.object({
  lessons: boundedList(importedLessonSchema, LIMITS.exportedLessons),
  environment: orBlank(environmentName).describe(
    'Moves the lessons that have an environment to this one.',
  ),
});
export type LessonImport = z.infer<typeof lessonImportSchema>;

export const lessonImportResultSchema = z.object({
  imported: z.int(),
  skipped: z.int().describe('Those that came from this workspace, and are still here.'),
});
export type LessonImportResult = z.infer<typeof lessonImportResultSchema>;
