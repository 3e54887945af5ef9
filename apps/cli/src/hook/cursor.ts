import type { ExactRequest, Outcome } from '@failmemory/client';
import { asObject, asText, type JsonObject } from '../tool-memory/json.js';
import {
  commandFailure,
  outcomeOfExit,
  outcomeOfMcpResult,
  toolFailure,
} from '../tool-memory/outcomes.js';
import { mcpCall } from '../tool-memory/tool-memory.js';
import type { Host } from './host.js';
import { builtInCall, decoded, shellCall } from './tool-call.js';

const NAME = 'cursor';
const SHELL = 'Shell';
const MCP_PREFIX = 'MCP:';
/** None before a call: Cursor may take an answer without `permission` for a refusal there. */
const PRINTED_EVENTS = ['sessionStart', 'postToolUse', 'postToolUseFailure', 'afterMCPExecution'];

export const cursor: Host = {
  read(event) {
    const name = event.hook_event_name;
    if (name === 'sessionStart') return { type: 'start' };
    const call = callOf(event);
    if (!call) return undefined;
    if (name === 'preToolUse' || name === 'beforeMCPExecution') return { type: 'before', call };
    const outcome = outcomeOf(event);
    return outcome && { type: 'after', call, outcome };
  },

  callerOf(event) {
    const session = asText(event.conversation_id) ?? asText(event.session_id);
    return { session, run: session };
  },

  stop: (reason) => ({ permission: 'deny', agent_message: reason, user_message: reason }),

  tell: (text) => ({ additional_context: text }),

  settingsFile: '.cursor/hooks.json',

  settings: ({ command, timeoutSeconds: timeout }) => ({
    version: 1,
    hooks: Object.fromEntries(PRINTED_EVENTS.map((event) => [event, [{ command, timeout }]])),
  }),
};

/**
 * An MCP call fires an MCP event, which names its server, and a tool event, which does not. Of the
 * tool events only `postToolUseFailure` is read, as no MCP event tells of a call without a result.
 */
function callOf(event: JsonObject): ExactRequest | undefined {
  const [tool, server] = [asText(event.tool_name), asText(event.mcp_server_name)];
  const input = decoded(event.tool_input ?? {});
  if (!tool) return undefined;
  if (String(event.hook_event_name).endsWith('MCPExecution'))
    return mcpCall(server ?? NAME, tool, input);
  if (!tool.startsWith(MCP_PREFIX))
    return (tool === SHELL ? shellCall : builtInCall)(NAME, tool, input);
  const gaveNoResult = event.hook_event_name === 'postToolUseFailure';
  return gaveNoResult ? mcpCall(NAME, tool.slice(MCP_PREFIX.length), input) : undefined;
}

function outcomeOf(event: JsonObject): Outcome | undefined {
  // A call that a person or a hook denied, ours included, never reached the tool.
  if (event.is_interrupt === true || event.failure_type === 'permission_denied') return undefined;
  const isShell = event.tool_name === SHELL;
  switch (event.hook_event_name) {
    case 'afterMCPExecution':
      return outcomeOfMcpResult(decoded(event.result_json));
    case 'postToolUseFailure':
      return (isShell ? commandFailure : toolFailure)(asText(event.error_message) ?? '');
    case 'postToolUse': {
      const output = asObject(decoded(event.tool_output)) ?? {};
      if (!isShell) return outcomeOfMcpResult(output);
      // Such a command has not ended by itself.
      if (output.exitCode === null) return undefined;
      const texts = [output.output ?? output.stdout, output.stderr].filter(asText);
      return outcomeOfExit(Number(output.exitCode) || 0, texts.join('\n'));
    }
    default:
      return undefined;
  }
}
