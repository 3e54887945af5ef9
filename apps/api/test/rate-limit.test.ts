import { expect, it, onTestFinished } from 'vitest';
import { lookup } from '../../../test/support/api.js';
import { redisIsInstalled, startRedis } from '../../../test/support/redis.js';
import { ManualClock, startService } from './support/service.js';

async function start(env) {
  const clock = new ManualClock();
  const service = await startService({ clock, env });
  onTestFinished(() => service.stop());
  return { clock, service, ...(await service.createWorkspace()) };
}

/** Sends lookups at once, in turn to each replica, and counts those that were let in. */
async function letIn(replicas, key, count) {
  const answers = await Promise.all(
    Array.from({ length: count }, (_, n) => lookup(replicas[n % replicas.length], key)),
  );
  for (const { status, headers, body } of answers.filter(({ status }) => status !== 200)) {
    expect([status, headers.get('retry-after'), body.code]).toEqual([429, '1', 'rate_limited']);
  }
  return answers.filter(({ status }) => status === 200).length;
}

it('each key gets its limit in each second, and no more', async () => {
  const { clock, service, agentKey, adminKey } = await start({ FAILMEMORY_RATE_LIMIT: '5' });
  expect(await letIn([service], agentKey, 12)).toBe(5);
  expect(await letIn([service], adminKey, 12)).toBe(5);
  clock.advance(1000);
  expect(await letIn([service], agentKey, 12)).toBe(5);
});

it('a limit of 0 is none', async () => {
  const { service, agentKey } = await start({ FAILMEMORY_RATE_LIMIT: '0' });
  expect(await letIn([service], agentKey, 12)).toBe(12);
});

it('with Redis the limit holds across replicas, and on each one while Redis is down', async ({
  skip,
}) => {
  skip(!redisIsInstalled, 'no redis-server on PATH');
  const redis = await startRedis();
  onTestFinished(async () => void (await redis.stop()));
  const env = { FAILMEMORY_RATE_LIMIT: '10', REDIS_URL: redis.url };
  const { clock, service, agentKey } = await start(env);
  const replicas = [service, await service.replica({ env })];
  const nextSecond = () => (clock.advance(1000), letIn(replicas, agentKey, 30));
  // Tried again, as a replica that a busy machine keeps from hearing Redis in time limits alone.
  const expectLetIn = (count) => expect.poll(nextSecond, { timeout: 20_000 }).toBe(count);

  await expectLetIn(10);
  await redis.stop();
  expect(await nextSecond()).toBe(20);
  await redis.start();
  await expectLetIn(10);
});
