import { asObject, asText, parseObject, textOfContent } from '../tool-memory/json.js';
import type { Host } from './host.js';
import { commandFailure, toolCallOf } from './tool-call.js';

const NAMING = { host: 'cursor', shellTool: 'Shell', mcpName: /^MCP:([^:]+):(.+)$/ };
const EVENTS = ['preToolUse', 'postToolUse', 'postToolUseFailure'];

export const cursor: Host = {
  read(event) {
    const call = toolCallOf(event, NAMING);
    // A call that a person or a hook denied, ours included, never reached the tool.
    if (!call || event.is_interrupt === true || event.failure_type === 'permission_denied') return;
    const run = asText(event.conversation_id);
    switch (event.hook_event_name) {
      case 'preToolUse':
        return { type: 'before', call, run };
      case 'postToolUse': {
        const message = failureIn(event.tool_output);
        return message === undefined
          ? { type: 'success', call, run }
          : { type: 'failure', call, run, message };
      }
      case 'postToolUseFailure':
        return { type: 'failure', call, run, message: asText(event.error_message) ?? '' };
      default:
        return undefined;
    }
  },

  shellTool: NAMING.shellTool,

  stop: (reason) => ({ permission: 'deny', agent_message: reason, user_message: reason }),

  hint: (text) => ({ additional_context: text }),

  settingsFile: '.cursor/hooks.json',

  settings: (command, timeout) => ({
    version: 1,
    hooks: Object.fromEntries(EVENTS.map((event) => [event, [{ command, timeout }]])),
  }),
};

function failureIn(toolOutput: unknown): string | undefined {
  const output = typeof toolOutput === 'string' ? parseObject(toolOutput) : asObject(toolOutput);
  if (output?.isError === true) return textOfContent(output.content);
  if (typeof output?.exitCode !== 'number' || output.exitCode === 0) return undefined;
  const text = asText(output.stderr) ?? asText(output.stdout) ?? asText(output.output) ?? '';
  return commandFailure(output.exitCode, text);
}
