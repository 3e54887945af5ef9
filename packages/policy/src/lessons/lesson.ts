import type { LearnedFix, LessonStatus } from '@failmemory/contract';
import type { Subject } from './calls.js';
import { nameOfChange } from './changes.js';
import type { Finding, Fix } from './findings.js';
import { riskOf } from './protections.js';
import { causeSentence, hintOfNote, learnedOf, lineOf, lineOfNote, type Quote } from './wording.js';

const MAX_FIXES_IN_LINE = 2;
/** The title of a command that printed nothing, or of an error with no words. */
const SAYS_NOTHING = /^(?:Exit code \S+|\S*)$/i;

interface Runs {
  runs: number;
  failed: number;
}

/** What was learned of an error, and what operators decided. It is stored as JSON: add only optional fields. */
export interface LessonState {
  /** Absent only from a lesson that was written about nothing in particular. */
  subject?: Subject | undefined;
  finding?: Finding | undefined;
  note?: string | undefined;
  /** For a lesson from another workspace. */
  imported?: { line: string; runsFailed: number; runsTried: number } | undefined;
  /** The names of the fixes that were approved. Any approval sets it, if only to an empty list. */
  approvedFixes?: string[] | undefined;
  /** Reported text as it was approved, whatever has been reported since. */
  quote?: Quote | undefined;
  pinned?: boolean | undefined;
  dismissed?: boolean | undefined;
  told?: Runs | undefined;
  untold?: Runs | undefined;
}

/** What approving a lesson would change. */
export interface Draft {
  line: string;
  reason: string;
  approval: Pick<LessonState, 'approvedFixes' | 'quote'>;
}

/** A group's reported text. */
export interface ReportedText {
  title: string;
  /** The latest `fix` that an agent wrote. */
  fix: string | null | undefined;
}

const nameOfFix = ({ changes }: Fix) => changes.map(nameOfChange).sort().join();

const isLive = ({ finding, pinned }: LessonState) =>
  Boolean(finding && (finding.recurs !== 'no' || pinned));

/** A line about a rare error costs every run's attention, so an operator decides. */
const mayTell = (state: LessonState) =>
  isLive(state) &&
  !state.dismissed &&
  (state.finding?.recurs === 'often' || Boolean(state.pinned) || state.approvedFixes !== undefined);

function toldFixes(state: LessonState): Fix[] {
  const { finding, approvedFixes } = state;
  if (!finding || !mayTell(state)) return [];
  return finding.fixes.filter(
    (fix) => !riskOf(fix, finding) || approvedFixes?.includes(nameOfFix(fix)),
  );
}

/** Exactly what agents are told, or `null` for nothing. */
export function toldLine(state: LessonState): string | null {
  const { subject, finding, note, imported, quote } = state;
  if (state.dismissed) return null;
  if (note) return lineOfNote(subject?.name ?? null, note);
  if (imported) return imported.line;
  if (!subject || !finding || !mayTell(state)) return null;
  const fixes = toldFixes(state).slice(0, MAX_FIXES_IN_LINE);
  const said = fixes[0] && quote?.from === 'error' ? undefined : quote;
  const hasAdvice = fixes[0] ?? said ?? causeSentence(subject, finding);
  return hasAdvice ? lineOf(subject, finding, fixes, said) : null;
}

/** What is added to the error itself, or `null`. The model has just read the error, so it is not quoted. */
export function hintOf(state: LessonState): string | null {
  if (state.note && !state.dismissed) return hintOfNote(state.note);
  return toldLine(state.quote?.from === 'error' ? { ...state, quote: undefined } : state);
}

/** For `group.learned`, whose released form has no `instead`. */
export const toldChanges = (state: LessonState): LearnedFix[] =>
  toldFixes(state)
    .flatMap(learnedOf)
    .filter(({ change }) => change !== 'instead');

export function bestFix({ finding }: LessonState): LearnedFix | null {
  const [fix] = finding?.fixes ?? [];
  return (fix && learnedOf(fix)[0]) ?? null;
}

/** The smallest approval that would tell agents more than they are told now. */
export function draftOf(state: LessonState, reported: ReportedText | undefined): Draft | null {
  const { finding, approvedFixes = [] } = state;
  if (!finding || !isLive(state) || state.dismissed || state.note || state.imported) return null;
  const draft = (reason: string, more: Draft['approval'] = {}) => {
    const approval = { approvedFixes, ...more };
    const line = toldLine({ ...state, ...approval });
    return line && line !== toldLine(state) ? { line, reason, approval } : null;
  };
  const [waiting] = finding.fixes.flatMap((fix) => {
    const risk = riskOf(fix, finding);
    return risk && !approvedFixes.includes(nameOfFix(fix)) ? { risk, name: nameOfFix(fix) } : [];
  });
  if (waiting) return draft(waiting.risk, { approvedFixes: [...approvedFixes, waiting.name] });
  const rare = draft('Under a fifth of the runs meet this error.');
  if (rare || finding.fixes[0] || state.quote?.from === 'agent') return rare;
  if (reported?.fix)
    return draft('It quotes an agent.', { quote: { from: 'agent', text: reported.fix } });
  if (!reported || SAYS_NOTHING.test(reported.title) || toldLine(state)) return null;
  return draft('It quotes the upstream.', { quote: { from: 'error', text: reported.title } });
}

export function statusOf(state: LessonState, reported: ReportedText | undefined): LessonStatus {
  if (state.dismissed) return 'dismissed';
  if (toldLine(state)) return 'told';
  if (!isLive(state)) return 'retired';
  const draft = draftOf(state, reported);
  return draft && draft.approval.quote?.from !== 'error' ? 'needs_approval' : 'needs_note';
}
