// Events in the form that each host documents, for the MCP tool `query` of the server `db`.
const claude = (session, name, fields) => ({
  session_id: session,
  transcript_path: '/home/pat/.claude/projects/shop/transcript.jsonl',
  cwd: '/home/pat/shop',
  permission_mode: 'default',
  hook_event_name: name,
  tool_name: 'mcp__db__query',
  tool_use_id: 'toolu_01',
  ...fields,
});

const gemini = (session, name, fields) => ({
  session_id: session,
  transcript_path: '/home/pat/.gemini/tmp/chat.json',
  cwd: '/home/pat/shop',
  hook_event_name: name,
  timestamp: '2026-01-05T10:00:00.000Z',
  tool_name: 'mcp_db_query',
  mcp_context: { server_name: 'db', tool_name: 'query' },
  ...fields,
});

const cursor = (session, name, fields) => ({
  conversation_id: session,
  generation_id: 'generation-1',
  hook_event_name: name,
  workspace_roots: ['/home/pat/shop'],
  user_email: 'pat@example.org',
  ...fields,
});

const NO_TOOL = { tool_name: undefined, tool_use_id: undefined, mcp_context: undefined };
const inCursorMcp = (input) => ({
  mcp_server_name: 'db',
  tool_name: 'query',
  tool_input: JSON.stringify(input),
});
const failedResult = (text) => ({ content: [{ type: 'text', text }], isError: true });
const context = (hookEventName) => (additionalContext) => ({
  hookSpecificOutput: { hookEventName, additionalContext },
});

export const geminiMcpError = (args, response) =>
  `MCP tool 'query' reported tool error for function call: ${JSON.stringify({ name: 'query', args })}` +
  ` with response: ${JSON.stringify([{ functionResponse: { name: 'query', response } }])}`;

/** Each host's event after a shell command that wrote `output`, and exited with 1. */
export const FAILED_COMMANDS = {
  'claude-code': (run, command, output) =>
    claude(run, 'PostToolUseFailure', {
      tool_name: 'Bash',
      tool_input: { command },
      error: `Exit code 1\n${output}`,
    }),
  gemini: (run, command, output) =>
    gemini(run, 'AfterTool', {
      ...NO_TOOL,
      tool_name: 'run_shell_command',
      tool_input: { command },
      tool_response: { llmContent: `Output: ${output}\nExit Code: 1\nProcess Group PGID: 4242` },
    }),
  cursor: (run, command, output) =>
    cursor(run, 'postToolUse', {
      tool_name: 'Shell',
      tool_input: { command },
      tool_output: JSON.stringify({ exitCode: 1, stderr: output }),
    }),
};

export const EVENTS = {
  'claude-code': {
    start: (run) => claude(run, 'SessionStart', { ...NO_TOOL, source: 'startup' }),
    before: (run, tool_input) => claude(run, 'PreToolUse', { tool_input }),
    success: (run, tool_input) =>
      claude(run, 'PostToolUse', { tool_input, tool_response: [{ type: 'text', text: '[]' }] }),
    failure: (run, tool_input, error) =>
      claude(run, 'PostToolUseFailure', { tool_input, error, is_interrupt: false }),
    briefing: context('SessionStart'),
    stop: (reason) => ({
      hookSpecificOutput: {
        hookEventName: 'PreToolUse',
        permissionDecision: 'deny',
        permissionDecisionReason: reason,
      },
    }),
    commandHint: context('PostToolUseFailure'),
  },
  gemini: {
    start: (run) => gemini(run, 'SessionStart', { ...NO_TOOL, source: 'startup' }),
    before: (run, tool_input) => gemini(run, 'BeforeTool', { tool_input }),
    success: (run, tool_input) =>
      gemini(run, 'AfterTool', { tool_input, tool_response: { llmContent: '[]' } }),
    failure(run, tool_input, text) {
      const message = geminiMcpError(tool_input, failedResult(text));
      const tool_response = { llmContent: message, error: { message, type: 'mcp_tool_error' } };
      return gemini(run, 'AfterTool', { tool_input, tool_response });
    },
    briefing: context('SessionStart'),
    stop: (reason) => ({ decision: 'deny', reason }),
    commandHint: context('AfterTool'),
  },
  cursor: {
    start: (run) => cursor(run, 'sessionStart', { session_id: run, composer_mode: 'agent' }),
    before: (run, input) => cursor(run, 'beforeMCPExecution', inCursorMcp(input)),
    success: (run, input) =>
      cursor(run, 'afterMCPExecution', { ...inCursorMcp(input), result_json: '{"content":[]}' }),
    failure: (run, input, text) =>
      cursor(run, 'afterMCPExecution', {
        ...inCursorMcp(input),
        result_json: JSON.stringify(failedResult(text)),
      }),
    briefing: (additional_context) => ({ additional_context }),
    stop: (reason) => ({ permission: 'deny', agent_message: reason, user_message: reason }),
    commandHint: (additional_context) => ({ additional_context }),
  },
};
