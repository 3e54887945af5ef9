import { Option, type Command } from 'commander';
import { EXIT_CODES } from './exit-codes.js';
import {
  addBriefingOptions,
  addCallerOptions,
  addOutcomeOptions,
  addRequestOptions,
  addServiceOptions,
  type BriefingOptions,
  type CallerOptions,
  type OutcomeOptions,
  type RequestOptions,
  type ServiceOptions,
} from './options.js';

const KEY_HELP = '\nThe API key is read from FAILMEMORY_API_KEY.';
const STRICT = `exit with ${EXIT_CODES.noAnswer}, not 0, when the service gives no answer`;

/** Each command's code is loaded only when it runs, so that they all start quickly. */
export function addAgentCommands(program: Command): void {
  addBriefing(program.command('briefing'));
  addLookup(program.command('lookup'));
  addReport(program.command('report'));
  addNormalize(program.command('normalize'));
  addMcp(program.command('mcp'));
}

function addBriefing(command: Command): void {
  addServiceOptions(addBriefingOptions(command))
    .description('print what earlier runs learned, as Markdown for a prompt')
    .option('--strict', STRICT)
    .addHelpText('after', `${KEY_HELP}\n\n  failmemory briefing >> AGENTS.md`)
    .action(async (options: BriefingOptions & ServiceOptions) => {
      const { printBriefing } = await import('./briefing.js');
      process.exitCode = await printBriefing(options);
    });
}

function addLookup(command: Command): void {
  addServiceOptions(addCallerOptions(addRequestOptions(command)))
    .description('ask whether to make a call')
    .option('--strict', STRICT)
    .addHelpText(
      'after',
      `${KEY_HELP}
Exit codes: 0 make the call, ${EXIT_CODES.wait} wait, ${EXIT_CODES.stop} stop, 1 a mistake in the command.

  failmemory lookup "$url" && curl "$url"`,
    )
    .action(async (url: string, options: RequestOptions & CallerOptions & ServiceOptions) => {
      const { lookUp } = await import('./lookup.js');
      process.exitCode = await lookUp(url, options);
    });
}

function addReport(command: Command): void {
  addServiceOptions(addCallerOptions(addOutcomeOptions(addRequestOptions(command))))
    .description('report how a call ended')
    .option('--strict', STRICT)
    .addHelpText(
      'after',
      `${KEY_HELP}
Exit codes: 0 whatever the advice, 1 a mistake in the command.

  failmemory report https://api.example.com/items --status 503`,
    )
    .action(
      async (
        url: string,
        options: RequestOptions & OutcomeOptions & CallerOptions & ServiceOptions,
      ) => {
        const { report } = await import('./report.js');
        process.exitCode = await report(url, options);
      },
    );
}

function addNormalize(command: Command): void {
  addRequestOptions(command)
    .description('show how a request is hashed and redacted; nothing is sent')
    .addOption(
      new Option('--norm-version <version>', 'the version of the hash')
        .choices(['norm_v1', 'norm_v2'])
        .default(
          process.env.FAILMEMORY_NORM_VERSION?.trim() || 'norm_v1',
          'FAILMEMORY_NORM_VERSION, or norm_v1',
        ),
    )
    .action(async (url: string, options: RequestOptions & { normVersion: string }) => {
      const { printNormalized } = await import('./normalize.js');
      await printNormalized(url, options);
    });
}

function addMcp(command: Command): void {
  addServiceOptions(addCallerOptions(command))
    .description('serve the MCP tools on stdin and stdout')
    .addHelpText('after', KEY_HELP)
    .action(async (options: CallerOptions & ServiceOptions) => {
      const { serveMcp } = await import('./mcp.js');
      serveMcp(options);
    });
}
