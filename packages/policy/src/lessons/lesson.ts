import type { LearnedFix, LessonStatus } from '@failmemory/contract';
import type { Subject } from './calls.js';
import { idOfChange } from './changes.js';
import type { Finding, Fix } from './findings.js';
import { riskOf } from './risky-fixes.js';
import {
  causeSentence,
  hintOfNote,
  toLearnedFixes,
  lineOf,
  lineOfNote,
  type Quote,
} from './wording.js';

const MAX_FIXES_IN_LINE = 2;
/** The title of a command that printed nothing, or of an error with no words. */
const EMPTY_TITLE = /^(?:Exit code \S+|\S*)$/i;

interface Runs {
  runs: number;
  failed: number;
}

/** What was learned of an error, and what operators decided. It is stored as JSON: add only optional fields. */
export interface LessonState {
  /** Absent only from a written or imported lesson that names no subject. */
  subject?: Subject | undefined;
  finding?: Finding | undefined;
  note?: string | undefined;
  /** For a lesson from another workspace. */
  imported?: { line: string; runsFailed: number; runsTried: number } | undefined;
  /** The ids of the approved fixes. It is an empty list if something else was approved. */
  approvedFixes?: string[] | undefined;
  /** Reported text that was approved. Later reports do not change it. */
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

const idOfFix = ({ changes }: Fix) => changes.map(idOfChange).sort().join();

const isActive = ({ finding, pinned }: LessonState) =>
  Boolean(finding && (finding.recurs !== 'no' || pinned));

/** Every run has to read every line, so a rare error is told only if an operator pins or approves it. */
const mayTell = (state: LessonState) =>
  isActive(state) &&
  !state.dismissed &&
  (state.finding?.recurs === 'often' || Boolean(state.pinned) || state.approvedFixes !== undefined);

function toldFixes(state: LessonState): Fix[] {
  const { finding, approvedFixes } = state;
  if (!finding || !mayTell(state)) return [];
  return finding.fixes.filter(
    (fix) => !riskOf(fix, finding) || approvedFixes?.includes(idOfFix(fix)),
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
  // A fix makes the error's own text unnecessary.
  const toldQuote = fixes[0] && quote?.from === 'error' ? undefined : quote;
  const hasAdvice = fixes[0] ?? toldQuote ?? causeSentence(subject, finding);
  return hasAdvice ? lineOf(subject, finding, fixes, toldQuote) : null;
}

/** What is added to the error itself, or `null`. The model has just read the error, so it is not quoted. */
export function hintOf(state: LessonState): string | null {
  if (state.note && !state.dismissed) return hintOfNote(state.note);
  return toldLine(state.quote?.from === 'error' ? { ...state, quote: undefined } : state);
}

/** For `group.learned`. It leaves out `instead`, which released clients do not know. */
export const toldChanges = (state: LessonState): LearnedFix[] =>
  toldFixes(state)
    .flatMap(toLearnedFixes)
    .filter(({ change }) => change !== 'instead');

export function bestFix({ finding }: LessonState): LearnedFix | null {
  const [fix] = finding?.fixes ?? [];
  return (fix && toLearnedFixes(fix)[0]) ?? null;
}

/** The smallest approval that would tell agents more than they are told now. */
export function draftOf(state: LessonState, reported: ReportedText | null): Draft | null {
  const { finding, approvedFixes = [] } = state;
  if (!finding || !isActive(state) || state.dismissed || state.note || state.imported) return null;
  const draft = (reason: string, more: Draft['approval'] = {}) => {
    const approval = { approvedFixes, ...more };
    const line = toldLine({ ...state, ...approval });
    return line && line !== toldLine(state) ? { line, reason, approval } : null;
  };
  const [waiting] = finding.fixes.flatMap((fix) => {
    const risk = riskOf(fix, finding);
    return risk && !approvedFixes.includes(idOfFix(fix)) ? { risk, id: idOfFix(fix) } : [];
  });
  if (waiting) return draft(waiting.risk, { approvedFixes: [...approvedFixes, waiting.id] });
  const rare = draft('Under a fifth of the runs meet this error.');
  if (rare || finding.fixes[0] || state.quote?.from === 'agent') return rare;
  if (reported?.fix)
    return draft('It quotes an agent.', { quote: { from: 'agent', text: reported.fix } });
  if (!reported || EMPTY_TITLE.test(reported.title) || toldLine(state)) return null;
  return draft('It quotes the upstream.', { quote: { from: 'error', text: reported.title } });
}

export function statusOf(state: LessonState, reported: ReportedText | null): LessonStatus {
  if (state.dismissed) return 'dismissed';
  if (toldLine(state)) return 'told';
  if (!isActive(state)) return 'retired';
  const draft = draftOf(state, reported);
  return draft && draft.approval.quote?.from !== 'error' ? 'needs_approval' : 'needs_note';
}
