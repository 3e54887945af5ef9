import { Option, type Command } from 'commander';

export interface RequestOptions {
  method?: string;
  request?: string;
  header?: string[];
  user?: string;
  data?: string[];
  dataBinary?: string;
  protocol?: string;
  action?: string;
  json?: true;
}

export interface ServiceOptions {
  server?: string;
  environment?: string;
  timeout: string;
  strict?: true;
}

export interface CallerOptions {
  agent?: string;
  run?: string;
}

export interface BriefingOptions {
  tool?: string[];
  limit?: string;
  json?: true;
}

export interface OutcomeOptions {
  status?: string;
  errorCode?: string;
  message?: string;
  responseHeader?: string[];
  outcome?: 'failure' | 'success';
  durationMs?: string;
  fix?: string;
  fixFor?: string;
}

const collect = (value: string, earlier: string[] = []) => [...earlier, value];

/** Spelled as in curl, so that a script can pass the same arguments to both. */
export function addRequestOptions(command: Command): Command {
  return command
    .argument('<url>', 'the URL; with --protocol, the target, such as github/create_issue')
    .optionsGroup('The request:')
    .option('-X, --method <method>', 'GET by default, or POST with a body')
    .addOption(new Option('--request <method>').hideHelp())
    .option('-H, --header <header>', '"Name: value", or @file with one a line; repeatable', collect)
    .option('-u, --user <user:password>', 'Basic authentication')
    .option('-d, --data <text>', 'the body, or @file, or @- for stdin; repeatable', collect)
    .addOption(new Option('--data-binary <data>', 'the same, byte for byte').conflicts('data'))
    .addOption(
      new Option('--protocol <name>', 'for a call that is not HTTP, such as mcp or grpc').conflicts(
        ['method', 'request'],
      ),
    )
    .option('--action <action>', 'with --protocol, such as tools/call')
    .optionsGroup('Options:')
    .option('--json', 'print the answer as JSON');
}

export function addOutcomeOptions(command: Command): Command {
  return command
    .optionsGroup('How it ended:')
    .option('--status <code>', 'the HTTP status; 000 for no answer')
    .option('--error-code <code>', 'where there is no status, such as ECONNREFUSED')
    .option('--message <text>', 'the error text or response body, or @file, or @-')
    .option(
      '--response-header <header>',
      '"Name: value", or @file from curl -D; repeatable',
      collect,
    )
    .addOption(
      new Option('--outcome <outcome>', 'by default, a status of 200 to 399 is a success').choices([
        'failure',
        'success',
      ]),
    )
    .option('--duration-ms <ms>', 'how long the call took')
    .option('--fix <text>', 'with a success: what made it work')
    .option('--fix-for <hash>', 'the failure that --fix is for, if the request changed')
    .optionsGroup('Options:');
}

export function addBriefingOptions(command: Command): Command {
  return command
    .option(
      '--tool <target>',
      'only lessons about this, such as files/read or files/*; repeatable',
      collect,
    )
    .option('--limit <count>', 'the most lessons to print (default: 10)')
    .option('--json', 'print the answer as JSON');
}

export function addCallerOptions(command: Command): Command {
  return command
    .option('--agent <name>', 'who makes the call')
    .addOption(
      new Option('--run <id>', 'the conversation or task; without it, the agent stands in').env(
        'FAILMEMORY_RUN',
      ),
    );
}

export function addServiceOptions(command: Command): Command {
  return command
    .option('--server <url>', 'the service (default: FAILMEMORY_URL, or http://127.0.0.1:7878)')
    .option('--environment <name>', 'the kind of machine (default: FAILMEMORY_ENVIRONMENT)')
    .addOption(new Option('--timeout <seconds>', 'how long to wait for it').default('2', '2'));
}
