import type { ExactRequest, Outcome } from '@failmemory/client';
import { asObject, asText, type JsonObject } from '../tool-memory/json.js';
import { commandFailure, SUCCESS, toolFailure } from '../tool-memory/outcomes.js';
import { mcpCall } from '../tool-memory/tool-memory.js';
import { mcpErrorIn, outcomeOfCommand } from './gemini-results.js';
import type { Host } from './host.js';
import { builtInCall, shellCall } from './tool-call.js';

const NAME = 'gemini';
const SHELL = 'run_shell_command';

/** In GitHub Actions, or with redaction on, a hook gets only the variables that its entry passes. */
const PASSED_VARIABLES = Object.fromEntries(
  ['API_KEY', 'URL', 'MODE', 'AGENT', 'ENVIRONMENT', 'TIMEOUT_MS'].map((name) => [
    `FAILMEMORY_${name}`,
    `$FAILMEMORY_${name}`,
  ]),
);

export const gemini: Host = {
  read(event) {
    if (event.hook_event_name === 'SessionStart') return { type: 'start' };
    const call = callOf(event);
    if (!call) return undefined;
    if (event.hook_event_name === 'BeforeTool') return { type: 'before', call };
    const outcome = event.hook_event_name === 'AfterTool' ? outcomeOf(event) : undefined;
    return outcome && { type: 'after', call, outcome };
  },

  callerOf: ({ session_id }) => ({ session: asText(session_id), run: asText(session_id) }),

  stop: (reason) => ({ decision: 'deny', reason }),

  tell(text, event) {
    // After a result with an error the model gets no added context, but it does get a denial's reason.
    const error = errorIn(event);
    return error === undefined
      ? { hookSpecificOutput: { hookEventName: event.hook_event_name, additionalContext: text } }
      : { decision: 'deny', reason: `${error}\n\n${text}` };
  },

  settingsFile: '.gemini/settings.json',

  settings({ command, timeoutSeconds, before }) {
    const timeout = timeoutSeconds * 1000;
    const hook = { name: 'failmemory', type: 'command', command, timeout, env: PASSED_VARIABLES };
    const events = ['SessionStart', ...(before ? ['BeforeTool'] : []), 'AfterTool'];
    return { hooks: Object.fromEntries(events.map((event) => [event, [{ hooks: [hook] }]])) };
  },
};

function callOf(event: JsonObject): ExactRequest | undefined {
  // Gemini adds this argument to every tool, for its own scheduler.
  const { wait_for_previous: _, ...input } = asObject(event.tool_input) ?? {};
  const mcp = asObject(event.mcp_context);
  const [server, mcpTool] = [asText(mcp?.server_name), asText(mcp?.tool_name)];
  if (server && mcpTool) return mcpCall(server, mcpTool, input);
  const tool = asText(event.tool_name);
  return tool ? (tool === SHELL ? shellCall : builtInCall)(NAME, tool, input) : undefined;
}

function errorIn(event: JsonObject): string | undefined {
  const error = asObject(event.tool_response)?.error;
  return error ? (asText(error) ?? asText(asObject(error)?.message) ?? '') : undefined;
}

function outcomeOf(event: JsonObject): Outcome | undefined {
  const error = errorIn(event);
  if (event.tool_name !== SHELL)
    return error === undefined ? SUCCESS : toolFailure(mcpErrorIn(error));
  if (error !== undefined) return commandFailure(error);
  // A command that fails sets no `error`.
  return outcomeOfCommand(asText(asObject(event.tool_response)?.llmContent) ?? '');
}
