import { expect, it, onTestFinished, vi } from 'vitest';
import { call, statusOf } from '../support/api.js';
import { createDeployment } from '../support/deployment.js';
import { startLoad } from '../support/load.js';
import { eventually } from '../support/sandbox.js';

const EXPIRED = 3000;

/** Slows each batch of the sweep, so that it can be caught at work. */
const delayDeletes = (seconds) => `
  CREATE OR REPLACE FUNCTION dawdle() RETURNS trigger LANGUAGE plpgsql
    AS 'BEGIN PERFORM pg_sleep(${seconds}); RETURN NULL; END';
  CREATE OR REPLACE TRIGGER dawdle AFTER DELETE ON patterns EXECUTE FUNCTION dawdle()`;

it('a worker killed mid-sweep leaves the rest to the next one, and the API unharmed', async () => {
  const deployment = await createDeployment({ FAILMEMORY_SWEEP_SECONDS: '0.2' });
  onTestFinished(deployment.dispose);
  const { run, serve, sql, expiredPatterns } = deployment;
  const [api, { agentKey }] = await Promise.all([
    serve({}, ['--no-jobs']),
    deployment.createWorkspace(),
  ]);
  await deployment.addExpiredPatterns(api, agentKey, EXPIRED);
  await sql(delayDeletes(0.7));
  const load = startLoad([api], agentKey);
  await load.progress();
  expect(await expiredPatterns(), '--no-jobs sweeps nothing').toBe(EXPIRED);

  const doomed = run(['worker']);
  await eventually(async () => expect(await expiredPatterns()).toBeLessThan(EXPIRED));
  await doomed.stop('SIGKILL');
  await sql(delayDeletes(0));
  await load.progress();
  expect(await expiredPatterns(), 'the sweep was cut short').toBeGreaterThan(0);

  const worker = run(['worker'], { env: { PORT: '0' } });
  const url = await worker.printed(/http:\/\/127\.0\.0\.1:\d+/);
  await eventually(async () => expect(await expiredPatterns()).toBe(0));
  await load.verify();

  expect(await statusOf(`${url}/ready`)).toBe(200);
  expect(await statusOf(`${url}/v1/lookup`), 'a worker has no API').toBe(404);
  expect(await worker.stop()).toBe(0);
});

it('a worker with a small heap opens the incidents of 60,000 hosts that failed while it was away', async () => {
  const deployment = await createDeployment();
  onTestFinished(deployment.dispose);
  const { run, serve, sql } = deployment;
  const [api, { agentKey }] = await Promise.all([
    serve({}, ['--no-jobs']),
    deployment.createWorkspace(),
  ]);
  const reports = Array.from({ length: 300 }, (_, n) => ({
    ...{ method: 'GET', status_code: 503 },
    url: `https://host-${n % 100}.copy-0.example.com/orders?page=${n}`,
  }));
  await call(`${api.url}/v1/report/batch`, agentKey, { reports });
  // Reporting them all would take a minute, so the signals of the first 100 are copied.
  await sql(`INSERT INTO signals (workspace_id, signals, expires_at)
    SELECT workspace_id, replace(failures::text, 'copy-0', 'copy-' || copy)::json, expires_at
    FROM signals, generate_series(1, 599) copy, LATERAL (SELECT json_agg(signal) AS failures
      FROM json_array_elements(signals) signal WHERE signal ->> 'type' = 'failure') f
    WHERE failures IS NOT NULL`);

  const worker = run(['worker'], { env: { NODE_OPTIONS: '--max-old-space-size=256' } });
  const left = `SELECT (SELECT count(*)::int FROM signals) AS signals,
    count(*) FILTER (WHERE state = 'open')::int AS open,
    count(*) FILTER (WHERE check_at <= now())::int AS due FROM incidents`;
  await vi.waitFor(
    async () => expect(await sql(left)).toEqual([{ signals: 0, open: 60_000, due: 0 }]),
    { timeout: 200_000, interval: 1000 },
  );
  expect(await worker.stop()).toBe(0);
}, 240_000);
