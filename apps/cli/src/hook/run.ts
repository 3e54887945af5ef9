import { readSync, writeSync } from 'node:fs';
import { parseArgs } from 'node:util';
import { warn } from '../terminal.js';
import type { MemoryFlags } from '../tool-memory/tool-memory.js';
import { answerEvent } from './answer.js';
import { isHostName, type HostName } from './hosts.js';

/** The most that every POSIX system writes to a pipe in one piece. */
const PIPE_BUF = 512;

/**
 * Runs a plain `failmemory hook HOST` without the command-line parser, which takes as long to load
 * as the hook takes to run. Returns for `--help`, `--print-config` and mistakes.
 */
export async function runHookIfPlain(args: string[]): Promise<void> {
  const [name, ...rest] = args;
  const flags = rest.length === 0 ? {} : readFlags(rest);
  if (flags && isHostName(name)) await runHook(name, flags);
}

/** Always answers and exits with 0: to a host, exit code 2 would mean "block this call". */
export async function runHook(name: HostName, flags: MemoryFlags): Promise<never> {
  let answer = {};
  try {
    answer = await answerEvent(name, await readStdin(), flags);
  } catch {
    warn('The event could not be read. The call goes ahead.');
  }
  const line = `${JSON.stringify(answer)}\n`;
  // `process.stdout` takes milliseconds to set up, so it is only for what may not fit a pipe at once.
  if (Buffer.byteLength(line) <= PIPE_BUF) writeSync(1, line);
  else await new Promise((resolve) => process.stdout.write(line, resolve));
  process.exit(0);
}

function readFlags(args: string[]): MemoryFlags | undefined {
  const text = { type: 'string' } as const;
  try {
    const flag = { type: 'boolean' } as const;
    const options = { server: text, agent: text, environment: text, advise: flag, observe: flag };
    return parseArgs({ args, options }).values;
  } catch {
    return undefined;
  }
}

async function readStdin(): Promise<string> {
  const chunks: Buffer[] = [];
  try {
    for (;;) {
      const chunk = Buffer.allocUnsafe(64 * 1024);
      const size = readSync(0, chunk);
      if (size === 0) break;
      chunks.push(chunk.subarray(0, size));
    }
  } catch {
    // A pipe that does not block has to be read as a stream, which is slower to set up.
    for await (const chunk of process.stdin) chunks.push(chunk as Buffer);
  }
  return Buffer.concat(chunks).toString();
}
