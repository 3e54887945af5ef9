import { measureOverhead } from './client/overhead.js';
import { measurePropagation } from './client/propagation.js';
import { startCluster } from './support/servers.js';

const MOST_ADDED_US = 100;
const MOST_PROPAGATION_MS = 100;

interface Service {
  url: string;
  apiKey: string;
}

const verdict = (met: boolean, text: string) => `${met ? 'met   ' : 'MISSED'} ${text}`;

export async function run(): Promise<void> {
  const cluster = await startCluster({ replicas: 2 });
  try {
    const { agentKey: apiKey } = await cluster.createWorkspace('client');
    const [first = '', second = ''] = cluster.urls;
    const verdicts = [
      ...(await showOverhead({ url: first, apiKey })),
      ...(await showPropagation({ url: first, apiKey }, second)),
    ];
    console.log(`\n${verdicts.join('\n')}`);
  } finally {
    await cluster.stop();
  }
}

async function showOverhead(service: Service): Promise<string[]> {
  console.log(
    '| Healthy call | CPU, fetch | Added by memory.fetch | Lookups and reports | Batches of counts |',
  );
  console.log('| --- | --: | --: | --: | --: |');
  const verdicts = [];
  for (const { name, plainUs, addedUs, requests, batches, calls } of await measureOverhead(
    service,
  )) {
    const [plain, added] = [plainUs, addedUs].map((us) => `${us.toFixed(0)} µs`);
    console.log(`| ${name} | ${plain} | ${added} | ${requests} | ${batches} in ${calls} calls |`);
    const text = `${name}: adds ${added} and ${requests} requests (target: under ${MOST_ADDED_US} µs, and none)`;
    verdicts.push(verdict(addedUs < MOST_ADDED_US && requests === 0, text));
  }
  return verdicts;
}

async function showPropagation(service: Service, otherReplica: string): Promise<string[]> {
  console.log("\n| From one agent's failure to another's held call | Median | p99 | Slowest |");
  console.log('| --- | --: | --: | --: |');
  const verdicts = [];
  const listeners = { 'one replica': service.url, 'across replicas': otherReplica };
  for (const [name, url] of Object.entries(listeners)) {
    const times = await measurePropagation(service, { ...service, url });
    const at = (share: number) => times[Math.ceil(share * times.length) - 1] ?? NaN;
    const [median, p99, slowest] = [0.5, 0.99, 1].map((share) => `${at(share).toFixed(1)} ms`);
    console.log(`| ${name} | ${median} | ${p99} | ${slowest} |`);
    const text = `${name}: a failure arrives in ${p99} at p99 (target: ${MOST_PROPAGATION_MS} ms)`;
    verdicts.push(verdict(at(0.99) <= MOST_PROPAGATION_MS, text));
  }
  return verdicts;
}
