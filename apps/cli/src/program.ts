import { Command } from 'commander';
import { version } from '@failmemory/api/infra/assets.js';
import { addAgentCommands } from './agent-commands/index.js';
import { describeFailure } from './failure.js';
import { addHookCommand } from './hook/command.js';
import { addProxyCommand } from './proxy/command.js';

export const program = new Command('failmemory')
  .description('A failure memory for AI agents.')
  .version(version)
  .showHelpAfterError('Add --help to see how it is used.');

/** Adds the commands that need no server on this machine, and runs the one that was asked for. */
export async function runProgram(): Promise<void> {
  addAgentCommands(program);
  addProxyCommand(program);
  addHookCommand(program);

  // A reader such as `head` may leave before the output ends.
  process.stdout.on('error', () => undefined);

  await program.parseAsync().catch((error: unknown) => {
    console.error(`failmemory: ${describeFailure(error)}`);
    process.exit(1);
  });
}
