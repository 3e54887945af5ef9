import { expect, test } from 'vitest';
import { normalize, readRequest, redact, redactBody } from '../src/index.js';

const API = 'https://api.example.com';
const FORM = { 'content-type': 'application/x-www-form-urlencoded' };
const post = (payload, headers = {}, path = '/') => ({
  method: 'POST',
  url: API + path,
  headers,
  payload,
});
const get = (path, headers = {}) => ({ method: 'GET', url: API + path, headers });
const tool = (name, payload) => ({
  protocol: 'mcp',
  action: 'tools/call',
  target: `s/${name}`,
  payload,
});
const featuresOf = (request) => normalize(request).features;

test.each([
  [post({ model: 'gpt-4o-mini' }), 'gpt-4o-mini', false],
  [post({}, {}, '/v1beta/models/gemini-2.5-pro:generateContent'), 'gemini-2.5-pro', false],
  [post({ query: 'query Prs($n: Int) { prs }' }), 'Prs', false],
  [post({ query: 'mutation { addStar(id: 1) { id } }' }), 'addStar', true],
  [post({ query: 'query optimization' }), undefined, false],
  [post({ jsonrpc: '2.0', method: 'eth_getLogs' }), 'eth_getLogs', false],
  [post({ jsonrpc: '2.0', method: 'tools/call', params: { name: 'run' } }), 'tools/call run', true],
  [
    post({ TableName: 'users' }, { 'x-amz-target': 'DynamoDB_20120810.Query' }),
    'Query users',
    false,
  ],
  [
    post({ TableName: 'users' }, { 'x-amz-target': 'DynamoDB_20120810.PutItem' }),
    'PutItem users',
    true,
  ],
  [post('Action=DescribeInstances', FORM), 'DescribeInstances', false],
  [tool('navigate', { url: 'https://kit:pw@example.org/a?b=1' }), 'example.org', true],
  [tool('get_or_create_user', {}), undefined, true],
])('the operation of %j is %s', (request, name, writes) => {
  const { operation_name, any_path = false } = featuresOf(request);
  expect([operation_name, any_path]).toEqual([name, writes]);
});

test.each([
  [
    'OAuth 1',
    (n) =>
      get('/', {
        authorization: `OAuth oauth_token="t", oauth_nonce="${n}", oauth_signature="${n}"`,
      }),
  ],
  ['DPoP', (n) => get('/', { authorization: 'DPoP token', dpop: `proof${n}` })],
  ['a signed query', (n) => get(`/?timestamp=${n}&signature=${n}`, { 'x-api-key': 'k' })],
  ['a shared key', (n) => get('/', { authorization: `SharedKey account:sig${n}` })],
  ...[
    (n) => `type%3Dmaster%26ver%3D1.0%26sig%3Dabc${n}%3D`,
    (n) => `SharedAccessSignature sr=queue&sig=abc${n}&se=${n}&skn=send`,
    (n) => `HMAC-SHA256 Credential=id&SignedHeaders=host&Signature=abc${n}`,
    (n) => `TC3-HMAC-SHA256 Credential=id/2030-01-0${n}/cvm/tc3_request, Signature=abc${n}`,
    (n) => `GOOG4-RSA-SHA256 Credential=id/2030010${n}/auto/storage, Signature=abc${n}`,
    (n) => `EG1-HMAC-SHA256 client_token=a;access_token=b;nonce=${n};signature=abc${n}`,
    (n) => `OSS id:abc${n}`,
  ].map((header) => [header(0), (n) => get('/', { authorization: header(n) })]),
])('%s has one caller and one identity, call after call', (_, request) => {
  const [a, b] = [1, 2].map((n) => normalize(request(n)));
  expect(a.credential).not.toBe(b.credential);
  expect(a.features.caller).toMatch(/^[0-9a-f]{12}$/);
  expect(a.features.caller).toBe(b.features.caller);
  expect(a.features.identity ?? a.identity).toBe(b.features.identity ?? b.identity);
});

test('a signature that is the only credential still tells callers apart', () => {
  expect(featuresOf(get('/blob?sig=abc')).caller).toBeUndefined();
});

test('fields are bounded, leave out secrets, and do not follow a payload that changes', () => {
  const payload = Object.fromEntries(Array.from({ length: 500 }, (_, n) => [`k${n}`, n]));
  expect(featuresOf(post(payload)).fields).toHaveLength(24);
  expect(featuresOf(post({ password: 'hunter2' }, {}, '/?api_key=abc')).fields).toEqual([]);

  const changing = { model: 'big' };
  const reading = readRequest(post(changing));
  changing.model = 'small';
  expect(reading.normalized().features.operation_name).toBe('big');
});

test.each([
  ['The model `m-1` does not exist or you do not have access to it.', true],
  ['{"type":"not_found_error","message":"model: m-1"}', true],
  ['{"error":"model \\"m-1\\" not found, try pulling it first"}', true],
  ['Invalid model: m-1', true],
  ['Invalid model: m-1.5', false],
  ['The context of model m-1 is too short for this prompt.', false],
  ['Tool "search" for model m-1 not found', false],
])('%s blames the model: %s', (message, blamed) => {
  const reading = readRequest(post({ model: 'm-1' }));
  expect(reading.namedFields(message)).toEqual(blamed ? [reading.features.operation] : []);
});

test('JSON that was cut anywhere parses after redaction', () => {
  const text = JSON.stringify({
    error: { code: 'bad', list: [1.5, null, 'a "b" \\', { ok: false }] },
  });
  for (let end = text.indexOf(',"list') + 1; end < text.length; end++) {
    const body = redactBody(`${text.slice(0, end)}…`, 2000, redact);
    expect(JSON.parse(body).error.code, body).toBe('bad');
  }
});
