import { expect, test } from 'vitest';
import { readCall } from '../src/calls/read-call.js';
import { ToolSuccesses } from '../src/calls/tool-calls.js';

test('a server with ever new runs remembers only the latest of them', () => {
  const call = readCall({ protocol: 'tool', action: 'call', target: 'shop/order' });
  const successes = new ToolSuccesses();
  const isReported = (run) => successes.shouldReport(Object.assign(call, { run }));
  for (let run = 0; run <= 10_000; run++) isReported(String(run));
  // Repeats are reported too, until their budget is spent.
  while (isReported('10000'));
  expect(isReported('0')).toBe(true);
});
