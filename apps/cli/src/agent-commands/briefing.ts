import { LIMITS } from '@failmemory/contract';
import { StartupError } from '@failmemory/api/common/startup-error.js';
import { printJson, printText, warn } from '../terminal.js';
import { connect, noAnswerCode } from './connect.js';
import type { BriefingOptions, ServiceOptions } from './options.js';

/** Resolves with the exit code. It names no run, so no lesson is left out to measure its effect. */
export async function printBriefing(options: BriefingOptions & ServiceOptions): Promise<number> {
  const limit = options.limit === undefined ? undefined : readLimit(options.limit);
  let answered = true;
  const memory = connect(options, {
    onError({ message }) {
      answered = false;
      warn(message);
    },
  });
  const briefing = await memory.briefing({ run: null, tools: options.tool, limit });
  if (options.json) printJson(answered ? briefing : { ...briefing, failed_open: true });
  else if (briefing.text) printText(briefing.text);
  else if (answered) warn('There are no lessons yet.');
  return answered ? 0 : noAnswerCode(options);
}

function readLimit(argument: string): number {
  const limit = Number(argument);
  if (Number.isInteger(limit) && limit >= 1 && limit <= LIMITS.briefingLines) return limit;
  throw new StartupError(`--limit must be a whole number from 1 to ${LIMITS.briefingLines}.`);
}
