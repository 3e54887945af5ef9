import { expect, test } from 'vitest';
import { countChange, countOf, percent, rateChange, shortCount } from '../src/text/numbers.js';

test.each([
  [0, '0'],
  [9999, '9,999'],
  [10_000, '10K'],
  [12_345, '12.3K'],
  [999_999, '1M'],
  [1_234_567_890, '1.23B'],
])('%d is shortened to %s', (count, text) => expect(shortCount(count)).toBe(text));

test('only one of a thing is singular', () => {
  expect([0, 1, 1200].map((count) => countOf(count, 'hit'))).toEqual([
    '0 hits',
    '1 hit',
    '1,200 hits',
  ]);
});

test.each([
  [null, '–'],
  [0, '0%'],
  [0.00001, '<0.1%'],
  [0.001, '0.1%'],
  [1 / 3, '33.3%'],
  [0.5, '50%'],
  [0.99999, '>99.9%'],
  [1, '100%'],
])('a rate of %s reads %s', (rate, text) => expect(percent(rate)).toBe(text));

test.each([
  [150, 100, 'up', '50%'],
  [0, 100, 'down', '100%'],
  [1, 1000, 'down', '99%'],
  [100, 100, 'flat', 'No change'],
  [1001, 1000, 'up', '<1%'],
  [2500, 100, 'up', '25×'],
])('%d after %d is %s %s', (now, before, direction, text) => {
  expect(countChange(now, before)).toEqual({ direction, text });
});

test('there is no change to show where the period before had nothing', () => {
  expect(countChange(5, 0)).toBeNull();
  expect(countChange(5, null)).toBeNull();
  expect(rateChange(0.5, null)).toBeNull();
  expect(rateChange(null, 0.5)).toBeNull();
});

test('rates change by percentage points', () => {
  expect(rateChange(0.3, 0.2)).toEqual({ direction: 'up', text: '10.0 pts' });
  expect(rateChange(0, 0.255)).toEqual({ direction: 'down', text: '25.5 pts' });
  expect(rateChange(0.20001, 0.2)?.direction).toBe('flat');
});
