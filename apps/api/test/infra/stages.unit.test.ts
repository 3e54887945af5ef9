import { expect, it } from 'vitest';
import { runAlone, runTogether, StageRunner } from '../../src/common/stages.js';

function* work(name, stages, log = []) {
  for (let stage = 1; stage < stages; stage++) {
    log.push(name + stage);
    yield;
  }
  log.push(name + stages);
  if (name === 'bad') throw new Error('bad input');
  return name;
}

it('takes every work through a stage before the next, and gives the results in order', () => {
  const log = [];
  expect(runTogether([work('a', 3, log), work('b', 1, log), work('c', 2, log)])).toEqual([
    ...'abc',
  ]);
  expect(log).toEqual(['a1', 'b1', 'c1', 'a2', 'c2', 'a3']);
  expect(runAlone(work('a', 3))).toBe('a');
});

it('finishes some works before it starts more, so that a long list takes little memory', () => {
  const log = [];
  const names = Array.from({ length: 500 }, (_, n) => `${n}:`);
  expect(runTogether(names.map((name) => work(name, 2, log)))).toEqual(names);
  expect(log.indexOf('0:2')).toBeLessThan(log.indexOf('50:1'));
});

it('runs what arrives together as one, and fails only the work that throws', async () => {
  const [runner, log] = [new StageRunner(), []];
  const works = [work('a', 2, log), work('bad', 1, log), work('c', 2, log)];
  const outcomes = await Promise.allSettled(works.map((each) => runner.run(each)));
  expect(outcomes.map(({ value, reason }) => value ?? reason.message)).toEqual([
    'a',
    'bad input',
    'c',
  ]);
  expect(log).toEqual(['a1', 'bad1', 'c1', 'a2', 'c2']);
  expect(await runner.run(work('later', 2))).toBe('later');
});
