import { existsSync, readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { expect, test } from 'vitest';
import { useScene } from '../apps/api/test/support/scene.js';
import {
  decodeRecording,
  parseRecording,
  turnsOf,
  warningsFor,
} from '../bench/src/replay/recording.js';
import { replay } from '../bench/src/replay/replay.js';

const RUNS = fileURLToPath(new URL('../../shared/corpora/agent-runs/', import.meta.url));
if (!existsSync(RUNS)) console.warn('The recorded runs are absent: their replay is skipped.');

const scene = useScene();

async function replayed(calls) {
  const service = { url: scene.service.url, ...scene.workspace };
  return replay(calls, service, () => scene.clock.advance(5000));
}

test('a replay briefs each run, approves what is offered, and counts', async () => {
  const call = (run, args, ok) => ({ run, server: 's', tool: 't', args, ok, msg: 'It is locked' });
  const calls = [...'abcdefgh'].flatMap((run) => [
    ...[1, 2, 3].map(() => call(run, { run }, false)),
    call(run, { run, force: true }, true),
  ]);
  const { figures, briefing, hints } = await replayed(calls);
  expect(figures).toMatchObject({
    calls: 32,
    failures: 24,
    stoppedFailures: 8,
    stoppedSuccesses: 0,
  });
  expect(briefing).toContain('`s/t` failed in 8 of 8 runs. Adding `force` worked in 8 of 8.');
  expect(hints).toHaveLength(15);
  const [{ effect }] = (await scene.api.read('/v1/lessons')).data;
  expect(effect.told.runs + effect.untold.runs).toBe(5);
  expect(figures.briefed).toBe(3 * effect.told.runs);
});

const LINE = '{"run":"a","turn":null,"server":"s","tool":"t","ok":true}\r\n';

test.each(['utf8', 'utf16le'])('a byte-order mark and a null turn are read in %s', (encoding) => {
  const text = decodeRecording(Buffer.from(`\ufeff${LINE}\ufeff${LINE}`, encoding));
  expect(turnsOf(parseRecording(text, 'runs.jsonl'))).toHaveLength(2);
});

test.each([
  [`\n${LINE.replace('true', '"hunter2"')}`, 'runs.jsonl, line 2: "ok" must be true or false.'],
  [LINE.replace('"a"', 'null'), 'runs.jsonl, line 1: "run" must be text or a number.'],
  [LINE.replace('"tool"', '"name"'), 'runs.jsonl, line 1: "tool" is missing.'],
  [LINE.replace('"s"', '" "'), 'runs.jsonl, line 1: "server" must not be empty.'],
  [`${LINE}[]`, 'runs.jsonl, line 2: must be a JSON object.'],
  [`[${LINE}, 7]`, 'runs.jsonl, item 2: must be a JSON object.'],
  ['[hunter2', 'runs.jsonl starts with "[", but is not one JSON array. Write one object a line.'],
  ['[]', 'runs.jsonl holds no calls.'],
  ['{"run": hunter2', 'runs.jsonl, line 1: this is not JSON. Each line must be one whole object.'],
  ['\n', 'runs.jsonl holds no calls.'],
])('a fault in a recording is named: %j', (text, message) => {
  expect(() => parseRecording(text, 'runs.jsonl')).toThrow(new Error(message));
});

test.each([
  ['```json', 'Remove the code fence.'],
  ['// hunter2', 'Remove the comment.'],
  ["{'run': 'hunter2', 'ok': True}", 'Put text in double quotes.'],
  ['{"url": "https://a.example", "turn": NaN}', 'Write null for a number that is not finite.'],
  ['{"turn": -Infinity}', 'Write null for a number that is not finite.'],
  ['{"run": "hunter2",}', 'Remove the comma after the last item.'],
  ['{"run": "hunter2"},', 'Remove the comma after the last item.'],
  ['{"msg": "a \\" NaN, }"', 'Each line must be one whole object.'],
])('a line that is not JSON gets advice: %s', (line, advice) => {
  const message = `runs.jsonl, line 1: this is not JSON. ${advice}`;
  expect(() => parseRecording(line, 'runs.jsonl')).toThrow(new Error(message));
});

const CALL = { run: '7', turn: '0', server: 's', tool: 't', ok: false };
const linesOf = (calls, end = '\n') => calls.map((call) => JSON.stringify(call)).join(end);

test.each([
  ['old Mac line ends', linesOf([CALL, CALL], '\r')],
  ['one JSON array', JSON.stringify([CALL, CALL], null, 2)],
  ['numbers beside their text', linesOf([CALL, { ...CALL, run: 7, turn: 0 }])],
  ['spaces around names', linesOf([CALL, { ...CALL, server: ' s ', tool: 't ' }])],
  ['an outcome as text', linesOf([CALL, { ...CALL, ok: 'False' }])],
])('a recording is read with %s', (_, text) => {
  expect(turnsOf(parseRecording(text, 'runs.jsonl'))).toMatchObject([[CALL, CALL]]);
});

test('calls with an empty turn were not made together', () => {
  const call = { ...CALL, turn: '' };
  expect(turnsOf(parseRecording(linesOf([call, call]), 'runs.jsonl'))).toHaveLength(2);
});

test('a recording that has its arguments and errors under other names gets warnings', () => {
  const warnings = (call) => warningsFor(parseRecording(linesOf([call]), 'f'), 'f');
  expect(warnings({ ...CALL, arguments: {}, error: 'No' })).toEqual([
    expect.stringContaining('no call has "args"'),
    expect.stringContaining('no failure has a "msg"'),
  ]);
  expect(warnings({ ...CALL, args: {}, msg: 'No' })).toEqual([]);
  expect(warnings({ ...CALL, args: {}, ok: true })).toEqual([]);
});

test.skipIf(!existsSync(RUNS))(
  'recorded runs of real agents are helped and not harmed',
  async () => {
    const name = 'livemcpbench.jsonl';
    const { figures, briefing } = await replayed(
      parseRecording(readFileSync(RUNS + name, 'utf8'), name),
    );
    expect(figures.stoppedSuccesses).toBe(0);
    expect(figures.briefed).toBeGreaterThan(0);
    expect(briefing).toContain('Renaming `files[].path` to `files[].file_path`');
  },
  120_000,
);
