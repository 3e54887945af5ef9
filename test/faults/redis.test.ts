import { afterAll, beforeAll, beforeEach, describe, expect, it, vi } from 'vitest';
import { lookup, statusOf } from '../support/api.js';
import { createDeployment } from '../support/deployment.js';
import { startLoad } from '../support/load.js';
import { redisIsInstalled, startRedis } from '../support/redis.js';
import { eventually } from '../support/sandbox.js';

const LIMIT = 10;

let redis, deployment, server, limited, key;
beforeAll(async () => {
  if (!redisIsInstalled) return console.warn('Skipping the Redis tests: no redis-server on PATH.');
  redis = await startRedis();
  deployment = await createDeployment({ REDIS_URL: redis.url, FAILMEMORY_SWEEP_SECONDS: '0.2' });
  const serveLimited = () =>
    deployment.serve({ env: { FAILMEMORY_RATE_LIMIT: `${LIMIT}` } }, ['--no-jobs']);
  [server, { agentKey: key }, ...limited] = await Promise.all([
    deployment.serve(),
    deployment.createWorkspace(),
    serveLimited(),
    serveLimited(),
  ]);
  limited = { replicas: limited, key: (await deployment.createWorkspace('limited')).agentKey };
});
beforeEach(({ skip }) => skip(!redisIsInstalled, 'no redis-server on PATH'));
afterAll(async () => {
  await deployment?.dispose();
  await redis?.stop();
});

async function expectSweep() {
  await deployment.addExpiredPatterns(server, key, 3);
  await eventually(async () => expect(await deployment.expiredPatterns()).toBe(0));
}

/** Uses up the key's allowance on one replica, and gives the other's answer right after. */
async function answerAfterUsingUp([one, other] = limited.replicas) {
  const burst = Array.from({ length: 3 * LIMIT }, () => lookup(one, limited.key));
  expect((await Promise.all(burst)).map(({ status }) => status)).toContain(429);
  return lookup(other, limited.key);
}

/** Tried again, as a second may end between the two. Each try is 1.1 s after the one before. */
const expectOneLimit = () =>
  vi.waitFor(
    async () => {
      const { status, headers } = await answerAfterUsingUp();
      expect([status, headers.get('retry-after')]).toEqual([429, '1']);
    },
    { timeout: 30_000, interval: 1100 },
  );

describe('with REDIS_URL', () => {
  it('the jobs run on Redis', async () => {
    await expectSweep();
    expect((await redis.keys()).join()).toMatch(/:repeat/);
    expect(await deployment.sql("SELECT FROM pg_namespace WHERE nspname = 'bullmq'")).toEqual([]);
  });

  it("a key's limit holds across replicas", expectOneLimit);

  it.each([
    ['is stopped, and comes back empty', 'stop', 'start'],
    ['freezes', 'freeze', 'thaw'],
  ])('no request fails when Redis %s, and all resumes by itself', async (_, breakIt, mendIt) => {
    const load = startLoad([server], key);
    await load.progress();
    await redis[breakIt]();
    await load.progress();
    expect(await statusOf(`${server.url}/ready`)).toBe(200);
    await eventually(async () => {
      expect((await answerAfterUsingUp()).status, 'each replica limits alone').toBe(200);
    });

    await redis[mendIt]();
    await load.progress();
    await load.verify();
    await expectSweep();
    await expectOneLimit();
  });

  it('a replica stops, and starts, while Redis is down', async () => {
    await redis.stop();
    expect(await server.stop()).toBe(0);
    server = await deployment.serve();
    expect((await lookup(server, key)).status).toBe(200);
    await redis.start();
    await expectSweep();
  });
});
