import { afterEach, expect, test, vi } from 'vitest';
import { axisTop, timeTicks, unbrokenRuns, withoutIdleZeros } from '../src/charts/geometry.js';
import { ago, countdown, fromNow } from '../src/text/time.js';

const NOW = Date.parse('2026-03-01T12:00:00Z');
const inSeconds = (seconds) => new Date(NOW + seconds * 1000).toISOString();

afterEach(() => vi.unstubAllEnvs());

test.each([
  [-30, 'just now'],
  [4, 'just now'],
  [59, '59s ago'],
  [60, '1m ago'],
  [3599, '59m ago'],
  [47 * 3600, '47h ago'],
  [48 * 3600, '2d ago'],
])('%d s back is %s', (seconds, text) => expect(ago(inSeconds(-seconds), NOW)).toBe(text));

test.each([
  [-5, 'now'],
  [1, 'in 1s'],
  [84_000, 'in 23h'],
  [86_399, 'in 24h'],
  [7 * 86_400 - 1, 'in 7d'],
])('%d s ahead is %s', (seconds, text) => expect(fromNow(inSeconds(seconds), NOW)).toBe(text));

test.each([
  [-1, '0s'],
  [1, '1s'],
  [59_001, '1m 00s'],
  [245_000, '4m 05s'],
  [3_720_000, '1h 02m'],
])('%d ms count down as %s', (ms, text) => expect(countdown(ms)).toBe(text));

test('an axis holds its greatest value, wastes under half its height, and halves evenly', () => {
  for (let max = 3; max < 1e9; max = Math.ceil(max * 1.07)) {
    const top = axisTop(max);
    expect([top >= max, top < max * 2, top % 2], String(max)).toEqual([true, true, 0]);
  }
  expect([0, 100, 101].map(axisTop)).toEqual([2, 100, 120]);
});

test('a line is broken where a value is missing', () => {
  const [a, b, c] = [0, 1, 3].map((x) => [x, 0]);
  expect(unbrokenRuns([null, a, b, null, null, c])).toEqual([[a, b], [c]]);
});

test('a line of counts is not drawn along zero, but rises from it and falls to it', () => {
  expect(withoutIdleZeros([2, 0, 0, 0, 5, 0, 0])).toEqual([2, 0, null, 0, 5, 0, null]);
});

test.each([
  ['spring', '2026-03-28T11:00:00Z'],
  ['autumn', '2026-10-24T11:00:00Z'],
])('ticks stay on round local hours when the clocks change in %s', (_, from) => {
  vi.stubEnv('TZ', 'Europe/Berlin');
  const start = Date.parse(from) + 60_000;
  const ticks = timeTicks(start, start + 22 * 3_600_000, 5);
  expect(ticks.map(({ at }) => new Date(at).getHours())).toEqual([18, 0, 6]);
});

test('a chart too narrow for a label, as before it is measured, has no ticks', () => {
  expect(timeTicks(NOW, NOW, -1)).toEqual([]);
  expect(timeTicks(NOW, NOW + 3_600_000, 0)).toEqual([]);
});
