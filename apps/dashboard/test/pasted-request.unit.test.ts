import fc from 'fast-check';
import { expect, test } from 'vitest';
import { EXAMPLES } from '../src/pages/playground/examples.js';
import { readPastedRequest } from '../src/pages/playground/parse/pasted-request.js';
import { PasteError } from '../src/pages/playground/parse/shell-words.js';

const URL = 'https://a.example/x';

test.each([
  [`  ${URL}\n`, 'GET', URL],
  [`DELETE ${URL}`, 'DELETE', URL],
  [`POST ${URL} HTTP/1.1`, 'POST', URL],
  [`"${URL}"`, 'GET', URL],
  [`${URL}?q=two words`, 'GET', `${URL}?q=two words`],
  ['https://a.example/curl', 'GET', 'https://a.example/curl'],
  ['a.example/x', 'GET', URL],
  [`$ curl ${URL}`, 'GET', URL],
  [`# List them\ncurl ${URL} | jq .`, 'GET', URL],
  [`\`\`\`bash\ncurl ${URL}\n\`\`\``, 'GET', URL],
  [`/usr/bin/curl -I ${URL} 2>/dev/null`, 'HEAD', URL],
  ['curl a.example', 'GET', 'http://a.example'],
])('%j is %s %s', (pasted, method, url) => {
  expect(readPastedRequest(pasted).request).toMatchObject({ method, url });
});

test.each([
  ['bash with Windows line ends', `curl ${URL} \\\r\n -H 'A: b' \\\r\n -d '{"n":1}'`],
  ['bash with spaces after a backslash', `curl ${URL} \\ \n -H 'A: b' \\\t\n -d '{"n":1}'`],
  ['cmd.exe', `curl ^"${URL}^" ^\r\n -H ^"A: b^" ^\r\n --data-raw ^"^{^\\^"n^\\^":1^}^"`],
  ['PowerShell', `curl.exe ${URL} \`\n -H 'A: b' \`\n -d '{"n":1}'`],
])('a command for %s is read', (_, pasted) => {
  expect(readPastedRequest(pasted)).toMatchObject({
    request: { method: 'POST', url: URL, payload: '{"n":1}' },
    notes: [],
  });
});

test('cookies add up', () => {
  const { request } = readPastedRequest(`curl ${URL} -b a=1 --cookie=b=2`);
  expect(request.headers).toEqual([['Cookie', 'a=1; b=2']]);
});

test('JSON goes on as text, so that a big integer keeps its digits', () => {
  const pasted = `{"method":"POST","url":"${URL}","payload":{"id":12345678901234567890}}`;
  expect(readPastedRequest(pasted).request).toBe(pasted);
});

test.each([
  [`curl ${URL} -H "Authorization: Bearer $KEY"`, 'not expanded'],
  [`curl ${URL} -d @body.json`, 'Files cannot be read'],
  [`curl ${URL} -F a=b`, 'multipart'],
  [`curl ${URL} ${URL}2`, 'first URL'],
  [`curl ${URL}?a=1&b=2`, 'unquoted &'],
  [`curl ${URL}\n  -d a=b`, 'ends the command'],
  ['a.example', 'https is assumed'],
])('%j comes with a note', (pasted, words) => {
  expect(readPastedRequest(pasted).notes).toEqual([expect.stringContaining(words)]);
});

test.each([
  ['curl -H "A: hunter2', 'A quote (") is opened and never closed.'],
  ['curl -H "A: hunter2"', 'The curl command has no URL.'],
  [`curl ${URL} -H`, 'The option --header needs a value.'],
  ['hunter2', 'Paste a URL, a method and a URL, a curl command, or a request as JSON.'],
])('%j is refused with its cause', (pasted, message) => {
  expect(() => readPastedRequest(pasted)).toThrow(new PasteError(message));
});

test('the examples need no note', () => {
  expect(Object.values(EXAMPLES).flatMap((text) => readPastedRequest(text).notes)).toEqual([]);
});

test('no text throws anything but a PasteError', () => {
  const marks = fc.constantFrom(...` '"\\\n^$@=&;#`, "$'", '\\U', '\\xff', '\ud800', URL);
  const options = fc.constantFrom(' -d', ' -u ', ' -G', ' -H', ' --data-urlencode ', ' -- ');
  const command = fc.array(fc.oneof(marks, options, fc.string()));
  const readOrRefused = (parts) => {
    try {
      return readPastedRequest(`curl ${parts.join('')}`).request.url !== '';
    } catch (error) {
      return error instanceof PasteError;
    }
  };
  fc.assert(fc.property(command, readOrRefused), { seed: 6, numRuns: 1000 });
});
