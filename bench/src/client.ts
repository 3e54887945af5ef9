import { measureOverhead } from './client/overhead.js';
import { measurePropagation } from './client/propagation.js';
import { startCluster } from './support/servers.js';

export async function run(): Promise<void> {
  const cluster = await startCluster({ replicas: 2 });
  try {
    const { agentKey: apiKey } = await cluster.createWorkspace('client');
    const [first = '', second = ''] = cluster.urls;

    console.log(
      '| Healthy call | CPU, fetch | Added by memory.fetch | Lookups and reports | Batches of counts |',
    );
    console.log('| --- | --: | --: | --: | --: |');
    for (const cost of await measureOverhead({ url: first, apiKey })) {
      const cpu = `${cost.plainUs.toFixed(0)} µs | ${cost.addedUs.toFixed(0)} µs`;
      const requests = `${cost.requests} | ${cost.batches} in ${cost.calls} calls`;
      console.log(`| ${cost.name} | ${cpu} | ${requests} |`);
    }

    console.log("\n| From one agent's failure to another's held call | Median | p99 | Slowest |");
    console.log('| --- | --: | --: | --: |');
    for (const [name, url] of Object.entries({ 'one replica': first, 'across replicas': second })) {
      const times = await measurePropagation({ url: first, apiKey }, { url, apiKey });
      const cells = [0.5, 0.99, 1].map((share) => times[Math.ceil(share * times.length) - 1]);
      console.log(`| ${name} | ${cells.map((ms) => `${ms?.toFixed(1)} ms`).join(' | ')} |`);
    }
  } finally {
    await cluster.stop();
  }
}
