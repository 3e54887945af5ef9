import {
  activitySchema,
  lookupBatchSchema,
  lookupSchema,
  reportBatchSchema,
  reportSchema,
} from '@failmemory/contract';
import { parseBatch } from '../../requests/batch.js';
import { explainInput } from '../../requests/explanation.js';
import { extractToolCalls } from './mcp-calls.js';
import type { ParseContext } from './parse-context.js';
import { parseLookup } from './parse-lookup.js';
import { parseReport } from './parse-report.js';
import { restoreReplay } from '../../requests/restore-replay.js';
import { namingMisspelledFields, readBody } from '../../requests/unknown-fields.js';

export interface BodyContext extends ParseContext {
  requestId: string;
  /** For the `replays` parsers: the body of each result's replay, if it has placeholders. */
  replays?: (string | undefined)[] | undefined;
}

const lookup = (input: unknown, context: ParseContext) =>
  namingMisspelledFields(lookupSchema, input, () => parseLookup(input, context));

const report = (input: unknown, context: ParseContext) =>
  namingMisspelledFields(reportSchema, input, () => parseReport(input, context));

const explanation = (input: unknown, { normVersion }: ParseContext) =>
  namingMisspelledFields(lookupSchema, input, () => explainInput(input, normVersion));

const restoreEach = (inputs: unknown[], { replays = [] }: BodyContext) =>
  replays.map((body, index) => body && restoreReplay(body, inputs[index]));

/** Everything that reads a body which may be large. In a worker, each returns plain data. */
const PARSERS = {
  lookup,
  report,
  explanation,
  lookupBatch(input: unknown, context: BodyContext) {
    const { fields, warnings } = readBody(lookupBatchSchema, input);
    return parseBatch(
      fields.requests,
      (item) => lookup(item, context),
      warnings,
      context.requestId,
    );
  },
  reportBatch(input: unknown, context: BodyContext) {
    const { fields, warnings } = readBody(reportBatchSchema, input);
    return parseBatch(fields.reports, (item) => report(item, context), warnings, context.requestId);
  },
  activity: (input: unknown) => readBody(activitySchema, input).fields,
  preview: (input: unknown, context: BodyContext) => ({
    explanation: explanation(input, context),
    subject: lookup(input, context).subject,
  }),
  mcp: (input: unknown, context: BodyContext) =>
    extractToolCalls(input, {
      lookup: (call) => lookup(call, context),
      report: (call) => report(call, context),
    }),
  replays: (input: unknown, context: BodyContext) => restoreEach([input], context),
  batchReplays: (input: unknown, context: BodyContext) =>
    restoreEach(readBody(lookupBatchSchema, input).fields.requests, context),
};

export type ParserName = keyof typeof PARSERS;
export type Parsed<Name extends ParserName> = ReturnType<(typeof PARSERS)[Name]>;

export const runParser = <Name extends ParserName>(
  name: Name,
  input: unknown,
  context: BodyContext,
) => PARSERS[name](input, context) as Parsed<Name>;
