import type { ExactRequest, Outcome } from '@failmemory/client';
import { asObject, asText, type JsonObject } from '../tool-memory/json.js';
import { commandFailure, outcomeOfMcpResult, toolFailure } from '../tool-memory/outcomes.js';
import { mcpCall } from '../tool-memory/tool-memory.js';
import type { Host } from './host.js';
import { builtInCall, decoded, shellCall } from './tool-call.js';

const NAME = 'claude-code';
const SHELLS = ['Bash', 'PowerShell'];
const STARTS = ['SessionStart', 'SubagentStart'];

export const claudeCode: Host = {
  read(event) {
    if (STARTS.includes(String(event.hook_event_name))) return { type: 'start' };
    const tool = asText(event.tool_name);
    if (!tool) return undefined;
    const call = callOf(tool, decoded(event.tool_input ?? {}));
    if (event.hook_event_name === 'PreToolUse') return { type: 'before', call };
    const outcome = outcomeOf(event, SHELLS.includes(tool));
    return outcome && { type: 'after', call, outcome };
  },

  callerOf: ({ session_id, agent_id }) => ({
    session: asText(session_id),
    run: [session_id, agent_id].filter(asText).join('/') || undefined,
  }),

  stop: (reason) => ({
    hookSpecificOutput: {
      hookEventName: 'PreToolUse',
      permissionDecision: 'deny',
      permissionDecisionReason: reason,
    },
  }),

  tell: (text, event) => ({
    hookSpecificOutput: { hookEventName: event.hook_event_name, additionalContext: text },
  }),

  settingsFile: '.claude/settings.json',

  settings({ command, timeoutSeconds: timeout, before }) {
    const events = [
      ...STARTS,
      ...(before ? ['PreToolUse'] : []),
      'PostToolUse',
      'PostToolUseFailure',
    ];
    const entries = [{ hooks: [{ type: 'command', command, timeout }] }];
    return { hooks: Object.fromEntries(events.map((event) => [event, entries])) };
  },
};

function callOf(tool: string, input: unknown): ExactRequest {
  const [, server, mcpTool] = /^mcp__(.+?)__(.+)$/.exec(tool) ?? [];
  if (server && mcpTool) return mcpCall(server, mcpTool, input);
  return (SHELLS.includes(tool) ? shellCall : builtInCall)(NAME, tool, input);
}

function outcomeOf(event: JsonObject, isShell: boolean): Outcome | undefined {
  if (event.is_interrupt === true) return undefined;
  if (event.hook_event_name === 'PostToolUseFailure') {
    return (isShell ? commandFailure : toolFailure)(asText(event.error) ?? '');
  }
  const response = asObject(event.tool_response);
  const inBackground = response?.backgroundTaskId ?? asObject(event.tool_input)?.run_in_background;
  const hasEnded = response?.interrupted !== true && !(isShell && inBackground);
  return event.hook_event_name === 'PostToolUse' && hasEnded
    ? outcomeOfMcpResult(response)
    : undefined;
}
