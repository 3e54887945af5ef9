import { Option, type Command } from 'commander';

export function addMemoryFlags(command: Command): Command {
  return command
    .addOption(new Option('--advise', 'give lessons, but stop nothing').conflicts('observe'))
    .option('--observe', 'look up and report, but stop nothing and give no lessons')
    .option('--agent <name>', 'the name on reports')
    .option('--environment <name>', 'the kind of machine (default: FAILMEMORY_ENVIRONMENT)')
    .option('--server <url>', 'the service (default: FAILMEMORY_URL, or http://127.0.0.1:7878)');
}

export const KEY_HELP =
  'The API key is read from FAILMEMORY_API_KEY. Without one, every call goes ahead.';
