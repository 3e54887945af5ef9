import fc from 'fast-check';
import { expect, test } from 'vitest';
import {
  normalize,
  NormalizeError,
  parseJson,
  readRequest,
  redact,
  redactNormalized,
  stringifyJson,
} from '../src/index.js';
import * as some from './arbitraries.js';
import { canonicalOf, storedFor } from './support.js';

/** For a longer search: `SEED=7 RUNS=20000 npx vitest run properties --testTimeout 0`. */
const settings = { seed: Number(process.env.SEED ?? 1), numRuns: Number(process.env.RUNS ?? 400) };
const forAll = (...parts) => fc.assert(fc.property(...parts), settings);

const url = 'https://api.example.com/v1';
const query = (pairs) => new URLSearchParams(pairs).toString();
const form = { 'content-type': 'application/x-www-form-urlencoded' };

test('normalizing the canonical form changes nothing', () => {
  forAll(some.httpRequest, (request) => {
    const { norm_v1 } = canonicalOf(request);
    const [method, url, payload] = norm_v1.split('\n');
    expect(canonicalOf({ method, url, payload }).norm_v1).toBe(norm_v1);
  });
});

test('redacting twice changes nothing, and the text is safe to store', () => {
  forAll(some.text, fc.integer({ min: 1, max: 300 }), (text, max) => {
    const once = redact(text, max);
    expect(redact(once, max)).toBe(once);
    expect(once.length <= max && once.isWellFormed() && !once.includes('\0')).toBe(true);
  });
});

test('redactNormalized leaves a normalized request as it is', () => {
  forAll(fc.oneof(some.httpRequest, some.exactRequest), (request) => {
    const normalized = normalize(request);
    expect(redactNormalized(normalized)).toEqual(normalized);
    expect(JSON.stringify(normalized)).not.toMatch(/(?<!\\)\\u(?:0000|d[89a-f])/);
  });
});

test('redactNormalized is idempotent on a forged form', () => {
  const honest = normalize({ method: 'GET', url });
  const shape = fc.oneof(some.text, some.json.map(stringifyJson));
  const shown = fc.oneof(
    some.text,
    some.text.map((text) => url + text),
  );
  forAll(some.text, shown, shape, (method, url, payload_shape) => {
    const once = redactNormalized({ ...honest, method, url, payload_shape });
    expect(redactNormalized(once)).toEqual(once);
  });
});

test('the order of parameters, form fields and keys changes no hash and no digest', () => {
  const shuffled = some.pairs.chain((pairs) =>
    fc.tuple(fc.constant(pairs), fc.shuffledSubarray(pairs, { minLength: pairs.length })),
  );
  forAll(shuffled, (orders) => {
    const [first, second] = orders.map((pairs) =>
      [
        { url: `${url}?${query(pairs)}` },
        { url, headers: form, payload: query(pairs) },
        { url, payload: JSON.stringify({ inner: [Object.fromEntries(pairs)] }) },
      ].map((parts) => readRequest({ method: 'POST', ...parts }).fingerprint),
    );
    expect(second).toEqual(first);
  });
});

test('changing any value but a credential changes the identity', () => {
  const places = [
    (value) => ({ url: `${url}/x${encodeURIComponent(value)}` }),
    (value) => ({ url: `${url}?${query({ id: value })}` }),
    (value) => ({ url: `${url}?${query({ phone: value })}` }),
    (value) => ({ headers: form, payload: query({ to: value }) }),
    (value) => ({ payload: { list: [{ name: value }] } }),
    (value) => ({ payload: { [value]: 1 } }),
    (value) => ({ payload: `text ${value}` }),
    (value) => ({ payload: Buffer.concat([Buffer.of(255), Buffer.from(value)]) }),
    (value) => ({ headers: { 'If-Match': `"${value}"` } }),
    (value) => ({ protocol: 'mcp', action: 'call', target: 'a/b', payload: { value } }),
  ];
  forAll(fc.uniqueArray(some.keptValue, { minLength: 2, maxLength: 2 }), (values) => {
    for (const place of places) {
      const [a, b] = values.map((value) => normalize({ method: 'POST', url, ...place(value) }));
      expect(a.identity).not.toBe(b.identity);
    }
  });
});

test('a secret of a known make survives nowhere, however it is escaped', () => {
  forAll(some.recognisableSecret, some.escaping, some.text, ({ whole, core }, escape, noise) => {
    const inUrl = encodeURIComponent(whole);
    const message = `${noise} ${escape(whole)} ${noise}`;
    expect(redact(message)).not.toContain(core);
    const request = {
      method: 'POST',
      url: `${url}/${inUrl}?q=a+${inUrl}`,
      payload: { [whole]: whole },
    };
    expect(storedFor(request)).not.toContain(core);
    expect(canonicalOf(request).norm_v2).not.toContain(core);
  });
});

test('any word that a request carried as a credential is erased from its message', () => {
  const places = fc.constantFrom(
    (secret) => ({ url: `${url}/${encodeURIComponent(secret)}?${query({ token: secret })}` }),
    (secret) => ({ headers: { authorization: `Bearer ${secret}` } }),
    (secret) => ({ headers: { authorization: `Basic ${btoa(`svc:${secret}`)}` } }),
    (secret) => ({ headers: form, payload: query({ password: secret }) }),
    (secret) => ({ payload: { user: { ssn: secret }, [secret]: 1 } }),
  );
  forAll(
    some.plainSecret,
    places,
    some.escaping,
    some.text,
    ({ whole, core }, place, escape, noise) => {
      const stored = storedFor(
        { method: 'POST', url, ...place(whole) },
        `${noise} x${escape(whole)}x ${noise}`,
      );
      expect(stored).not.toContain(core);
    },
  );
});

test('no input throws anything but a NormalizeError', () => {
  const anything = fc.anything({
    withBigInt: true,
    withDate: true,
    withMap: true,
    withSet: true,
    withTypedArray: true,
    withNullPrototype: true,
    withBoxedValues: true,
    withSparseArray: true,
  });
  const fields = ['method', 'url', 'protocol', 'action', 'target', 'headers', 'payload'];
  const spoiled = fc
    .tuple(
      fc.oneof(some.httpRequest, some.exactRequest),
      fc.constantFrom(...fields),
      fc.oneof(anything, some.text),
    )
    .map(([request, field, value]) => ({ ...request, [field]: value }));
  forAll(fc.oneof(anything, spoiled, spoiled), some.text, (request, message) => {
    try {
      storedFor(request, message);
      canonicalOf(request);
    } catch (error) {
      expect(error).toBeInstanceOf(NormalizeError);
    }
  });
});

test('parseJson reads what JSON.parse reads, and refuses what it refuses', () => {
  const pieces = [...'[]{},:"-+.e0 1', '"a"', '"1":', 'true', '9007199254740993', '1e300', '\\'];
  const soup = fc
    .array(fc.constantFrom(...pieces), { maxLength: 7 })
    .map((parts) => parts.join(''));
  const read = (parse, text) => {
    try {
      return JSON.parse(parse(text));
    } catch {
      return 'refused';
    }
  };
  forAll(fc.oneof(soup, soup, some.json.map(stringifyJson)), (text) => {
    const ours = read((json) => stringifyJson(parseJson(json)), text);
    expect(JSON.stringify(ours)).toBe(JSON.stringify(read(String, text)));
  });
});
