import { expect, it, onTestFinished } from 'vitest';
import { statusOf } from '../support/api.js';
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
