import { readFileSync } from 'node:fs';
import { failureInBody, isReplayHeader, KINDS } from '@failmemory/contract';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { hasCorpora, parseLines, readCorpus } from '../../../normalizer/test/support.js';
import { RULES, ruleFor } from '../../src/classification/classify.js';
import { classify, diagnose, limitOf, serverWaitMs } from '../../src/classification/index.js';
import { RULE_CASES } from './fixtures/classification-cases.js';
import { LIMITS_IN_A_200 } from './fixtures/limit-cases.js';

const NOW = Date.parse('2030-01-01T00:00:00Z');
const HOUR = 3_600_000;

function failure(statusCode, body = '', errorCode = null, headers = {}) {
  return {
    statusCode: statusCode ?? null,
    errorCode,
    message: typeof body === 'string' ? body : JSON.stringify(body),
    headers: new Map(Object.entries(headers).map(([name, value]) => [name.toLowerCase(), value])),
  };
}

const SAMPLES = parseLines(
  readFileSync(new URL('fixtures/failures.jsonl', import.meta.url), 'utf8'),
);

describe('the rules', () => {
  test.each(RULES)('$name', (rule) => {
    const { matches, spares } = RULE_CASES[rule.name];
    expect(matches.length * spares.length).toBeGreaterThan(0);
    for (const parts of matches) {
      expect.soft(ruleFor(failure(...parts))?.name, JSON.stringify(parts)).toBe(rule.name);
    }
    for (const [kind, ...parts] of spares) {
      expect.soft(ruleFor(failure(...parts)), JSON.stringify(parts)).not.toBe(rule);
      expect.soft(classify(failure(...parts)), JSON.stringify(parts)).toBe(kind);
    }
  });

  test('read an indented body as they read a compact one', () => {
    for (const { matches } of Object.values(RULE_CASES)) {
      for (const [status, body, ...rest] of matches.filter(([, body]) => body instanceof Object)) {
        const indented = failure(status, JSON.stringify(body, null, 4), ...rest);
        expect(ruleFor(indented)).toBe(ruleFor(failure(status, body, ...rest)));
      }
    }
  });

  test.each(LIMITS_IN_A_200)('a client reports the 200 %j, which is %s', (body, kind) => {
    const text = JSON.stringify(body);
    expect(failureInBody(text, 'application/json')).toBe(text);
    expect(classify(failure(200, text))).toBe(kind);
  });

  test.each(SAMPLES)('$why', (sample) => {
    const { status_code, error_message, error_code, response_headers } = sample.failure;
    const given = failure(status_code, error_message, error_code, response_headers);
    expect(classify(given)).toBe(sample.kind);
    expect(serverWaitMs(given, Date.parse(sample.now))).toBe(sample.server_wait_ms);
  });

  test('classify failures recorded from LLM providers', ({ skip }) => {
    if (!hasCorpora) skip('the llm-apis corpus is absent');
    const byStatus = { 400: 'invalid_request', 404: 'not_found', 429: 'rate_limited' };
    for (const { status, response_body: body } of parseLines(readCorpus('llm-apis/errors.jsonl'))) {
      const resampled = body.includes('tool_use_failed');
      expect(classify(failure(status, body))).toBe(resampled ? 'unknown' : byStatus[status]);
    }
  });
});

describe("the server's wait", () => {
  const spent = (reset) => ({ 'x-ratelimit-remaining': '0', 'x-ratelimit-reset': reset });

  // prettier-ignore
  test.each([
    [{ 'retry-after': ' 0 ' }, 0],
    [{ 'retry-after': '30, 30' }, 30_000],
    [{ 'retry-after': '20s' }, 20_000],
    [{ 'retry-after': '86400' }, HOUR],
    [{ 'retry-after': '1893456005000' }, 5000],
    [{ 'retry-after': 'Tuesday, 01-Jan-30 00:00:07 GMT' }, 7000],
    [{ 'retry-after': 'Tue Jan  1 00:00:08 2030' }, 8000],
    [{ 'retry-after': '2030-01-01T01:00:09+01:00' }, 9000],
    [{ 'retry-after': 'Mon, 31 Dec 2029 23:59:00 GMT' }, null],
    [{ 'retry-after': '.5' }, 500],
    [{ 'retry-after': 'PT1M30S' }, 90_000],
    [{ 'retry-after': '' }, null],
    [{ 'retry-after': '1e3' }, null],
    [{ 'retry-after': '0x10' }, null],
    [{ 'retry-after': '5', date: '1.5' }, 5000],
    [{ 'retry-after-ms': 'junk', 'retry-after': '2' }, 2000],
    [{ 'x-ms-retry-after-ms': '120.4' }, 120],
    [{ 'x-amz-retry-after': '1500' }, 1500],
    [{ 'retry-after': '2', ...spent('60') }, 2000],
    [spent('60'), 60_000],
    [spent('Tue, 01 Jan 2030 00:01:00 GMT'), 60_000],
    [spent('2030-01-01 00:01:00 UTC'), 60_000],
    [spent('2030-01-01T02:01:00+0200'), 60_000],
    [spent('2030-01-01T00:01:00'), null],
    [{ ...spent('60'), 'x-ratelimit-remaining': '-1' }, 60_000],
    [{ ...spent('60'), 'x-ratelimit-remaining': '0;w=21600' }, 60_000],
    [{ ...spent('60'), 'x-ratelimit-remaining': '0.5' }, null],
    [{ ...spent('1, 900'), 'x-ratelimit-remaining': '0, 14000' }, 1000],
    [{ ...spent('1, 900'), 'x-ratelimit-remaining': '1, 0' }, 900_000],
    [{ 'x-ratelimit-remaining': '0', 'x-ratelimit-reset-ms': '3000' }, 3000],
    [{ 'x-rate-limit-requests-left': '0', 'x-rate-limit-time-reset-ms': '3000' }, 3000],
    [{ 'x-cms-ratelimit-second-remaining': '0', 'x-cms-ratelimit-reset': '2' }, 2000],
    [{ 'x-ratelimit-remaining-requests': '0', 'x-ratelimit-reset-tokens': '9s' }, null],
    [spent('1893456030000'), 30_000],
    [{ ...spent('1893459630'), date: 'Tue, 01 Jan 2030 01:00:00 GMT' }, 30_000],
    [{ ...spent('1893456030'), 'x-ratelimit-reset-after': '1.25' }, 1250],
    [{ 'x-ratelimit-reset': '60' }, null],
    [{ 'x-rate-limit-remaining': '0', 'x-rate-limit-reset': '1893456015' }, 15_000],
    [{ 'ratelimit-remaining': '0', 'ratelimit-reset': '4' }, 4000],
    [{ 'anthropic-ratelimit-tokens-remaining': '0', 'anthropic-ratelimit-tokens-reset': '2030-01-01T00:00:12Z' }, 12_000],
    [{ ...spent('3'), 'x-ratelimit-remaining-tokens': '0', 'x-ratelimit-reset-tokens': '1m0.5s' }, 60_500],
    [{ ratelimit: '"day";r=90;t=600, "a,b";r=0;t=7' }, 7000],
    [{ ratelimit: 'limit=100, remaining=0, reset=5' }, 5000],
    [{ ratelimit: 'limit=100, remaining=10, reset=5' }, null],
    [{ 'x-rate-limit-retry-after-seconds': '40' }, 40_000],
    [{ 'x-ratelimit-retryafter': '40', 'retry-after': '2' }, 2000],
    [{ 'x-retry-after-minutes': '2' }, 120_000],
    [{ 'x-retry-in': '1m' }, 60_000],
    [{ 'x-ms-ratelimit-microsoft.consumption-retry-after': '17' }, 17_000],
    [{ 'x-ratelimit-reset-after': '12' }, 12_000],
    [{ 'x-ratelimit-reset-after': '12', 'x-ratelimit-remaining': '4' }, null],
    [spent('Tue Jan 01 2030 01:02:00 GMT+0100 (Central European Standard Time)'), 120_000],
    [{ 'anthropic-ratelimit-unified-status': 'rejected', 'anthropic-ratelimit-unified-reset': '1893456900' }, 900_000],
    [{ backoff: '30' }, 30_000],
    [{ 'x-ogw-ratelimit-reset': '52' }, 52_000],
    [{ 'x-retry-count': '3', 'x-should-retry': 'true' }, null],
    [{ 'x-ms-user-quota-remaining': '0', 'x-ms-user-quota-resets-after': '00:00:04' }, 4000],
    [{ 'x-bapi-limit-status': '0', 'x-bapi-limit-reset-timestamp': '1893456000900' }, 900],
    [{ 'gw-ratelimit-remaining': '0', 'gw-ratelimit-reset': '1489' }, 1489],
    [{ 'x-ratelimit-remaining': '0', 'x-ratelimit-reset-seconds': '8' }, 8000],
    [{ 'x-business-use-case-usage': '{"1":[{"estimated_time_to_regain_access":19}]}' }, 19 * 60_000],
    [{ 'x-business-use-case-usage': '{"1":[{"estimated_time_to_regain_access":0}]}' }, null],
  ])('in the headers %j is %s', (headers, wait) => {
    expect(Object.keys(headers).every(isReplayHeader)).toBe(true);
    expect(serverWaitMs(failure(429, '', null, headers), NOW)).toBe(wait);
  });

  // prettier-ignore
  test.each([
    ['Please try again in 6m2.5s. Need more?', 362_500],
    ['Please try again in 120ms.', 120],
    ['Please retry after 6 seconds.', 6000],
    ['Try again in 1 minute and 20 seconds', 80_000],
    ['Request was throttled. Expected available in 9 seconds.', 9000],
    ['Quota will be replenished in 00:02:51.', 171_000],
    ['{"message":"Please retry in 34.7s.","details":[{"retryDelay":"34s"}]}', 34_700],
    ['{"message":"{\\"retryDelay\\": \\"17s\\"}"}', 17_000],
    ['retry_delay {\n  seconds: 41\n}', 41_000],
    ['{"retry_after": 0.25}', 250],
    ["{'retryAfterSeconds': 3}", 3000],
    ['{"retry_after_ms":800}', 800],
    ['{"headers":{"X-RateLimit-Remaining":"0","X-RateLimit-Reset":"1893456020000"}}', 20_000],
    ['{"cost":{"requestedQueryCost":752,"throttleStatus":{"currentlyAvailable":652,"restoreRate":50.0}}}', 2000],
    ['Too Many Requests: retry after 35', 35_000],
    ['Slow down. Wait 20 seconds and try again', 20_000],
    ['Try again in a minute', 60_000],
    ['Please try your request again in 30 seconds', 30_000],
    ['Your rate limit resets in ~7s.', 7000],
    ['User-rate limit exceeded.  Retry after 2030-01-01T00:01:30.000Z', 90_000],
    ['Limit reached. Resets at 2030-01-01 00:01:30 UTC.', 90_000],
    ['{"retryDelay":{"seconds":34,"nanos":0}}', 34_000],
    ['{"error":"The model is loading","estimated_time":20.5}', 20_500],
    ['{"resets_in_seconds":5}', 5000],
    ['{"json":{"ratelimit":42.5,"errors":[["RATELIMIT","slow down","ratelimit"]]}}', 42_500],
    ['{"ratelimit":100,"used":100}', null],
    ['Take a break for 9 minutes before trying again.', 540_000],
    ['A wait of 31 seconds is required', 31_000],
    ['FLOOD_WAIT_31', 31_000],
    ['You need to wait 5 more seconds', 5000],
    ['You can retry this request in 45 seconds', 45_000],
    ['Blocked for the next 300 seconds', 300_000],
    ['Callers are limited for 10 minutes after a burst', null],
    ['You will regain access on 2030-01-01 at 00:30 UTC.', 1_800_000],
    ['Retry after Tue, 01 Jan 2030 00:02:00 GMT', 120_000],
    ['Your quota will refresh in 20 minutes', 1_200_000],
    ['{"quotaResetDelay":"23m5s"}', 1_385_000],
    ['Retry attempts exhausted after 30 seconds', null],
    ['Come back in 2 minutes', 120_000],
    ['请求过于频繁，请 30 秒后重试', 30_000],
    ['{"error":{"code":"1308","message":"您的限额将在 2030-01-01 08:20:00 重置"}}', 1_200_000],
    ['Your limit will reset at 2030-01-01 08:20:00', null],
    ['{"data":{"rate":{"backoff_seconds":24}}}', 24_000],
    ['{"waitTimeMs":700}', 700],
    ['{"wait":700}', null],
    ['{"reset_at":1893456045}', 45_000],
    ['{"retryAt":"2030-01-01T00:00:45Z"}', 45_000],
    ['{"minute":{"reset_at":1893456045},"day":{"reset_at":1893459000}}', null],
    ['Try again in a few minutes', null],
    ['Jobs do not wait 5 minutes', null],
    ['Please try again later', null],
    ['Retry after 3 more steps', null],
    ['Limited to 20 requests in 60 seconds', null],
    ['{"retry_after": -1}', null],
  ])('in the body %j is %s', (body, wait) => {
    expect(serverWaitMs(failure(429, body), NOW)).toBe(wait);
  });

  test('is not taken from a spent limit when the failure is of another kind', () => {
    expect(serverWaitMs(failure(500, '', null, spent('600')), NOW)).toBeNull();
    expect(serverWaitMs(failure(404, '', null, spent('600')), NOW)).toBeNull();
  });

  test('is not taken from a body that repeats the request', () => {
    expect(serverWaitMs(failure(400, 'Bad text: try again in 50 minutes'), NOW)).toBeNull();
  });
});

describe('a diagnosis', () => {
  const of = (...parts) => diagnose(failure(...parts), NOW);
  const SECONDARY = 'You have exceeded a secondary rate limit.';

  test("has the provider's documented wait only if the answer names none", () => {
    expect(of(403, SECONDARY).waitMs).toBe(60_000);
    expect(of(403, SECONDARY, null, { 'retry-after': '30' }).waitMs).toBe(30_000);
    expect(of(418, { code: -1003 }).waitMs).toBe(120_000);
    expect(of(418, `IP banned until ${NOW + 300_000}.`).waitMs).toBe(300_000);
    expect(of(429).waitMs).toBeNull();
  });

  test.each([
    (name) => [429, '', null, { 'x-ratelimit-resource': name }],
    (name) => [429, '', null, { 'x-ratelimit-bucket': name }],
    (name) => [429, '', null, { 'stripe-rate-limited-reason': name }],
    (name) => [429, '', null, { ratelimit: `"other";r=5;t=1, "${name}";r=0;t=9` }],
    (name) => [429, { details: [{ violations: [{ quotaId: name }] }] }],
    (name) => [429, { policyName: name }],
  ])('tells named limits apart, and keeps no name: %#', (answer) => {
    const { limit } = of(...answer('core'));
    expect(limit).toMatch(/^[0-9a-f]{8}$/);
    expect(limit, 'a success under that limit').toBe(
      limitOf(new Map([['x-ratelimit-resource', 'core']])),
    );
    expect(of(...answer('search')).limit).not.toBe(limit);
  });

  test('names no limit for another kind of failure', () => {
    const headers = { 'x-ratelimit-resource': 'core', 'x-ratelimit-global': 'true' };
    expect(of(500, '', null, headers)).toMatchObject({ limit: null, global: false });
  });

  test.each([
    [[429, '', null, { 'x-ratelimit-global': 'true' }], true],
    [[429, '', null, { 'x-ratelimit-scope': 'global' }], true],
    [[429, '', null, { 'stripe-rate-limited-reason': 'global-rate' }], true],
    [[429, { global: true }], true],
    [[418, { code: -1003 }], true],
    [[429, { global: false }, null, { 'x-ratelimit-scope': 'user' }], false],
    [[429, '', null, { 'stripe-rate-limited-reason': 'endpoint-rate' }], false],
    [[429, { quotaDimensions: { location: 'global' } }], false],
  ])('of %j is global: %s', (parts, global) => {
    expect(of(...parts).global).toBe(global);
  });

  test('passes on whether the server wants a retry', () => {
    expect(of(429, '', null, { 'x-should-retry': 'false' }).shouldRetry).toBe(false);
    expect(of(500, '', null, { 'stripe-should-retry': 'true' }).shouldRetry).toBe(true);
    expect(of(500, '', null, { 'x-should-retry': 'maybe' }).shouldRetry).toBeNull();
  });
});

test('any failure gets a kind, and a whole wait of at most an hour or none', () => {
  const pieces = [
    '{"',
    '"data":{',
    '}',
    '"code":',
    '"message":"',
    "'",
    '\\',
    'retry_after=',
    'try again in ',
    '9',
    '.',
    'h',
    '0',
    '-',
    ', ',
  ];
  const text = fc.oneof(
    fc.string({ unit: 'binary' }),
    fc.string({ unit: fc.constantFrom(...pieces) }),
  );
  const names = fc.constantFrom(
    'retry-after',
    'date',
    'ratelimit',
    'ratelimit-remaining',
    'ratelimit-reset',
  );
  const status = fc.option(fc.oneof(fc.constantFrom(200, 400, 403, 429), fc.nat(999)));
  const property = fc.property(
    status,
    text,
    fc.option(text),
    fc.dictionary(names, text),
    (...parts) => {
      expect(KINDS).toContain(classify(failure(...parts)));
      const wait = serverWaitMs(failure(...parts), NOW) ?? 0;
      expect(Number.isInteger(wait) && wait >= 0 && wait <= HOUR).toBe(true);
    },
  );
  fc.assert(property, { seed: 4, numRuns: 3000 });
});
