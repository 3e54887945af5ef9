// A model acts on these lines. They hold our words, numbers, identifiers and what operators wrote
// or approved, and no other reported text.
import { describeFix, type LearnedFix } from '@failmemory/contract';
import type { Subject } from './calls.js';
import { lastKeyOf, namesSubject, type Change } from './changes.js';
import type { Finding, Fix } from './findings.js';

const TYPE_WORDS: Record<string, string | undefined> = {
  string: 'plain text',
  blank: 'an empty string',
  number: 'a whole number',
  fraction: 'a number',
  boolean: 'true or false',
  object: 'an object',
  null: 'null',
  url: 'a URL',
  absolute_path: 'an absolute path',
  relative_path: 'a relative path',
  date: 'a date (YYYY-MM-DD)',
  date_time: 'an ISO 8601 date and time',
};

const oneLine = (text: string) => text.replace(/[\s\p{Cc}]+/gu, ' ').trim();
const code = (name: string) => `\`${oneLine(name).replaceAll('`', "'")}\``;
const quoted = (text: string) => `"${oneLine(text)}"`;

function describeChange({ change, keys, type = '' }: Change): string {
  const [list, item = type] = /^([^|]*)\[\]$/.exec(type) ?? [];
  const words = list
    ? item.endsWith('_path')
      ? `a list of ${item.replace('_', ' ')}s`
      : 'a list'
    : TYPE_WORDS[type];
  return words ? `Giving ${code(keys.join())} as ${words}` : describeFix({ change, keys });
}

/**
 * `runsTried` leaves out the runs that followed the lesson, and a fix's `tried` includes them. Once
 * many have, "failed in 16 of 16 runs" beside "worked in 106 of 106" would read as a contradiction.
 */
const totalsDisagree = ({ fixes, runsTried }: Finding) =>
  fixes.some(({ tried }) => tried > runsTried);

function fixSentence({ changes, worked, tried }: Fix, finding: Finding): string {
  const isSequence = changes.every(({ change }) => change === 'after');
  const merged: Change[] = isSequence
    ? [{ change: 'after', keys: changes.flatMap(({ keys }) => keys) }]
    : changes;
  const parts = merged
    .map(describeChange)
    .map((part, index) => (index === 0 ? part : part.charAt(0).toLowerCase() + part.slice(1)));
  const all = [parts.slice(0, -1).join(', '), parts.at(-1)].filter(Boolean).join(' and ');
  // No total is given, as we do not count the runs in which the other subject failed.
  if (changes[0]?.change === 'instead') return `${all} worked in ${worked} of them.`;
  if (!totalsDisagree(finding)) return `${all} worked in ${worked} of ${tried}.`;
  return `${all} worked in ${worked === tried ? 'all' : `${worked} of the`} ${tried} runs that tried it.`;
}

const withoutServer = (subject: string) => subject.slice(subject.lastIndexOf('/') + 1);

/** A fix as `group.learned` has it. */
export const toLearnedFixes = ({ changes, worked, tried }: Fix): LearnedFix[] =>
  changes.map((one) => ({
    change: one.change,
    keys: one.keys.map(namesSubject(one) ? withoutServer : lastKeyOf),
    worked,
    tried,
  }));

function inRuns({ type }: Subject, finding: Finding): string {
  // Clients report few of an endpoint's successes, so its total would be too low.
  const hasTotal = type !== 'endpoint' && !totalsDisagree(finding);
  return `in ${finding.runsFailed}${hasTotal ? ` of ${finding.runsTried}` : ''} runs`;
}

/** The first sentence of a lesson whose error has a known cause. */
export function causeSentence(subject: Subject, finding: Finding): string | undefined {
  const { cause, works } = finding;
  const [name, runs] = [code(subject.name), inRuns(subject, finding)];
  switch (cause?.type) {
    case 'no_program':
      return !works && subject.name.split(' ')[0] === cause.name
        ? `${code(cause.name)} is not installed.`
        : `${name} failed ${runs}, as ${code(cause.name)} was not installed.`;
    case 'no_module':
      return `${name} failed ${runs}, as the module ${code(cause.name)} was not installed.`;
    case 'no_tool':
      return works ? `${name} was not among the tools ${runs}.` : `There is no tool ${name}.`;
    case 'refused':
      return subject.type === 'command' && !works
        ? `${name} is not allowed here.`
        : `${name} was refused ${runs}, as what it asked for is not allowed here.`;
    case 'denied':
      // A tool or an endpoint may deny only one agent's credential, which is no lesson for the others.
      return subject.type === 'command' ? `${name} was denied permission ${runs}.` : undefined;
    default:
      return undefined;
  }
}

export interface Quote {
  from: 'error' | 'agent';
  text: string;
}

export function lineOf(
  subject: Subject,
  finding: Finding,
  fixes: readonly Fix[],
  quote?: Quote,
): string {
  const failed =
    causeSentence(subject, finding) ?? `${code(subject.name)} failed ${inRuns(subject, finding)}.`;
  const source = quote?.from === 'error' ? 'The error was' : 'An agent got past it, and wrote';
  const said = quote ? [`${source}: ${quoted(quote.text)}`] : [];
  return [failed, ...fixes.map((fix) => fixSentence(fix, finding)), ...said].join(' ');
}

export const hintOfNote = (note: string): string => `Note from the operator: ${quoted(note)}`;

export const lineOfNote = (subject: string | null, note: string): string =>
  subject ? `${code(subject)}: note from the operator: ${quoted(note)}` : hintOfNote(note);
