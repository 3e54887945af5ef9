import { asObject, asText, type JsonObject } from '../tool-memory/json.js';
import { mcpCall } from '../tool-memory/tool-memory.js';
import type { Host } from './host.js';
import { commandFailure, toolCallOf } from './tool-call.js';

const NAMING = { host: 'gemini', shellTool: 'run_shell_command', mcpName: /^mcp__(.+?)__(.+)$/ };

export const gemini: Host = {
  read(event) {
    const mcp = asObject(event.mcp_context);
    const [server, tool] = [asText(mcp?.server_name), asText(mcp?.tool_name)];
    const call =
      server && tool ? mcpCall(server, tool, event.tool_input ?? {}) : toolCallOf(event, NAMING);
    if (!call) return undefined;
    const run = asText(event.session_id);
    if (event.hook_event_name === 'BeforeTool') return { type: 'before', call, run };
    if (event.hook_event_name !== 'AfterTool') return undefined;
    const message = failureOf(event);
    return message === undefined
      ? { type: 'success', call, run }
      : { type: 'failure', call, run, message };
  },

  shellTool: NAMING.shellTool,

  stop: (reason) => ({ decision: 'deny', reason }),

  hint: (text) => ({ hookSpecificOutput: { hookEventName: 'AfterTool', additionalContext: text } }),

  settingsFile: '.gemini/settings.json',

  settings(command, timeoutSeconds) {
    const hook = { name: 'failmemory', type: 'command', command, timeout: timeoutSeconds * 1000 };
    const entries = [{ matcher: '.*', hooks: [hook] }];
    return { hooks: { BeforeTool: entries, AfterTool: entries } };
  },
};

function failureOf(event: JsonObject): string | undefined {
  const { error, llmContent } = asObject(event.tool_response) ?? {};
  if (error) return asText(error) ?? asText(asObject(error)?.message) ?? '';
  if (event.tool_name !== NAMING.shellTool) return undefined;
  // A command that exits with an error sets no `error`. The lines that differ on each run are cut.
  const text = asText(llmContent) ?? '';
  const exit = [...text.matchAll(/^Exit Code: (\d+)$/gm)].at(-1);
  const exitCode = Number(exit?.[1] ?? 0);
  return exitCode === 0 ? undefined : commandFailure(exitCode, text.slice(0, exit?.index));
}
