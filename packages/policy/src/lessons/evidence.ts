// What runs did with each subject. These types are stored as JSON: add only optional fields.
import type { ErrorCause, Step } from './calls.js';
import { changesBetween, idOfChange, type Change, type Field } from './changes.js';

/** A success counts as the fix for a failure only within this many steps. */
const FIX_WITHIN_STEPS = 30;
/** Another subject counts as a replacement for one that failed only within this many steps. */
const INSTEAD_WITHIN_STEPS = 4;
const MAX_OPEN_FAILURES = 8;
const MAX_CALLED = 40;
const MAX_GROUPS = 100;
const MAX_CALLS = 16;
const MAX_RECOVERIES = 8;

/** A failure whose subject has not worked since. */
interface OpenFailure extends Pick<Step, 'subject' | 'fields' | 'values' | 'reads'> {
  /** The id of its subject. */
  id: string;
  group: string;
  step: number;
  /** How many subjects in the run's `called` came before it. */
  after: number;
}

/** The state of a run in progress. It holds digests of values, so it is kept only while the run lasts. */
export interface RunProgress {
  step: number;
  /** The subjects that it has called, other than reads, in the order of their first call. */
  called: string[];
  open: OpenFailure[];
  /** By lesson: whether the run's briefing had it. */
  briefed: Record<string, boolean>;
  /** The groups whose error it has met. */
  met: string[];
}

export const newRunProgress = (): RunProgress => ({
  step: 0,
  called: [],
  open: [],
  briefed: {},
  met: [],
});

export interface SubjectCall {
  /** Each as `path:type`. */
  terms: string[];
  /** How many subjects in `called` came before it. */
  after: number;
  /** The group of its error, or `null` if it worked. */
  error: string | null;
}

/** What one run did with one subject. */
export interface SubjectRun {
  /** The run's `called`, as of its latest call here. */
  called: string[];
  /** Each call that differed from the earlier ones. */
  calls: SubjectCall[];
  /** How the run got past an error. */
  recoveries: { group: string; changes: Change[] }[];
  causes: Record<string, ErrorCause>;
  /** The lessons that the run had been told. */
  told: string[];
}

/** The rows of one run by subject id. `update` is called only for a row that changes. */
export interface SubjectRuns {
  get(id: string): SubjectRun | undefined;
  update(id: string, row: SubjectRun): void;
}

export interface RunStep extends Step {
  /** A keyed digest of the subject with its tool and, for a command, its environment. */
  id: string;
  error?: { group: string; cause?: ErrorCause | undefined } | undefined;
}

/** Adds one to a lesson's count of told or untold runs, or of those among them that failed. */
export interface Effect {
  lesson: string;
  told: boolean;
  count: 'runs' | 'failed';
}

/** Changes `run` in place. A lesson is not counted for a run that has already met its error. */
export function addBriefing(run: RunProgress, told: Record<string, boolean>): Effect[] {
  const uncounted = Object.entries(told).filter(
    ([id]) => !(id in run.briefed) && !run.met.includes(id),
  );
  return uncounted
    .slice(0, MAX_GROUPS - Object.keys(run.briefed).length)
    .map(([lesson, isTold]) => {
      run.briefed[lesson] = isTold;
      return { lesson, told: isTold, count: 'runs' };
    });
}

/** Changes `run` in place, and updates its rows. */
export function addStep(run: RunProgress, step: RunStep, rows: SubjectRuns): Effect | undefined {
  run.step++;
  run.open = run.open.filter((failure) => run.step - failure.step <= FIX_WITHIN_STEPS);
  if (step.outcome !== 'called') addCall(run, step, rows);
  if (step.error) openFailure(run, step, step.error.group);
  if (step.outcome === 'worked') {
    for (const failure of run.open) addRecovery(failure, changesAfter(failure, step, run), rows);
    run.open = run.open.filter(({ id }) => id !== step.id);
  }
  const isNew = !run.called.includes(step.subject) && run.called.length < MAX_CALLED;
  if (isNew && !step.reads && !step.error) run.called.push(step.subject);

  const lesson = step.error?.group;
  if (!lesson || run.met.includes(lesson)) return undefined;
  const told = run.briefed[lesson];
  if (told !== undefined || run.met.length < MAX_GROUPS) run.met.push(lesson);
  return told === undefined ? undefined : { lesson, told, count: 'failed' };
}

function addCall(run: RunProgress, { id, fields, error }: RunStep, rows: SubjectRuns): void {
  const row = rows.get(id) ?? { called: [], calls: [], recoveries: [], causes: {}, told: [] };
  const called = [...new Set([...row.called, ...run.called])].slice(0, MAX_CALLED);
  const call = {
    terms: fields.map(termOf).sort(),
    after: called.length,
    error: error?.group ?? null,
  };
  const alike = row.calls.filter(
    (other) => other.error === call.error && other.terms.join() === call.terms.join(),
  );
  // Of equal calls, keep the first and the latest failure, or the first success. They show best
  // which other subject had to be called first.
  if (alike[0] && (!error || alike.at(-1)?.after === call.after)) return;
  const calls = [...row.calls.filter((other) => other !== alike[1]), call];
  // The first calls and the latest are kept.
  if (calls.length > MAX_CALLS) calls.splice(MAX_CALLS / 2, 1);
  const causes = Object.entries({
    ...row.causes,
    ...(error?.cause && { [error.group]: error.cause }),
  });
  rows.update(id, {
    ...row,
    called,
    calls,
    causes: Object.fromEntries(
      causes.filter(([group]) => calls.some((kept) => kept.error === group)),
    ),
    told: Object.keys(run.briefed).filter((lesson) => run.briefed[lesson]),
  });
}

const termOf = ([path, type]: Field): string => `${path}:${type}`;

/** Keeps only a group's latest failure, so that a failed attempt is not taken for part of the fix. */
function openFailure(
  run: RunProgress,
  { id, subject, fields, values, reads }: RunStep,
  group: string,
): void {
  const failure = {
    id,
    subject,
    fields,
    values,
    reads,
    group,
    step: run.step,
    after: run.called.length,
  };
  const others = run.open.filter((other) => other.group !== group);
  run.open = [...others, failure].slice(-MAX_OPEN_FAILURES);
}

function changesAfter(failure: OpenFailure, success: RunStep, run: RunProgress): Change[] {
  if (success.id === failure.id) {
    const calledBetween = run.called
      .slice(failure.after)
      .filter((other) => other !== failure.subject);
    return [
      ...changesBetween(failure.fields, success.fields),
      ...calledBetween.map((subject): Change => ({ change: 'after', keys: [subject] })),
    ];
  }
  const isSoon = run.step - failure.step <= INSTEAD_WITHIN_STEPS;
  const doesSameJob =
    success.values.some((value) => failure.values.includes(value)) &&
    success.reads === failure.reads;
  return isSoon && doesSameJob ? [{ change: 'instead', keys: [success.subject] }] : [];
}

function addRecovery({ id, group }: OpenFailure, changes: Change[], rows: SubjectRuns): void {
  const row = rows.get(id);
  if (!row || !changes[0] || row.recoveries.length >= MAX_RECOVERIES) return;
  const idOf = (all: Change[]) => all.map(idOfChange).join();
  const isKnown = row.recoveries.some(
    (other) => other.group === group && idOf(other.changes) === idOf(changes),
  );
  if (!isKnown) rows.update(id, { ...row, recoveries: [...row.recoveries, { group, changes }] });
}
