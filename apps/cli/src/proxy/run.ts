import { constants } from 'node:os';
import type { Readable } from 'node:stream';
import { setTimeout as sleep } from 'node:timers/promises';
import { ToolMemory, type MemoryFlags } from '../tool-memory/tool-memory.js';
import { connectHttpUpstream } from './http-upstream.js';
import { linesOf, writeLine } from './lines.js';
import { Relay } from './relay.js';
import { startStdioUpstream } from './stdio-upstream.js';
import type { McpUpstream } from './upstream.js';

const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP', 'SIGQUIT'] as const;
/** A process that the server started may keep its stdout open after the server has ended. */
const LAST_OUTPUT_MS = 1000;

export interface ProxyFlags extends MemoryFlags {
  name?: string;
  url?: string;
  header?: string[];
}

/** Runs until the server ends, and then ends as it did. */
export async function runProxy(command: string[], flags: ProxyFlags): Promise<never> {
  const server =
    flags.url === undefined
      ? startStdioUpstream(command)
      : connectHttpUpstream(flags.url, flags.header);
  for (const signal of SIGNALS) process.on(signal, () => server.kill(signal));
  // A server that has ended cannot be written to, and its exit says so.
  server.input.on('error', () => undefined);

  const memory = ToolMemory.connect(flags, { agent: 'mcp-proxy' });
  const relay = memory && new Relay(memory, server, process.stdout, flags.name || server.name);
  void forEachLine(process.stdin, (line) => relay?.fromHost(line) ?? writeLine(server.input, line))
    .then(() => relay?.drained())
    .then(() => server.input.end());
  const exit = await relayOutput(
    server,
    (line) => relay?.fromServer(line) ?? writeLine(process.stdout, line),
  );
  await relay?.close();
  await memory?.close();

  if (typeof exit === 'number') process.exit(exit);
  process.removeAllListeners(exit).kill(process.pid, exit);
  // Node ignores some signals, such as SIGPIPE.
  await sleep(100);
  process.exit(128 + constants.signals[exit]);
}

type LineHandler = (line: Buffer) => Promise<void>;

/** Resolves with the server's exit, once all that it wrote has reached the host. */
async function relayOutput(server: McpUpstream, handle: LineHandler): McpUpstream['exited'] {
  let busy = false;
  const ended = forEachLine(server.output, async (line) => {
    busy = true;
    await handle(line);
    busy = false;
  }).then(() => true);
  const exit = await server.exited;
  while (!(await Promise.race([ended, sleep(LAST_OUTPUT_MS, false)])) && busy);
  return exit;
}

async function forEachLine(stream: Readable, handle: LineHandler): Promise<void> {
  try {
    for await (const line of linesOf(stream)) await handle(line);
  } catch (error) {
    // A broken pipe is the end of that side's messages.
    if (!stream.errored) throw error;
  }
}
