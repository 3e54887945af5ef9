import { execFileSync, spawnSync } from 'node:child_process';
import { mkdtemp, readFile, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, it, onTestFinished } from 'vitest';
import { startReceiver } from '../../apps/api/test/webhooks/receiver.js';
import { call, report } from '../support/api.js';
import { available } from '../support/available.js';
import { createDeployment } from '../support/deployment.js';
import { redisIsInstalled, startRedis } from '../support/redis.js';
import { eventually } from '../support/sandbox.js';

const opensslIsInstalled = available('openssl', spawnSync('openssl', ['version']).status === 0);

/** A self-signed certificate for 127.0.0.1. */
async function makeCertificate() {
  const folder = await mkdtemp(join(tmpdir(), 'failmemory-tls-'));
  onTestFinished(() => rm(folder, { recursive: true }));
  const [keyFile, file] = [join(folder, 'key.pem'), join(folder, 'cert.pem')];
  const request = 'req -x509 -newkey rsa:2048 -nodes -days 1 -subj /CN=receiver'.split(' ');
  const names = ['-addext', 'subjectAltName=IP:127.0.0.1'];
  execFileSync('openssl', [...request, ...names, '-keyout', keyFile, '-out', file], {
    stdio: 'ignore',
  });
  return { file, tls: { key: await readFile(keyFile), cert: await readFile(file) } };
}

it.skipIf(!redisIsInstalled || !opensslIsInstalled)(
  'a webhook goes through Redis and over HTTPS, and only to a receiver with a trusted certificate',
  async () => {
    const [trusted, unknown] = [await makeCertificate(), await makeCertificate()];
    const receivers = [
      await startReceiver(undefined, trusted.tls),
      await startReceiver(undefined, unknown.tls),
    ];
    const redis = await startRedis();
    onTestFinished(() => redis.stop());
    const deployment = await createDeployment({
      REDIS_URL: redis.url,
      FAILMEMORY_WEBHOOK_ALLOW: '127.0.0.1',
      NODE_EXTRA_CA_CERTS: trusted.file,
    });
    onTestFinished(() => deployment.dispose());
    const [server, { adminKey }] = await Promise.all([
      deployment.serve(),
      deployment.createWorkspace(),
    ]);
    const webhooks = `${server.url}/v1/webhooks`;
    const add = async ({ url }) =>
      (await call(webhooks, adminKey, { url, events: ['group.created'] })).body;
    const [good, bad] = [await add(receivers[0]), await add(receivers[1])];
    const logOf = async ({ id }) =>
      (await call(`${webhooks}/${id}/deliveries`, adminKey)).body.data;

    await report(server, adminKey);
    await eventually(async () => {
      expect(await logOf(good)).toMatchObject([{ state: 'delivered' }]);
      expect(await logOf(bad)).toMatchObject([{ error: 'DEPTH_ZERO_SELF_SIGNED_CERT' }]);
    });
    expect(receivers[0].verified(good.secret)).toMatchObject([{ type: 'group.created' }]);
    expect(receivers[1].requests).toEqual([]);
    expect((await redis.keys()).join()).toMatch(/webhooks/);
  },
);
