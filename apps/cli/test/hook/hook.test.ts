import { expect, test } from 'vitest';
import { closedPort, startRelay } from '../../../../packages/client/test/support/servers.js';
import { useService } from '../../../../packages/client/test/support/setting.js';
import { writeNote } from '../support/operator.js';
import { EVENTS, FAILED_COMMANDS } from './fixtures.js';
import { useHooks } from './support.js';

const setting = useService();
const { hook } = useHooks(setting);

const WRONG = { statement: "select 'pat@example.org'" };
const ERROR = 'MCP error -32602: Invalid arguments for tool query: missing required property sql';
const NOTE = 'Run `make licence` first.';
const claude = EVENTS['claude-code'];

test.for(Object.keys(EVENTS))('%s: a doomed repeat is stopped, at a request each', async (name) => {
  const events = EVENTS[name];
  const relay = await startRelay(setting.service.url);
  const send = async (event) => (await hook(name, event, { FAILMEMORY_URL: relay.url })).answer;

  expect(await send(events.before('one', WRONG))).toEqual({});
  await send(events.failure('one', WRONG, ERROR));
  expect(await send(events.before('one', WRONG))).toEqual(
    events.stop(expect.stringMatching(/^FailMemory did not run this call\. /)),
  );
  expect(await send(events.success('one', { sql: 'select 1' }))).toEqual({});
  expect(relay.exchanges).toHaveLength(4);
  expect(JSON.stringify(relay.exchanges)).not.toMatch(/pat@example|\/home\/pat|select/);
});

test.for(Object.keys(EVENTS))(
  '%s: a session heeds the rate limit that it has met',
  async (name) => {
    const events = EVENTS[name];
    await hook(
      name,
      events.failure('one', { sql: 'a' }, 'Rate limit exceeded. Retry after 60 seconds.'),
    );
    const { answer } = await hook(name, { ...events.before('one', { sql: 'a' }), agent_id: 'sub' });
    expect(answer).toEqual(events.stop(expect.stringMatching(/^FailMemory did not run this call/)));
  },
);

test.for(Object.keys(EVENTS))(
  "%s: a failure gets its error's note, and otherwise nothing",
  async (name) => {
    const fail = async (run) =>
      (await hook(name, FAILED_COMMANDS[name](run, 'make', 'Error: no licence'))).answer;
    expect([await fail('one'), await fail('one')]).toEqual([{}, {}]);
    await writeNote(setting, NOTE);
    expect(await fail('two')).toEqual(EVENTS[name].commandHint(expect.stringContaining(NOTE)));
  },
);

test("Gemini's model gets the whole error and the note, though it is shown no added context", async () => {
  const failure = EVENTS.gemini.failure('one', { sql: 'x'.repeat(300_000) }, 'No such table');
  await hook('gemini', failure);
  await writeNote(setting, NOTE);
  const { decision, reason } = (await hook('gemini', failure)).answer;
  expect([decision, reason.startsWith(failure.tool_response.error.message)]).toEqual([
    'deny',
    true,
  ]);
  expect(reason.slice(-200)).toContain(NOTE);
});

test('a command that keeps failing is stopped in its own session, until something changes', async () => {
  const inShell = (event) => hook('claude-code', { ...event, tool_name: 'Bash' });
  const test = (description) => ({ command: 'npm test', description });
  const output = 'Exit code 1\nInvalid arguments: unknown tool, access denied (429)';
  const isStopped = async (run) =>
    'hookSpecificOutput' in (await inShell(claude.before(run, test('Again')))).answer;

  await inShell(claude.failure('one', test('Run the tests'), output));
  expect(await isStopped('one')).toBe(false);
  await inShell(claude.failure('one', test('Retry'), output));
  expect([await isStopped('two'), await isStopped('one')]).toEqual([false, true]);
  await inShell(claude.failure('one', test('Probe'), output));
  await hook('claude-code', { ...claude.success('one', { file_path: 'a.ts' }), tool_name: 'Edit' });
  expect(await isStopped('one')).toBe(false);
});

test('a doomed call goes ahead when advising, observing, unconfigured, or without the service', async () => {
  await hook('claude-code', claude.failure('one', WRONG, ERROR));
  const silent = await startRelay(setting.service.url, () => 'hang');
  const before = claude.before('one', WRONG);
  const answers = await Promise.all([
    hook(['claude-code', '--advise'], before),
    hook(['claude-code', '--observe'], before),
    hook('claude-code', before, { FAILMEMORY_API_KEY: '' }),
    hook('claude-code', before, { FAILMEMORY_API_KEY: 'fm_revoked' }),
    hook('claude-code', before, { FAILMEMORY_URL: await closedPort() }),
    hook('claude-code', before, { FAILMEMORY_URL: silent.url, FAILMEMORY_TIMEOUT_MS: '' }),
    hook('claude-code', '{"cut short'),
  ]);
  expect(answers.map(({ code, answer }) => [code, answer])).toEqual(answers.map(() => [0, {}]));
});

test('a large event is read whole', async () => {
  const input = { ...WRONG, padding: 'x'.repeat(1_000_000) };
  await hook('claude-code', claude.failure('one', input, ERROR));
  expect(await setting.patterns()).toHaveLength(1);
});

test('an unknown host is a mistake, but not one that blocks the call', async () => {
  expect(await hook('emacs', '{}')).toMatchObject({
    code: 1,
    stderr: expect.stringContaining('claude-code, gemini, cursor'),
  });
});
