import { once } from 'node:events';
import { KnownFailureError } from '@failmemory/client';
import { expect, test, vi } from 'vitest';
import { useService } from './support/setting.js';

const setting = useService();
const tool = (payload) => ({
  protocol: 'mcp',
  action: 'tools/call',
  target: 'github/get_issue',
  payload,
});

test('a result comes back unchanged, and leaves no pattern', async () => {
  const memory = setting.connect();
  const result = { content: [] };
  expect(await memory.guard(tool({ id: 1 }), async () => result)).toBe(result);
  await memory.close();
  expect(await setting.patterns()).toEqual([]);
});

test('a thrown error comes back unchanged, and the same call then throws KnownFailureError', async () => {
  const memory = setting.connect({ agent: 'triage' });
  const thrown = Object.assign(new Error('No such issue'), { status: 404 });
  const call = vi.fn(() => Promise.reject(thrown));
  await expect(memory.guard(tool({ id: 1 }), call)).rejects.toBe(thrown);
  const known = await memory.guard(tool({ id: 1 }), call).catch((error) => error);

  expect(call).toHaveBeenCalledOnce();
  expect(known).toBeInstanceOf(KnownFailureError);
  expect(known).toMatchObject({
    status: 404,
    message: known.advice.reason,
    advice: { action: 'stop' },
    lookup: { pattern: { host: 'mcp:github', error_message: 'No such issue', agent_count: 1 } },
  });
  expect(await memory.guard(tool({ id: 2 }), () => 'another issue')).toBe('another issue');
});

test.each([
  [
    'an MCP result with isError',
    () => ({ isError: true, content: [{ type: 'text', text: 'The tool broke' }] }),
    { error_code: 'tool_error', error_message: 'The tool broke' },
  ],
  ['a Response', () => new Response('Slow down', { status: 429 }), { kind: 'rate_limited' }],
  [
    "an HTTP library's error",
    () => Promise.reject(Object.assign(new Error('Failed'), { response: { statusCode: 502 } })),
    { kind: 'server_error', status_code: 502 },
  ],
  [
    'a wrapped network error',
    () => Promise.reject(new Error('Failed', { cause: { code: 'ECONNRESET' } })),
    { kind: 'unreachable', error_code: 'ECONNRESET' },
  ],
  ['a thrown string', () => Promise.reject('It broke'), { error_message: 'It broke' }],
])('%s is reported as a failure', async (_, call, pattern) => {
  const memory = setting.connect();
  await memory.guard(tool({}), call).catch(() => {});
  await memory.close();
  expect(await setting.patterns()).toMatchObject([pattern]);
});

test.each([
  [
    'a short timeout',
    () => once(AbortSignal.timeout(1), 'abort').then(([{ target }]) => target.throwIfAborted()),
  ],
  ["an MCP client's short timeout", () => Promise.reject({ code: -32001 })],
  ['a lack of files', () => Promise.reject(new Error('Failed', { cause: { code: 'EMFILE' } }))],
])("%s is the agent's own fault, and holds nobody", async (_, call) => {
  const memory = setting.connect();
  await expect(memory.guard(tool({}), call)).rejects.toBeDefined();
  expect(await memory.guard(tool({}), () => 'ran')).toBe('ran');
  await memory.close();
  expect(await setting.patterns()).toEqual([]);
});

test('a remembered failure is not reported again by a guard around it', async () => {
  const memory = setting.connect();
  await memory.report({ ...tool({ id: 1 }), status_code: 404 });
  const inner = () => memory.guard(tool({ id: 1 }), () => 'not run');
  await expect(memory.guard(tool({ id: 2 }), inner)).rejects.toThrow(KnownFailureError);
  await memory.close();
  expect(await setting.patterns()).toMatchObject([{ report_count: 1 }]);
});

test('a call whose description cannot be read runs without the memory', async () => {
  const memory = setting.connect();
  const circular = {};
  circular.self = circular;
  expect(await memory.guard(tool(circular), () => 'ran')).toBe('ran');
  expect(memory.errors).toMatchObject([
    { code: 'unreadable_request', message: expect.stringContaining('payload') },
  ]);
});

test('a hook that throws breaks no call', async () => {
  const fail = () => Promise.reject(new Error('from the hook'));
  const memory = setting.connect({ watch: false, onAdvice: fail, onError: fail });
  expect(await memory.guard(tool({}), () => 'ran')).toBe('ran');
  expect(await memory.guard({}, () => 'ran')).toBe('ran');
});

test("a failed result's structured content counts as its error", async () => {
  const call = { protocol: 'mcp', action: 'tools/call', target: 'crm/search' };
  const structuredContent = { error: 'Too many requests' };
  await setting
    .connect()
    .guard(call, () => ({ isError: true, content: [], structuredContent }), { onReport() {} });
  expect(await setting.patterns()).toMatchObject([{ kind: 'rate_limited' }]);
});
