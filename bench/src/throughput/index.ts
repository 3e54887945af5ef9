import { callOf, failureOf, scattered } from '../load/calls.js';
import { latenciesAt } from '../load/paced.js';
import { seed, settle } from '../load/seed.js';
import { rateOf, requireWrk, type Load } from '../load/wrk.js';
import type { Server } from '../support/command.js';
import { median, printTable, quantile, verdict, whole } from '../support/figures.js';
import { startCluster } from '../support/servers.js';
import { fillPlainTable, startBaseline } from './baselines.js';

const PATTERNS = 100_000;
const ROUNDS = 3;
const SECONDS = 6;
const BATCH = 100;

/** The rate limit is checked on every request, and never reached. */
export const SETTINGS = { FAILMEMORY_RATE_LIMIT: '1000000000' };

type Urls = Record<'bare' | 'plain' | 'ours', string>;

export async function run(): Promise<void> {
  requireWrk();
  const cluster = await startCluster({ replicas: 1, env: SETTINGS });
  const baselines: Server[] = [];
  try {
    const { agentKey: key } = await cluster.createWorkspace('throughput');
    for (const name of ['bare', 'plain'] as const) {
      baselines.push(await startBaseline(name, cluster.databaseUrl));
    }
    const [bare = '', plain = ''] = baselines.map(({ url }) => url);
    const urls = { bare, plain, ours: cluster.urls[0] ?? '' };
    await seed({ url: urls.ours, key }, 0, PATTERNS);
    await fillPlainTable(
      cluster.databaseUrl,
      scattered(PATTERNS, PATTERNS).map((n) => callOf(n).url),
    );
    await settle(cluster.databaseUrl);
    await measureLookups(urls, key);
    await measureReports(urls, key);
  } finally {
    await Promise.all(baselines.map((server) => server.stop()));
    await cluster.stop();
  }
}

/** The loads take turns, so that a slow minute of the machine falls on all of them. */
async function medianRates<Name extends string>(loads: Record<Name, Load>) {
  const runs = Object.entries<Load>(loads).map(([name, load]) => ({
    name,
    load,
    rates: [] as number[],
  }));
  for (const { load } of runs) await rateOf(load, SECONDS / 2);
  for (let round = 0; round < ROUNDS; round++) {
    for (const { load, rates } of runs) rates.push(await rateOf(load, SECONDS));
  }
  return Object.fromEntries(runs.map(({ name, rates }) => [name, median(rates)])) as Record<
    Name,
    number
  >;
}

const ratio = (ours: number, theirs: number, target: number) =>
  `${(ours / theirs).toFixed(2)}× (${target}×: ${verdict(ours >= target * theirs)})`;

async function measureLookups({ bare, plain, ours }: Urls, key: string): Promise<void> {
  const known = scattered(PATTERNS, PATTERNS).map(callOf);
  const unknown = scattered(PATTERNS, PATTERNS, PATTERNS).map(callOf);
  const lookups = (url: string, bodies: object[]) => ({ url, key, path: '/v1/lookup', bodies });
  const batches = (calls: object[]) => ({
    ...lookups(
      ours,
      Array.from({ length: PATTERNS / BATCH }, (_, n) => ({
        requests: calls.slice(n * BATCH, (n + 1) * BATCH),
      })),
    ),
    path: '/v1/lookup/batch',
  });
  const rates = await medianRates({
    bare: lookups(bare, known),
    plainHits: lookups(plain, known),
    hits: lookups(ours, known),
    plainMisses: lookups(plain, unknown),
    misses: lookups(ours, unknown),
    batchHits: batches(known),
    batchMisses: batches(unknown),
  });

  const rows = [];
  for (const [name, calls, rate, plainRate, batchRate] of [
    ['all hit', known, rates.hits, rates.plainHits, rates.batchHits * BATCH],
    ['all miss', unknown, rates.misses, rates.plainMisses, rates.batchMisses * BATCH],
  ] as const) {
    const p99 = quantile(await latenciesAt(1000, lookups(ours, calls), 20), 0.99);
    rows.push([
      name,
      whole(rate),
      `${whole(plainRate)}; ${ratio(rate, plainRate, 3)}`,
      `${whole(rates.bare)}; ${ratio(rate, rates.bare, 0.25)}`,
      `${p99.toFixed(1)} ms (5: ${verdict(p99 < 5)})`,
      `${whole(batchRate)} (20,000: ${verdict(batchRate >= 20_000)})`,
    ]);
  }
  printTable(
    [
      'Lookups',
      'A second',
      'Plain route',
      'Bare `node:http`',
      'p99 at 1,000/s',
      'Items a second in batches',
    ],
    rows,
  );
}

async function measureReports({ plain, ours }: Urls, key: string): Promise<void> {
  const reports = (url: string, bodies: object[]) => ({ url, key, path: '/v1/report', bodies });
  const rows = [];
  for (const [name, bodies] of Object.entries({
    'spread over all patterns': scattered(PATTERNS, PATTERNS).map(failureOf),
    'all on one pattern': [failureOf(0)],
  })) {
    const rates = await medianRates({ plain: reports(plain, bodies), ours: reports(ours, bodies) });
    rows.push([
      name,
      whole(rates.ours),
      `${whole(rates.plain)}; ${ratio(rates.ours, rates.plain, 2.5)}`,
    ]);
  }
  printTable(['Reports', 'A second', 'Plain upsert'], rows);
}
