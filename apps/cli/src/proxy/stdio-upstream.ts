import { createHash } from 'node:crypto';
import { existsSync } from 'node:fs';
import { resolve as absolutePath } from 'node:path';
import spawn from 'cross-spawn';
import { warn } from '../terminal.js';
import { serverNameOf } from './server-name.js';
import type { McpUpstream } from './upstream.js';

const SECRET_VARIABLE = /(?:KEY|TOKEN|SECRET|PASSWORD|CREDENTIALS?|_PAT|DSN|DATABASE_UR[IL])$/i;

export function startStdioUpstream([program = '', ...args]: string[]): McpUpstream {
  const child = spawn(program, args, { stdio: ['pipe', 'pipe', 'inherit'] });
  const { stdin, stdout } = child;
  if (!stdin || !stdout) throw new Error('The server could not be started.');
  return {
    input: stdin,
    output: stdout,
    name: serverNameOf([program, ...args]),
    credentials: credentialsOf(args),
    exited: new Promise((resolve) => {
      child.once('exit', (code, signal) => resolve(signal ?? code ?? 1));
      child.on('error', ({ code }: NodeJS.ErrnoException) => {
        warn(`The server's command could not be started (${code}).`);
        // The codes that a shell gives.
        resolve(code === 'ENOENT' ? 127 : 126);
      });
    }),
    kill: (signal) => void child.kill(signal),
  };
}

/**
 * A server with other arguments or keys may allow what this one refuses, so they count as the
 * caller's credential. That also makes the client erase the keys from error text.
 */
function credentialsOf(args: string[]): [string, string][] {
  const secrets = Object.entries(process.env)
    .filter(([name]) => SECRET_VARIABLE.test(name) && !name.startsWith('FAILMEMORY_'))
    .sort(([a], [b]) => (a < b ? -1 : 1))
    .map(([, value = '']) => value);
  const resolved = args.map((arg) => (existsSync(arg) ? absolutePath(arg) : arg));
  const digest = createHash('sha256').update(JSON.stringify(resolved)).digest('hex');
  return [digest, ...secrets].map((value) => ['x-api-key', value]);
}
