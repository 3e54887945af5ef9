import type { Effect } from './evidence.js';
import type { LessonState } from './lesson.js';

const HEADING = 'Lessons from earlier runs (FailMemory):';
/** One run in this many is not told a lesson. Only these runs show whether its error still occurs. */
const CONTROL_ONE_IN = 10;
/** With fewer told or untold runs than this, a difference between them is mostly chance. */
const RUNS_TO_COMPARE = 10;
const NO_RUNS = { runs: 0, failed: 0 };
const PINNED_RANK = 2_000_000;
const WRITTEN_RANK = 1_000_000;

/** Orders a briefing: pinned lessons, then written ones, then those that would spare the most runs. */
export function rankOf({ pinned, finding, imported }: LessonState): number {
  const spared = Math.min(finding?.runsToSpare ?? (imported?.runsFailed || Infinity), WRITTEN_RANK);
  return spared + (pinned ? PINNED_RANK : 0);
}

/** Whether its error is seen often enough to compare told runs with untold ones. */
export const isMeasured = ({ finding }: LessonState): boolean =>
  finding !== undefined && finding.recurs !== 'no';

/** Whether a run is left untold. `digest` is a keyed digest of the run and the lesson, in hex. */
export const isInControlGroup = (digest: string): boolean =>
  parseInt(digest.slice(0, 8), 16) % CONTROL_ONE_IN === 0;

export function withEffect(state: LessonState, { told, count }: Effect): LessonState {
  const side = told ? 'told' : 'untold';
  const runs = state[side] ?? NO_RUNS;
  return { ...state, [side]: { ...runs, [count]: runs[count] + 1 } };
}

export function effectOf({ told = NO_RUNS, untold = NO_RUNS }: LessonState) {
  return { told, untold, comparable: Math.min(told.runs, untold.runs) >= RUNS_TO_COMPARE };
}

export const briefingText = (lines: readonly string[]): string =>
  lines[0] ? [HEADING, ...[...new Set(lines)].map((line) => `- ${line}`)].join('\n') : '';
