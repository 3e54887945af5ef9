import {
  activitySchema,
  lookupBatchSchema,
  lookupSchema,
  reportBatchSchema,
  reportSchema,
} from '@failmemory/contract';
import { parseBatch } from '../../requests/batch.js';
import { parseEnvelope } from '../../requests/envelope.js';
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

function lookup(input: unknown, context: ParseContext) {
  try {
    return parseLookup(input, context);
  } catch (error) {
    throw namingMisspelledFields(lookupSchema, input, error);
  }
}

function report(input: unknown, context: ParseContext) {
  try {
    return parseReport(input, context);
  } catch (error) {
    throw namingMisspelledFields(reportSchema, input, error);
  }
}

function explanation(input: unknown, { normVersion }: ParseContext) {
  try {
    return explainInput(input, normVersion);
  } catch (error) {
    throw namingMisspelledFields(lookupSchema, input, error);
  }
}

const restoreEach = (inputs: unknown[], { replays = [] }: BodyContext) =>
  replays.map((body, index) => body && restoreReplay(body, inputs[index]));

/** Everything that reads a body which may be large. In a worker, each returns plain data. */
const PARSERS = {
  lookup,
  report,
  explanation,
  lookupBatch(input, context) {
    const { fields, warnings } = readBody(lookupBatchSchema, input);
    const { requestId } = context;
    return parseBatch(fields.requests, (item) => lookup(item, context), warnings, requestId);
  },
  reportBatch(input, context) {
    const { fields, warnings } = readBody(reportBatchSchema, input);
    return parseBatch(fields.reports, (item) => report(item, context), warnings, context.requestId);
  },
  activity: (input) => readBody(activitySchema, input).fields,
  preview: (input, context) => ({
    explanation: explanation(input, context),
    keys: lookup(input, context).keys,
  }),
  mcp: (input, context) =>
    extractToolCalls(input, {
      lookup: (call) => lookup(call, context),
      report: (call) => report(call, context),
    }),
  replays: (input, context) => restoreEach([input], context),
  batchReplays: (input, context) =>
    restoreEach(readBody(lookupBatchSchema, input).fields.requests, context),
} satisfies Record<string, (input: unknown, context: BodyContext) => unknown>;

export type ParserName = keyof typeof PARSERS;
export type Parsed<Name extends ParserName> = ReturnType<(typeof PARSERS)[Name]>;

/** `input` is a body's bytes, or a query's parameters. */
export function parseInput<Name extends ParserName>(
  name: Name,
  input: Buffer | Record<string, unknown>,
  context: BodyContext,
): Parsed<Name> {
  const value = Buffer.isBuffer(input) ? parseEnvelope(input) : input;
  return PARSERS[name](value, context) as Parsed<Name>;
}
