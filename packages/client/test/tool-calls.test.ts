import { KnownFailureError } from '@failmemory/client';
import { expect, test } from 'vitest';
import { eventually, useService } from './support/setting.js';

const setting = useService();

const MISSING = "Input validation error: 'owner' is a required property";
const request = (target, payload, more?) => ({
  protocol: 'mcp',
  action: 'tools/call',
  target,
  payload,
  ...more,
});
const failing = (text) => () => ({ isError: true, content: [{ type: 'text', text }] });
const working = () => ({ content: [] });
const madeOrStopped = (call) =>
  call.then(
    () => 'made',
    (error) => (error instanceof KnownFailureError ? error.advice.action : error),
  );

test('runs teach a later one through guard, before its call and after its failure', async () => {
  const teacher = setting.connect({ environment: 'ci' });
  for (const run of 'abc') {
    const install = (command) => request('host/shell', { command }, { run });
    await teacher.guard(install('cd /app && npm install a'), failing('npm error ERESOLVE'));
    await teacher.guard(install('npm install --legacy-peer-deps a'), working);
  }
  await teacher.close();
  await setting.read('/v1/lessons');

  const line = '`npm install` failed in 3 of 3 runs. Adding `--legacy-peer-deps` worked in 3 of 3.';
  const told = async (options) => {
    const memory = setting.connect({ environment: 'ci', ...options });
    const { text, tools } = await memory.briefing({ run: null, tools: ['host/*'] });
    let hint;
    const onReport = (result) => ({ hint } = result);
    const call = request('host/shell', { command: 'npm install b' });
    await memory.guard(call, failing('npm error ERESOLVE'), { onReport });
    return [text.includes(line), Object.keys(tools), hint?.includes('--legacy-peer-deps') ?? false];
  };
  expect(await told({})).toEqual([true, ['host/shell'], true]);
  expect(await told({ environment: 'laptop' })).toEqual([false, [], false]);
  expect(await told({ mode: 'observe' })).toEqual([false, [], false]);
});

test('advise mode gives hints, and holds nothing back', async () => {
  const memory = setting.connect({ mode: 'advise' });
  const call = request('git/create', { title: 'a' });
  const { group } = await memory.report({
    ...call,
    error_code: 'tool_error',
    error_message: MISSING,
  });
  await fetch(`${setting.service.url}/v1/groups/${group.id}/note`, {
    method: 'PUT',
    headers: { authorization: `Bearer ${setting.workspace.adminKey}` },
    body: JSON.stringify({ note: 'The owner is "acme".' }),
  });
  const hints = [];
  const onReport = ({ hint }) => hints.push(hint);
  for (let n = 0; n < 3; n++) {
    expect(await madeOrStopped(memory.guard(call, failing(MISSING), { onReport }))).toBe('made');
  }
  expect(hints).toEqual(Array(3).fill(expect.stringContaining('acme')));
  expect((await memory.briefing()).text).toContain('acme');
});

test('a late briefing is empty, and changes nothing for later calls', async () => {
  const errors = [];
  const memory = setting.connect({ onError: ({ code }) => errors.push(code) });
  const call = request('git/create', {});
  await memory.report({ ...call, error_code: 'tool_error', error_message: MISSING });
  expect(await memory.briefing({ timeoutMs: 0 })).toEqual({ text: '', lessons: [], tools: {} });
  expect([errors, await madeOrStopped(memory.guard(call, working))]).toEqual([['timeout'], 'stop']);
});

test('a loop is stopped in its own run, and an edit on another server lifts the stop', async () => {
  const memory = setting.connect();
  const runTests = (run?) =>
    madeOrStopped(
      memory.guard(request('shell/run', { cmd: 'pytest' }, { run }), failing('1 failed')),
    );
  const edit = () => memory.guard(request('editor/write', { text: 'x' }), working);
  for (let n = 0; n < 30; n++) await edit();
  expect([await runTests(), await runTests(), await runTests()]).toEqual(['made', 'made', 'stop']);
  expect(await runTests('another task')).toBe('made');
  for (let round = 0; round < 5; round++) {
    await edit();
    expect([await runTests(), await runTests()]).toEqual(['made', 'made']);
  }
});

test("each run's first success counts, however fast the calls come", async () => {
  const memory = setting.connect();
  const create = (run, result) =>
    memory.guard(request('git/create', { title: 'a' }, { run }), result);
  for (let n = 0; n < 24; n++) for (const _ of 'ab') await create(`healthy ${n}`, working);
  for (const run of 'abcdef') await create(run, failing('No'));
  await memory.close();
  expect((await setting.read('/v1/lessons')).data).toMatchObject([
    { runs_failed: 6, runs_tried: 30 },
  ]);
});

test("the client and the plain API agree on a group and a run, and the request's values stay out", async () => {
  const failure = (city) => ({
    ...request('weather/today', { city }, { run: 'task 1' }),
    error_code: 'tool_error',
    error_message: `No forecast for ${city}`,
  });
  await setting.connect().report(failure('Paris'));
  await fetch(`${setting.service.url}/v1/report`, {
    method: 'POST',
    headers: { authorization: `Bearer ${setting.workspace.agentKey}` },
    body: JSON.stringify(failure('Lima')),
  });
  await eventually(async () =>
    expect((await setting.read('/v1/groups')).data).toMatchObject([
      { title: 'No forecast for <value>', report_count: 2, run_count: 1 },
    ]),
  );
});
