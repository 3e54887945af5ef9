import { execFile } from 'node:child_process';
import { promisify } from 'node:util';
import { expect, test } from 'vitest';

const script = `
  import { readRequest } from '${new URL('../src/index.ts', import.meta.url).href}';
  const [before, run, after] = JSON.parse(process.argv[1]);
  const payload = before + run.repeat(2 ** 22 / run.length) + after;
  const headers = { 'content-type': 'application/x-www-form-urlencoded' };
  const reading = readRequest({ method: 'POST', url: 'https://a.example', headers, payload });
  console.log(reading.normalized().payload_shape, reading.redact(payload).length <= 2000);
`;

test.each([
  ['form fields', ['', 'a=1&', ''], '"text"'],
  ['small arrays and a large number', ['[', '[0],', '12345678901234567890]'], '[["number"]]'],
  ['secrets', ['{"pin":[', '1,', '1]}'], '{"pin":["number"]}'],
])('4 MiB of %s fit in a heap of 192 MiB', { timeout: 120_000 }, async (_what, parts, shape) => {
  const options = ['--max-old-space-size=192', '--import=tsx', '--input-type=module'];
  const command = [...options, '--eval', script, JSON.stringify(parts)];
  const { stdout } = await promisify(execFile)(process.execPath, command, { env: {} });
  expect(stdout).toBe(`${shape} true\n`);
});
