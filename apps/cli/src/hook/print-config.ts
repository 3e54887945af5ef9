import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import type { MemoryFlags } from '../tool-memory/tool-memory.js';
import { HOSTS, type HostName } from './hosts.js';

const PROGRAM = 'failmemory';
/** Enough for Node to start on a busy machine. The hook's own time limit is far shorter. */
const TIMEOUT_SECONDS = 15;

/**
 * The settings are shared through a repository, so they name no path, and their command reads the
 * same in a POSIX shell and in PowerShell. It ends in `exit 0`, as some hosts block every tool when
 * a hook fails, for instance on a machine that does not have it.
 */
export function printConfig(name: HostName, flags: MemoryFlags): void {
  const words = [PROGRAM, 'hook', name];
  for (const flag of ['advise', 'observe'] as const) if (flags[flag]) words.push(`--${flag}`);
  for (const option of ['agent', 'environment', 'server'] as const) {
    if (flags[option]) words.push(`--${option}=${quote(flags[option])}`);
  }
  const host = HOSTS[name];
  const settings = host.settings({
    command: `${words.join(' ')}; exit 0`,
    timeoutSeconds: TIMEOUT_SECONDS,
    before: !flags.advise,
  });
  console.log(JSON.stringify(settings, null, 2));
  console.error(
    `Add this to ${host.settingsFile}, and start the host with FAILMEMORY_API_KEY set.`,
  );
  if (!isOnPath(PROGRAM)) {
    console.error(`The hook does nothing until \`${PROGRAM}\` is on the PATH, and here it is not.`);
  }
}

/** Both shells join quoted pieces into one word. PowerShell counts curly quotes as quotes too. */
function quote(value: string): string {
  return `'${value.replace(/['‘’‚‛]/g, `'"$&"'`)}'`;
}

/** `npx` and package scripts put folders on the PATH that a host will not have. */
function isOnPath(program: string): boolean {
  return (process.env.PATH ?? '')
    .split(delimiter)
    .some((folder) => !folder.includes('node_modules') && existsSync(join(folder, program)));
}
