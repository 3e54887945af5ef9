import { PassThrough } from 'node:stream';
import { StartupError } from '@failmemory/api/common/startup-error.js';
import { parseObject } from '../tool-memory/json.js';
import { HttpSession } from './http-session.js';
import { linesOf } from './lines.js';
import type { McpUpstream } from './upstream.js';
import { warn } from '../terminal.js';

/** Presents a Streamable HTTP server as if it spoke over stdio. */
export function connectHttpUpstream(address: string, lines: string[] = []): McpUpstream {
  const url = readUrl(address);
  const headers = lines.map(readHeader);
  const [input, output] = [new PassThrough(), new PassThrough()];
  const session = new HttpSession(url, headers, (text) => {
    // JSON has line breaks only between its tokens.
    if (output.writable) output.write(`${text.trim().replace(/[\r\n]+/g, ' ')}\n`);
  });

  let stop: (exit: number | NodeJS.Signals) => void = () => {};
  const stopped = new Promise<number | NodeJS.Signals>((resolve) => (stop = resolve));
  void forward(input, session).then(() => stop(0));
  return {
    input,
    output,
    name: url.host,
    // The URL may hold a key, and tells apart servers that share a host.
    credentials: [url.href, ...url.searchParams.values(), ...headers.map(([, value]) => value)].map(
      (value) => ['x-api-key', value],
    ),
    exited: stopped.then(async (exit) => {
      await session.close();
      output.end();
      return exit;
    }),
    kill: stop,
  };
}

async function forward(input: PassThrough, session: HttpSession): Promise<void> {
  for await (const line of linesOf(input)) {
    const text = line.toString().trim();
    const message = parseObject(text);
    if (message) await session.send(message, text);
    else if (text) warn('A line that is not one JSON-RPC message was not sent.');
  }
  await session.answered();
}

function readUrl(address: string): URL {
  const url = URL.canParse(address) ? new URL(address) : undefined;
  if (url?.protocol !== 'http:' && url?.protocol !== 'https:') {
    throw new StartupError('--url must be an http or https URL.');
  }
  if (url.username || url.password) {
    throw new StartupError('--url must hold no password; send one with --header.');
  }
  return url;
}

/** Variables keep a key out of the list of processes. */
function readHeader(line: string): [string, string] {
  const filled = line.replace(/\$\{(\w+)\}/g, (_, name: string) => {
    const value = process.env[name];
    if (value === undefined) throw new StartupError(`--header names ${name}, which is not set.`);
    return value;
  });
  const [, name, value] =
    /^([\w!#$%&'*+.^`|~-]+):[ \t]*([\t\x20-\x7e]*)$/.exec(filled.trim()) ?? [];
  if (!name || value === undefined) throw new StartupError('--header must be "Name: value".');
  return [name, value];
}
