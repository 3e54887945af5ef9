import { verdict } from '../support/figures.js';
import type { Score } from './fleet.js';
import type { Scenario } from './scenarios.js';
import type { StrategyName } from './strategies.js';

export type Scores = Record<StrategyName, Score[]>;

interface Spread {
  mean: number;
  /** Half the distance between the lowest run and the highest. */
  noise: number;
}

export const SCORE_HEADING = [
  'Scenario',
  'Agents',
  'Failed calls',
  'Tasks finished',
  'Good calls held back',
];
export const TARGET_HEADING = [
  'Scenario',
  'FailMemory against careful agents',
  'Measured',
  'By run',
];

export function scoreRows(scenario: Scenario, scores: Scores): string[][] {
  return Object.entries(scores).map(([strategy, runs]) => [
    scenario.name,
    strategy,
    shown(spreadOf(runs, 'failedCalls')),
    shown(spreadOf(runs, 'tasksFinished')),
    percent(spreadOf(runs, 'heldBackShare').mean),
  ]);
}

/** Each of the scenario's targets, and whether it was met. */
export function targetRows(scenario: Scenario, { careful, FailMemory: ours }: Scores): string[][] {
  const rows: string[][] = [];
  const add = (name: string, measured: string, ofRun: (own: Score, theirs: Score) => string) => {
    const byRun = ours.map((own, run) => ofRun(own, careful[run] ?? own));
    rows.push([scenario.name, name, measured, byRun.join(', ')]);
  };

  const { fewerFailures, mostHeldBack } = scenario;
  if (fewerFailures !== undefined) {
    const times = spreadOf(careful, 'failedCalls').mean / spreadOf(ours, 'failedCalls').mean;
    const met = times >= fewerFailures && times > 1;
    const measured = `${times.toFixed(1)}× (${fewerFailures}×: ${verdict(met)})`;
    add('fewer failed calls', measured, (own, theirs) =>
      (theirs.failedCalls / own.failedCalls).toFixed(1),
    );
  }

  const [theirs, own] = [spreadOf(careful, 'tasksFinished'), spreadOf(ours, 'tasksFinished')];
  const [lead, noise] = [own.mean - theirs.mean, own.noise + theirs.noise];
  const gap = `${signed(lead)} (at least ${signed(-noise)}, the noise: ${verdict(lead >= -noise)})`;
  add('tasks finished', gap, (own, theirs) => signed(own.tasksFinished - theirs.tasksFinished));

  if (mostHeldBack !== undefined) {
    const worst = Math.max(...ours.map((run) => run.heldBackShare));
    const measured = `${percent(worst)} (${percent(mostHeldBack)}: ${verdict(worst <= mostHeldBack)})`;
    add('held back in the worst run', measured, (own) => percent(own.heldBackShare));
  }

  const failedOpen = ours.reduce((sum, run) => sum + run.failedOpen, 0);
  if (failedOpen > 0)
    add('clients failed open', String(failedOpen), (own) => String(own.failedOpen));
  return rows;
}

function spreadOf(runs: Score[], measure: keyof Score): Spread {
  const values = runs.map((run) => run[measure]);
  const mean = values.reduce((sum, value) => sum + value, 0) / values.length;
  return { mean, noise: (Math.max(...values) - Math.min(...values)) / 2 };
}

const shown = ({ mean, noise }: Spread) => `${mean.toFixed(0)} ± ${noise.toFixed(0)}`;
const signed = (count: number) => `${count > 0 ? '+' : ''}${Math.round(count)}`;
const percent = (share: number) => (share === 0 ? '0' : `${(share * 100).toFixed(2)}%`);
