// The test that makes a lesson of an error. Everything is counted in runs, so that one run's loop
// proves nothing.
import type { ErrorCause, Subject } from './calls.js';
import { nameOfChange, type Change } from './changes.js';
import type { SubjectCall, SubjectRun } from './evidence.js';

/** How many of a subject's latest runs are kept and judged. */
export const RUNS_PER_SUBJECT = 200;

/** An error recurs if this many runs, and this share of those that used its subject, met it. */
const RECURS = { runs: 3, share: 1 / 5 };
/** One that is rarer is worth an operator's look once this many runs have met it. */
const RARE_RUNS = 5;
/** A fix was found by this many runs, and leaves less than this share of the error's rate. */
const FIX = { runs: 2, rate: 1 / 3 };
/** A change belongs to another's fix if this share of the runs that found that one made it too. */
const TOGETHER = 0.75;
const MAX_CALLED_FIRST = 3;
const MAX_FIXES = 3;
/** An error is over once so many runs in a row were spared that chance is less likely than this. */
const OVER = { runs: 3, chance: 0.02 };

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
  /** The one that most runs found first. */
  fixes: Fix[];
}

const met = (run: SubjectRun, group: string) => run.calls.some(({ error }) => error === group);

/** The groups that enough runs have met to be worth `findingOf`. */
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
  const isFixed = (run: SubjectRun, call: SubjectCall) =>
    fixes.some(({ changes }) => changes.every((change) => has(run, call, change)));
  const workedUnfixed = (run: SubjectRun) =>
    run.calls.some((call) => call.error === null && !isFixed(run, call));
  // A run that was told the fix and used it does not show that the error has gone away.
  const followed = (run: SubjectRun) =>
    fixes[0] && run.told.includes(group) && !met(run, group) && !workedUnfixed(run);
  const counted = runs.filter((run) => !followed(run));
  const failed = counted.filter((run) => met(run, group));
  const cause = failed[0]?.causes[group];
  // Whether a run followed any other advice cannot be seen, so there the untold runs decide.
  const untold = runs.filter((run) => !run.told.includes(group));
  const isOver = hasEnded(
    fixes[0] ? counted : untold,
    (run) => met(run, group),
    (run) => workedUnfixed(run) && triedOldForm(run, fixes),
  );
  const recurs = [counted, untold].some((some) => {
    const count = some.filter((run) => met(run, group)).length;
    return count >= RECURS.runs && count >= RECURS.share * some.length;
  });
  // A command's output is mostly about the task's own work, such as its failing tests.
  const isKnown = subject.type !== 'command' || Boolean(fixes[0] ?? cause);
  const isRare = isKnown && failed.length >= RARE_RUNS;
  return {
    runsFailed: failed.length,
    runsTried: counted.length,
    runsToSpare: Math.round((failed.length / Math.max(counted.length, 1)) * runs.length),
    recurs: isOver ? 'no' : recurs ? 'often' : isRare ? 'rarely' : 'no',
    cause,
    works: runs.some(({ calls }) => calls.some(({ error }) => error === null)),
    fixes,
  };
}

/** A call that lacks a key altogether does not show that the key's old name or type now works. */
function triedOldForm({ calls }: SubjectRun, fixes: readonly Fix[]): boolean {
  return (fixes[0]?.changes ?? []).every(({ change, keys: [key = ''], type = '' }) => {
    if (change !== 'renamed' && change !== 'retyped') return true;
    const isOld = (term: string) => term.startsWith(`${key}:`) && term !== `${key}:${type}`;
    return calls.some(({ terms, error }) => error === null && terms.some(isOld));
  });
}

function hasEnded(
  runs: readonly SubjectRun[],
  failed: (run: SubjectRun) => boolean,
  worked: (run: SubjectRun) => boolean,
): boolean {
  const latest = runs.findIndex(failed);
  if (latest < 0) return false;
  const spared = runs.slice(0, latest).filter(worked).length;
  const rate = runs.filter(failed).length / (runs.length - latest);
  return spared >= OVER.runs && (1 - rate) ** spared < OVER.chance;
}

function has({ called }: SubjectRun, { terms, after }: SubjectCall, change: Change): boolean {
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

/** How the runs fared that made a call which `isCounted`. Another error says nothing either way. */
function tally(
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
  finders: Set<SubjectRun>;
}

function candidatesOf(runs: readonly SubjectRun[], group: string): Candidate[] {
  const candidates = new Map<string, Candidate>();
  for (const run of runs) {
    const changes = run.recoveries.flatMap((found) => (found.group === group ? found.changes : []));
    for (const change of changes) {
      const name = nameOfChange(change);
      const { finders } = candidates.get(name) ?? { finders: new Set<SubjectRun>() };
      candidates.set(name, { change, finders: finders.add(run) });
    }
  }
  return [...candidates.values()];
}

function fixesOf(runs: readonly SubjectRun[], group: string): Fix[] {
  const failed = runs.filter((run) => met(run, group));
  // An outage ends by itself, whatever a run did in the meantime.
  if (failed[0]?.causes[group]?.type === 'outage') return [];
  const recovered = failed.filter(({ recoveries }) =>
    recoveries.some((found) => found.group === group),
  ).length;
  let candidates = candidatesOf(failed, group).filter(
    ({ change, finders }) =>
      finders.size >= FIX.runs && makesTheDifference(runs, group, change, finders.size / recovered),
  );
  const fixes: Fix[] = [];
  while (fixes.length < MAX_FIXES) {
    // At a tie, a change to the call itself is likelier the cause than what came before it.
    const weight = ({ change, finders }: Candidate) =>
      finders.size - (isAboutOthers(change) ? 0.5 : 0);
    const [best, ...others] = candidates.toSorted((a, b) => weight(b) - weight(a));
    if (!best || best.finders.size < FIX.runs) break;
    const shared = ({ finders }: Candidate) => [...finders].filter((run) => best.finders.has(run));
    const alongside = others.filter(
      (other) =>
        shared(other).length >= TOGETHER * best.finders.size &&
        (other.change.change === 'instead') === (best.change.change === 'instead') &&
        isAboutOthers(other.change) === isAboutOthers(best.change),
    );
    const chosen = [best, ...alongside].slice(
      0,
      isAboutOthers(best.change) ? MAX_CALLED_FIRST : undefined,
    );
    const changes = chosen.map(({ change }) => change).sort(inOrderOf([...best.finders]));
    if (best.change.change === 'instead') {
      fixes.push({ changes: [best.change], worked: best.finders.size, tried: failed.length });
    } else {
      const withFix = tally(runs, group, (run, call) =>
        changes.every((one) => has(run, call, one)),
      );
      fixes.push({ changes, worked: withFix.tried - withFix.failed, tried: withFix.tried });
    }
    // The next fix has to stand without this one.
    candidates = candidates.map(({ change, finders }) => ({
      change,
      finders: new Set([...finders].filter((run) => !best.finders.has(run))),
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

const isAboutOthers = ({ change }: Change) => change === 'after' || change === 'instead';

/** @param foundBy Of the runs that got past the error, the share that made the change. */
function makesTheDifference(
  runs: readonly SubjectRun[],
  group: string,
  change: Change,
  foundBy: number,
): boolean {
  const withIt = tally(runs, group, (run, call) => has(run, call, change));
  const without = tally(runs, group, (run, call) => !has(run, call, change));
  if (withIt.rate >= FIX.rate * without.rate) return false;
  // Runs call many things between a failure and a success. Another subject is the cure only if
  // this one mostly fails without it, and many of the runs came upon it.
  return !isAboutOthers(change) || (without.rate >= 1 / 2 && foundBy >= 1 / 4);
}
