import { describe, expect, test } from 'vitest';
import { DAY } from '../../src/common/clock.js';
import { MISSING, runOf } from '../groups/support.js';
import { post, useScene } from '../support/scene.js';
import { ERESOLVE, sh, teaching } from './support.js';

const scene = useScene();
const { briefing, change, inRuns, lessons, lines, teach } = teaching(scene);

const INSTALL = [sh('npm install'), ERESOLVE, [sh('npm install --legacy-peer-deps')]];
const INSTALL_LINE =
  '`npm install` failed in 3 of 3 runs. Adding `--legacy-peer-deps` worked in 3 of 3.';

// prettier-ignore
test.each([
  [['t', { a: 'x' }], MISSING, [['t', { a: 'y', owner: 'me' }]], 'Adding `owner` worked in 3 of 3.'],
  [['t', { a: 1, draft: true }], 'No', [['t', { a: 1 }]], 'Removing `draft` worked in 3 of 3.'],
  [['t', { r: [{ line_start: 1 }] }], 'No', [['t', { r: [{ start: 1 }] }]], 'Renaming `r[].line_start` to `r[].start` worked in 3 of 3.'],
  [['t', { limit: '5' }], 'No', [['t', { limit: 5 }]], 'Giving `limit` as a whole number worked in 3 of 3.'],
  [['t', { path: 'a.md' }], 'No', [['t', { path: '/srv/a.md' }]], 'Giving `path` as an absolute path worked in 3 of 3.'],
  [['t', { a: 1 }], 'No deck is open', [['open_deck', {}], ['list_decks', {}], ['t', { a: 1 }]], 'Calling `server/open_deck` first worked in 3 of 3.'],
  [sh('cd app && cargo build'), 'Exit code 101\nerror: no network', [sh('ls'), sh('cargo build --offline')], 'Adding `--offline` worked in 3 of 3.'],
  [sh('convert a.png b.jpg'), 'Exit code 127\nsh: 1: convert: not found', [], '`convert` is not installed.'],
  [sh('python a.py'), 'bash: python: command not found', [sh('python3 a.py')], '`python` is not installed. Using `python3` instead worked in 3 of them.'],
  [sh('timeout 5 make'), 'zsh: command not found: timeout', [], '`timeout` is not installed.'],
  [sh('python3 a.py'), "Traceback (most recent call last):\nModuleNotFoundError: No module named 'yaml'", [], 'as the module `yaml` was not installed.'],
  [['grep', {}], 'Unknown tool: grep', [], 'There is no tool `server/grep`.'],
  [sh('curl x'), 'Command not allowed: curl', [], '`curl` is not allowed here.'],
])('%j fails with %j, then %j: %s', async (failed, message, worked, words) => {
  await teach(failed, message, worked);
  expect(await lines()).toEqual([expect.stringContaining(words)]);
});

test('a lesson reaches a prompt, its tool, the next failure and its group', async () => {
  await teach(...INSTALL);
  const { text, tools, lessons: told } = await briefing({ tools: ['server/shell'] });
  expect(text).toBe(`Lessons from earlier runs (FailMemory):\n- ${INSTALL_LINE}`);
  expect(tools).toEqual({ 'server/shell': text });

  const { hint, group } = await runOf(scene.api, 'next').fail(...sh('npm install a'), ERESOLVE);
  expect(told).toMatchObject([
    { group_id: group.id, subject: 'npm install', runs_failed: 3, runs_tried: 3 },
  ]);
  expect(hint).toBe(INSTALL_LINE);
  expect(group.learned).toEqual([
    { change: 'added', keys: ['--legacy-peer-deps'], worked: 3, tried: 3 },
  ]);
  expect(await lines({ tools: ['server/*'] })).toHaveLength(1);
  expect(await briefing({ tools: ['other/shell'] })).toEqual({ text: '', lessons: [], tools: {} });
});

test('an HTTP endpoint teaches too, where its calls name their run', async () => {
  const chat = (run, payload) => post('/chat', { run, payload });
  for (const run of 'abc') {
    await scene.api.fail(chat(run, { prompt: run, max_tokens: 9 }), 400, { error_message: 'No' });
    await scene.api.succeed(chat(run, { prompt: run, max_output: 9 }));
  }
  expect(await lines()).toEqual([
    '`POST https://api.example.com/chat` failed in 3 runs. Renaming `max_tokens` to `max_output` worked in 3 of 3.',
  ]);
});

describe('nothing is said', () => {
  async function expectSilence(call, message) {
    expect(await lines()).toEqual([]);
    const { hint, group } = await runOf(scene.api, 'next').fail(...call, message);
    expect([hint, group.learned]).toEqual([null, []]);
  }

  test('of one run, however often it fails', async () => {
    await inRuns(1, async (run) => {
      for (let n = 0; n < 5; n++) {
        await run.fail(...INSTALL[0], ERESOLVE);
        await run.succeed(...INSTALL[2][0]);
      }
    });
    await expectSilence(INSTALL[0], ERESOLVE);
  });

  test('of an error that under a fifth of the runs meet, until an operator approves', async () => {
    await inRuns(30, (run) => run.succeed(...INSTALL[2][0]));
    await teach(...INSTALL);
    expect(await lessons()).toEqual([]);
    await teach(...INSTALL);
    await expectSilence(INSTALL[0], ERESOLVE);
    const [rare] = await lessons('?status=needs_approval');
    await change(rare.id, { approved: true });
    expect(await lines()).toEqual([expect.stringContaining('failed in 7 of 37 runs. Adding')]);
  });

  test('of another value, of another program, or of what runs do anyway', async () => {
    const others = [sh('ls'), ['read_file', { path: '/a' }], sh('npm test b')];
    await teach(sh('npm test a'), 'Exit code 1\nTests failed', others);
    await expectSilence(sh('npm test a'), 'Exit code 1\nTests failed');
    expect(await lessons()).toMatchObject([{ status: 'needs_note', line: null, fix: null }]);
  });

  test('of a change with which calls fail as often as without', async () => {
    await teach(['t', { a: 1 }], 'No', [['t', { a: 1, verbose: true }]]);
    await teach(['t', { a: 1, verbose: true }], 'No');
    await expectSilence(['t', { a: 1 }], 'No');
  });

  test("of a command whose failure a pipe would hide, or of an outage's lucky retry", async () => {
    await teach(sh('npm install'), ERESOLVE, [sh('npm install --silent | tail')]);
    await teach(['t', {}], 'Request failed with status code 503', [['t', { page: 1 }]]);
    await expectSilence(sh('npm install'), ERESOLVE);
  });
});

test('a lesson is retired when its subject works without the fix, unless it is pinned', async () => {
  await teach(...INSTALL);
  expect(await lines()).toHaveLength(1);
  await inRuns(3, (run) => run.succeed(...INSTALL[0]));
  const [{ id, status }] = await lessons();
  expect([status, await lines()]).toEqual(['retired', []]);
  await change(id, { pinned: true });
  expect(await lines()).toHaveLength(1);
});

test('calls that lack a key do not retire the lesson on its type', async () => {
  await teach(['t', { limit: '5' }], 'No', [['t', { limit: 5 }]]);
  await inRuns(5, (run) => run.succeed('t', {}));
  expect(await lines()).toEqual([expect.stringContaining('Giving `limit` as a whole number')]);
});

test('what to call first is given in the order that most runs took', async () => {
  const [venv, source] = [sh('python3 -m venv v'), sh('. v/bin/activate')];
  await inRuns(4, async (run, n) => {
    await run.fail(...sh('pip install a'), 'Exit code 1\nerror: managed');
    for (const call of n < 3 ? [venv, source] : [source, venv]) await run.succeed(...call);
    await run.succeed(...sh('pip install a'));
  });
  expect((await lines())[0]).toContain('Calling `python3 -m venv` and `source` first');
});

test('a lesson ends after 30 days without evidence, and leaves no row', async () => {
  await teach(...INSTALL);
  await lessons();
  scene.clock.advance(32 * DAY);
  expect(await lines()).toEqual([]);
  await scene.service.sweep();
  for (const table of ['lessons', 'subject_runs']) {
    const own = `SELECT FROM ${table} WHERE workspace_id = $1`;
    expect(await scene.service.sql(own, [scene.workspace.id])).toEqual([]);
  }
});

test('about one run in ten is not told, which measures a lesson and keeps it alive', async () => {
  await teach(...INSTALL);
  await lessons();
  let untold = 0;
  await inRuns(120, async (run) => {
    const ask = () => scene.api.ok('POST', '/v1/briefing', { run: run.call().run });
    const { text } = await ask();
    if (!text) {
      expect((await ask()).text).toBe('');
      await run.fail(...INSTALL[0], ERESOLVE);
      untold++;
    }
    await run.succeed(...INSTALL[2][0]);
  });
  expect([untold > 0, untold < 30]).toEqual([true, true]);
  const [lesson] = await lessons();
  expect(lesson).toMatchObject({
    status: 'told',
    runs_failed: 3 + untold,
    runs_tried: 3 + untold,
    effect: {
      told: { runs: 120 - untold, failed: 0 },
      untold: { runs: untold, failed: untold },
      comparable: untold >= 10,
    },
  });
  expect(lesson.line).toBe(
    `\`npm install\` failed in ${3 + untold} runs. Adding \`--legacy-peer-deps\` worked in all 123 runs that tried it.`,
  );
  await change(lesson.id, { pinned: true });
  for (let n = 0; n < 40; n++) {
    expect((await scene.api.ok('POST', '/v1/briefing', { run: `r${n}` })).text).not.toBe('');
  }
}, 60_000);

test('a briefing gives what would spare the most runs, up to its limit', async () => {
  await teach(sh('convert a'), 'bash: convert: command not found');
  await teach(...INSTALL);
  await teach(...INSTALL);
  expect(await lines({ limit: 1 })).toEqual([expect.stringContaining('`npm install`')]);
});

test('a run that has a tool is not told that others lacked it', async () => {
  await teach(['grep', {}], 'Unknown tool: grep');
  expect(await lines({ tools: ['server/grep'] })).toEqual([]);
});

test.each(['My Files', '10.0.0.7:8443'])(
  'tools are keyed as they were asked for: %s',
  async (server) => {
    const target = `${server}/read`;
    await teach(['', {}], 'No', [['', { path: 'a' }]], { target });
    for (const tools of [[target], [`${server}/*`]]) {
      expect(Object.keys((await briefing({ tools })).tools)).toEqual([target]);
    }
  },
);
