import { spawn } from 'node:child_process';
import { createInterface } from 'node:readline';
import { Client } from '@modelcontextprotocol/client';
import { StdioClientTransport } from '@modelcontextprotocol/client/stdio';
import { onTestFinished } from 'vitest';
import { fromRoot } from '../../../../scripts/paths.js';

export const CLI = fromRoot('dist/cli.js');

export const envOf = ({ service, workspace }, more = {}) => ({
  PATH: process.env.PATH,
  FAILMEMORY_URL: service.url,
  FAILMEMORY_API_KEY: workspace.agentKey,
  FAILMEMORY_TIMEOUT_MS: '15000',
  ...more,
});

/** The official client, with the proxy as its stdio server. */
export async function connectThroughProxy(args, env, options = {}) {
  const client = new Client({ name: 'test-host', version: '1.0.0' }, options);
  const command = process.execPath;
  await client.connect(
    new StdioClientTransport({ command, args: [CLI, 'proxy', ...args], env, stderr: 'ignore' }),
  );
  onTestFinished(() => client.close());
  return client;
}

/** The proxy, for a test that writes and reads its lines itself. */
export function startProxy(args, env) {
  const child = spawn(process.execPath, [CLI, 'proxy', ...args], { env });
  onTestFinished(() => void child.kill());
  let stderr = '';
  child.stderr.on('data', (chunk) => (stderr += chunk));
  const lines = createInterface({ input: child.stdout })[Symbol.asyncIterator]();
  return {
    child,
    write: (line) =>
      child.stdin.write(`${typeof line === 'string' ? line : JSON.stringify(line)}\n`),
    read: async () => (await lines.next()).value,
    ended: new Promise((resolve) =>
      child.on('close', (code, signal) => resolve({ code, signal, stderr })),
    ),
  };
}

export const textOf = ({ content }) => content.map(({ text }) => text).join('\n');

/** A server that answers each line with that line's own `reply` argument, or else echoes it. */
export const SCRIPTED = `require('readline').createInterface({ input: process.stdin }).on('line', (line) => {
  let message; try { message = JSON.parse(line) } catch {}
  const reply = message?.params?.arguments?.reply;
  console.log(reply ? JSON.stringify({ jsonrpc: '2.0', id: message.id, ...reply }) : line);
})`;

export const startScripted = (env, script = SCRIPTED) =>
  startProxy(['--name', 'scripted', '--', process.execPath, '-e', script], env);

export const callWith = (id, reply, params = {}) => ({
  jsonrpc: '2.0',
  id,
  method: 'tools/call',
  params: { name: 'do', arguments: { reply }, ...params },
});
