import { readdirSync } from 'node:fs';
import { expect, it, onTestFinished } from 'vitest';
import { fromRoot } from '../../scripts/paths.js';
import { eventually } from '../support/sandbox.js';
import { createDeployment } from '../support/deployment.js';
import { startLoad } from '../support/load.js';

async function deploy(options?) {
  const deployment = await createDeployment({}, options);
  onTestFinished(deployment.dispose);
  return deployment;
}

it('kill -9 of the API under load loses no report, and counts no keyed one twice', async () => {
  const { serve, createWorkspace } = await deploy();
  const [first, second, { agentKey, adminKey }] = await Promise.all([
    serve(),
    serve(),
    createWorkspace(),
  ]);
  const replicas = [first, second];
  const load = startLoad(replicas, agentKey);

  // First the other replica takes the retries, and then there is none until the restart.
  for (const replica of replicas) {
    await load.progress();
    await replica.stop('SIGKILL');
  }
  replicas.fill(await serve());
  await load.progress();
  const { stored } = await load.verify(['no answer']);
  await eventually(async () => {
    const stats = await fetch(`${replicas[0].url}/v1/stats`, {
      headers: { 'x-api-key': adminKey },
    });
    expect((await stats.json()).reports).toBe(stored);
  });
});

it('a replica that is told to stop answers the requests that it has taken', async () => {
  const { serve, createWorkspace } = await deploy();
  const [leaving, staying, { agentKey }] = await Promise.all([serve(), serve(), createWorkspace()]);
  const load = startLoad([staying, leaving], agentKey);

  await load.progress();
  expect(await leaving.stop()).toBe(0);
  await load.progress();
  const { unanswered } = await load.verify(['no answer']);
  expect(unanswered, 'reports stored but not acknowledged').toBeLessThanOrEqual(0);
});

it('two replicas started at once on an empty database both serve, and migrate it once', async () => {
  const { serve, createWorkspace, sql } = await deploy({ empty: true });
  const [first, second, { agentKey }] = await Promise.all([serve(), serve(), createWorkspace()]);
  const load = startLoad([first, second], agentKey);
  await load.progress();
  await load.verify();

  const applied = await sql('SELECT migration_name FROM _prisma_migrations ORDER BY 1');
  const written = readdirSync(fromRoot('prisma/migrations')).filter((name) => /^\d/.test(name));
  expect(applied.map((row) => row.migration_name)).toEqual(written);
  expect(await Promise.all([first.stop(), second.stop()])).toEqual([0, 0]);
});
