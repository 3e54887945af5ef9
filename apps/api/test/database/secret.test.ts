import { expect, it } from 'vitest';
import { query } from '../support/sql.js';
import { FAILURE } from '../support/tenant.js';
import { databaseForTest, startOn } from './support.js';

const OTHER = { FAILMEMORY_SECRET: 'another secret, long enough' };
const WARNING = expect.stringMatching(/FAILMEMORY_SECRET differs.*holds.*Idempotency-Key/);

async function saidAtStart(url, env?) {
  const server = await startOn(url, env);
  await server.stop();
  return server.said;
}

it('a changed secret is said at every start, with its cost, until it is accepted', async () => {
  const url = await databaseForTest({ empty: false });
  expect(await saidAtStart(url)).toEqual([]);
  expect(await saidAtStart(url, OTHER)).toEqual([WARNING]);

  const changed = await startOn(url, OTHER);
  expect(changed.said).toEqual([WARNING]);
  await changed.administration.secret.accept();
  expect(await saidAtStart(url, OTHER)).toEqual([]);
  expect(await saidAtStart(url)).toEqual([WARNING]);
});

it("a database without the secret's digest is checked against its patterns", async () => {
  const url = await databaseForTest({ empty: false });
  const { agent } = await (await startOn(url)).addWorkspace();
  await agent.post('/v1/report', FAILURE);
  await query(url, 'DELETE FROM instance_facts');

  expect(await saidAtStart(url, OTHER)).toEqual([WARNING]);
  expect(await saidAtStart(url)).toEqual([]);
});
