import pg from 'pg';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { hostLock, lockSql } from '../../src/infra/database/locks.js';
import { Metrics } from '../../src/infra/metrics.js';
import { expectProblem } from '../support/http.js';
import { addWorkspace, FAILURE, useService } from '../support/tenant.js';

const service = useService();

const HOST = 'https://blocked.example.com';
const failureAt = (host) => ({ ...FAILURE, url: `${host}/items` });
const report = ({ agent }, host) => agent.post('/v1/report', failureAt(host));
const metrics = () => service.app.get(Metrics).registry.metrics();
const queued = (count) =>
  vi.waitFor(
    async () => expect(await metrics()).toContain(`failmemory_queue_depth{queue="locks"} ${count}`),
    { timeout: 10_000, interval: 5 },
  );

/** Runs the SQL in a transaction that stays open until the returned function is called. */
async function hold(sql, values?) {
  const session = new pg.Client(service.databaseUrl);
  await session.connect();
  onTestFinished(() => session.end());
  await session.query('BEGIN');
  await session.query(sql, values);
  return () => session.query('ROLLBACK');
}

describe.each([
  ["a host's lock", ({ id }) => hold(lockSql([hostLock(id, HOST)]))],
  [
    'a row of a host',
    ({ id }) => hold('SELECT FROM patterns WHERE workspace_id = $1 FOR UPDATE', [id]),
  ],
])('while %s is held', (_, block) => {
  it('only that host waits, and it gets a 503 in the end', async () => {
    const [own, neighbour] = [await addWorkspace(service), await addWorkspace(service)];
    await report(own, HOST);
    const release = await block(own);

    const [blocked, ...others] = await Promise.all([
      report(own, HOST),
      report(neighbour, HOST),
      report(neighbour, 'https://second.example.com'),
      report(own, 'https://second.example.com'),
    ]);
    expect(others.map(({ status }) => status)).toEqual([201, 201, 201]);
    expectProblem(blocked, 'overloaded');

    await release();
    expect((await report(own, HOST)).status).toBe(201);
  });
});

it('reports that waited for a lock are each stored once when it comes free', async () => {
  const own = await addWorkspace(service);
  const other = 'https://other.example.com';
  const release = await hold(lockSql([hostLock(own.id, HOST)]));
  const batch = own.agent.post('/v1/report/batch', { reports: [other, HOST].map(failureAt) });
  const waiting = [report(own, HOST), report(own, HOST), batch];
  await queued(3);
  // The waiting batch does not keep its other host locked.
  expect((await report(own, other)).status).toBe(201);
  await release();

  expect((await Promise.all(waiting)).map(({ status }) => status)).toEqual([201, 201, 200]);
  const { data } = (await own.admin.get('/v1/patterns?sort=reports')).json;
  expect(data).toMatchObject([
    { host: HOST, report_count: 3 },
    { host: other, report_count: 2 },
  ]);
  await queued(0);
  expect(await metrics()).toMatch(/failmemory_lock_wait_seconds_count [1-9]/);
});

it('metrics show queues, batch sizes and open streams', async () => {
  const { agent, agentKey } = await addWorkspace(service);
  await agent.post('/v1/lookup', failureAt(HOST));
  const stop = new AbortController();
  const headers = { 'x-api-key': agentKey, accept: 'application/x-ndjson' };
  await fetch(`${service.url}/v1/watchlist`, { headers, signal: stop.signal });

  const text = await metrics();
  expect(text).toContain('failmemory_open_streams{route="/v1/watchlist"} 1');
  for (const queue of ['lookups', 'writes']) {
    expect(text).toContain(`failmemory_queue_depth{queue="${queue}"} 0`);
    expect(text).toMatch(new RegExp(`failmemory_batch_size_count{queue="${queue}"} [1-9]`));
  }
  stop.abort();
  await vi.waitFor(
    async () => expect(await metrics()).toContain('open_streams{route="/v1/watchlist"} 0'),
    { timeout: 10_000 },
  );
});
