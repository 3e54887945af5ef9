import type { Outcome } from '@failmemory/client';
import { StartupError } from '@failmemory/api/common/startup-error.js';
import { readHeaderOptions, readNumber, readText } from './arguments.js';
import { connect, noAnswerCode } from './connect.js';
import { explainingMistakes } from './mistakes.js';
import type { CallerOptions, OutcomeOptions, RequestOptions, ServiceOptions } from './options.js';
import { requestFrom } from './request.js';
import { adviceRows, groupRows } from './answer-rows.js';
import { printJson, printRows, warn } from '../terminal.js';

const UNCONFIRMED = {
  advice: {
    action: 'proceed',
    retry_after_ms: null,
    reason: 'FailMemory did not confirm the report, so it may not be stored.',
  },
  failed_open: true,
} as const;

/** Resolves with the exit code, which the advice does not change: `set -e` must survive a report. */
export async function report(
  url: string,
  options: RequestOptions & OutcomeOptions & CallerOptions & ServiceOptions,
): Promise<number> {
  const memory = connect(options);
  const result = await explainingMistakes(async () =>
    memory.report({ ...(await requestFrom(url, options)), ...(await outcomeFrom(options)) }),
  );
  result?.warnings.forEach((warning) => warn(warning));
  if (options.json) printJson(result ?? UNCONFIRMED);
  else if (!result) printRows(adviceRows(UNCONFIRMED.advice));
  else {
    printRows([
      ...adviceRows(result.advice),
      ['reported', result.kind ? `a failure, ${result.kind}` : 'a success'],
      ['lesson', result.group?.note ? null : result.hint],
      ...groupRows(result.group),
      ['hash', result.hash],
    ]);
  }
  return result ? 0 : noAnswerCode(options);
}

async function outcomeFrom(options: OutcomeOptions): Promise<Outcome> {
  const { errorCode, message, durationMs, fix, fixFor } = options;
  const status = options.status === undefined ? undefined : readStatus(options.status);
  // A script passes on whatever status it got, and a 200 taken for a failure would hold others back.
  const worked = !errorCode && status !== undefined && status >= 200 && status < 400;
  const outcome = options.outcome ?? (worked ? 'success' : 'failure');
  if (outcome === 'failure' && status === undefined && !errorCode) {
    throw new StartupError('Say how the call ended: --status, --error-code or --outcome success.');
  }
  if (fixFor !== undefined && !/^[0-9a-f]{64}$/.test(fixFor)) {
    throw new StartupError('--fix-for must be the hash from an earlier answer.');
  }
  const text = message === undefined ? undefined : await readText('--message', message);
  return {
    outcome,
    status_code: status,
    error_code: errorCode || undefined,
    // The body of a successful call is not needed, so it is not sent.
    error_message: outcome === 'failure' ? text : undefined,
    response_headers: await readHeaderOptions('--response-header', options.responseHeader),
    duration_ms: durationMs === undefined ? undefined : readNumber('--duration-ms', durationMs),
    fix,
    fix_for: fixFor,
  };
}

function readStatus(argument: string): number {
  if (/^\d{1,3}$/.test(argument.trim())) return Number(argument);
  throw new StartupError('--status must be an HTTP status, such as 503.');
}
