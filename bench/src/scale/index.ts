import { execFileSync } from 'node:child_process';
import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { setTimeout as sleep } from 'node:timers/promises';
import { join } from 'node:path';
import { expectAnswers } from '../load/answers.js';
import { scattered } from '../load/calls.js';
import { seed, settle, sql, type Target } from '../load/seed.js';
import { requireWrk } from '../load/wrk.js';
import {
  createWorkspace,
  startCommand,
  startServer,
  type Command,
  type Launch,
} from '../support/command.js';
import { printTable, whole } from '../support/figures.js';
import { embeddedDatabaseUrl } from '../support/servers.js';
import { POSTGRES, SETTINGS } from '../support/builds.js';
import { Turns } from '../throughput/turns.js';
import { measureExpiry } from './expiry.js';
import { lookupsOf } from './lookups.js';
import { measurePageQueries } from './page-queries.js';

const [SMALL, LARGE] = [100_000, Number(process.env.BENCH_PATTERNS ?? 1_000_000)];

interface Filled extends Target {
  size: number;
  server: Command;
  launch: Launch;
  databaseUrl: string;
}

export async function run(): Promise<void> {
  requireWrk();
  const folder = await mkdtemp(join(tmpdir(), 'failmemory-scale-'));
  const running: Command[] = [];
  const fill = async (size: number): Promise<Filled> => {
    const dataDir = join(folder, String(running.length));
    const launch = { cwd: folder, env: { ...SETTINGS, ...POSTGRES, FAILMEMORY_DATA_DIR: dataDir } };
    const server = await startServer(launch, ['--no-jobs']);
    running.push(server);
    const databaseUrl = await embeddedDatabaseUrl(dataDir);
    const target = { url: server.url, key: (await createWorkspace('scale', launch)).adminKey };
    await seed(target, 0, size);
    await catchUp(launch, databaseUrl);
    await settle(databaseUrl);
    return { ...target, size, server, launch, databaseUrl };
  };
  try {
    const [small, large] = [await fill(SMALL), await fill(LARGE)];
    await measureGrowth(small, large);
    await small.server.stop();
    await measurePageQueries(large);
    const { key, launch, databaseUrl } = large;
    await sql(databaseUrl, "UPDATE patterns SET expires_at = expires_at - interval '1 day'");
    const successor = await startServer(launch, ['--no-jobs']);
    running.push(successor);
    // Stop this server: it is still saving hit counts, which would raise the baseline's p99.
    await large.server.stop();
    await measureExpiry({ key, url: successor.url }, launch, databaseUrl, LARGE);
  } finally {
    for (const command of running.reverse()) await command.stop();
    await rm(folder, { recursive: true, force: true });
  }
}

/** Runs a worker until it has emptied the outbox and indexed every pattern for search. */
async function catchUp(launch: Launch, databaseUrl: string): Promise<void> {
  const env = { ...launch.env, FAILMEMORY_SWEEP_SECONDS: '1' };
  const worker = startCommand(['worker'], { ...launch, env });
  const behind = `(SELECT FROM signals LIMIT 1) UNION ALL
    (SELECT FROM workspaces w WHERE indexed_until < (SELECT max(last_seen_at) FROM patterns
      WHERE workspace_id = w.id AND superseded_by IS NULL))`;
  try {
    while ((await sql(databaseUrl, behind)).length > 0) await sleep(1000);
  } finally {
    await worker.stop();
  }
}

async function measureGrowth(...both: [small: Filled, large: Filled]): Promise<void> {
  const loads = both.map(({ url, key, size }) =>
    lookupsOf({ url, key }, scattered(Math.min(size, 400_000), size)),
  );
  // A virtual machine may have dropped the files from its cache, which would measure its disk.
  for (const { databaseUrl } of both) {
    await sql(databaseUrl, 'CREATE EXTENSION pg_prewarm');
    await sql(
      databaseUrl,
      `SELECT pg_prewarm(oid, 'read') FROM pg_class WHERE relpages > 100 AND relkind IN ('r', 'i')`,
    );
  }
  for (const load of loads) await expectAnswers(load, true);
  const turns = new Turns(new Map(both.map(({ url, server }) => [url, server.pid])));
  const [small = NaN, large = NaN] = await turns.rates(loads);
  const [, { server, databaseUrl }] = both;
  const residentKiB = Number(execFileSync('ps', ['-o', 'rss=', '-p', String(server.pid)]));
  const [size] = await sql<{ mib: number }>(
    databaseUrl,
    'SELECT pg_database_size(current_database()) / 1048576.0::float8 AS mib',
  );
  printTable(
    ['Growth', 'Result'],
    [
      [`Lookups a second, all hits, at ${whole(SMALL)} patterns`, whole(small)],
      [`at ${whole(LARGE)}`, `${whole(large)}; ${whole((100 * large) / small)}%`],
      ["The API's resident memory", `${whole(residentKiB / 1024)} MiB`],
      ['The database on disk', `${whole(size?.mib ?? NaN)} MiB`],
    ],
  );
}
