import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { statusOf } from '../support/api.js';
import { startBreakablePostgres } from '../support/breakable-postgres.js';
import { startLoad } from '../support/load.js';
import { createSandbox, SECRET } from '../support/sandbox.js';

let postgres, sandbox, server, key;
beforeAll(async () => {
  postgres = await startBreakablePostgres();
  sandbox = createSandbox({
    DATABASE_URL: postgres.url,
    FAILMEMORY_SECRET: SECRET,
    FAILMEMORY_SWEEP_SECONDS: '0.5',
  });
  [server, { agentKey: key }] = await Promise.all([sandbox.serve(), sandbox.createWorkspace()]);
});
afterAll(async () => {
  await sandbox.dispose();
  await postgres.dispose();
});

describe('under load, the API answers 503, loses nothing and recovers by itself', () => {
  it.each([
    ['crashes', 'crash', 'start'],
    ['is shut down', 'shutDown', 'start'],
    ['freezes', 'freeze', 'thaw'],
  ])('when Postgres %s', async (_, breakIt, mendIt) => {
    const load = startLoad([server], key);
    await load.progress();
    await postgres[breakIt]();
    await load.refusals();
    expect(await statusOf(`${server.url}/ready`)).toBe(503);
    expect(await statusOf(`${server.url}/health`)).toBe(200);

    await postgres[mendIt]();
    await load.progress();
    expect(await statusOf(`${server.url}/ready`)).toBe(200);
    await load.verify([503]);
  });
});
