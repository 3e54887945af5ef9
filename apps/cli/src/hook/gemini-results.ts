import type { Outcome } from '@failmemory/client';
import { asObject, asText, errorTextOf, parseValue } from '../tool-memory/json.js';
import { commandFailure, outcomeOfExit } from '../tool-memory/outcomes.js';

// Gemini CLI gives a hook the text that it wrote for the model, so outcomes are read back from that.

const MCP_RESPONSE = ' with response: [{"functionResponse":';
const FENCE = /^<untrusted_context[^\n]*\n|\n<\/untrusted_context>$/g;
const TIMED_OUT = 'Command was automatically cancelled';
const UNFINISHED = /^Command (?:was cancelled|moved to background|is running in background)/;
const STATUS_LINE = /^(Exit Code|Signal|Background PIDs|Process Group PGID): (.*)$/;

/** The server's own text, without the sentence around it, which repeats the call's arguments. */
export function mcpErrorIn(message: string): string {
  // A string in the call or the result cannot hold this, as its quotes would be escaped.
  const at = message.indexOf(MCP_RESPONSE);
  const parts = at < 0 ? undefined : parseValue(message.slice(at + MCP_RESPONSE.indexOf('[')));
  const part = asObject(Array.isArray(parts) ? parts[0] : undefined);
  const response = asObject(asObject(part?.functionResponse)?.response);
  if (!response) return message;
  const result = asObject(response.error) ?? response;
  return errorTextOf(result) || (asText(result.message) ?? '');
}

/** Returns `undefined` for a command that the user cancelled, or that is still running. */
export function outcomeOfCommand(content: string): Outcome | undefined {
  const text = content.trim().replace(FENCE, '');
  if (text.startsWith(TIMED_OUT)) return commandFailure(text);
  if (UNFINISHED.test(text)) return undefined;

  // Read from the end, as the command's own output may have such lines too.
  const lines = text.split('\n');
  const status = new Map<string, string>();
  for (;;) {
    const [, name, value = ''] = STATUS_LINE.exec(lines.at(-1) ?? '') ?? [];
    if (!name || status.has(name)) break;
    status.set(name, value);
    lines.pop();
  }
  const output = lines.join('\n').replace(/^Output: (?:\(empty\)$)?/, '');
  const signal = status.get('Signal') ?? '0';
  if (signal !== '0' && signal !== '(none)')
    return commandFailure(`Killed by signal ${signal}\n${output}`);
  return outcomeOfExit(Number(status.get('Exit Code')) || 0, output);
}
