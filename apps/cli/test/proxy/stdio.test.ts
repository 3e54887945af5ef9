import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { closedPort, startRelay } from '../../../../packages/client/test/support/servers.js';
import { useService } from '../../../../packages/client/test/support/setting.js';
import { pinLesson, writeLesson, writeNote } from '../support/operator.js';
import {
  callWith,
  connectThroughProxy,
  envOf,
  SCRIPTED,
  startProxy,
  startScripted,
  textOf,
} from './support.js';

const setting = useService();
const FILESYSTEM = createRequire(import.meta.url).resolve(
  '@modelcontextprotocol/server-filesystem/dist/index.js',
);
const STOPPED = /^FailMemory did not run this call\. /;

function createFolder() {
  const folder = mkdtempSync(join(tmpdir(), 'failmemory-proxy-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  writeFileSync(join(folder, 'notes.txt'), 'hello');
  return folder;
}

async function connect(folder, { flags = [], env = {} } = {}) {
  const args = [...flags, '--', process.execPath, FILESYSTEM, folder];
  const client = await connectThroughProxy(args, envOf(setting, env));
  const read = (input) => client.callTool({ name: 'read_text_file', arguments: input });
  return { client, read };
}

test('a doomed repeat is stopped, and the right call goes through', async () => {
  const folder = createFolder();
  const { read } = await connect(folder);
  expect(textOf(await read({ file: 'notes.txt' }))).toMatch(/Input validation error/);
  expect(textOf(await read({ file: 'notes.txt' }))).toMatch(STOPPED);
  expect(textOf(await read({ path: join(folder, 'notes.txt') }))).toBe('hello');
  expect(await setting.patterns()).toMatchObject([
    { url: 'mcp:server-filesystem/read_text_file', report_count: 1 },
  ]);
});

test('a later run finds in `tools/list` what earlier runs learned, and its list stays the same', async () => {
  const folder = createFolder();
  const path = join(folder, 'notes.txt');
  const earlier = await connect(folder);
  const { tools: plain } = await earlier.client.listTools();
  for (const run of ['a', 'b', 'c']) {
    for (const input of [{ file: path }, { path }]) {
      await earlier.client.callTool({
        name: 'read_text_file',
        arguments: input,
        _meta: { 'failmemory/run': run },
      });
    }
  }
  await pinLesson(setting, 'failed in 3 of 3 runs');

  const { tools } = await (await connect(folder)).client.listTools();
  const isRead = ({ name }) => name === 'read_text_file';
  expect(tools.find(isRead).description).toContain(`${plain.find(isRead).description}\n\n`);
  expect(tools.find(isRead).description).toMatch(/failed in 3 of 3 runs.*file.*path/);
  expect(tools.filter((tool) => !isRead(tool))).toEqual(plain.filter((tool) => !isRead(tool)));
  expect((await earlier.client.listTools()).tools).toEqual(plain);
});

test("a note is in its tool's description, unless the service is slow or only observed", async () => {
  await writeLesson(setting, { tool: 'My Files/do', note: 'Dates are UTC.' });
  const slow = await startRelay(setting.service.url, () => 'hang');
  const list = '{"jsonrpc":"2.0", "id":1, "result":{"tools":[{"name":"do"}]}}';
  const listed = (env) => {
    const script = `process.stdin.on('data', () => console.log('${list}'))`;
    const proxy = startProxy(
      ['--name', 'My Files', '--', process.execPath, '-e', script],
      envOf(setting, env),
    );
    proxy.write({ jsonrpc: '2.0', id: 1, method: 'tools/list' });
    return proxy.read();
  };
  expect(JSON.parse(await listed({})).result.tools[0].description).toContain('Dates are UTC.');
  expect(await listed({ FAILMEMORY_URL: slow.url, FAILMEMORY_TIMEOUT_MS: '' })).toBe(list);
  expect(await listed({ FAILMEMORY_MODE: 'observe' })).toBe(list);
});

test("a report says whether its tool only reads, where the server's list does", async () => {
  const relay = await startRelay(setting.service.url);
  const { client, read } = await connect(createFolder(), { env: { FAILMEMORY_URL: relay.url } });
  await client.listTools();
  await read({});
  await client.callTool({ name: 'write_file', arguments: {} });
  expect(relay.reports().map(({ read_only }) => read_only)).toEqual([true, false]);
});

test.for([[[]], [['--advise']]])(
  "%j: a failure gets its error's note as one more item, and otherwise nothing",
  async ([flags]) => {
    const { read } = await connect(createFolder(), { flags });
    const texts = async (file) => (await read({ file })).content.map(({ text }) => text);
    const error = expect.stringMatching(/Input validation error/);
    expect(await texts('notes.txt')).toEqual([error]);
    await writeNote(setting, 'The key is `path`.');
    expect(await texts('other.txt')).toEqual([
      error,
      expect.stringContaining('The key is `path`.'),
    ]);
    const repeated = await texts('other.txt');
    expect(repeated[0]).toEqual(flags.length > 0 ? error : expect.stringMatching(STOPPED));
    expect(repeated.at(-1)).toContain('The key is `path`.');
  },
);

test('a server with other folders is not held to what this one refuses', async () => {
  const [mine, yours] = [createFolder(), createFolder()];
  const outside = { path: join(yours, 'notes.txt') };
  expect(textOf(await (await connect(mine)).read(outside))).toMatch(/Access denied/);
  expect(textOf(await (await connect(yours)).read(outside))).toBe('hello');
});

test('a service that dies, or a missing key, changes nothing', async () => {
  const folder = createFolder();
  const relay = await startRelay(setting.service.url);
  const hosts = await Promise.all([
    connect(folder, { env: { FAILMEMORY_URL: relay.url } }),
    connect(folder, { env: { FAILMEMORY_URL: await closedPort() } }),
    connect(folder, { env: { FAILMEMORY_API_KEY: '' } }),
  ]);
  await hosts[0].read({ file: 'notes.txt' });
  relay.fault = () => 'unavailable';
  relay.breakStreams();
  for (const { read } of hosts) {
    const { content } = await read({ file: 'notes.txt' });
    expect(content).toEqual([{ type: 'text', text: expect.stringMatching(/validation error/) }]);
    expect(textOf(await read({ path: join(folder, 'notes.txt') }))).toBe('hello');
  }
});

test('every other line passes byte for byte and in order, calls included', async () => {
  const proxy = startScripted(envOf(setting));
  const lines = [
    '{ "jsonrpc":"2.0", "id":12345678901234567890, "method":"tools/call", "params":{"name":"é"} }',
    '{"jsonrpc":"2.0","id":1,"method":"future/method","params":{"n":1.0},"extra":true}',
    '[{"jsonrpc":"2.0","id":2,"method":"tools/call","params":{"name":"batched"}}]',
    'not JSON',
    JSON.stringify({ method: 'notifications/big', params: { text: '→'.repeat(500_000) } }),
  ];
  // The first call waits for the watchlist, and other lines would pass it.
  proxy.write(callWith(0, { result: { content: [] } }));
  await proxy.read();
  proxy.child.stdin.end(lines.join('\n') + '\n');
  for (const line of lines) expect(await proxy.read()).toBe(line);
  expect(await proxy.ended).toMatchObject({ code: 0, stderr: '' });
});

test('a request for input and a task are no outcomes, but a JSON-RPC error is', async () => {
  const proxy = startScripted(envOf(setting));
  const replies = [
    { result: { resultType: 'input_required', isError: true, requestState: 's' } },
    { result: { task: { taskId: 't', status: 'working' }, isError: true } },
    { error: { code: -32042, message: 'Open the link first.' } },
    { error: { code: -32602, message: 'Unknown tool: do' } },
  ];
  for (const [id, reply] of replies.entries()) {
    proxy.write(callWith(id, reply));
    expect(JSON.parse(await proxy.read()).id).toBe(id);
  }
  expect(await setting.patterns()).toMatchObject([{ error_code: '-32602' }]);

  proxy.write(callWith('again', replies[3]));
  expect(JSON.parse(await proxy.read())).toEqual({
    jsonrpc: '2.0',
    id: 'again',
    result: { isError: true, content: [{ type: 'text', text: expect.stringMatching(STOPPED) }] },
  });
});

test.for(['failmemory/run', 'openai/session', 'vscode.conversationId', 'threadId'])(
  'conversations that %s tells apart do not stop or free each other',
  async (key) => {
    const proxy = startScripted(envOf(setting));
    const missing = { result: { isError: true, content: [{ type: 'text', text: 'ENOENT' }] } };
    const isStopped = async (run, reply = missing, name = 'do') => {
      proxy.write(callWith(1, reply, { name, _meta: { [key]: run } }));
      return (await proxy.read()).includes('did not run');
    };
    expect([await isStopped('a'), await isStopped('b'), await isStopped('a')]).not.toContain(true);
    await isStopped('b', { result: { content: [] } }, 'write_file');
    expect([await isStopped('b'), await isStopped('a')]).toEqual([false, true]);
  },
);

test.for([[[]], [[{ type: 'text', text: 'The request failed.' }]]])(
  'the detail in structured content is read beside the content %j',
  async ([content]) => {
    const structuredContent = { error: { code: 'rate_limited', message: 'Too many requests' } };
    const script = `console.log(${JSON.stringify(
      JSON.stringify({ id: 1, result: { isError: true, content, structuredContent } }),
    )})`;
    const server = startScripted(envOf(setting), `process.stdin.on('data', () => ${script})`);
    server.write(callWith(1));
    await server.read();
    expect(await setting.patterns()).toMatchObject([{ kind: 'rate_limited' }]);
  },
);

test('in observe mode every answer is left as it is', async () => {
  const proxy = startScripted(envOf(setting, { FAILMEMORY_MODE: 'observe' }));
  const reply = { error: { code: -32602, message: 'Unknown tool: do' } };
  for (const id of [1, 2, 3]) {
    proxy.write(callWith(id, reply));
    expect(JSON.parse(await proxy.read())).toEqual({ jsonrpc: '2.0', id, ...reply });
  }
  proxy.child.stdin.end();
  await proxy.ended;
  expect(await setting.patterns()).toMatchObject([{ report_count: 3 }]);
});

test("the server's keys never reach the service", async () => {
  const relay = await startRelay(setting.service.url);
  const secret = 'plain-words-as-a-key';
  const proxy = startScripted(
    envOf(setting, { FAILMEMORY_URL: relay.url, ACME_TOKEN: secret }),
    SCRIPTED.replace(
      '...reply',
      `error: { code: 1, message: 'Refused ' + process.env.ACME_TOKEN }`,
    ),
  );
  proxy.write(callWith(1, { address: 'pat@example.org' }));
  expect(await proxy.read()).toContain(secret);
  expect(relay.reports()).toHaveLength(1);
  expect(JSON.stringify(relay.exchanges)).not.toMatch(/plain-words|pat@example/);
});

test('stderr, the exit code and signals pass through', async () => {
  const failing = startScripted(
    envOf(setting),
    'console.log("last"); console.error("oops"); process.exitCode = 3',
  );
  expect(await failing.read()).toBe('last');
  expect(await failing.ended).toEqual({ code: 3, signal: null, stderr: 'oops\n' });

  const wait = 'console.log("up"); setInterval(() => {}, 1000);';
  const polite = startScripted(
    envOf(setting),
    `process.on('SIGINT', () => process.exit(7)); ${wait}`,
  );
  const plain = startScripted(envOf(setting), wait);
  await Promise.all([polite.read(), plain.read()]);
  polite.child.kill('SIGINT');
  plain.child.kill('SIGTERM');
  expect(await polite.ended).toMatchObject({ code: 7 });
  expect(await plain.ended).toMatchObject({ signal: 'SIGTERM' });
});

test.for([
  [[], 1, /either a command after --, or --url/],
  [['--url', 'ftp://secret@x'], 1, /^failmemory: --url must be an http or https URL\.\n$/],
  [['--url', 'http://127.0.0.1:1', '-H', 'A: ${UNSET}'], 1, /names UNSET, which is not set/],
  [['--', 'no-such-program'], 127, /could not be started \(ENOENT\)/],
])('%j is refused', async ([args, code, message]) => {
  expect(await startProxy(args, envOf(setting)).ended).toMatchObject({
    code,
    stderr: expect.stringMatching(message),
  });
});
