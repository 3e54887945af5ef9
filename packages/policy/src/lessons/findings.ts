// Decides whether an error recurs, and what fixes it. Everything is counted in runs and not in
// calls, so that one run that loops cannot make a lesson.
import type { ErrorCause, Subject } from './calls.js';
import { idOfChange, namesSubject, type Change } from './changes.js';
import type { SubjectCall, SubjectRun } from './evidence.js';

/** How many of a subject's latest runs are kept and judged. */
export const RUNS_PER_SUBJECT = 200;

/** An error recurs if this many runs, and this share of those that used its subject, met it. */
const RECURS = { runs: 3, share: 1 / 5 };
/** A rarer error is offered to an operator once this many runs have met it. */
const RARE_RUNS = 5;
/** A change is a fix if this many runs found it, and it cuts the error's rate to under this share. */
const FIX = { runs: 2, rate: 1 / 3 };
/** Two changes form one fix if this share of the runs that made the first also made the second. */
const SAME_FIX_SHARE = 0.75;
const MAX_CALLED_FIRST = 3;
const MAX_FIXES = 3;
/** An error has stopped once this many runs in a row avoided it, if luck is an unlikely reason. */
const STOPPED = { runs: 3, chance: 0.02 };

export interface Fix {
  changes: Change[];
  worked: number;
  tried: number;
}

/** What a subject's runs show of one error. It is stored as JSON: add only optional fields. */
export interface Finding {
  runsFailed: number;
  runsTried: number;
  /** How many of the subject's latest runs would have met the error, had none been told. */
  runsToSpare: number;
  recurs: 'often' | 'rarely' | 'no';
  cause?: ErrorCause | undefined;
  /** Whether the subject worked in any run. */
  works: boolean;
  /** Ordered by how many runs found each. */
  fixes: Fix[];
}

const metError = (run: SubjectRun, group: string) => run.calls.some(({ error }) => error === group);

/** The error groups that enough runs have met to be judged by `findingOf`. */
export function frequentGroups(runs: readonly SubjectRun[]): string[] {
  const counts = new Map<string, number>();
  for (const { calls } of runs) {
    for (const group of new Set(calls.flatMap(({ error }) => error ?? []))) {
      counts.set(group, (counts.get(group) ?? 0) + 1);
    }
  }
  return [...counts].flatMap(([group, count]) => (count >= RECURS.runs ? group : []));
}

/** @param runs Those of the group's subject, the latest first. */
export function findingOf(runs: readonly SubjectRun[], group: string, subject: Subject): Finding {
  const fixes = fixesOf(runs, group);
  const usesFix = (run: SubjectRun, call: SubjectCall) =>
    fixes.some(({ changes }) => changes.every((change) => usesChange(run, call, change)));
  const workedWithoutFix = (run: SubjectRun) =>
    run.calls.some((call) => call.error === null && !usesFix(run, call));
  // A run that was told the fix and used it does not show that the error has gone away.
  const followedLesson = (run: SubjectRun) =>
    fixes[0] && run.told.includes(group) && !metError(run, group) && !workedWithoutFix(run);
  const counted = runs.filter((run) => !followedLesson(run));
  const failed = counted.filter((run) => metError(run, group));
  const cause = failed[0]?.causes[group];
  // Without a fix we cannot see whether a told run followed the lesson, so only untold runs count.
  const untold = runs.filter((run) => !run.told.includes(group));
  const isStopped = hasStopped(
    fixes[0] ? counted : untold,
    (run) => metError(run, group),
    (run) => workedWithoutFix(run) && workedInOldForm(run, fixes),
  );
  const recurs = [counted, untold].some((some) => {
    const count = some.filter((run) => metError(run, group)).length;
    return count >= RECURS.runs && count >= RECURS.share * some.length;
  });
  // A command's error is mostly the task's own, such as a failing test, so it needs a fix or a cause.
  const isExplained = subject.type !== 'command' || Boolean(fixes[0] ?? cause);
  const isRare = isExplained && failed.length >= RARE_RUNS;
  return {
    runsFailed: failed.length,
    runsTried: counted.length,
    runsToSpare: Math.round((failed.length / Math.max(counted.length, 1)) * runs.length),
    recurs: isStopped ? 'no' : recurs ? 'often' : isRare ? 'rarely' : 'no',
    cause,
    works: runs.some(({ calls }) => calls.some(({ error }) => error === null)),
    fixes,
  };
}

/** Whether a key's old name or type worked. A call that leaves the key out does not show that. */
function workedInOldForm({ calls }: SubjectRun, fixes: readonly Fix[]): boolean {
  return (fixes[0]?.changes ?? []).every(({ change, keys: [key = ''], type = '' }) => {
    if (change !== 'renamed' && change !== 'retyped') return true;
    const isOld = (term: string) => term.startsWith(`${key}:`) && term !== `${key}:${type}`;
    return calls.some(({ terms, error }) => error === null && terms.some(isOld));
  });
}

function hasStopped(
  runs: readonly SubjectRun[],
  failed: (run: SubjectRun) => boolean,
  worked: (run: SubjectRun) => boolean,
): boolean {
  const latest = runs.findIndex(failed);
  if (latest < 0) return false;
  const cleanRuns = runs.slice(0, latest).filter(worked).length;
  const rate = runs.filter(failed).length / (runs.length - latest);
  return cleanRuns >= STOPPED.runs && (1 - rate) ** cleanRuns < STOPPED.chance;
}

function usesChange(
  { called }: SubjectRun,
  { terms, after }: SubjectCall,
  change: Change,
): boolean {
  const [key = '', newKey = ''] = change.keys;
  const hasKey = (path: string) => terms.some((term) => term.startsWith(`${path}:`));
  switch (change.change) {
    case 'added':
      return hasKey(key);
    case 'removed':
      return !hasKey(key);
    case 'renamed':
      return hasKey(newKey) && !hasKey(key);
    case 'retyped':
      return terms.includes(`${key}:${change.type ?? ''}`);
    case 'after':
      return called.slice(0, after).includes(key);
    case 'instead':
      return false;
  }
}

/** Counts the runs that made such a call, and those that met the error. Other errors are ignored. */
function countRuns(
  runs: readonly SubjectRun[],
  group: string,
  isCounted: (run: SubjectRun, call: SubjectCall) => boolean,
) {
  let [tried, failed] = [0, 0];
  for (const run of runs) {
    const calls = run.calls.filter((call) => isCounted(run, call));
    if (calls.some(({ error }) => error === group)) [tried, failed] = [tried + 1, failed + 1];
    else if (calls.some(({ error }) => error === null)) tried++;
  }
  return { tried, failed, rate: failed / Math.max(tried, 1) };
}

interface Candidate {
  change: Change;
  /** The runs that got past the error with it. */
  foundBy: Set<SubjectRun>;
}

function candidatesOf(runs: readonly SubjectRun[], group: string): Candidate[] {
  const candidates = new Map<string, Candidate>();
  for (const run of runs) {
    const changes = run.recoveries.flatMap((found) => (found.group === group ? found.changes : []));
    for (const change of changes) {
      const id = idOfChange(change);
      const { foundBy } = candidates.get(id) ?? { foundBy: new Set<SubjectRun>() };
      candidates.set(id, { change, foundBy: foundBy.add(run) });
    }
  }
  return [...candidates.values()];
}

function fixesOf(runs: readonly SubjectRun[], group: string): Fix[] {
  const failed = runs.filter((run) => metError(run, group));
  // An outage ends by itself, whatever a run did in the meantime.
  if (failed[0]?.causes[group]?.type === 'outage') return [];
  const recovered = failed.filter(({ recoveries }) =>
    recoveries.some((found) => found.group === group),
  ).length;
  let candidates = candidatesOf(failed, group).filter(
    ({ change, foundBy }) =>
      foundBy.size >= FIX.runs && preventsError(runs, group, change, foundBy.size / recovered),
  );
  const fixes: Fix[] = [];
  while (fixes.length < MAX_FIXES) {
    // In a tie, a change to the call itself is more likely the fix than a call to another subject.
    const weight = ({ change, foundBy }: Candidate) =>
      foundBy.size - (namesSubject(change) ? 0.5 : 0);
    const [best, ...others] = candidates.toSorted((a, b) => weight(b) - weight(a));
    if (!best || best.foundBy.size < FIX.runs) break;
    const shared = ({ foundBy }: Candidate) => [...foundBy].filter((run) => best.foundBy.has(run));
    const companions = others.filter(
      (other) =>
        shared(other).length >= SAME_FIX_SHARE * best.foundBy.size &&
        sortOf(other.change) === sortOf(best.change),
    );
    const chosen = [best, ...companions].slice(
      0,
      namesSubject(best.change) ? MAX_CALLED_FIRST : undefined,
    );
    const changes = chosen.map(({ change }) => change).sort(inOrderOf([...best.foundBy]));
    if (best.change.change === 'instead') {
      fixes.push({ changes: [best.change], worked: best.foundBy.size, tried: failed.length });
    } else {
      const withFix = countRuns(runs, group, (run, call) =>
        changes.every((one) => usesChange(run, call, one)),
      );
      fixes.push({ changes, worked: withFix.tried - withFix.failed, tried: withFix.tried });
    }
    // The next fix must have been found by runs that did not use this one.
    candidates = candidates.map(({ change, foundBy }) => ({
      change,
      foundBy: new Set([...foundBy].filter((run) => !best.foundBy.has(run))),
    }));
  }
  return fixes;
}

/** Puts subjects in the order in which most runs called them, and leaves other changes as they are. */
const inOrderOf =
  (runs: readonly SubjectRun[]) =>
  (a: Change, b: Change): number => {
    if (a.change !== 'after') return 0;
    const votes = runs.map(({ called }) => {
      const [first = -1, second = -1] = [a, b].map(({ keys }) => called.indexOf(keys.join()));
      return first < 0 || second < 0 ? 0 : Math.sign(first - second);
    });
    return votes.reduce((sum, vote) => sum + vote, 0);
  };

/** Only changes of one sort can be parts of one fix. */
const sortOf = (change: Change) => (namesSubject(change) ? change.change : 'arguments');

/** @param foundShare Of the runs that got past the error, the share that made the change. */
function preventsError(
  runs: readonly SubjectRun[],
  group: string,
  change: Change,
  foundShare: number,
): boolean {
  const withIt = countRuns(runs, group, (run, call) => usesChange(run, call, change));
  const without = countRuns(runs, group, (run, call) => !usesChange(run, call, change));
  if (withIt.rate >= FIX.rate * without.rate) return false;
  // Runs call many things between a failure and a success. So another subject is the fix only if
  // the call mostly fails without it, and many runs found it.
  return !namesSubject(change) || (without.rate >= 1 / 2 && foundShare >= 1 / 4);
}
