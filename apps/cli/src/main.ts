import { InvalidArgumentError } from 'commander';
import { addAdminCommands } from './admin-commands/index.js';
import { program, runProgram } from './program.js';
import { stopSignal } from './stop-signal.js';

function seconds(text: string): number {
  if (/^\d{1,6}$/.test(text) && Number(text) > 0) return Number(text);
  throw new InvalidArgumentError('It must be a whole number above 0.');
}

/** For a command that has closed all it opened. A store that hangs must not keep it alive. */
const exit = () => process.exit();

program
  .command('serve')
  .description('run the API, the dashboard and the jobs')
  .option('--no-jobs', 'leave the jobs to `failmemory worker`')
  .action(async ({ jobs }: { jobs: boolean }) => {
    const stop = stopSignal();
    await (await import('./serve.js')).serve(jobs, stop).then(exit);
  });

program
  .command('worker')
  .description('run the jobs alone')
  .action(async () => {
    const stop = stopSignal();
    await (await import('./serve.js')).work(stop).then(exit);
  });

program
  .command('demo')
  .description('watch simulated agents use the memory, in a workspace of their own')
  .option('--seconds <count>', 'stop after so long, not at Ctrl-C', seconds)
  .option('--keep', 'keep the workspace afterwards')
  .action(async (options: { seconds?: number; keep?: true }) => {
    const stop = stopSignal();
    await (await import('./demo.js')).demo(options, stop).then(exit);
  });

addAdminCommands(program);
await runProgram();
