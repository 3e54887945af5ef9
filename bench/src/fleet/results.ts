import type { Score } from './fleet.js';
import type { Scenario } from './scenarios.js';
import type { StrategyName } from './strategies.js';

export type Scores = Record<StrategyName, Score[]>;

interface Spread {
  mean: number;
  /** Half the distance between the lowest run and the highest. */
  noise: number;
}

export const HEADING = [
  '| Scenario | Agents | Failed calls | Tasks finished | Good calls held back |',
  '| --- | --- | --: | --: | --: |',
];

export function rowsOf(scenario: Scenario, scores: Scores): string[] {
  return Object.entries(scores).map(([strategy, runs]) => {
    const cells = [
      scenario.name,
      strategy,
      shown(spreadOf(runs, 'failedCalls')),
      shown(spreadOf(runs, 'tasksFinished')),
      percent(spreadOf(runs, 'heldBackShare').mean),
    ];
    return `| ${cells.join(' | ')} |`;
  });
}

/** Each of the scenario's targets, against the careful agents, and whether it was met. */
export function verdictsOn(scenario: Scenario, { careful, FailMemory: ours }: Scores): string[] {
  const lines: string[] = [];
  const judge = (met: boolean, text: string) =>
    lines.push(`${met ? 'met   ' : 'MISSED'} ${scenario.name}: ${text}`);

  const byRun = (compare: (own: Score, theirs: Score) => string) =>
    `by run: ${ours.map((own, run) => compare(own, careful[run] ?? own)).join(', ')}`;

  const { fewerFailures, mostHeldBack } = scenario;
  if (fewerFailures !== undefined) {
    const times = spreadOf(careful, 'failedCalls').mean / spreadOf(ours, 'failedCalls').mean;
    const runs = byRun((own, theirs) => (theirs.failedCalls / own.failedCalls).toFixed(1));
    const text = `${times.toFixed(1)} times fewer failed calls (target: ${fewerFailures}; ${runs})`;
    judge(times >= fewerFailures && times > 1, text);
  }
  const [theirs, own] = [spreadOf(careful, 'tasksFinished'), spreadOf(ours, 'tasksFinished')];
  const [lead, noise] = [own.mean - theirs.mean, own.noise + theirs.noise];
  const gap = `${Math.abs(lead).toFixed(0)} ${lead < 0 ? 'fewer' : 'more'} tasks finished`;
  const leads = byRun((own, theirs) => signed(own.tasksFinished - theirs.tasksFinished));
  judge(lead >= -noise, `${gap} (noise: ${noise.toFixed(0)}; ${leads})`);
  if (mostHeldBack !== undefined) {
    const worst = Math.max(...ours.map((run) => run.heldBackShare));
    const text = `${percent(worst)} held back in the worst run (target: ${percent(mostHeldBack)})`;
    judge(worst <= mostHeldBack, text);
  }
  const failedOpen = ours.reduce((sum, run) => sum + run.failedOpen, 0);
  if (failedOpen > 0)
    lines.push(`note   ${scenario.name}: clients failed open ${failedOpen} times`);
  return lines;
}

function spreadOf(runs: Score[], measure: keyof Score): Spread {
  const values = runs.map((run) => run[measure]);
  const mean = values.reduce((sum, value) => sum + value, 0) / values.length;
  return { mean, noise: (Math.max(...values) - Math.min(...values)) / 2 };
}

const shown = ({ mean, noise }: Spread) => `${mean.toFixed(0)} ± ${noise.toFixed(0)}`;
const signed = (count: number) => (count > 0 ? `+${count}` : String(count));
const percent = (share: number) => (share === 0 ? '0' : `${(share * 100).toFixed(2)}%`);
