import type { Outcome } from '@failmemory/client';
import { asObject, errorTextOf } from './json.js';

export const SUCCESS: Outcome = { outcome: 'success' };

export function toolFailure(message: string): Outcome {
  return { error_code: 'tool_error', error_message: message };
}

/** Has a code of its own, as a command's output may quote any error. */
export function commandFailure(message: string): Outcome {
  return { error_code: 'command_failed', error_message: message };
}

/** In Claude Code's words, so that one error reads alike from every host. */
export function outcomeOfExit(exitCode: number, output: string): Outcome {
  return exitCode === 0 ? SUCCESS : commandFailure(`Exit code ${exitCode}\n${output}`);
}

export function outcomeOfMcpResult(value: unknown): Outcome {
  const result = asObject(value);
  return result?.isError === true ? toolFailure(errorTextOf(result)) : SUCCESS;
}
