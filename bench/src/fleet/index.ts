import { printTable } from '../support/figures.js';
import { startCluster } from '../support/servers.js';
import { startFleetProcess, type FleetProcess } from './fleet-process.js';
import {
  COMPARISON_HEADING,
  comparisonRow,
  SCORE_HEADING,
  scoreRows,
  type Scores,
} from './results.js';
import { scenarioNamed, SCENARIOS } from './scenarios.js';
import { STRATEGIES, type StrategyName, type Surroundings } from './strategies.js';

const DEFAULT_RUNS = 3;
const SIZES = [50, 3];
/** Run once and not scored, as a service that has only just started is several times slower. */
const WARM_UP = 'flaky';

/** `FLEET_SCENARIOS=outage,flaky` runs only those, and `FLEET_RUNS` sets how often. */
export async function run(): Promise<void> {
  const { FLEET_SCENARIOS: names, FLEET_RUNS } = process.env;
  const scenarios = names ? names.split(',').map((name) => scenarioNamed(name.trim())) : SCENARIOS;
  const runs = Number(FLEET_RUNS || DEFAULT_RUNS);
  if (!Number.isInteger(runs) || runs < 1) throw new Error('FLEET_RUNS must be 1 or more.');

  const cluster = await startCluster({ replicas: 1 });
  const fleets: FleetProcess[] = [];
  try {
    for (const size of SIZES) {
      for (const strategy of Object.keys(STRATEGIES) as StrategyName[]) {
        fleets.push(await startFleetProcess(strategy, size));
      }
    }
    const { agentKey } = await cluster.createWorkspace('fleet');
    const service = { url: cluster.urls[0] ?? '', apiKey: agentKey };
    await measure(fleets, WARM_UP, service, 1);

    console.log(`Medians of ${runs} runs\n`);
    const scored: string[][] = [];
    const compared: string[][] = [];
    for (const scenario of scenarios) {
      for (const [size, scores] of await measure(fleets, scenario.name, service, runs)) {
        const name = `${scenario.name}, ${size} agents`;
        scored.push(...scoreRows(name, scores));
        compared.push(comparisonRow(name, scores));
      }
    }
    printTable(SCORE_HEADING, scored);
    printTable(COMPARISON_HEADING, compared);
  } finally {
    for (const fleet of fleets) fleet.stop();
    await cluster.stop();
  }
}

/** The baselines take turns with FailMemory's fleets, or their load would slow its service. */
async function measure(
  fleets: FleetProcess[],
  scenario: string,
  service: Surroundings['service'],
  runs: number,
): Promise<Map<number, Scores>> {
  const bySize = new Map<number, Scores>(
    SIZES.map((size) => [size, { plain: [], careful: [], FailMemory: [] }]),
  );
  const ours = fleets.filter(({ strategy }) => strategy === 'FailMemory');
  const turns = [fleets.filter((fleet) => !ours.includes(fleet)), ours];
  for (let seed = 1; seed <= runs; seed++) {
    for (const turn of turns) {
      await Promise.all(
        turn.map(async (fleet) => {
          const score = await fleet.run({ scenario, service, seed });
          bySize.get(fleet.size)?.[fleet.strategy].push(score);
        }),
      );
    }
  }
  return bySize;
}
