import { asObject, asText, textOfContent } from '../tool-memory/json.js';
import type { Host } from './host.js';
import { toolCallOf } from './tool-call.js';

const NAMING = { host: 'claude-code', shellTool: 'Bash', mcpName: /^mcp__(.+?)__(.+)$/ };
const EVENTS = ['PreToolUse', 'PostToolUse', 'PostToolUseFailure'];

export const claudeCode: Host = {
  read(event) {
    const call = toolCallOf(event, NAMING);
    const response = asObject(event.tool_response);
    if (!call || event.is_interrupt === true || response?.interrupted === true) return undefined;
    // A subagent shares its parent's session, but has a conversation of its own.
    const run = [event.session_id, event.agent_id].filter(asText).join('/') || undefined;
    switch (event.hook_event_name) {
      case 'PreToolUse':
        return { type: 'before', call, run };
      case 'PostToolUse':
        return response?.isError === true
          ? { type: 'failure', call, run, message: textOfContent(response.content) }
          : { type: 'success', call, run };
      case 'PostToolUseFailure':
        return { type: 'failure', call, run, message: asText(event.error) ?? '' };
      default:
        return undefined;
    }
  },

  shellTool: NAMING.shellTool,

  stop: (reason) => ({
    hookSpecificOutput: {
      hookEventName: 'PreToolUse',
      permissionDecision: 'deny',
      permissionDecisionReason: reason,
    },
  }),

  hint: (text, event) => ({
    hookSpecificOutput: { hookEventName: event.hook_event_name, additionalContext: text },
  }),

  settingsFile: '.claude/settings.json',

  settings(command, timeout) {
    const entries = [{ matcher: '*', hooks: [{ type: 'command', command, timeout }] }];
    return { hooks: Object.fromEntries(EVENTS.map((event) => [event, entries])) };
  },
};
