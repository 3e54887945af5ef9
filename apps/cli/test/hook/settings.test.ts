import { mkdtempSync, readdirSync, rmSync, symlinkSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { delimiter, dirname, join } from 'node:path';
import { afterAll, expect, test } from 'vitest';
import { useService } from '../../../../packages/client/test/support/setting.js';
import { CLI } from '../proxy/support.js';
import { EVENTS } from './fixtures.js';
import { useHooks } from './support.js';

const setting = useService();
const { home, run, hook } = useHooks(setting);
const AGENT = "Kim's $bot ’2’";

// A teammate's machine: the command is installed, and in another place.
const bin = mkdtempSync(join(tmpdir(), 'failmemory-bin-'));
symlinkSync(CLI, join(bin, 'failmemory'));
afterAll(() => rmSync(bin, { recursive: true }));
const INSTALLED = { PATH: [bin, dirname(process.execPath)].join(delimiter) };

async function printed(name, ...flags) {
  const { answer, stderr } = await hook([name, '--print-config', ...flags], '', INSTALLED);
  const entryFor = ({ hook_event_name: event }) =>
    answer.hooks[event][0].hooks?.[0] ?? answer.hooks[event][0];
  return { settings: answer, entryFor, stderr };
}

test.for(Object.keys(EVENTS))('%s: the printed command runs, and makes no file', async (name) => {
  const { settings, entryFor } = await printed(name, '--agent', AGENT);
  for (const local of [setting.workspace.agentKey, dirname(CLI), process.execPath]) {
    expect(JSON.stringify(settings)).not.toContain(local);
  }
  const failure = EVENTS[name].failure('one', {}, 'No.');
  expect(entryFor(EVENTS[name].start('one'))).toEqual(entryFor(failure));

  await run(['/bin/sh', '-c', entryFor(failure).command], failure, INSTALLED);
  const [{ hash }] = await setting.patterns();
  expect(JSON.stringify(await setting.read(`/v1/patterns/${hash}`))).toContain(AGENT);
  expect(readdirSync(home)).toEqual([]);
});

test.for(Object.keys(EVENTS))('%s: a hook that cannot start blocks nothing', async (name) => {
  const event = EVENTS[name].success('one', {});
  const { command } = (await printed(name)).entryFor(event);
  // Without the command, and then with the command but without Node.
  for (const PATH of [home, bin]) {
    expect(await run(['/bin/sh', '-c', command], event, { PATH })).toMatchObject({
      code: 0,
      answer: null,
    });
  }
});

test('the hook runs before calls only where that is safe and of use', async () => {
  const eventsOf = async (...args) =>
    Object.keys((await printed(...args)).settings.hooks).join(' ');
  expect(await eventsOf('claude-code')).toBe(
    'SessionStart SubagentStart PreToolUse PostToolUse PostToolUseFailure',
  );
  expect(await eventsOf('gemini')).toBe('SessionStart BeforeTool AfterTool');
  expect(await eventsOf('gemini', '--advise')).toBe('SessionStart AfterTool');
  expect(await eventsOf('cursor')).not.toMatch(/pre|before/);
});

test("Gemini's entry passes our variables on, whether they are set or not", async () => {
  const failure = EVENTS.gemini.failure('one', {}, 'No.');
  const { env } = (await printed('gemini')).entryFor(failure);
  expect(env).toMatchObject({
    FAILMEMORY_API_KEY: '$FAILMEMORY_API_KEY',
    FAILMEMORY_URL: '$FAILMEMORY_URL',
  });
  const { FAILMEMORY_API_KEY, FAILMEMORY_URL, FAILMEMORY_TIMEOUT_MS, ...unset } = env;
  expect((await hook('gemini', failure, unset)).stderr).toBe('');
  expect(await setting.patterns()).toHaveLength(1);
});

test('the settings come with a warning where the command is not installed', async () => {
  const { stderr } = await hook(['cursor', '--print-config'], '', { PATH: home });
  expect(stderr).toContain('PATH');
  expect((await printed('cursor')).stderr).not.toContain('PATH');
});
