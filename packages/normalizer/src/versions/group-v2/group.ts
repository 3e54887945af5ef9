import { canonicalGroupV1, errorTitleV1, type GroupParts } from '../group-v1/group.js';

const EXIT_LINE =
  /^\s{0,9}(?:Error: )?(?:Exit (?:code|status)|Process exited with code):? -?\d{1,3}\.?[ \t\r]*\n(?=\s*\S)/i;
/** A name such as `sha256` or `line1`, in quotes. An id has more digits, or has them inside. */
const QUOTED_NAME = /(?<=['"`])[a-z][a-z_]{1,30}\d{1,3}(?:_[a-z]{1,20})?(?=['"`])/g;
const WORD = /[\w.+-]*[\w+]/g;
/** Letters stand in for a name's digits and dots, which `group_v1` would take out. */
const HIDDEN = '0123456789.';
const LETTERS = 'abcdefghijk';
const STAND_IN = /zQx([a-k])/g;

export interface Missing {
  what: 'program' | 'module';
  name: string;
}

const NAME = /([A-Za-z][\w.+-]{0,39})/.source;
const MISSING: readonly [Missing['what'], RegExp][] = [
  ['program', new RegExp(`command not found: ${NAME}$`, 'm')],
  ['program', new RegExp(`(?:^|: )${NAME}: command not found`, 'm')],
  ['program', new RegExp(`sh: \\d{1,5}: ${NAME}: not found`)],
  ['program', new RegExp(`'${NAME}' is not recognized as`)],
  [
    'module',
    new RegExp(`(?:No module named|Cannot find (?:module|package)) ['"]?${NAME}(?:['"]|$)`, 'm'),
  ],
];

/** The program or module that a shell or an interpreter says is not there. */
export function missingInV2(message: string): Missing | undefined {
  for (const [what, pattern] of MISSING) {
    const name = pattern.exec(message)?.[1];
    if (name) return { what, name };
  }
  return undefined;
}

const EXCEPTION_LINE = /^(?:E {1,12})?((?:\w{1,40}\.){0,6}\w{1,60}(?:Error|Exception): .{1,400})/gm;

/** The last exception in a command's output. A test runner's banners, which come first, name no error. */
export const exceptionInV2 = (output: string): string | undefined =>
  [...output.matchAll(EXCEPTION_LINE)].at(-1)?.[1];

/** Shells and interpreters word this in many ways, and it is one error. */
export const missingTitleV2 = ({ what, name }: Missing): string =>
  what === 'program' ? `${name}: command not found` : `No module named '${name}'`;

/**
 * As `errorTitleV1`, but output counts for more than an exit code, and names keep their digits.
 * @param names The request's keys and programs.
 * @param titleV1 The message's title under `group_v1`, if known. Most messages have the same here.
 */
export function errorTitleV2(
  message: string,
  values: readonly string[] = [],
  names: readonly string[] = [],
  titleV1?: string,
): string {
  const hide = (name: string) =>
    name.replace(/[\d.]/g, (char) => `zQx${LETTERS.charAt(HIDDEN.indexOf(char))}`);
  let text = message
    .replace(EXIT_LINE, '')
    .replace(QUOTED_NAME, (name) => (values.includes(name) ? name : hide(name)));
  if (names.some((name) => /[\d.]/.test(name))) {
    text = text.replace(WORD, (word) => (names.includes(word) ? hide(word) : word));
  }
  const title = (text === message && titleV1) || errorTitleV1(text, values);
  return title.replace(STAND_IN, (_, letter: string) => HIDDEN.charAt(LETTERS.indexOf(letter)));
}

export interface GroupPartsV2 extends GroupParts {
  /** For a shell command: its program and subcommand if they may be named, and where it ran. */
  command: { subject: string | null; environment: string } | null;
}

/** Where a call is no command, an unchanged title gives `group_v1`'s text, so that its group goes on. */
export function canonicalGroupV2(parts: GroupPartsV2): string {
  const { command } = parts;
  const asV1 = canonicalGroupV1(parts);
  return command ? JSON.stringify(['group_v2', command.subject, command.environment, asV1]) : asV1;
}
