import { expect, test } from 'vitest';
import { classifyToolError } from '../../src/index.js';

const read = (message, { code = 'tool_error', keys = ['path', 'limit'], status = null } = {}) =>
  classifyToolError({ statusCode: status, errorCode: code, message, headers: new Map() }, keys);

const ZOD = (issue) => JSON.stringify([issue], null, 2);

// prettier-ignore
test.each([
  ['invalid_request shape', "Input validation error: 'owner' is a required property"],
  ['invalid_request shape', 'the required parameter command is missing'],
  ['invalid_request shape', 'MCP error -32603: Missing required argument: owner'],
  ['invalid_request shape', 'InputValidationError: Read failed: An unexpected parameter `path` was provided'],
  ['invalid_request shape', "search() got an unexpected keyword argument 'limit'"],
  ['invalid_request shape', '1 validation error for findArguments\nquery\n  Field required [type=missing]'],
  ['invalid_request shape', `MCP error -32603: ${ZOD({ code: 'invalid_type', expected: 'number', received: 'string', path: ['limit'] })}`],
  ['invalid_request shape', 'limit must be a number'],
  ['invalid_request shape', 'json: cannot unmarshal string into Go struct field Args.limit of type int'],
  ['invalid_request shape', '{"status":400,"message":"body.parent should be defined, instead was `undefined`."}'],
  ['invalid_request value', 'Unknown key: "Ctrl"'],
  ['invalid_request value', 'Failed to parse arguments: unexpected end of input'],
  ['invalid_request value', 'limit must be between 1 and 50'],
  ['invalid_request value', "Input validation error: 'up' is not one of ['asc', 'desc']"],
  ['not_found no_tool', 'MCP error -32602: Tool grep not found'],
  ['not_found no_tool', '<tool_use_error>Error: No such tool available: Grep</tool_use_error>'],
  ['forbidden policy', 'Access denied - path outside allowed directories: /etc/hosts'],
  ['forbidden policy', 'Request blocked by the network policy'],
  ['not_found state', "ENOENT: no such file or directory, open '/tmp/a'"],
  ['not_found state', 'MCP error -32602: Resource not found'],
  ['forbidden state', "EACCES: permission denied, open '/tmp/a'"],
  ['forbidden state', 'Insufficient scope: required "files:write"'],
  ['conflict state', 'A branch of that name already exists'],
  ['unauthorized state', 'Failed to fetch: HTTP Error 401: Unauthorized'],
  ['unknown state', 'The environment variable REGION is required'],
  ['unknown state', "'until' is required when repeat is set"],
  ['unknown state', 'MCP error -32603: Something went wrong'],
  ['rate_limited service', 'The upstream returned 429'],
  ['server_error service', 'Request failed with status code 503'],
  ['timeout service', 'Request timed out'],
  ['unreachable service', 'connect ECONNREFUSED 127.0.0.1:5432'],
])('%s: %s', (expected, message) => {
  const { kind, fault } = read(message);
  expect(`${kind} ${fault}`).toBe(expected);
});

test('-32603 alone is no outage, and -32602 blames the call', () => {
  expect(read('', { code: '-32603' })).toMatchObject({ kind: 'unknown', fault: 'state' });
  expect(read('', { code: '-32602' })).toMatchObject({ kind: 'invalid_request', fault: 'value' });
  expect(read('', { code: '-32601' })).toMatchObject({ kind: 'not_found', fault: 'no_tool' });
});

const QUOTED = [
  'connect ECONNREFUSED 127.0.0.1:5432',
  '{"error":{"code":429,"message":"Too Many Requests"}}',
  "TypeError: main() missing 1 required positional argument: 'x'",
  '1 validation error for Settings\nport\n  Field required',
  'Access denied',
  'MCP error -32602: Invalid arguments\nExit code 1',
];

test.each(QUOTED)("a command's output says nothing of the tool: %s", (output) => {
  const nothing = { kind: 'unknown', fault: 'state' };
  expect(read(`> test\n${output}`, { keys: ['cmd'] })).toMatchObject(nothing);
  expect(read(output, { code: 'command_failed' })).toMatchObject(nothing);
  expect(read(`Exit code 1\n${output}`)).toMatchObject(nothing);
  expect(read(`Traceback (most recent call last):\n${output}`)).toMatchObject(nothing);
});

test('a command tool can still reject its arguments', () => {
  const error = read("Input validation error: 'cwd' is a required property", { keys: ['command'] });
  expect(error).toMatchObject({ fault: 'shape' });
});

test('an HTTP status of the transport is left to the timed holds', () => {
  expect(read('', { status: 401 })).toMatchObject({ kind: 'unauthorized', fault: 'service' });
});
