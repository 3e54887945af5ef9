// Each way in starts an agent: a function that makes a call, and gives what the program is shown.
import { execFile, spawn, spawnSync } from 'node:child_process';
import { createInterface } from 'node:readline';
import { createFailMemory, optionsFromEnv } from '../../packages/client/src/index.js';
import { onTestFinished } from 'vitest';
import { EVENTS } from '../../apps/cli/test/hook/fixtures.js';
import { CLI } from '../../apps/cli/test/proxy/support.js';
import { fromRoot } from '../../scripts/paths.js';
import { available } from '../support/available.js';

const ARGUMENTS = { item: 7 };
const PYTHON = ['python3', '/usr/bin/python3'].find(
  (program) => spawnSync(program, ['-c', 'import requests']).status === 0,
);
const agentFile = (name) => fromRoot(`test/ways-in/agents/${name}`);
const rpcOf = (name) => ({
  jsonrpc: '2.0',
  id: 1,
  method: 'tools/call',
  params: { name, arguments: ARGUMENTS },
});

/** A process that answers each line of JSON with one. */
function startProcess([program, ...args], env, lineOf) {
  const child = spawn(program, args, { env, stdio: ['pipe', 'pipe', 'ignore'] });
  onTestFinished(() => void child.kill());
  const lines = createInterface({ input: child.stdout })[Symbol.asyncIterator]();
  return async (name) => {
    child.stdin.write(`${JSON.stringify(lineOf(name))}\n`);
    const answer = JSON.parse((await lines.next()).value);
    return typeof answer === 'string' ? answer : JSON.stringify(answer);
  };
}

function startPython(file, env, lineOf) {
  const python = { PYTHONPATH: fromRoot('clients/python/src'), PYTHONDONTWRITEBYTECODE: '1' };
  return startProcess([PYTHON, agentFile(file)], { ...env, ...python }, lineOf);
}

function connect(env) {
  const memory = createFailMemory({
    ...optionsFromEnv(env),
    url: env.FAILMEMORY_URL,
    apiKey: env.FAILMEMORY_API_KEY,
    onError() {},
  });
  onTestFinished(memory.close);
  return memory;
}

/** As an MCP client does: an HTTP failure is thrown, and a tool's failure is a result. */
async function callTool({ url, headers }, name) {
  const response = await fetch(url, { method: 'POST', headers, body: JSON.stringify(rpcOf(name)) });
  if (response.ok) return (await response.json()).result;
  throw Object.assign(new Error(await response.text()), {
    status: response.status,
    headers: response.headers,
  });
}

const HTTP_WAYS = {
  fetch({ url, headers, env }) {
    const memory = connect(env);
    return async (name) => {
      const response = await memory.fetch(`${url}/${name}`, { headers });
      return `${response.status} ${await response.text()}`;
    };
  },

  preload({ url, headers, env }) {
    const command = [
      process.execPath,
      `--import=${new URL('../../packages/client/dist/register.js', import.meta.url)}`,
      agentFile('preload.js'),
    ];
    return startProcess(command, env, (name) => ({ url: `${url}/${name}`, headers }));
  },

  'Python requests': ({ url, headers, env }) =>
    startPython('http_agent.py', env, (name) => ({ url: `${url}/${name}`, headers })),
};

const TOOL_WAYS = {
  guard(agent) {
    const memory = connect(agent.env);
    return async (name) => {
      const request = {
        protocol: 'mcp',
        action: 'tools/call',
        target: `db/${name}`,
        payload: ARGUMENTS,
        headers: agent.headers,
      };
      let hint;
      const shown = await memory
        .guard(request, () => callTool(agent, name), { onReport: (result) => (hint = result.hint) })
        .then(JSON.stringify, String);
      return `${shown}\n${hint ?? ''}`;
    };
  },

  'Python guard': ({ url, headers, env }) =>
    startPython('tool_agent.py', env, (name) => ({
      url,
      headers,
      target: `db/${name}`,
      body: JSON.stringify(rpcOf(name)),
    })),

  proxy({ url, headers, env }) {
    const flags = Object.entries(headers).flatMap((header) => ['-H', header.join(': ')]);
    return startProcess(
      [process.execPath, CLI, 'proxy', '--name', 'db', '--url', url, ...flags],
      env,
      rpcOf,
    );
  },

  hook(agent) {
    const { before, success, failure } = EVENTS['claude-code'];
    const fire = (event, name) =>
      new Promise((resolve) => {
        const child = execFile(
          process.execPath,
          [CLI, 'hook', 'claude-code'],
          { env: agent.env },
          (_, stdout) => resolve(stdout),
        );
        child.stdin.end(JSON.stringify({ ...event, tool_name: `mcp__db__${name}` }));
      });
    return async (name) => {
      const answer = await fire(before(agent.name, ARGUMENTS), name);
      if (answer.includes('deny')) return answer;
      const error = await callTool(agent, name).then(
        ({ isError, content }) => isError && content[0].text,
        ({ status, message }) => `HTTP ${status}: ${message}`,
      );
      return fire(
        error ? failure(agent.name, ARGUMENTS, error) : success(agent.name, ARGUMENTS),
        name,
      );
    };
  },
};

const hasPython = available('Python with requests', PYTHON);
const usable = (ways) =>
  Object.keys(ways).filter((name) => hasPython || !name.startsWith('Python'));

export const WAYS = { ...HTTP_WAYS, ...TOOL_WAYS };
export const HTTP = usable(HTTP_WAYS);
export const TOOLS = usable(TOOL_WAYS);
