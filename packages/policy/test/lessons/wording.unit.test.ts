import { expect, test } from 'vitest';
import { toldLine } from '../../src/index.js';

// prettier-ignore
test.each([
  [14, 20, 11, 12, '`t` failed in 14 of 20 runs. Adding `a` worked in 11 of 12.'],
  [16, 16, 106, 106, '`t` failed in 16 runs. Adding `a` worked in all 106 runs that tried it.'],
  [16, 40, 104, 106, '`t` failed in 16 runs. Adding `a` worked in 104 of the 106 runs that tried it.'],
])('%i of %i runs failed, and the fix worked in %i of %i', (runsFailed, runsTried, worked, tried, line) => {
  const fixes = [{ changes: [{ change: 'added', keys: ['a'] }], worked, tried }];
  const finding = { runsFailed, runsTried, recurs: 'often', works: true, fixes };
  expect(toldLine({ subject: { name: 't', type: 'tool' }, finding })).toBe(line);
});
