import { roleOfName } from '../redaction/field-names.js';
import type { CommandTerms } from '../types.js';
import type { Body } from '../versions/common/body.js';
import { isJsonObject } from '../versions/common/json-value.js';
import { mayNameKey } from './key-names.js';
import { shortDigest } from './payload-fields.js';
import * as programs from './programs.js';
import { simpleCommandsOf, type SimpleCommand } from './shell.js';

const MAX_COMMANDS = 12;
const MAX_FLAGS = 16;

export const COMMAND_KEYS = ['command', 'cmd', 'command_line', 'commandLine', 'argv'];
const SHELL_TOOL = /sh(?![a-z])|shell|exec|run|command|cmd|terminal|process/i;
const SHELL = /^(?:\S*\/)?(?:ba|z|da)?sh$/;

const PROGRAM = /^(?:[a-z][a-z\d_+-]{0,29}(?:\.\d{1,2})?|[A-Z][a-z]{1,11}-[A-Z][A-Za-z]{1,23})$/;
const SUBCOMMAND = /^[a-z][a-z\d-]{0,23}$/;
const PYTHON = /^python[\d.]*$/;
const LONG_FLAG = /^--[a-z][a-z\d-]{0,39}(?==|$)/;
const VARIABLE = /^[A-Za-z_]\w*=/;

/** The script of a call to a shell tool. */
export function scriptOf(target: string, body: Body): string | undefined {
  const args = body.type === 'json' && isJsonObject(body.value) ? body.value : {};
  const given = COMMAND_KEYS.map((key) => args[key]).find((value) => value !== undefined);
  // For other tools, a `command` of one word is a choice such as "view".
  if (typeof given === 'string') {
    return /\S\s+\S/.test(given) || SHELL_TOOL.test(target.split('/').at(-1) ?? '')
      ? given
      : undefined;
  }
  if (!Array.isArray(given) || !given.every((word) => typeof word === 'string')) return undefined;
  const [program = '', flag = '', script] = given;
  if (SHELL.test(program) && /^-l?c$/.test(flag)) return script;
  return given.map((word) => (/^[\w./=:-]+$/.test(word) ? word : "''")).join(' ');
}

/** @param mayName Whether a word may be stored: false for one of the request's own secrets. */
export function commandsOf(script: string, mayName: (word: string) => boolean): CommandTerms[] {
  const commands = simpleCommandsOf(script);
  const lastBreak = commands.findLastIndex(({ followedBy }) =>
    /^(?:[;&\n]|\|\|)$/.test(followedBy),
  );
  const terms = commands.flatMap((command, index) => {
    const decides = index > lastBreak && !command.followedBy.startsWith('|');
    return termsOf(command, decides, mayName);
  });
  const kept = terms.slice(-MAX_COMMANDS);
  const [first] = kept;
  // A write among those that were dropped must still count.
  if (first && terms.slice(0, -MAX_COMMANDS).some(({ reads }) => !reads)) first.reads = false;
  return kept;
}

/** A wrapper such as `timeout` is a command too, since it may be the one that is missing. */
function termsOf(
  { words: all, writesFile }: SimpleCommand,
  decides: boolean,
  mayName: (word: string) => boolean,
): CommandTerms[] {
  const wrappers: CommandTerms[] = [];
  const before: string[] = [];
  let at = 0;
  for (; at < all.length; at++) {
    const word = all[at] ?? '';
    const variable = VARIABLE.exec(word)?.[0];
    if (variable) before.push(variable);
    else if (programs.WRAPPERS.has(word)) {
      wrappers.push({ name: word, flags: [], operands: '', decides, reads: true });
      if (programs.RAISES_PRIVILEGES.has(word)) before.push(word);
    } else if (!programs.KEYWORDS.has(word) && !(wrappers[0] && /^\d+[smh]?$/.test(word))) break;
  }
  // After a wrapper's own flag, as in `sudo -u NAME`, the program cannot be told from a value.
  const [written = '', ...rest] = all.slice(at);
  const program = written === '.' ? 'source' : written;
  if (!program || programs.NO_COMMAND.has(program)) return wrappers;

  const nameWords = nameWordsOf(program, rest, mayName);
  const args = rest.slice(Math.max(nameWords.length - 1, 0));
  const flags = programs.TAKES_TEXT.has(program) || !nameWords[0] ? [] : flagsIn(args);
  const isSafe = (flag: string) => isFlag(flag) && mayName(bareName(flag));
  const onlyReads =
    programs.ONLY_READS.has(program) || programs.READING_SUBCOMMANDS.has(nameWords[1] ?? '');
  const writingFlag = onlyReads ? programs.WRITING_FLAGS[program] : undefined;
  const operands = args.filter((word) => !word.startsWith('-'));
  const command = {
    name: nameWords.join(' ') || null,
    flags: [...new Set([...before, ...flags].filter(isSafe))].slice(0, MAX_FLAGS),
    operands: operands.length > 0 ? shortDigest(operands.join(' ')) : '',
    decides,
    reads: onlyReads && !writesFile && !args.some((word) => writingFlag?.test(word)),
  };
  return [...wrappers, command];
}

/** Such as `git push`, `npx tsc` or `python -m pip install`. Empty for a program with a path. */
function nameWordsOf(
  program: string,
  args: string[],
  mayName: (word: string) => boolean,
): string[] {
  if (!PROGRAM.test(program) || !mayNameKey(program.replace(/[.+]/g, '')) || !mayName(program)) {
    return [];
  }
  const [first = '', second = '', ...rest] = args;
  if (PYTHON.test(program) && first === '-m') {
    const module = nameWordsOf(second, rest, mayName);
    return module[0] ? [program, first, ...module] : [program];
  }
  const takesName = programs.HAS_SUBCOMMANDS.has(program) || programs.RUNS_PACKAGE.has(program);
  return takesName && SUBCOMMAND.test(first) && mayNameKey(first) && mayName(first)
    ? [program, first]
    : [program];
}

/** What follows a short flag's letter may be a password, so `-pSECRET` and `-rf` become `-p…` and `-r…`. */
function flagsIn(args: string[]): string[] {
  const end = args.indexOf('--');
  return args.slice(0, end < 0 ? undefined : end).flatMap((word, index) => {
    const previous = args[index - 1] ?? '';
    if (/^--[^=]+$/.test(previous) && roleOfName(previous.slice(2)) === 'secret') return [];
    if (/^-[A-Za-z]/.test(word)) return word.length === 2 ? word : `${word.slice(0, 2)}…`;
    return LONG_FLAG.exec(word)?.[0] ?? [];
  });
}

const bareName = (flag: string) => flag.replace(/^-+|[=…]$/g, '');

const isFlag = (flag: string) =>
  /^(?:-[A-Za-z]…?|--[a-z][a-z\d-]*|[A-Z][A-Z\d_]*=|sudo|doas)$/.test(flag) &&
  mayNameKey(bareName(flag));

/** Drops whatever `commandsOf` would not have written, from commands that someone else read. */
export function checkedCommands(commands: readonly CommandTerms[]): CommandTerms[] {
  return commands.slice(0, MAX_COMMANDS).map((command) => {
    const [program = '', ...args] = command.name?.split(' ') ?? [];
    const name = nameWordsOf(program, args, () => true).join(' ') || null;
    return { ...command, name, flags: command.flags.filter(isFlag).slice(0, MAX_FLAGS) };
  });
}
