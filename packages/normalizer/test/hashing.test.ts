import { describe, expect, test } from 'vitest';
import { normalize, readRequest } from '../src/index.js';
import { canonicalOf, canonicalUrl } from './support.js';

const url = 'https://a.example/';
const uuid = (version) => `123e4567-e89b-${version}2d3-a456-426614174000`;
const form = { 'Content-Type': 'application/x-www-form-urlencoded; charset=utf-8' };
const list = (text) => text.trim().split(/\s+/);
const bodyOf = (parts, version) =>
  canonicalOf({ method: 'POST', url, ...parts })[version].split('\n')[2];

describe('norm_v1', () => {
  test.each([
    ...list(`
      e=Pat.Q%2Bx%40Example.co.uk e=pat+x@example.org e=jos%C3%A9@b%C3%BCcher.example pat@example.org
      p=%2B1234567 p=%2B123456789012345 p=%2B1+(202)+555-0123 p=(%2B44)20-7946-0958 p=202.555.0123
      p=(202)555-0123 p=1-202-555-0123 p=12025550123 p=202-5550123 p=555-0123 p=020+7946+0958
      phone=123 Tel=1700000000 customer_phone=0123456 MSISDN=447700900123
      id=${uuid(1)} id=${uuid(5).toUpperCase()} h=${'aB'.repeat(16)} h=${'1'.repeat(32)} t=e30.e30.
      API-KEY=x Api_Key api%5Fkey=x SessionId=x sid= Client-Secret=x refresh_token=x sig=x pwd=x
      X-Amz-Date=x x-amz-security-token=x X-Goog-Signature=x AWSAccessKeyId=x`),
  ])('removes ?%s', (pair) => expect(canonicalUrl(`${url}?${pair}&z=1`)).toBe(`${url}?z=1`));

  test.each(
    list(`
      e=from:pat@example.org e=lodash@4.17.21 e=logo@2x.png e=@pat
      p=%2B123456 p=%2B1234567890123456 n=1700000000 n=1700000000000 n=202555012 n=20300102
      d=2030-01-02 d=02.01.2030 d=2030-01-02%2003:04 n=37.7749295 n=-122.4194155 v=10.0.19041
      ip=192.168.100.200 r=500-1000 isbn=978-3-16-148410-0 microphone=1 phone=yes
      id=${uuid(7)} h=${'a'.repeat(31)} h=${'a'.repeat(32)}g t=abc.def.ghi t=WzFd.e30.x
      author=x max_tokens=5 page_token=x keyword=x keys=x sort_key=x side=x x-amz-meta-a=x`),
  )('keeps ?%s', (pair) => expect(canonicalUrl(`${url}?${pair}`)).toBe(`${url}?${pair}`));

  test.each([
    ['HTTP://A.example:80', 'http://a.example/'],
    [`${url}a///?`, `${url}a`],
    [`${url}//`, url],
    [`${url}a//b/%2e%2E/c`, `${url}a//c`],
    [`${url}.well-known/x/../y`, `${url}.well-known/y`],
    [`${url}100%/a|b[c]^`, `${url}100%25/a%7Cb%5Bc%5D%5E`],
    [`${url}%41%3a%c3%a9?%61=%2f%26%2D`, `${url}A%3A%C3%A9?a=%2F%26-`],
    [`${url}?b&&a=&B=1=2`, `${url}?B=1=2&a=&b`],
  ])('writes %s as %s', (typed, canonical) => expect(canonicalUrl(typed)).toBe(canonical));

  test.each([
    ['[1.0,1e2,-0,1E21,0.10]', '[1,100,0,1e+21,0.1]'],
    [
      '[-9007199254740993,9007199254740992,1e20]',
      '[-9007199254740993,9007199254740992,100000000000000000000]',
    ],
    [
      '{"b":12345678901234567890,"1":1e400,"b":22345678901234567890}',
      '{"1":1e400,"b":22345678901234567890}',
    ],
    [
      '["12345678901234567890",0.12345678901234567890]',
      '["12345678901234567890",0.12345678901234568]',
    ],
    ['9'.repeat(2000), '9'.repeat(2000)],
    ['[012345678901234567890]', ''],
    ['{12345678901234567890:1}', ''],
    [`[INFO] ${'['.repeat(200)}`, ''],
    [
      { at: new Date(0), id: 2n ** 64n, gone: undefined },
      '{"at":"1970-01-01T00:00:00.000Z","id":18446744073709551616}',
    ],
  ])('writes payload %#', (payload, canonical) => {
    expect(bodyOf({ payload }, 'norm_v1')).toBe(canonical);
  });
});

describe('norm_v2', () => {
  test.each([
    [`?id=${uuid(7)}&e=pat@example.org&key=x`, '?e=<email>&id=<uuid>'],
    ['u/pat%40example.org/42', 'u/<email>/42'],
    ['bot123456:fake/getMe', 'bot<secret>/getMe'],
    ['?r=a%3Ab%2Cc%2Fd%40e%26f', '?r=a:b,c/d@e%26f'],
    ['?dob=1990-01-02&name=tools', '?dob=<personal>&name=tools'],
  ])('writes /%s as /%s', (typed, canonical) => {
    expect(canonicalUrl(url + typed, 'norm_v2')).toBe(url + canonical);
  });

  test.each([
    [
      { payload: { to: ['pat@example.org', 1], pin: 1234 } },
      '{"pin":"<secret>","to":["<email>",1]}',
    ],
    [{ payload: { 'a@example.org': 2, 'b@example.org': 1 } }, '{"<email>":1,"<email>":2}'],
    [{ headers: form, payload: 'b=x+y&token=t&a=pat%40example.org' }, 'form:a=<email>&b=x%20y'],
    [{ headers: form, payload: '{"b":1, "a":2}' }, '{"a":2,"b":1}'],
    [{ payload: 'abc' }, 'sha256:ba7816bf8f01cfea414140de5dae2223b00361a396177a9cb410ff61f20015ad'],
  ])('writes %j', (parts, canonical) => expect(bodyOf(parts, 'norm_v2')).toBe(canonical));

  test('digests a form of more than 10,000 fields', () => {
    const [within, past] = [9_999, 10_000].map((count) => `${'a=1&'.repeat(count)}b=2`);
    expect(bodyOf({ headers: form, payload: within }, 'norm_v2')).toMatch(/^form:/);
    expect(bodyOf({ headers: form, payload: past }, 'norm_v2')).toMatch(/^sha256:/);
  });
});

describe('identity and credential', () => {
  const aws = (id, signature) => ({
    Authorization: `AWS4-HMAC-SHA256 Credential=${id}/20300102/eu/s3/aws4_request, Signature=${signature}`,
  });
  const header = (name) => [{ headers: { [name]: '1' } }, { headers: { [name]: '2' } }];

  test.each([
    ...list('Accept If-Match Range X-Amz-Target anthropic-version X-GitHub-Api-Version').map(
      (name) => [name, ['identity'], ...header(name)],
    ),
    ...list('Cookie X-API-Key api-key X-Auth-Token PRIVATE-TOKEN userToken X-CSRF X-ApiKey-V2').map(
      (name) => [name, ['credential'], ...header(name)],
    ),
    ...list('User-Agent traceparent Idempotency-Key X-Stainless-Package-Version').map((name) => [
      name,
      [],
      ...header(name),
    ]),
    ['OpenAI-Project', ['identity'], ...header('OpenAI-Project')],
    ['an AWS signature', [], { headers: aws('A', 1) }, { headers: aws('A', 2) }],
    ['an AWS key id', ['credential'], { headers: aws('A', 1) }, { headers: aws('B', 1) }],
    [
      'userinfo',
      ['credential'],
      { url: 'https://u:1@a.example' },
      { url: 'https://u:2@a.example' },
    ],
    ['a JWT', ['credential'], { url: `${url}?t=e30.e30.a` }, { url: `${url}?t=e30.e30.b` }],
    [
      'a form secret',
      ['credential'],
      { headers: form, payload: 'secret=1' },
      { headers: form, payload: 'secret=2' },
    ],
    [
      'a bot token',
      ['identity', 'credential'],
      { url: `${url}bot123:a-first` },
      { url: `${url}bot123:a-second` },
    ],
    ['{} on a GET', [], {}, { payload: {} }],
  ])('%s changes %j', (_what, changed, ...both) => {
    const [a, b] = both.map((parts) => normalize({ method: 'GET', url, ...parts }));
    expect(['identity', 'credential'].filter((digest) => a[digest] !== b[digest])).toEqual(changed);
  });

  test('a call that is not HTTP leaves its credential out of the hash', () => {
    const call = { protocol: 'mcp', action: 'tools/call', target: 'github/create_issue' };
    const [bare, signed] = [call, { ...call, headers: { Authorization: 'Bearer x1' } }].map(
      normalize,
    );
    expect(bare).toMatchObject({ hashes: signed.hashes, host: 'mcp:github', credential: null });
    expect(signed.credential).toMatch(/^[\da-f]{64}$/);
  });
});

describe('limits', () => {
  const nested = (depth) => '['.repeat(depth) + ']'.repeat(depth);
  const longUrl = (bytes) => url.padEnd(bytes, 'x');
  const cycle = { list: [] };
  cycle.list.push(cycle);

  test.each([
    { url: longUrl(16 * 1024) },
    { payload: nested(128) },
    { payload: JSON.parse(nested(128)) },
  ])('takes input %# at its limit', (parts) =>
    expect(normalize({ method: 'POST', url, ...parts }).url.length).toBeLessThanOrEqual(2000),
  );

  test.each([
    ['url', 'too_long', { url: longUrl(16 * 1024 + 1) }],
    ['url', 'too_long', { url: url + 'é'.repeat(8 * 1024) }],
    ['url', 'invalid_url', { url: 'ftp://marmalade@a.example' }],
    ['url', 'invalid_url', { url: '/marmalade' }],
    ['url', 'invalid_type', { url: undefined }],
    ['method', 'invalid_method', { method: 'GET marmalade' }],
    ['headers', 'invalid_type', { headers: ['marmalade'] }],
    ['payload', 'too_deep', { payload: nested(129) }],
    ['payload', 'too_deep', { payload: JSON.parse(nested(129)) }],
    ['payload', 'too_deep', { payload: cycle }],
  ])('refuses a bad %s as %s, without its value', (field, code, parts) => {
    expect(() => readRequest({ method: 'POST', url, ...parts })).toThrow(
      expect.objectContaining({ field, code, message: expect.not.stringContaining('marmalade') }),
    );
  });
});

describe('a reading', () => {
  test.each([
    { method: 'POST', url, payload: '{"to":"pat@example.org"}' },
    { protocol: 'mcp', action: 'tools/call', target: 'mail/send' },
  ])('has an outline that is part of its fingerprint: %j', (request) => {
    const { outline } = readRequest(request);
    expect(Object.keys(outline)).toEqual(expect.arrayContaining(['hashes', 'endpoint', 'host']));
    expect(normalize(request)).toMatchObject(outline);
  });

  test.each([
    ['an object', () => ({ to: 'pat@example.org' }), (payload) => (payload.to = 'sam')],
    ['bytes', () => Uint8Array.of(0xff, 0xfe), (payload) => payload.fill(0)],
  ])('keeps its fingerprint when %s that it read is changed', (_what, make, change) => {
    const payload = make();
    const reading = readRequest({ method: 'POST', url, payload });
    change(payload);
    expect(normalize({ method: 'POST', url, payload: make() })).toMatchObject(reading.fingerprint);
  });
});
