import { expect, test } from 'vitest';
import { HOSTS } from '../../src/hook/hosts.js';
import { EVENTS, FAILED_COMMANDS, geminiMcpError } from './fixtures.js';

const { 'claude-code': claude, gemini, cursor } = EVENTS;
const command = { command: 'npm test', description: 'Run the tests' };
const QUERY = { protocol: 'mcp', action: 'tools/call', target: 'db/query', payload: { sql: 'x' } };
const failed = (error_message) => ({ error_code: 'command_failed', error_message });

test.for(Object.keys(HOSTS))('%s reads an MCP call and its error as the proxy does', (name) => {
  const [{ read }, events] = [HOSTS[name], EVENTS[name]];
  expect(read(events.before('r', { sql: 'x' }))).toEqual({ type: 'before', call: QUERY });
  expect(read(events.success('r', { sql: 'x' })).outcome).toEqual({ outcome: 'success' });
  expect(read(events.failure('r', { sql: 'x' }, 'No "such" table'))).toEqual({
    type: 'after',
    call: QUERY,
    outcome: { error_code: 'tool_error', error_message: 'No "such" table' },
  });
});

test.for(Object.keys(HOSTS))('%s reads a failed command as the others do', (name) => {
  expect(HOSTS[name].read(FAILED_COMMANDS[name]('r', 'make', 'No rule.'))).toMatchObject({
    call: { protocol: 'tool', payload: { command: 'make' } },
    outcome: failed('Exit code 1\nNo rule.'),
  });
});

test.for(['Bash', 'PowerShell'])(
  'the description of a %s command is no part of it',
  (tool_name) => {
    const event = { ...claude.failure('r', command, 'Exit code 1'), tool_name };
    const { call, outcome } = HOSTS['claude-code'].read(event);
    expect([call.target, call.payload]).toEqual([
      `claude-code/${tool_name}`,
      { command: 'npm test' },
    ]);
    expect(outcome).toEqual(failed('Exit code 1'));
  },
);

test("another tool's description is part of its call, but Gemini's own argument is not", () => {
  const input = { ...command, wait_for_previous: true };
  expect(HOSTS.gemini.read(gemini.before('r', input)).call.payload).toEqual(command);
  const builtIn = { ...gemini.before('r', input), mcp_context: undefined, tool_name: 'save' };
  expect(HOSTS.gemini.read(builtIn).call.payload).toEqual(command);
});

test("a subagent is a run of its own, in its parent's session", () => {
  const event = { ...claude.before('one', command), agent_id: 'a1' };
  expect(HOSTS['claude-code'].callerOf(event)).toEqual({ session: 'one', run: 'one/a1' });
});

const inBash = { ...claude.success('r', command), tool_name: 'Bash' };
const inCursor = (hook_event_name, fields) => ({
  hook_event_name,
  tool_name: 'MCP:query',
  tool_input: { sql: 'x' },
  ...fields,
});

test.for([
  ['claude-code', { ...claude.failure('r', {}, 'Stopped'), is_interrupt: true }],
  ['claude-code', { ...inBash, tool_response: { interrupted: true } }],
  ['claude-code', { ...inBash, tool_response: { backgroundTaskId: 'b1' } }],
  ['claude-code', { ...claude.before('r', {}), hook_event_name: 'PermissionRequest' }],
  ['claude-code', cursor.before('r', {})],
  ['gemini', { hook_event_name: 'SessionEnd', session_id: 'r' }],
  ['cursor', inCursor('postToolUseFailure', { failure_type: 'permission_denied' })],
  ['cursor', inCursor('postToolUse', { tool_name: 'Shell', tool_output: '{"exitCode":null}' })],
  ['cursor', inCursor('preToolUse', { tool_name: 7 })],
  // Each of these has an MCP event beside it, and must not count twice.
  ['cursor', inCursor('preToolUse')],
  ['cursor', inCursor('postToolUse', { tool_output: '{"isError":true}' })],
])('%s: %j tells us nothing', ([name, event]) => {
  expect(HOSTS[name].read(event)).toBeUndefined();
});

test('an MCP call that gives Cursor no result is reported without its server', () => {
  const event = inCursor('postToolUseFailure', {
    tool_name: 'MCP:db:query',
    error_message: 'Closed',
  });
  expect(HOSTS.cursor.read(event).call).toEqual({ ...QUERY, target: 'cursor/db:query' });
});

const TIMED_OUT =
  'Command was automatically cancelled because it exceeded the timeout of 5.0 minutes';

test.for([
  ['Output: ok\nProcess Group PGID: 7', { outcome: 'success' }],
  ['Output: log\nExit Code: 1\nSignal: 9\nok\nProcess Group PGID: 7', { outcome: 'success' }],
  ['Output: Command was cancelled by user', { outcome: 'success' }],
  ['Output: ok\nExit Code: 0\nSignal: (none)\nBackground PIDs: (none)', { outcome: 'success' }],
  ['Output: (empty)\nExit Code: -1073741819', failed('Exit code -1073741819\n')],
  [
    '<untrusted_context>\nOutput: No.\nExit Code: 2\n</untrusted_context>',
    failed('Exit code 2\nNo.'),
  ],
  ['Output: Building\nSignal: 9\nProcess Group PGID: 7', failed('Killed by signal 9\nBuilding')],
  [TIMED_OUT, failed(TIMED_OUT)],
  ['Command was cancelled by user before it could complete.', undefined],
  ['Command moved to background (PID: 7). Output hidden.', undefined],
  ['Command is running in background. PID: 7. Initial output:\n', undefined],
])("Gemini's shell result %j", ([llmContent, outcome]) => {
  const event = { ...FAILED_COMMANDS.gemini('r', 'make', ''), tool_response: { llmContent } };
  expect(HOSTS.gemini.read(event)?.outcome).toEqual(outcome);
});

test.for([
  [{ error: { isError: true, content: [{ type: 'text', text: 'No.' }] } }, 'No.'],
  [{ error: { isError: true, message: 'MCP error -32602: No.' } }, 'MCP error -32602: No.'],
  [{ isError: true, content: [], structuredContent: { code: 'busy' } }, '{"code":"busy"}'],
])('Gemini wraps %j, whatever the arguments hold', ([response, text]) => {
  const message = geminiMcpError({ sql: ' with response: [{"functionResponse":' }, response);
  const event = { ...gemini.success('r', {}), tool_response: { error: { message } } };
  expect(HOSTS.gemini.read(event).outcome.error_message).toBe(text);
});
