import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createServer as createHttpServer } from 'node:http';
import { createServer } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { SignalOutbox } from '../../api/src/store/signals/signal-outbox.js';
import { hasProgram } from '../../../test/support/available.js';
import {
  CLI,
  closedPortUrl,
  listen,
  run,
  runCommand,
  startRecorder,
} from '../../api/test/support/agent-commands.js';
import { ManualClock, startService } from '../../api/test/support/service.js';

const SECRET = 'planted-secret-4f9Qz7LmW2xR';
const clock = new ManualClock();
const cwd = mkdtempSync(join(tmpdir(), 'failmemory-commands-'));
let service, env;

beforeAll(async () => {
  service = await startService({ clock });
  const { agentKey } = await service.createWorkspace();
  env = { FAILMEMORY_URL: service.url, FAILMEMORY_API_KEY: agentKey };
});
afterAll(async () => {
  await service?.stop();
  rmSync(cwd, { recursive: true });
});

/** With time to spare on a busy machine. A later `--timeout` wins. */
function failmemory([name, ...args], more = {}) {
  const patience = name === 'normalize' ? [] : ['--timeout', '20'];
  return runCommand([name, ...patience, ...args], { cwd, env, ...more });
}
const json = async (args, more?) =>
  JSON.parse((await failmemory([...args, '--json'], more)).stdout);

async function post(path, body) {
  const headers = { 'x-api-key': env.FAILMEMORY_API_KEY };
  const response = await fetch(service.url + path, {
    method: 'POST',
    headers,
    body: JSON.stringify(body),
  });
  return response.json();
}

describe('lookup and report', () => {
  test('learn a fix within a run, across processes', async () => {
    const call = (payload) => [
      'git/create',
      '--protocol',
      'mcp',
      '--action',
      'tools/call',
      '-d',
      payload,
    ];
    const failure = ['--error-code', 'tool_error', '--message', "'owner' is a required property"];
    for (const run of ['one', 'two', 'three']) {
      await failmemory(['report', ...call('{}'), ...failure, '--run', run]);
      await failmemory(['report', ...call('{"owner":"me"}'), '--outcome', 'success', '--run', run]);
    }
    await service.app.get(SignalOutbox).foldAll();
    await failmemory(['report', ...call('{}'), ...failure, '--agent', 'other']);
    const { code, stdout } = await failmemory(['lookup', ...call('{}'), '--agent', 'other']);
    expect(code).toBe(4);
    expect(stdout).toMatch(/^learned +Adding `owner`: worked 3 of 3$/m);
    const again = await json(['lookup', ...call('{}'), '--agent', 'other']);
    expect(again.advice.action).toBe('probe');
  });

  test('exit with the advice, and with 0 after any report', async () => {
    const url = 'https://one.example.com/items';
    const says = (code, action) => ({
      code,
      stdout: expect.stringMatching(`^${action} `),
      stderr: '',
    });
    expect(await failmemory(['lookup', url])).toEqual(says(0, 'proceed'));
    const failure = ['--status', '503', '--response-header', 'Retry-After: 60'];
    expect(await failmemory(['report', url, ...failure])).toEqual(says(0, 'wait'));
    expect(await failmemory(['lookup', url])).toEqual(says(3, 'wait'));
    clock.advance(60_100);
    expect(await failmemory(['lookup', url])).toEqual(says(0, 'probe'));
    expect(await failmemory(['report', url, '--status', '404'])).toEqual(says(0, 'stop'));
    expect(await failmemory(['lookup', url])).toEqual(says(4, 'stop'));
  });

  test('take a 200 for a success, unless told otherwise', async () => {
    const args = [
      'report',
      'https://two.example.com',
      '--status',
      '200',
      '--message',
      '{"error":"ratelimited"}',
    ];
    expect((await json(args)).kind).toBeNull();
    expect((await json([...args, '--outcome', 'failure'])).kind).toBe('rate_limited');
  });

  test("print a report's text without its control characters", async () => {
    const url = 'https://three.example.com';
    const message = 'a\u001b[2Jb\u009bc\u202ed\r\nproceed';
    await post('/v1/report', { method: 'GET', url, status_code: 404, error_message: message });
    const text = (await failmemory(['lookup', url])).stdout;
    const asJson = (await failmemory(['lookup', url, '--json'])).stdout;
    expect(text).toMatch(/^message +a.*b.*c.*d proceed$/m);
    expect(text + asJson).toMatch(/^[\n -~]+$/);
    const { pattern } = await post('/v1/lookup', { method: 'GET', url });
    expect(JSON.parse(asJson).pattern.error_message).toBe(pattern.error_message);
  });

  test('send no secret', async () => {
    const recorder = await startRecorder(service.url);
    const request = [
      `https://four.example.com/?token=${SECRET}`,
      '-H',
      `X-Api-Key: ${SECRET}`,
      '-d',
      `a=${SECRET}`,
    ];
    const outcome = [
      '--status',
      '401',
      '--message',
      `Bad key ${SECRET}`,
      '--response-header',
      `Set-Cookie: ${SECRET}`,
    ];
    await failmemory(['report', ...request, ...outcome, '--server', recorder.url]);
    expect((await failmemory(['lookup', ...request, '--server', recorder.url])).code).toBe(4);
    expect(recorder.traffic()).toContain('Bad key');
    expect(recorder.traffic()).not.toContain(SECRET);
  });

  test.each([
    ['is down', 'ECONNREFUSED', async () => ({ FAILMEMORY_URL: await closedPortUrl() }), []],
    [
      'hangs',
      'in time',
      async () => ({ FAILMEMORY_URL: await listen(createServer()) }),
      ['--timeout', '0.1'],
    ],
    ['refuses the key', '401', async () => ({ FAILMEMORY_API_KEY: 'wrong' }), []],
  ])('break no script when the service %s', async (_, cause, broken, flags) => {
    const more = { env: { ...env, ...(await broken()) } };
    for (const args of [['lookup'], ['report', '--status', '500']]) {
      const command = [...args, 'https://five.example.com', '--json', ...flags];
      const { code, stdout, stderr } = await failmemory(command, more);
      expect(code).toBe(0);
      expect(JSON.parse(stdout)).toMatchObject({
        advice: { action: 'proceed' },
        failed_open: true,
      });
      expect(stderr).toContain(cause);
    }
    const strict = await failmemory(
      ['lookup', 'https://five.example.com', '--strict', ...flags],
      more,
    );
    expect(strict.code).toBe(5);
  });

  test.each([
    ['The URL', ['lookup', `example.com/${SECRET}`]],
    ['--header', ['lookup', 'https://example.com', '-H', SECRET]],
    ['--method', ['normalize', 'https://example.com', '-X', `GET ${SECRET}`]],
    ['--data', ['lookup', 'https://example.com', '-d', `@${SECRET}`]],
    ['--action', ['lookup', 'files/read', '--protocol', 'mcp']],
    ['--server', ['lookup', 'https://example.com', '--server', SECRET]],
    ['--status', ['report', 'https://example.com', '--status', SECRET]],
    ['--status', ['report', 'https://example.com']],
    ['stdin', ['report', 'https://example.com', '--status', '500', '-d', '@-', '--message', '@-']],
  ])('name a mistake in %s in one line', async (name, args) => {
    const { code, stdout, stderr } = await failmemory(args);
    expect({ code, stdout }).toEqual({ code: 1, stdout: '' });
    expect(stderr.trim().split('\n')).toEqual([expect.stringContaining(name)]);
    expect(stderr).not.toContain(SECRET);
  });

  test("work in the docs' shell function", async ({ skip }) => {
    skip(!hasProgram('curl'));
    const page = readFileSync(new URL('../../../docs/command-line.md', import.meta.url), 'utf8');
    let calls = 0;
    const upstream = await listen(
      createHttpServer(({ url }, response) => {
        calls++;
        response
          .writeHead(url === '/up' ? 200 : 429, { 'retry-after': '90' })
          .end(`Body of ${url}`);
      }),
    );
    const script = `failmemory() { "${process.execPath}" "${CLI}" "$@" --timeout 20; }
      ${/^remembering_curl\(\) \{.*?^\}/ms.exec(page)[0]}
      for path in up limited limited; do remembering_curl "${upstream}/$path"; echo " $?"; done`;
    const { stdout, stderr } = await run('sh', ['-c', script], { cwd, env });
    expect(stdout).toBe('Body of /up 0\n 1\n 3\n');
    expect(stderr).toMatch(/ask again +in (8\d|90) s/);
    expect(calls).toBe(2);
  });
});

describe('a request on the command line is the same as in the API', () => {
  const url = 'https://six.example.com/a?b=1';
  const text = '{\r\n  "city": "Zürich",\r\n  "id": 9007199254740993\r\n}\r\n';
  const bytes = Buffer.from([0xff, 0, 10, 200]);
  const tool = { protocol: 'mcp', action: 'tools/call', target: 'files/read' };
  writeFileSync(join(cwd, 'utf16.json'), Buffer.from(`\uFEFF${text}`, 'utf16le'));
  writeFileSync(join(cwd, 'image.bin'), bytes);
  writeFileSync(join(cwd, 'sent.txt'), '\uFEFFAccept: text/csv\r\nX-Api-Key: one\r\n');

  test.each([
    [
      [url, '-X', 'delete', '-u', 'kit:pw'],
      { method: 'DELETE', url, headers: { authorization: 'Basic a2l0OnB3' } },
    ],
    [
      [url, '-H', '@sent.txt'],
      { method: 'GET', url, headers: { accept: 'text/csv', 'x-api-key': 'one' } },
    ],
    [[url, '-d', 'a=1', '-d', 'b=2'], { method: 'POST', url, payload: 'a=1&b=2' }],
    [[url, '-d', '@utf16.json'], { method: 'POST', url, payload: text }],
    [[url, '--request', 'PUT', '-d', '@-'], { method: 'PUT', url, payload: text }],
    [
      [url, '--data-binary', '@image.bin'],
      { method: 'POST', url, payload_base64: bytes.toString('base64') },
    ],
    [
      ['files/read', '--protocol', 'mcp', '--action', 'tools/call', '-d', '{"b": 1, "a": 2}'],
      { ...tool, payload: { a: 2, b: 1 } },
    ],
  ])('%j', async (args, request) => {
    expect(await json(['normalize', ...args], { env: {}, stdin: text })).toEqual(
      await post('/v1/normalize', request),
    );
  });
});

test('normalize shows the canonical form and what was left out', async () => {
  const { stdout } = await failmemory(
    ['normalize', `https://API.example.com/a/?b=2&a=1&api_key=${SECRET}`],
    { env: {} },
  );
  expect(stdout).toContain('https://api.example.com/a?a=1&b=2\n');
  expect(stdout).toMatch(/query parameter api_key \(credential_parameter\)/);
  expect(stdout).not.toContain(SECRET);
});
