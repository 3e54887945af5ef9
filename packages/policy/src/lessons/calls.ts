// Turns a report into the steps that lessons are learned from. A tool call is one step, and a shell
// script has one for each of its commands.
import type { Kind } from '@failmemory/contract';
import { DENIED } from '../tools/cues.js';
import { wordsOf } from '../tools/reads.js';
import { isWaitKind, type Fault } from '../tools/tool-errors.js';
import type { Field } from './changes.js';

/** One command of a script, as the normalizer reads it. */
export interface Command {
  name: string | null;
  flags: readonly string[];
  operands: string;
  /** Whether the script fails if this command does. */
  decides: boolean;
  reads: boolean;
}

/** A cause that a lesson can state in our own words, without quoting the error. */
export type ErrorCause =
  | { type: 'no_program' | 'no_module'; name: string }
  | { type: 'no_tool' | 'refused' | 'denied' | 'outage' };

export interface Subject {
  name: string;
  type: 'tool' | 'command' | 'endpoint';
}

export interface Step {
  /** What is called: a tool, an endpoint, or a program with its subcommand. */
  subject: string;
  fields: readonly Field[];
  /** Digests of its inputs. Two subjects that get the same input may do the same job. */
  values: readonly string[];
  reads: boolean;
  /** `called`: it ran, but the script's result does not say how it went. */
  outcome: 'worked' | 'failed' | 'called';
}

const MAX_READ_CHARS = 4000;
/** `server/tool`. A user names the server, so that part may have spaces or be redacted. */
const TOOL_NAME = /^(?:[\w .@:<>-]{1,64}\/)?[\w.@:-]{1,64}(?:\/[\w.@:-]{1,64})?$/;
const ENDPOINT_NAME = /^[A-Z]{3,7} https?:\/\/[\w.:/<>@~-]{1,120}$/;
const MAX_WORDS_IN_NAME = 8;

/** Whether a tool's or an endpoint's name is made of identifiers, and so may be shown to a model. */
export const isShownName = (name: string): boolean =>
  (TOOL_NAME.test(name) || ENDPOINT_NAME.test(name)) &&
  name.split('/').every((part) => wordsOf(part).length <= MAX_WORDS_IN_NAME);

const wordsOfCommand = ({ name }: Command) => name?.split(' ') ?? [];

/**
 * The index of the command that a script's failure belongs to.
 * @param missing The program or module that the error says is not there.
 */
export function failedCommand(commands: readonly Command[], message: string, missing = ''): number {
  const output = message.slice(0, MAX_READ_CHARS);
  const words = new Set(output.split(/[^\w+-]+/));
  const printedError = (command: Command) =>
    `\n${output}`.includes(`\n${wordsOfCommand(command)[0]}: `);
  const mayFail = (command: Command) => command.decides && !command.reads;
  const isInOutput = (command: Command) => {
    const [program = '', flag, module = ''] = wordsOfCommand(command);
    return words.has(flag === '-m' ? module : program);
  };
  // From the surest sign to the weakest.
  const guesses = [
    commands.findIndex((command) => wordsOfCommand(command).includes(missing)),
    commands.findLastIndex((command) => command.decides && printedError(command)),
    commands.findLastIndex((command) => mayFail(command) && isInOutput(command)),
    commands.findLastIndex(mayFail),
  ];
  return guesses.find((index) => index >= 0) ?? commands.length - 1;
}

/** @param failed From `failedCommand`, or `null` if the script worked. */
export function stepsOfScript(
  commands: readonly Command[],
  fields: readonly Field[],
  failed: number | null,
): Step[] {
  return commands.flatMap(({ name, flags, operands, decides, reads }, index): Step[] => {
    if (!name || index > (failed ?? Infinity)) return [];
    // Which command failed is a guess, so those before it are not taken to have worked.
    const worked = decides && failed === null;
    const outcome = index === failed ? 'failed' : worked ? 'worked' : 'called';
    if (reads && outcome === 'called') return [];
    const terms = [...flags.map((flag): Field => [flag, 'flag', '']), ...fields];
    return [{ subject: name, fields: terms, values: operands ? [operands] : [], reads, outcome }];
  });
}

const TEXT_TYPE = /^(?:string|url|\w+_path)/;

export function stepOfCall(
  subject: string,
  fields: readonly Field[],
  reads: boolean,
  failed: boolean,
): Step {
  const values = fields.flatMap(([, type, digest]) => (TEXT_TYPE.test(type) ? digest : []));
  return { subject, fields, values, reads, outcome: failed ? 'failed' : 'worked' };
}

interface ClassifiedError {
  kind: Kind;
  fault: Fault;
  title: string;
  missing: { what: 'program' | 'module'; name: string } | undefined;
}

/** Models are shown a name from an error's text only if it is too short to be an instruction. */
const SHORT_NAME = /^[A-Za-z][A-Za-z\d+]{0,15}(?:[_.-][A-Za-z\d]{1,15})?$/;

/** @param mayQuote Whether the missing program or module may be named even if only the error names it. */
export function causeOf(
  { kind, fault, title, missing }: ClassifiedError,
  subject: string,
  mayQuote: boolean,
): ErrorCause | undefined {
  if (
    missing &&
    (subject.split(' ').includes(missing.name) || (mayQuote && SHORT_NAME.test(missing.name)))
  ) {
    return { type: `no_${missing.what}`, name: missing.name };
  }
  if (fault === 'no_tool') return { type: 'no_tool' };
  if (fault === 'policy') return { type: 'refused' };
  if (kind === 'forbidden' || kind === 'unauthorized' || DENIED.test(title))
    return { type: 'denied' };
  return isWaitKind(kind) ? { type: 'outage' } : undefined;
}
