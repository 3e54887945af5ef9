import { createFailMemory } from '@failmemory/client';
import { lookupResultSchema, reportResultSchema } from '@failmemory/contract';
import { expect, onTestFinished, test, vi } from 'vitest';
import { startRelay } from './support/servers.js';
import { useService } from './support/setting.js';

const setting = useService();
const chat = { method: 'POST', url: 'https://api.example.com/chat', payload: { model: 'nope' } };

test("report and lookup give the service's whole answers", async () => {
  const memory = setting.connect();
  const receipt = await memory.report({
    ...chat,
    status_code: 400,
    error_message: { id: 2n ** 60n },
  });
  const found = await memory.lookup(chat);

  expect(reportResultSchema.parse(receipt)).toMatchObject({
    kind: 'invalid_request',
    advice: { action: 'stop' },
  });
  expect(lookupResultSchema.parse(found)).toMatchObject({
    hit: true,
    hash: receipt.hash,
    match: 'request',
  });
  expect(found.pattern.error_message).toMatch(/^{"id":/);
  expect(found.failed_open).toBeUndefined();
});

test('the client and the plain API know a request by the same hash and identity', async () => {
  const request = { ...chat, headers: { Authorization: 'Bearer one' } };
  await setting.connect().report({ ...request, status_code: 400 });
  const response = await fetch(`${setting.service.url}/v1/lookup`, {
    method: 'POST',
    headers: { authorization: `Bearer ${setting.workspace.agentKey}` },
    body: JSON.stringify(request),
  });
  expect(await response.json()).toMatchObject({ match: 'request', advice: { action: 'stop' } });
});

test('a fix reaches the next agent to meet the failure', async () => {
  const memory = setting.connect();
  const { hash } = await memory.report({ ...chat, status_code: 404 });
  const fix = 'Use the model small.';
  await memory.report({
    ...chat,
    payload: { model: 'small' },
    outcome: 'success',
    fix,
    fix_for: hash,
  });
  expect((await setting.connect().lookup(chat)).pattern.fixes).toEqual([fix]);
});

test('lookups made together share one request', async () => {
  const relay = await startRelay(setting.service.url);
  const memory = setting.connect({ url: relay.url });
  await memory.report({ ...chat, payload: { n: 7 }, status_code: 400 });
  const found = await Promise.all(
    Array.from({ length: 20 }, (_, n) => memory.lookup({ ...chat, payload: { n } })),
  );
  expect(found.flatMap(({ hit }, n) => (hit ? [n] : []))).toEqual([7]);
  expect(relay.to('/v1/lookup')).toHaveLength(1);
});

test.each([
  [{ ...chat, url: '/private-value', status_code: 500 }, '`url`'],
  [{ ...chat, method: 'private value', status_code: 500 }, '`method`'],
  [{ ...chat, status_code: 'private-value' }, '`status_code`'],
  [{ ...chat, outcome: 'private-value' }, '`outcome`'],
  [{ ...chat, outcome: 'success', fix_for: 'private-value' }, '`fix_for`'],
  [{ ...chat, status_code: 500, duration_ms: 'private-value' }, '`duration_ms`'],
  [{ protocol: 'mcp', action: 'tools/call', status_code: 500 }, '`target`'],
  [{ ...chat, payload: undefined, body: 'private-value', status_code: 500 }, '`payload`'],
  [chat, '`status_code` or `error_code`'],
  [undefined, '`method` and `url`'],
])('a bad report (%#) is refused by the name of its field', async (report, field) => {
  const error = await setting
    .connect()
    .report(report)
    .catch((thrown) => thrown);
  expect(error).toBeInstanceOf(TypeError);
  expect(error.message).toContain(field);
  expect(error.message).not.toContain('private');
});

test.each([
  [{ apiKey: '' }, 'FAILMEMORY_API_KEY'],
  [{ apiKey: 'two words' }, 'API key'],
  [{ url: 'localhost:7878' }, '`url`'],
  [{ mode: 'watch' }, '`mode`'],
  [{ maxWaitMs: -1 }, '`maxWaitMs`'],
  [{ timeoutMs: NaN }, '`timeoutMs`'],
])('the option %j is refused by name', (options, name) => {
  expect(() => createFailMemory({ apiKey: 'key', ...options })).toThrow(name);
});

test('FAILMEMORY_MODE decides whether calls are held, unless the option is given', async () => {
  vi.stubEnv('FAILMEMORY_MODE', 'observe');
  onTestFinished(() => vi.unstubAllEnvs());
  const limited = { ...chat, status_code: 429, response_headers: { 'retry-after': '60' } };
  const [observing, enforcing] = [{}, { mode: 'enforce' }].map((mode) =>
    setting.connect({ watch: false, ...mode }),
  );
  await enforcing.report(limited);
  expect(await observing.guard(chat, () => 'sent')).toBe('sent');
  await expect(enforcing.guard(chat, () => 'sent')).rejects.toThrow(/wait/);

  vi.stubEnv('FAILMEMORY_MODE', 'obsreve');
  expect(() => createFailMemory({ apiKey: 'key' })).toThrow('FAILMEMORY_MODE must be');
  await createFailMemory({ apiKey: 'key', mode: 'advise', watch: false }).close();
});

test('the address and the key come from the environment', async () => {
  vi.stubEnv('FAILMEMORY_URL', `${setting.service.url}/`);
  vi.stubEnv('FAILMEMORY_API_KEY', `${setting.workspace.agentKey}\n`);
  onTestFinished(() => vi.unstubAllEnvs());
  const memory = setting.connect({ url: undefined, apiKey: undefined });
  expect(await memory.report({ ...chat, status_code: 500 })).toMatchObject({
    kind: 'server_error',
  });
});
