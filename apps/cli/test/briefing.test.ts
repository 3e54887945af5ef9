import { Client, StreamableHTTPClientTransport } from '@modelcontextprotocol/client';
import { StdioClientTransport } from '@modelcontextprotocol/client/stdio';
import { beforeEach, describe, expect, onTestFinished, test } from 'vitest';
import { closedPort, startRelay } from '../../../packages/client/test/support/servers.js';
import { useService } from '../../../packages/client/test/support/setting.js';
import { runCommand } from '../../api/test/support/agent-commands.js';
import { EVENTS, FAILED_COMMANDS } from './hook/fixtures.js';
import { useHooks } from './hook/support.js';
import { CLI, envOf } from './proxy/support.js';
import { pinLesson, writeLesson } from './support/operator.js';

const setting = useService();
const { hook } = useHooks(setting);
const NOTE = 'Dates are UTC, as YYYY-MM-DD.';
const CI_NOTE = 'Use the mirror.';
const told = (note) => expect.stringContaining(note);

beforeEach(async () => {
  await writeLesson(setting, { tool: 'crm/search', note: NOTE });
  await writeLesson(setting, { subject: 'npm install', environment: 'ci', note: CI_NOTE });
});

/** The variables for a service that is down, and for one that hangs. */
async function troubles() {
  const silent = await startRelay(setting.service.url, () => 'hang');
  return [
    { FAILMEMORY_URL: await closedPort() },
    { FAILMEMORY_URL: silent.url, FAILMEMORY_TIMEOUT_MS: '' },
  ];
}

describe('a hook', () => {
  const start = EVENTS['claude-code'].start('one');

  test.for(Object.keys(EVENTS))('briefs a session of %s', async (name) => {
    const { answer } = await hook(name, EVENTS[name].start('one'));
    expect(answer).toEqual(EVENTS[name].briefing(told(NOTE)));
    expect(JSON.stringify(answer)).not.toContain(CI_NOTE);
  });

  test('briefs a subagent, also when advising, with the lessons of its environment', async () => {
    const event = { ...start, hook_event_name: 'SubagentStart', agent_id: 'a1' };
    const { answer } = await hook(['claude-code', '--advise', '--environment', 'ci'], event);
    expect(answer).toEqual({
      hookSpecificOutput: { hookEventName: 'SubagentStart', additionalContext: told(CI_NOTE) },
    });
  });

  test('tells what three sessions learned of a command, at the start and after its failure', async () => {
    const inShell = (event) =>
      hook(['claude-code', '--environment', 'laptop'], { ...event, tool_name: 'Bash' });
    const fail = (run) =>
      inShell(
        FAILED_COMMANDS['claude-code'](run, 'npm install', 'npm error ERESOLVE could not resolve'),
      );
    await Promise.all(
      ['a', 'b', 'c'].map(async (run) => {
        await fail(run);
        await inShell(
          EVENTS['claude-code'].success(run, { command: 'npm install --legacy-peer-deps' }),
        );
      }),
    );
    const fix = 'Adding `--legacy-peer-deps` worked in 3 of 3';
    await pinLesson(setting, fix);
    expect((await inShell(start)).answer).toEqual(EVENTS['claude-code'].briefing(told(fix)));
    expect((await fail('d')).answer).toEqual(EVENTS['claude-code'].commandHint(told(fix)));
    expect(JSON.stringify((await hook('claude-code', start)).answer)).not.toContain(fix);
  });

  test('says nothing without lessons, without the service, or when observing', async () => {
    const { agentKey } = await setting.service.createWorkspace();
    const envs = [
      ...(await troubles()),
      { FAILMEMORY_API_KEY: agentKey },
      { FAILMEMORY_MODE: 'observe' },
    ];
    for (const env of envs) {
      const { code, answer } = await hook('claude-code', start, env);
      expect([code, answer]).toEqual([0, {}]);
    }
  });
});

describe("the MCP server's instructions", () => {
  async function instructionsOf(transport, mode = 'legacy') {
    const client = new Client({ name: 'test', version: '1' }, { versionNegotiation: { mode } });
    await client.connect(transport);
    onTestFinished(() => client.close());
    return client.getInstructions();
  }
  const overHttp = (key = setting.workspace.agentKey) =>
    new StreamableHTTPClientTransport(new URL('/mcp', setting.service.url), {
      requestInit: { headers: { authorization: `Bearer ${key}` } },
    });
  const overStdio = (env = {}, timeout = '20') =>
    new StdioClientTransport({
      command: process.execPath,
      args: [CLI, 'mcp', '--timeout', timeout],
      env: envOf(setting, env),
      stderr: 'ignore',
    });

  test.for(['legacy', { pin: '2026-07-28' }])('end with the briefing (%j)', async (mode) => {
    expect(await instructionsOf(overHttp(), mode)).toContain(NOTE);
    expect(await instructionsOf(overStdio({ FAILMEMORY_ENVIRONMENT: 'ci' }), mode)).toContain(
      CI_NOTE,
    );
  });

  test("are another workspace's plain ones without the service", async () => {
    const plain = await instructionsOf(
      overHttp((await setting.service.createWorkspace()).agentKey),
    );
    expect(plain).toMatch(/carry on without it\.$/);
    for (const env of await troubles())
      expect(await instructionsOf(overStdio(env, '0.2'))).toBe(plain);
  });
});

describe('failmemory briefing', () => {
  const briefing = (args, env = {}) =>
    runCommand(['briefing', '--timeout', '20', ...args], { env: envOf(setting, env) });

  test('prints Markdown, for an environment or a tool', async () => {
    const inCi = await briefing(['--environment', 'ci']);
    expect(inCi).toMatchObject({ code: 0, stderr: '', stdout: told(CI_NOTE) });
    expect(inCi.stdout).toMatch(/^- .*crm\/search.*Dates are UTC/m);
    const { stdout } = await briefing(['--environment', 'ci', '--tool', 'crm/*', '--json']);
    expect(JSON.parse(stdout).lessons).toMatchObject([{ line: told(NOTE) }]);
  });

  test('prints nothing without the service, and fails only if asked to', async () => {
    const down = { FAILMEMORY_URL: await closedPort() };
    expect(await briefing([], down)).toMatchObject({
      code: 0,
      stdout: '',
      stderr: told('reached'),
    });
    expect(await briefing(['--strict'], down)).toMatchObject({ code: 5, stdout: '' });
    expect(await briefing(['--limit', '0'])).toMatchObject({ code: 1, stderr: told('--limit') });
  });
});
