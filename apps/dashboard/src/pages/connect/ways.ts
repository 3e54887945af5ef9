import type { Clients } from '@failmemory/contract';
import { FRAMEWORKS, type Framework } from './frameworks.js';

/** A block to paste: into a shell, or into a file if it names one. */
interface Snippet {
  name: string;
  lead: string;
  text: string;
  file?: string;
}

interface Target {
  origin: string;
  clients: Clients;
  /** Without one, a snippet reads `FAILMEMORY_API_KEY` or shows where the key goes. */
  key?: string | undefined;
}

interface Way {
  group: string;
  label: string;
  summary: string;
  snippets: (target: Target) => Snippet[];
}

const EXAMPLE_REQUEST = { method: 'GET', url: 'https://api.example.com/v1/orders' };
// Without a named wait, the hold would be over before the lookup had been pasted.
const EXAMPLE_FAILURE = {
  ...EXAMPLE_REQUEST,
  status_code: 503,
  response_headers: { 'retry-after': '60' },
};
const MODEL_KEY = 'The example calls OpenAI, so it needs OPENAI_API_KEY too.';

function curlPost(url: string, body: object, key = '$FAILMEMORY_API_KEY') {
  const json = JSON.stringify(body, null, 2).replaceAll('\n', '\n  ');
  return `curl ${url} \\\n  -H "Authorization: Bearer ${key}" \\\n  -d '${json}'`;
}

export function reportCommand(origin: string, key?: string): string {
  return curlPost(`${origin}/v1/report`, EXAMPLE_FAILURE, key);
}

/** Behind a proxy the server may not know the address that reached it, and the browser does. */
const addressOf = (listed: string, origin: string) => origin + new URL(listed).pathname;

const install = (lead: string, ...lines: string[]): Snippet => ({
  name: 'install command',
  lead,
  text: lines.join('\n'),
});

/** npm 12 refuses to install from an address, and a file still installs after the server's upgrade. */
function npmInstall(lead: string, address: string, words: (file: string) => string[]): Snippet {
  const file = `./${address.slice(address.lastIndexOf('/') + 1)}`;
  return install(lead, `curl -fsSO ${address}`, ['npm install', ...words(file)].join(' '));
}

const installClient = ({ clients, origin }: Target, ...others: string[]) =>
  npmInstall('Install the client from this server.', addressOf(clients.npm, origin), (file) => [
    file,
    ...others,
  ]);

const installCommand = ({ clients, origin }: Target) =>
  npmInstall(
    'Install the command from this server, unless this machine has it already.',
    addressOf(clients.command, origin),
    (file) => ['--global', file],
  );

const installWheel = ({ clients, origin }: Target, ...others: string[]) =>
  install(
    'Install the package from this server. Skip the first line if you are in an environment already.',
    'python3 -m venv .venv && . .venv/bin/activate',
    ['pip install', addressOf(clients.python, origin), ...others].join(' '),
  );

const program = (file: string, lead: string, text: string): Snippet => ({
  name: 'program',
  lead,
  text,
  file,
});

function run({ origin, key }: Target, command: string, lead = 'Run it.'): Snippet {
  const lines = [
    `export FAILMEMORY_URL=${origin}`,
    key && `export FAILMEMORY_API_KEY=${key}`,
    command,
  ];
  return { name: 'run command', lead, text: lines.filter(Boolean).join('\n') };
}

function mcpConfig(lead: string, mcpServers: object): Snippet {
  return {
    name: 'configuration',
    lead,
    text: JSON.stringify({ mcpServers }, null, 2),
    file: '.mcp.json',
  };
}

const envOf = ({ origin, key = '<your key>' }: Target) => ({
  FAILMEMORY_URL: origin,
  FAILMEMORY_API_KEY: key,
});

const HOLDS_KEY = 'It holds the key, so do not commit it.';
const DEAD_LINK = 'It asks for a missing file, so that there is a failure to see.';

function frameworkWay({ language, label, packages, code }: Framework): Way {
  const [installer, file, runner] =
    language === 'Python'
      ? [installWheel, 'agent.py', 'python']
      : [installClient, 'agent.mjs', 'node'];
  return {
    group: `${language} frameworks`,
    label,
    summary: "Covers all of an agent's tools, and tells its model the lessons of earlier runs.",
    snippets: (target) => [
      installer(target, ...packages),
      program(
        file,
        'Your own agent needs only the import from FailMemory and the marked line.',
        code,
      ),
      run(target, `${runner} ${file}`, `Run it. ${MODEL_KEY}`),
    ],
  };
}

export const WAYS: Record<string, Way> = {
  curl: {
    group: 'Any program',
    label: 'curl',
    summary: 'The API itself, from any language. There is nothing to install.',
    snippets: ({ origin, key }) => [
      {
        name: 'report command',
        lead: 'Report a call that failed.',
        text: reportCommand(origin, key),
      },
      {
        name: 'lookup command',
        lead: 'Before making that call again, ask.',
        text: curlPost(`${origin}/v1/lookup`, EXAMPLE_REQUEST, key),
      },
    ],
  },
  node: {
    group: 'Any program',
    label: 'Node',
    summary: 'Covers fetch, axios, got and the AWS SDK, with no change to your code.',
    snippets: (target) => [
      installClient(target),
      program(
        'app.mjs',
        DEAD_LINK,
        `const response = await fetch('${target.origin}/missing.txt');\nconsole.log(response.status);`,
      ),
      run(target, 'node --import @failmemory/client/register app.mjs'),
    ],
  },
  fetch: {
    group: 'Any program',
    label: 'Node client',
    summary: 'Covers only the calls that you choose: use memory.fetch in place of fetch.',
    snippets: (target) => [
      installClient(target),
      program(
        'app.mjs',
        DEAD_LINK,
        `import { createFailMemory } from '@failmemory/client';

const memory = createFailMemory({ agent: 'my-agent' });
const response = await memory.fetch('${target.origin}/missing.txt');
console.log(response.status);
await memory.close();`,
      ),
      run(target, 'node app.mjs'),
    ],
  },
  python: {
    group: 'Any program',
    label: 'Python',
    summary: 'Covers requests, urllib3, httpx and aiohttp, and the SDKs that are built on them.',
    snippets: (target) => [
      installWheel(target, 'requests'),
      program(
        'app.py',
        DEAD_LINK,
        `import failmemory
import requests

failmemory.install()
print(requests.get("${target.origin}/missing.txt").status_code)`,
      ),
      run(target, 'python app.py'),
    ],
  },
  ...Object.fromEntries(Object.entries(FRAMEWORKS).map(([id, one]) => [id, frameworkWay(one)])),
  hooks: {
    group: 'Coding agents and MCP',
    label: 'Hooks',
    summary: 'Covers every tool of Claude Code, Gemini CLI or Cursor.',
    snippets: (target) => [
      installCommand(target),
      run(
        target,
        'failmemory hook claude-code --print-config',
        'Paste the settings that this prints, then start the host from the same shell. The other hosts are gemini and cursor.',
      ),
    ],
  },
  proxy: {
    group: 'Coding agents and MCP',
    label: 'MCP proxy',
    summary: 'Covers the tools of any MCP server, in any host.',
    snippets: (target) => [
      installCommand(target),
      mcpConfig(`The MCP server's own command goes after the two dashes. ${HOLDS_KEY}`, {
        files: {
          command: 'failmemory',
          args: ['proxy', '--', 'npx', '-y', '@modelcontextprotocol/server-filesystem', '.'],
          env: envOf(target),
        },
      }),
    ],
  },
  mcp: {
    group: 'Coding agents and MCP',
    label: 'MCP tools',
    summary: 'Lets a model look up and report by itself. There is nothing to install.',
    snippets: (target) => [
      mcpConfig(`Your host may keep its MCP settings elsewhere. ${HOLDS_KEY}`, {
        failmemory: {
          type: 'http',
          url: `${target.origin}/mcp`,
          headers: { Authorization: `Bearer ${envOf(target).FAILMEMORY_API_KEY}` },
        },
      }),
    ],
  },
  'mcp-stdio': {
    group: 'Coding agents and MCP',
    label: 'MCP stdio',
    summary: 'The MCP tools, for a host that only starts local servers.',
    snippets: (target) => [
      installCommand(target),
      mcpConfig(`Your host may keep its MCP settings elsewhere. ${HOLDS_KEY}`, {
        failmemory: { command: 'failmemory', args: ['mcp'], env: envOf(target) },
      }),
    ],
  },
};
