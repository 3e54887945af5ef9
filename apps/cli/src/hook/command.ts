import { Argument, type Command } from 'commander';
import { addMemoryFlags, KEY_HELP } from '../tool-memory/flags.js';
import type { MemoryFlags } from '../tool-memory/tool-memory.js';
import type { HostName } from './hosts.js';

const HOST_NAMES: HostName[] = ['claude-code', 'gemini', 'cursor'];

export function addHookCommand(program: Command): void {
  const command = program
    .command('hook')
    .description("answer an agent host's event, from stdin")
    .addArgument(new Argument('<host>').choices(HOST_NAMES))
    .option('--print-config', "print the settings to paste into the host's file");
  addMemoryFlags(command)
    .addHelpText('after', `\n${KEY_HELP}\n\n  failmemory hook claude-code --print-config`)
    .action(async (name: HostName, flags: MemoryFlags & { printConfig?: true }) => {
      if (flags.printConfig) (await import('./print-config.js')).printConfig(name, flags);
      else await (await import('./run.js')).runHook(name, flags);
    });
}
