import { execFileSync } from 'node:child_process';
import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { setTimeout as sleep } from 'node:timers/promises';
import { join } from 'node:path';
import { expectAnswers } from '../load/answers.js';
import { scattered } from '../load/calls.js';
import { seed, settle, sql, type Target } from '../load/seed.js';
import { rateOf, requireWrk } from '../load/wrk.js';
import {
  createWorkspace,
  startCommand,
  startServer,
  type Command,
  type Launch,
} from '../support/command.js';
import { median, printTable, whole } from '../support/figures.js';
import { embeddedDatabaseUrl } from '../support/servers.js';
import { POSTGRES, SETTINGS } from '../support/builds.js';
import { measureExpiry } from './expiry.js';
import { lookupsOf } from './lookups.js';
import { measurePageQueries } from './page-queries.js';

const [SMALL, LARGE] = [100_000, Number(process.env.BENCH_PATTERNS ?? 1_000_000)];

export async function run(): Promise<void> {
  requireWrk();
  const folder = await mkdtemp(join(tmpdir(), 'failmemory-scale-'));
  const launch = { cwd: folder, env: { ...SETTINGS, ...POSTGRES, FAILMEMORY_DATA_DIR: folder } };
  const running: Command[] = [];
  try {
    const server = await startServer(launch, ['--no-jobs']);
    running.push(server);
    const databaseUrl = await embeddedDatabaseUrl(folder);
    const target = { url: server.url, key: (await createWorkspace('scale', launch)).adminKey };
    await measureGrowth(target, server.pid, launch, databaseUrl);
    await measurePageQueries(target);
    await sql(databaseUrl, "UPDATE patterns SET expires_at = expires_at - interval '1 day'");
    const successor = await startServer(launch, ['--no-jobs']);
    running.push(successor);
    // Stop this server: it is still saving hit counts, which would raise the baseline's p99.
    await server.stop();
    await measureExpiry({ ...target, url: successor.url }, launch, databaseUrl, LARGE);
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

async function measureGrowth(
  target: Target,
  pid: number,
  launch: Launch,
  databaseUrl: string,
): Promise<void> {
  let peakMiB = 0;
  const sampler = setInterval(() => {
    const kiB = Number(execFileSync('ps', ['-o', 'rss=', '-p', String(pid)]));
    peakMiB = Math.max(peakMiB, kiB / 1024);
  }, 1000).unref();
  const rateAt = async (from: number, to: number) => {
    await seed(target, from, to);
    await catchUp(launch, databaseUrl);
    await settle(databaseUrl);
    const load = lookupsOf(target, scattered(Math.min(to, 400_000), to));
    await expectAnswers(load, true);
    await rateOf(load, 5);
    const rates = [];
    while (rates.length < 5) rates.push(await rateOf(load, 2));
    return median(rates);
  };
  const small = await rateAt(0, SMALL);
  const large = await rateAt(SMALL, LARGE);
  clearInterval(sampler);
  const [size] = await sql<{ mib: number }>(
    databaseUrl,
    'SELECT pg_database_size(current_database()) / 1048576.0::float8 AS mib',
  );
  printTable(
    ['Growth', 'Result'],
    [
      [`Lookups a second, all hits, at ${whole(SMALL)} patterns`, whole(small)],
      [`at ${whole(LARGE)}`, `${whole(large)}; ${whole((100 * large) / small)}%`],
      ["The API's peak resident memory", `${whole(peakMiB)} MiB`],
      ['The database on disk', `${whole(size?.mib ?? NaN)} MiB`],
    ],
  );
}
