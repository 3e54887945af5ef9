export const SNIPPET_NAMES = ['curl', 'Client', 'MCP'] as const;
export type SnippetName = (typeof SNIPPET_NAMES)[number];

export interface Snippet {
  name: string;
  lead: string;
  text: string;
}

const EXAMPLE_URL = 'https://api.example.com/v1/orders';
const EXAMPLE_REQUEST = { method: 'GET', url: EXAMPLE_URL };
// Without a named wait, the hold would be over before the lookup had been pasted.
const EXAMPLE_FAILURE = {
  ...EXAMPLE_REQUEST,
  status_code: 503,
  response_headers: { 'retry-after': '60' },
};

function curlPost(url: string, body: object, key = '$FAILMEMORY_API_KEY') {
  const json = JSON.stringify(body, null, 2).replaceAll('\n', '\n  ');
  return `curl ${url} \\\n  -H "Authorization: Bearer ${key}" \\\n  -d '${json}'`;
}

export function reportCommand(origin: string, key?: string): string {
  return curlPost(`${origin}/v1/report`, EXAMPLE_FAILURE, key);
}

/** Without a key, each snippet reads it from `FAILMEMORY_API_KEY` or shows where it goes. */
export function snippetsFor(origin: string, key?: string): Record<SnippetName, Snippet[]> {
  const mcpConfig = (failmemory: object) => JSON.stringify({ mcpServers: { failmemory } }, null, 2);
  const literalKey = key ?? '<your key>';

  return {
    curl: [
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
    Client: [
      {
        name: 'client code',
        lead: 'Use memory.fetch in place of fetch. It reports failures and follows the advice.',
        text: [
          "import { createFailMemory } from '@failmemory/client';",
          '',
          'const memory = createFailMemory({',
          `  url: '${origin}',`,
          `  apiKey: ${key ? `'${key}'` : 'process.env.FAILMEMORY_API_KEY'},`,
          "  agent: 'my-agent',",
          '});',
          '',
          `const response = await memory.fetch('${EXAMPLE_URL}');`,
          'await memory.close();',
        ].join('\n'),
      },
    ],
    MCP: [
      {
        name: 'HTTP configuration',
        lead: 'Over HTTP, with nothing to install.',
        text: mcpConfig({
          type: 'http',
          url: `${origin}/mcp`,
          headers: { Authorization: `Bearer ${literalKey}` },
        }),
      },
      {
        name: 'stdio configuration',
        lead: 'Or over stdio.',
        text: mcpConfig({
          command: 'failmemory',
          args: ['mcp'],
          env: { FAILMEMORY_URL: origin, FAILMEMORY_API_KEY: literalKey },
        }),
      },
    ],
  };
}
