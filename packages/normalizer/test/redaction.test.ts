import { describe, expect, test } from 'vitest';
import { describeRule, normalize, readRequest, redact, redactNormalized } from '../src/index.js';
import { redactWith } from '../src/redaction/redact.js';
import { REDACTION_RULES } from '../src/redaction/rules/index.js';
import { CARRIER_CASES } from './fixtures/carrier-cases.js';
import { REDACTION_CASES } from './fixtures/redaction-cases.js';
import { storedFor } from './support.js';

const CASES = { ...REDACTION_CASES, ...CARRIER_CASES };
const url = 'https://api.example.com/v1';

test('every rule has cases and a description', () => {
  const names = new Set(REDACTION_RULES.all.map(({ name }) => name));
  expect(new Set(Object.keys(CASES))).toEqual(names);
  for (const name of names) expect(describeRule(name)).toMatch(/\.$/);
});

describe.each(Object.entries(CASES))('%s', (rule, { masks, keeps }) => {
  test.each(masks)('masks %j', (marked) => {
    const fired = new Set();
    const redacted = redactWith(marked.replace(/[«»]/g, ''), 2000, { fired });
    const placeholder = /<(?:secret|jwt|token|email|phone|card|ip|uuid|hex|personal|value)>/g;
    expect(redacted.replace(placeholder, '█')).toBe(marked.replace(/«[^»]*»/g, '█'));
    expect(fired).toContain(rule);
  });

  test.each(keeps)('keeps %j', (text) => expect(redact(text)).toBe(text));
});

describe('a value that other white space parts from its label', () => {
  const LABELS = ['password', 'DB_PASSWORD', 'client_secret', 'API key', 'X-Api-Key', 'Passwort'];
  const GAPS = [
    ...['\t', '    ', '\n', '\r\n', ':\t', ':\u00a0', ':\u3000', '：', '\u00a0=\u00a0'],
    ...[':\n', ':\r\n  ', ':\n\n', ' =\n', ': |\n  ', ':\n  - '],
    ...[`:${' '.repeat(40)}`, `${' '.repeat(40)}: `],
  ];

  test.each(GAPS)('is masked after %j, also inside JSON', (gap) => {
    for (const label of LABELS) {
      for (const value of ['tr0ub4dor', 'marmalade', 'zq!x9k']) {
        const text = (shown) => `login failed\n${label}${gap}${shown}\nplease try again`;
        const json = (shown) => JSON.stringify({ message: `no ${label}${gap}${shown}`, n: 1 });
        expect(redact(text(value))).toBe(text('<secret>'));
        expect(redact(label + gap + value)).toBe(`${label}${gap}<secret>`);
        expect(redact(json(value))).toBe(json('<secret>'));
      }
    }
  });

  test('is masked after a form feed, which is stored as a line break', () => {
    expect(redact('password\fmarmalade')).toBe('password\n<secret>');
  });

  test.each([
    'the password is\t«hunter2» and it was refused',
    'Password:\n«hunter2» was refused',
    'DB_PASSWORD «tr0ub4dor» was refused',
    'password\u00a0«tr0ub4dor»',
    'Bearer\n«fake1234»',
    'PIN\t«482913»',
    'phone\t«2025550123»',
    'host\tdb\tpassword\t«marmalade»\tport\t5432',
  ])('is masked in %j', (marked) => {
    const redacted = redact(marked.replace(/[«»]/g, ''));
    expect(redacted.replace(/<[a-z]+>/g, '█')).toBe(marked.replace(/«[^»]*»/g, '█'));
  });

  test.each([
    'Password:\nSorry, try again.',
    'Password:\nsu: Authentication failure',
    'Enter password:\nERROR 1045 (28000): Access denied',
    'password\n  Field required [type=missing]',
    'password:\n  - is too short',
    'Invalid token\n    at verify (jwt.js:12:7)',
    'Invalid API key\nhttps://docs.example.com/keys',
    'DB_PASSWORD=\nDB_HOST=db1',
    'if not password:\n    abort_login(401)',
    'id\tusername\tpassword\tcreated_at',
    'credentials\ndocker-compose.yml\ntoken\nutils.py',
    'this should pass\nrules2 = {}',
    'url = "/gettoken"\n\n    @classmethod\n',
    'max_tokens\t4096',
    '2000\t3000\t4000\t5000',
  ])('is not seen in %j', (text) => expect(redact(text)).toBe(text));
});

describe("a request's own values", () => {
  const form = { 'content-type': 'application/x-www-form-urlencoded' };
  const basic = `Basic ${btoa('svc:marmalade')}`;
  const multipart =
    '--x\r\nContent-Disposition: form-data; name="password"\r\n\r\nmarmalade\r\n--x--';

  test.each(
    Object.entries({
      'a parameter': { url: `${url}?Api-Key=marmalade` },
      'a nested parameter': { url: `${url}?user[password]=marmalade` },
      'a URL in a parameter': { url: `${url}?next=%2Fcb%3Ftoken%3Dmarmalade` },
      'a personal parameter': { url: `${url}?last_name=Marmalade` },
      userinfo: { url: 'https://svc:marmalade@api.example.com/' },
      'a fragment': { url: `${url}#access_token=marmalade` },
      'a webhook path': { url: 'https://hooks.slack.com/services/T0FAKE/B0FAKE/marmalade' },
      'a path parameter': { url: `${url};jsessionid=marmalade` },
      'a bearer token': { headers: { Authorization: 'Bearer marmalade' } },
      'a bearer token after a tab': { headers: { Authorization: 'Bearer\tmarmalade' } },
      'a doubled scheme': { headers: { Authorization: 'Bearer Bearer marmalade' } },
      'a Basic password': { headers: { Authorization: basic } },
      "a vendor's header": { headers: [['X-Shop-Access-Token', 'marmalade']] },
      'one cookie of many': { headers: { Cookie: 'theme=dark; s=marmalade' } },
      'a JSON member': { payload: { users: [{ newPassword: 'marmalade' }] } },
      'a part of an address': { payload: { shipping_address: { city: 'Marmalade' } } },
      'a part of a name': { payload: { name: 'Pat Marmalade' } },
      'a name and a value': { payload: [{ name: 'password', value: 'marmalade' }] },
      'a body that is not UTF-8': { payload: Buffer.from('pwd=marmalade&x=\xff', 'latin1') },
      'a signature header': { headers: { 'X-Hub-Signature-256': 'sha256=marmalade' } },
      'JSON inside JSON': { payload: { arguments: '{"token":"marmalade"}' } },
      'a form': { headers: form, payload: 'a=1&client_secret=marmalade' },
      'the end of a huge form': { headers: form, payload: `${'a=1&'.repeat(20_000)}pwd=marmalade` },
      'a multipart field': { payload: multipart },
      XML: { payload: '<login><password>marmalade</password></login>' },
      'a tool call': {
        protocol: 'mcp',
        action: 'call',
        target: 'a/b',
        payload: { token: 'marmalade' },
      },
    }),
  )('are erased when they came in %s', (_place, parts) => {
    const stored = storedFor(
      { method: 'POST', url, ...parts },
      'MARMALADE, or m%61rmalade, is unknown',
    );
    expect(stored).not.toMatch(/rmalade/i);
    expect(stored).toContain('is unknown');
  });

  test('are erased where the server repeats only the start of a key', () => {
    const headers = { 'x-api-key': 'marmalademarzipanmeringuemousse' };
    const reading = readRequest({ method: 'GET', url, headers });
    expect(reading.redact('no such marmalademar...')).toBe('no such <secret>...');
  });

  test('spare words that merely hold a short value, tool names and model names', () => {
    const payload = { model: 'gpt-4o', tools: [{ name: 'get_weather', parameters: {} }] };
    const message = 'gpt-4o cannot start get_weather';
    expect(readRequest({ method: 'POST', url: `${url}?key=art`, payload }).redact(message)).toBe(
      message,
    );
  });
});

describe('stored text', () => {
  test('is cut after redaction, and never inside a placeholder or a character', () => {
    expect(redact('mail pat@example.org now', 10)).toBe('mail …');
    expect(redact('ab😀😀', 4)).toBe('ab…');
    expect(redact('x '.repeat(2 ** 21))).toHaveLength(2000);
  });

  test('holds nothing that Postgres or a terminal would choke on', () => {
    expect(redact('a\0b\ud800c\x1b[31md\ne')).toBe('ab\ufffdcd\ne');
  });

  test('keeps a payload as its bounded shape', () => {
    const shapeOf = (payload) => normalize({ method: 'POST', url, payload }).payload_shape;
    expect(shapeOf({ model: 'x', messages: [{ role: 'y' }], 'pat@example.org': 1 })).toBe(
      '{"<email>":"number","messages":[{"role":"string"}],"model":"string"}',
    );
    expect([shapeOf('meet at dawn'), shapeOf(Buffer.of(255)), shapeOf(null)]).toEqual([
      '"text"',
      '"binary"',
      null,
    ]);
    const wide = (value) =>
      Object.fromEntries(Array.from({ length: 99 }, (_, n) => [`field_${n}`, value]));
    expect(shapeOf(wide(wide(1))).length).toBeLessThanOrEqual(2000);
  });
});

describe('redactNormalized', () => {
  const honest = normalize({ method: 'GET', url });

  test('cleans a form that was not redacted, and drops unknown rules', () => {
    const cleaned = redactNormalized({
      ...honest,
      url: `${url}/pat@example.org?token=plain`,
      payload_shape: '{"note":"meet at dawn"}',
      rules: ['pat@example.org', 'fragment'],
    });
    expect(cleaned).toEqual({
      ...honest,
      url: `${url}/<email>?token=<secret>`,
      payload_shape: '{"note":"string"}',
      rules: ['fragment', 'email', 'named_value'],
    });
  });

  test.each(['https://u:p@a.example', 'https://a.example/x', 'https://a.example?k=1', 'plain'])(
    'refuses the host %s',
    (host) => expect(() => redactNormalized({ ...honest, host })).toThrow('must be an origin'),
  );
});
