// These values are as a database holds them. Every later release must read them the same way.
import { expect, test } from 'vitest';
import { inlineHoldOf } from '../../src/store/inline-hold.js';
import { encodeLastCall, lastCallOf } from '../../src/store/last-call.js';
import { compactSearchText } from '../../src/store/search-text.js';

const [identity, hostId, endpoint, path, credential, caller, stable] = [...'1234567'].map((digit) =>
  digit.repeat(32),
);
const [route, operation, cookie, attempt, field] = [...'abcde'].map((digit) => digit.repeat(10));
const otherId = `${'8'.repeat(30)}02`;
const hash = '9'.repeat(64);

const pattern = {
  ...{ hash, normVersion: 'norm_v1', kind: 'rate_limited', statusCode: 429, errorCode: 'slow' },
  ...{ errorMessage: 'Slow down', lastSeenAt: 1_800_000_000_000, expiresAt: 1_800_086_400_000 },
  lastCall: [
    ...['06ff', identity, hostId, endpoint, path, otherId, credential],
    ...[route, operation, caller, stable, cookie, attempt, field],
  ].join(''),
  inlineHold: '[{"retry-after":"3"},0,-9,3000,0.5,-7,-2.5,-1,1,1000,2,["t"],[""],{"noRetry":true}]',
};

test('a compact last call with every part is read, and written again the same', () => {
  const call = lastCallOf(pattern);
  expect(call).toEqual({
    ...{ hash, identity, hostId, endpoint, path, credential, headersSeen: true },
    patterns: [
      { id: `${'9'.repeat(30)}01`, hash, version: 'norm_v1' },
      { id: otherId, version: 'norm_v2' },
    ],
    features: {
      ...{ route, operation, caller, cookie, attempt },
      ...{ identity: stable, hash: 'merges', fields: [field] },
    },
  });
  expect(encodeLastCall(call, true)).toBe(pattern.lastCall);
});

test("an inline hold takes its other fields from its pattern's row", () => {
  const at = pattern.lastSeenAt;
  expect(inlineHoldOf(pattern)).toEqual({
    binding: `c${caller}:${stable}`,
    sharedSubject: null,
    hold: {
      ...{ kind: 'rate_limited', statusCode: 429, errorCode: 'slow', named: true, noRetry: true },
      ...{ since: at - 9, until: at + 3000, startTurn: at - 2.5, endTurn: at + 0.5 },
      ...{ expiresAt: pattern.expiresAt - 7, leaseMs: 1000, failures: 2, probe: null },
      ...{ earlyProbes: 0, failedProbes: 0, features: ['t'], agents: [''] },
      source: '7777777766666666',
      answer: { headers: { 'retry-after': '3' }, body: 'Slow down', caller, at: at - 1 },
    },
  });
});

test('an inline hold is ignored once version 0.1 has stored another report', () => {
  const lastCall = encodeLastCall(lastCallOf(pattern), false);
  expect(inlineHoldOf({ ...pattern, lastCall })).toBeUndefined();
});

test('a compact search text has its words joined, and their initials at the end', () => {
  expect(compactSearchText('get https://a.test/b?c=1\n\nnot a tool')).toBe(
    'getQhttps:JJaZtestJb?c=1\n\nnotQaQtool\x1fh\x1fa\x1ft\x1fb',
  );
});
