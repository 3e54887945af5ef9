// Takes each snippet from the Connect page of a server that was installed from its tarball, and runs
// it as pasted. Only what a user would bring is added: a model, and a host for hooks and MCP.
import { execFile, spawnSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, readFileSync, writeFileSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { promisify } from 'node:util';
import { afterAll, beforeAll, describe, expect, it, vi } from 'vitest';
import { callAsHost } from '../../apps/api/test/support/mcp-host.js';
import { WAYS } from '../../apps/dashboard/src/pages/connect/ways.js';
import { chromiumPath, launchChromium } from '../../apps/dashboard/test/support/chromium.js';
import { root } from '../../scripts/paths.js';
import { FAILURE } from '../support/api.js';
import { available } from '../support/available.js';
import { serveInstalled } from '../support/installed.js';
import { env as shellEnv, install, INSTALL_MS, pack, registryAnswers } from '../support/npm.js';
import { createSandbox, eventually } from '../support/sandbox.js';
import { ANSWER, startModel } from './model.js';

vi.setConfig({ testTimeout: INSTALL_MS, hookTimeout: INSTALL_MS });

const SHIPPED =
  /^(package\.json|README\.md|prisma\/migrations\/\w+\/migration\.sql|dist\/([\w.-]+\.(m?js|json)|(clients|dashboard|swagger-ui)\/.+(?<!\.map)))$/;

const hasRegistry = available('The npm registry', registryAnswers());
const hasBrowser = available('Chromium (on PATH, or at CHROMIUM_PATH)', chromiumPath);
const hasPython = available(
  'Python with venv',
  spawnSync('python3', ['-c', 'import ensurepip']).status === 0,
);

let project, shipped, server, model, browser, page, env;

describe.skipIf(!hasRegistry)('the tarball', () => {
  beforeAll(async () => {
    project = createSandbox();
    const { tarball, files } = await pack(root, project.cwd);
    shipped = files;
    await install(project.cwd, '--ignore-scripts', tarball);
    server = await serveInstalled(project);
  });
  afterAll(async () => {
    const exitCode = await server?.stop();
    await project.dispose();
    expect(exitCode).toBe(0);
  });

  it('gives a working server with no install script, and holds nothing else', () => {
    expect(shipped.filter((path) => !SHIPPED.test(path))).toEqual([]);
  });

  describe.skipIf(!hasBrowser)('has a Connect page', () => {
    // Not below the server's folder, where npm and Node would find its packages.
    const machine = createSandbox();
    beforeAll(async () => {
      [model, browser] = await Promise.all([startModel(), launchChromium()]);
      env = envOf(machine.cwd);
      page = await (await browser.newContext({ baseURL: server.url })).newPage();
      const [username, password] = await Promise.all(
        [/(?<=Username: +)\S+/, /(?<=Password: +)\S+/].map((line) => server.printed(line)),
      );
      await page.request.post('/v1/session', {
        data: { username, password },
        failOnStatusCode: true,
      });
    });
    afterAll(() => Promise.all([browser?.close(), model?.close(), machine.dispose()]));

    it.for(Object.keys(WAYS))('whose snippets for %s work as pasted', async (way, { skip }) => {
      const snippets = await snippetsOf(way);
      const isPython = snippets.some(({ file }) => file?.endsWith('.py'));
      skip(isPython && !hasPython);
      // The Python ways share one environment, which saves installing what they have in common.
      const cwd = isPython ? join(machine.cwd, 'python') : mkdtempSync(join(machine.cwd, 'way-'));
      mkdirSync(cwd, { recursive: true });
      const before = await callsSoFar();

      for (const { file, text } of snippets) if (file) writeFileSync(join(cwd, file), text);
      const script = snippets.flatMap(({ file, text }) => (file ? [] : text)).join('\n');
      const output = await shell(cwd, script);

      if (way === 'hooks') await failThroughHook(cwd, output, script);
      else if (snippets.some(({ file }) => file === '.mcp.json')) await failThroughMcp(cwd, way);
      else if (way === 'curl') expect(output).toContain('"hit":true');
      else
        expect(output.split('\n').at(-1)).toBe(
          WAYS[way].group.endsWith('frameworks') ? ANSWER : '404',
        );

      await page.getByRole('heading', { name: 'The first call has arrived' }).waitFor();
      await eventually(async () => expect(await callsSoFar()).toBeGreaterThan(before));
    });

    it('whose command is small, and has no server', async () => {
      const { command } = await (await fetch(`${server.url}/clients`)).json();
      expect((await (await fetch(command)).arrayBuffer()).byteLength).toBeLessThan(1_000_000);
      const help = await shell(machine.cwd, 'failmemory --help');
      const commands = [...help.matchAll(/^ {2}([a-z]+) /gm)].map(([, name]) => name);
      expect(commands).toEqual(
        expect.arrayContaining(['hook', 'proxy', 'mcp', 'lookup', 'report']),
      );
      expect(commands).not.toContain('serve');
    });
  });
});

function envOf(folder) {
  // pnpm puts this checkout's own commands on the PATH.
  const path = shellEnv.PATH.split(delimiter).filter((one) => !one.includes('node_modules'));
  return {
    ...Object.fromEntries(
      Object.entries(shellEnv).filter(
        ([name]) => !/^(FAILMEMORY|OPENAI|LANG(SMITH|CHAIN))_/.test(name),
      ),
    ),
    PATH: [join(folder, 'global/bin'), ...path].join(delimiter),
    npm_config_prefix: join(folder, 'global'),
    npm_config_prefer_offline: 'true',
    npm_config_audit: 'false',
    // pip reads this backwards: it then leaves compiling to the imports, which need far fewer files.
    PIP_NO_COMPILE: '0',
    OPENAI_BASE_URL: model.url,
    OPENAI_API_KEY: 'made-up',
    OPENAI_AGENTS_DISABLE_TRACING: '1',
    // A busy machine must not make the client give up on the server.
    FAILMEMORY_TIMEOUT_MS: '15000',
  };
}

/** Creates a key on the page, and reads the blocks that it then shows. */
async function snippetsOf(way) {
  await page.goto(`/connect?way=${way}`);
  await page.getByRole('button', { name: 'Create a key' }).click();
  const key = await page.getByRole('group', { name: 'key', exact: true }).innerText();
  await page.locator('.snippet', { hasText: key }).first().waitFor();
  await page.getByText('This changes when a call arrives with the new key.').waitFor();
  return page.locator('.snippet').evaluateAll((blocks) =>
    blocks.map((block) => ({
      file: block.querySelector('p code')?.textContent,
      text: block.querySelector('pre').textContent,
    })),
  );
}

async function callsSoFar() {
  const { lookups, reports } = await (await page.request.get('/v1/stats')).json();
  return lookups + reports;
}

async function shell(cwd, script, input = '') {
  const running = promisify(execFile)('bash', ['-ec', script], { cwd, env });
  // A script that reads nothing may have ended before this is written.
  running.child.stdin.on('error', () => {}).end(input);
  return (await running).stdout.trim();
}

/** Does what a host does that was started from the same shell, with the printed settings. */
async function failThroughHook(cwd, output, script) {
  const { hooks } = JSON.parse(output.slice(output.indexOf('{')));
  const event = {
    hook_event_name: 'PostToolUseFailure',
    session_id: 'one',
    tool_name: 'Bash',
    tool_input: { command: 'make test' },
    error: 'Exit code 2',
  };
  const lines = [...script.match(/^export .*/gm), hooks[event.hook_event_name][0].hooks[0].command];
  await shell(cwd, lines.join('\n'), JSON.stringify(event));
}

async function failThroughMcp(cwd, way) {
  const { mcpServers } = JSON.parse(readFileSync(join(cwd, '.mcp.json'), 'utf8'));
  const { isError = false } = await callAsHost(
    Object.values(mcpServers)[0],
    { cwd, env },
    way === 'proxy'
      ? { name: 'read_text_file', arguments: { path: 'missing.txt' } }
      : { name: 'fail_memory_report', arguments: FAILURE },
  );
  expect(isError).toBe(way === 'proxy');
}
