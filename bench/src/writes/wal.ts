import { randomUUID } from 'node:crypto';
import { setTimeout as sleep } from 'node:timers/promises';
import { callOf, failureOf, mixedFailureOf } from '../load/calls.js';
import { seed, sql, type Target } from '../load/seed.js';
import type { Cluster } from '../support/servers.js';

const PATTERNS = 2000;
/** Every fourth pattern is repeated. */
const REPEATED = 500;
const REPORTS = 4 * REPEATED;
/** A busy replica saves its counts every 5 s. */
const COUNTS_SAVED_MS = 6000;

const LOADS = {
  simple: { reportOf: failureOf, keyed: false },
  mixed: { reportOf: mixedFailureOf, keyed: true },
};

const kB = (bytes: number) => `${(bytes / 1000).toFixed(2)} kB`;

async function post({ url, key }: Target, path: string, body: object, keyed: boolean) {
  const headers = { 'x-api-key': key, ...(keyed && { 'idempotency-key': randomUUID() }) };
  const response = await fetch(url + path, { method: 'POST', headers, body: JSON.stringify(body) });
  await response.arrayBuffer();
  if (!response.ok) throw new Error(`${path} answered ${response.status}.`);
}

/** Requests are sent one at a time, so each has a commit of its own. */
export async function measureWal(cluster: Cluster): Promise<Record<string, string>> {
  const number = async (text: string) =>
    Number((await sql<{ n: string }>(cluster.databaseUrl, `SELECT (${text}) AS n`))[0]?.n);
  const walBytes = () => number("pg_current_wal_insert_lsn() - '0/0'");
  const targetNamed = async (name: string) => ({
    url: cluster.urls[0] ?? '',
    key: (await cluster.createWorkspace(name)).agentKey,
  });

  /** Repeats each of 500 patterns four times, `size` reports to a request. */
  async function walForEach(load: keyof typeof LOADS, size: number): Promise<[string, string]> {
    const { reportOf, keyed } = LOADS[load];
    const name = `WAL for a repeated report: ${load}, ${size} to a request`;
    const target = await targetNamed(`${load} ${size}`);
    await seed(target, 0, PATTERNS, (n) => reportOf(n, n));
    await sleep(COUNTS_SAVED_MS);
    // Otherwise autovacuum indexes the new patterns' text during the measurement.
    await sql(cluster.databaseUrl, 'VACUUM ANALYZE');
    const before = await walBytes();
    for (let first = 0; first < REPORTS; first += size) {
      const serials = Array.from({ length: size }, (_, n) => first + n);
      const reports = serials.map((serial) => reportOf((serial % REPEATED) * 4, PATTERNS + serial));
      await post(target, '/v1/report/batch', { reports }, keyed);
    }
    await sleep(COUNTS_SAVED_MS);
    return [name, kB(((await walBytes()) - before) / REPORTS)];
  }

  const figures = [];
  for (const load of ['simple', 'mixed'] as const) {
    for (const size of [1, 100]) figures.push(await walForEach(load, size));
  }

  const target = await targetNamed('batch');
  await seed(target, 0, 100);
  const requests = Array.from({ length: 100 }, (_, n) => callOf(n));
  await post(target, '/v1/lookup/batch', { requests }, true);
  return {
    ...Object.fromEntries(figures),
    'Stored answer to a keyed batch of 100 hits': kB(
      await number('SELECT max(length(sealed)) FROM kept_answers'),
    ),
  };
}
