import {
  activitySchema,
  lookupBatchSchema,
  lookupSchema,
  reportBatchSchema,
  reportSchema,
} from '@failmemory/contract';
import { runAlone, type Stages } from '../../common/stages.js';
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

function* lookup(input: unknown, context: ParseContext) {
  try {
    return yield* parseLookup(input, context);
  } catch (error) {
    throw namingMisspelledFields(lookupSchema, input, error);
  }
}

function* report(input: unknown, context: ParseContext) {
  try {
    return yield* parseReport(input, context);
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

const inOneStage = <Result>(parse: (input: unknown, context: BodyContext) => Result) =>
  function* (input: unknown, context: BodyContext): Stages<Result> {
    yield;
    return parse(input, context);
  };

const restoreEach = (inputs: unknown[], { replays = [] }: BodyContext) =>
  replays.map((body, index) => body && restoreReplay(body, inputs[index]));

/** Everything that reads a body which may be large. In a worker, each returns plain data. */
const PARSERS = {
  lookup,
  report,
  explanation: inOneStage(explanation),
  lookupBatch: inOneStage((input, context) => {
    const { fields, warnings } = readBody(lookupBatchSchema, input);
    const { requestId } = context;
    return parseBatch(fields.requests, (item) => lookup(item, context), warnings, requestId);
  }),
  reportBatch: inOneStage((input, context) => {
    const { fields, warnings } = readBody(reportBatchSchema, input);
    return parseBatch(fields.reports, (item) => report(item, context), warnings, context.requestId);
  }),
  activity: inOneStage((input) => readBody(activitySchema, input).fields),
  preview: inOneStage((input, context) => ({
    explanation: explanation(input, context),
    keys: runAlone(lookup(input, context)).keys,
  })),
  mcp: inOneStage((input, context) =>
    extractToolCalls(input, {
      lookup: (call) => runAlone(lookup(call, context)),
      report: (call) => runAlone(report(call, context)),
    }),
  ),
  replays: inOneStage((input, context) => restoreEach([input], context)),
  batchReplays: inOneStage((input, context) =>
    restoreEach(readBody(lookupBatchSchema, input).fields.requests, context),
  ),
};

export type ParserName = keyof typeof PARSERS;
export type Parsed<Name extends ParserName> =
  ReturnType<(typeof PARSERS)[Name]> extends Stages<infer Result> ? Result : never;

/** `input` is a body's bytes, or a query's parameters. */
export function* parseInput<Name extends ParserName>(
  name: Name,
  input: Buffer | Record<string, unknown>,
  context: BodyContext,
): Stages<Parsed<Name>> {
  const value = Buffer.isBuffer(input) ? parseEnvelope(input) : input;
  yield;
  return (yield* PARSERS[name](value, context)) as Parsed<Name>;
}
