import { connect, noAnswerCode } from './connect.js';
import { EXIT_CODES } from './exit-codes.js';
import { explainingMistakes } from './mistakes.js';
import type { CallerOptions, RequestOptions, ServiceOptions } from './options.js';
import { requestFrom } from './request.js';
import { lookupRows } from './answer-rows.js';
import { printJson, printRows, warn } from '../terminal.js';

/** Resolves with the exit code. */
export async function lookUp(
  url: string,
  options: RequestOptions & CallerOptions & ServiceOptions,
): Promise<number> {
  const memory = connect(options);
  const result = await explainingMistakes(async () =>
    memory.lookup(await requestFrom(url, options)),
  );
  result.warnings.forEach((warning) => warn(warning));
  if (options.json) printJson(result);
  else printRows(lookupRows(result));
  return result.failed_open ? noAnswerCode(options) : EXIT_CODES[result.advice.action];
}
