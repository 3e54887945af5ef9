import { median } from '../support/figures.js';
import type { Score } from './fleet.js';
import type { StrategyName } from './strategies.js';

export type Scores = Record<StrategyName, Score[]>;

export const SCORE_HEADING = [
  'Scenario',
  'Agents',
  'Failed calls',
  'Tasks finished',
  'Good calls held back',
  'Good calls lost',
  'Outage seemed longer by',
];
export const COMPARISON_HEADING = [
  'Scenario',
  'Tasks, of plain agents’',
  'Times fewer failed calls than plain',
  'Than careful',
  'Clients failed open',
];

export function scoreRows(name: string, scores: Scores): string[][] {
  return Object.entries(scores).map(([strategy, runs]) => {
    const of = (measure: keyof Score) => median(runs.map((run) => run[measure]));
    return [
      name,
      strategy,
      of('failedCalls').toFixed(0),
      of('tasksFinished').toFixed(0),
      percent(of('heldBackShare')),
      of('goodCallsLost').toFixed(0),
      of('lateMs') > 0 ? `${(of('lateMs') / 1000).toFixed(1)} s` : '–',
    ];
  });
}

/** FailMemory's fleet against the others: the median of each run's ratio, and then each run's. */
export function comparisonRow(
  name: string,
  { plain, careful, FailMemory: ours }: Scores,
): string[] {
  const ratios = (above: Score[], below: Score[], measure: keyof Score) =>
    above.map((score, run) => score[measure] / (below[run]?.[measure] ?? NaN));
  const shown = (values: number[], show: (value: number) => string) =>
    values.every(Number.isFinite)
      ? `${show(median(values))} (${values.map(show).join(', ')})`
      : '–';
  return [
    name,
    shown(ratios(ours, plain, 'tasksFinished'), percent),
    shown(ratios(plain, ours, 'failedCalls'), (times) => times.toFixed(1)),
    shown(ratios(careful, ours, 'failedCalls'), (times) => times.toFixed(1)),
    String(ours.reduce((sum, run) => sum + run.failedOpen, 0)),
  ];
}

const percent = (share: number) => `${(share * 100).toFixed(1)}%`;
