import type { ExactRequest, Outcome } from '@failmemory/client';
import { asObject, errorTextOf, parseObject } from '../tool-memory/json.js';

export const SUCCESS: Outcome = { outcome: 'success' };

/** Some hosts give JSON as text. */
export function decoded(value: unknown): unknown {
  return (typeof value === 'string' && parseObject(value)) || value;
}

export function builtInCall(host: string, tool: string, payload: unknown): ExactRequest {
  return { protocol: 'tool', action: 'call', target: `${host}/${tool}`, payload };
}

/** The model words a command's description anew each time, and it changes nothing. */
export function shellCall(host: string, tool: string, input: unknown): ExactRequest {
  const { description: _, ...command } = asObject(input) ?? {};
  return builtInCall(host, tool, command);
}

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
