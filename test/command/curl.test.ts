import { execFile } from 'node:child_process';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { startService } from '../../apps/api/test/support/service.js';

const REPORT = {
  method: 'POST',
  url: 'https://api.example.com/v1/things?page=2',
  payload: { title: 'a plain title' },
  status_code: 422,
  error_message: 'The title is taken.',
};
// In UTF-16, 上 holds the byte of a line feed.
const BEYOND_ASCII = { ...REPORT, payload: { title: 'café 上 😀' }, error_message: 'Déjà 上.' };

const saved = (report, lineEnd = '\r\n') =>
  `${JSON.stringify(report, null, 2)}\n`.replaceAll('\n', lineEnd);
const utf16le = (text) => Buffer.from(text, 'utf16le');

const UTF8_FILES = [
  ['Windows line ends', (report) => Buffer.from(saved(report))],
  ['a byte-order mark', (report) => Buffer.from(`\ufeff${saved(report)}`)],
];
const UTF16_FILES = [
  ['UTF-16 LE', (report) => utf16le(`\ufeff${saved(report)}`)],
  ['UTF-16 BE', (report) => utf16le(`\ufeff${saved(report)}`).swap16()],
];
const UNMARKED_FILES = [
  ['UTF-16 LE without a mark', (report) => utf16le(saved(report))],
  ['UTF-16 BE without a mark', (report) => utf16le(saved(report)).swap16()],
];

let service;
beforeAll(async () => void (service = await startService()));
afterAll(() => service.stop());

/** Posts a file to a new workspace. Gives the problem, or the pattern as it was stored. */
async function post(flag, file) {
  const { agentKey, adminKey } = await service.createWorkspace();
  const answer = await new Promise((resolve, reject) => {
    const args = ['-sS', '-H', `X-API-Key: ${agentKey}`, flag, '@-', `${service.url}/v1/report`];
    execFile('curl', args, { env: { PATH: process.env.PATH } }, (error, stdout) =>
      error ? reject(error) : resolve(JSON.parse(stdout)),
    ).stdin.end(file);
  });
  if (!answer.hash) return answer;
  const stored = await fetch(`${service.url}/v1/patterns/${answer.hash}`, {
    headers: { 'x-api-key': adminKey },
  });
  const { hash, url, kind, error_message } = await stored.json();
  return { hash, url, kind, error_message, warnings: answer.warnings };
}

async function clean(report) {
  const pattern = await post('-d', saved(report, '\n'));
  expect(pattern.error_message).toBe(report.error_message);
  return pattern;
}

describe('a report file gives the same result as a clean one', () => {
  it.each(UTF8_FILES)('with `curl -d` and %s', async (_, encode) => {
    expect(await post('-d', encode(BEYOND_ASCII))).toEqual(await clean(BEYOND_ASCII));
  });

  it.each([...UTF8_FILES, ...UTF16_FILES, ...UNMARKED_FILES])(
    'with `curl --data-binary` and %s',
    async (_, encode) => {
      expect(await post('--data-binary', encode(BEYOND_ASCII))).toEqual(await clean(BEYOND_ASCII));
    },
  );

  it.each(UTF16_FILES)('with %s as a recent `curl -d` sends it', async (_, encode) => {
    const withoutNulCrLf = encode(REPORT).filter((byte) => ![0, 10, 13].includes(byte));
    expect(await post('--data-binary', withoutNulCrLf)).toEqual(await clean(REPORT));
  });
});

// An older curl, such as 7.88, sends each line only up to its first NUL: three bytes in all.
it.each(UTF16_FILES)('what `curl -d` has lost of %s is never guessed at', async (_, encode) => {
  const answer = await post('-d', encode(BEYOND_ASCII));
  expect(answer).toMatchObject({ status: 400, code: 'malformed_json' });
  expect(JSON.stringify(answer)).toContain('--data-binary');
});
