import type { FailMemoryOptions } from '@failmemory/client';
import { measureOverhead } from './client/overhead.js';
import { measurePropagation } from './client/propagation.js';
import { printTable, quantile, verdict, whole } from './support/figures.js';
import { startCluster, type Cluster } from './support/servers.js';

const MOST_ADDED_US = 100;
const MOST_PROPAGATION_MS = 100;

export async function run(): Promise<void> {
  const rows = [];
  for (const version of ['norm_v1', 'norm_v2']) {
    const options = { replicas: 1, env: { FAILMEMORY_NORM_VERSION: version } };
    for (const cost of await withCluster(options, measureOverhead)) {
      const met = cost.addedUs < MOST_ADDED_US && cost.requests === 0;
      rows.push([
        cost.name,
        version,
        `${whole(cost.plainUs)} µs`,
        `${whole(cost.addedUs)} µs (${MOST_ADDED_US}: ${verdict(met)})`,
        whole(cost.requests),
        `${cost.batches} in ${whole(cost.calls)} calls`,
      ]);
    }
  }
  const heading = ['Healthy call', 'Watchlist', 'CPU, fetch', 'Added by memory.fetch'];
  printTable([...heading, 'Lookups and reports', 'Batches of counts'], rows);
  await withCluster({ replicas: 2 }, showPropagation);
}

async function withCluster<Result>(
  options: Parameters<typeof startCluster>[0],
  measure: (service: FailMemoryOptions, cluster: Cluster) => Promise<Result>,
): Promise<Result> {
  const cluster = await startCluster(options);
  try {
    const { agentKey } = await cluster.createWorkspace('client');
    return await measure({ url: cluster.urls[0], apiKey: agentKey }, cluster);
  } finally {
    await cluster.stop();
  }
}

async function showPropagation(service: FailMemoryOptions, { urls }: Cluster): Promise<void> {
  const rows = [];
  for (const [replica, name] of ['one replica', 'across replicas'].entries()) {
    const times = await measurePropagation(service, { ...service, url: urls[replica] });
    const at = (share: number) => `${quantile(times, share).toFixed(1)} ms`;
    const met = quantile(times, 0.99) <= MOST_PROPAGATION_MS;
    rows.push([name, at(0.5), `${at(0.99)} (${MOST_PROPAGATION_MS}: ${verdict(met)})`, at(1)]);
  }
  printTable(["From one agent's failure to another's held call", 'Median', 'p99', 'Slowest'], rows);
}
