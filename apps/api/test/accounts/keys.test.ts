import { beforeAll, expect, test } from 'vitest';
import { iso, SECOND } from '../../src/common/clock.js';
import { expectProblem, withKey } from '../support/http.js';
import { addWorkspace, REQUEST, tablesHolding, useService } from '../support/tenant.js';

const service = useService();
const PATIENTLY = { timeout: 10 * SECOND };

let replica;
beforeAll(async () => {
  replica = await service.replica();
});

async function newKey(fields = {}) {
  const { admin } = await addWorkspace(service);
  const made = (await admin.post('/v1/keys', { name: 'crawler', ...fields })).json;
  return {
    ...made,
    admin,
    listed: async () => (await admin.get('/v1/keys')).json.data.find(({ id }) => id === made.id),
    lookUpAt: ({ url }) => withKey(url, made.key).post('/v1/lookup', REQUEST),
  };
}

test('a key is for agents by default, is shown once, and is neither stored nor logged', async () => {
  const { key, listed, lookUpAt } = await newKey();
  expect(await listed()).toMatchObject({
    scope: 'agent',
    prefix: key.slice(0, 9),
    last_used_at: null,
  });
  expect((await lookUpAt(replica)).status).toBe(200);
  expect(JSON.stringify(await listed()) + service.logs.join()).not.toContain(key.slice(9));
  expect(await tablesHolding(service, key.slice(9))).toEqual([]);
});

test('a key that is pasted as the name of another is not stored', async () => {
  const { key } = await newKey();
  await newKey({ name: `was ${key}` });
  expect(await tablesHolding(service, key.slice(9))).toEqual([]);
});

test('a name that only speaks of a secret is kept as it was typed', async () => {
  const { admin } = await addWorkspace(service);
  const stored = async (name) => (await admin.post('/v1/keys', { name })).json.name;
  for (const name of ['CI token: staging', 'API key: billing', 'Password reset bot', 'User: Ops'])
    expect(await stored(name)).toBe(name);
  expect(await stored('password=hunter2')).not.toContain('hunter2');
});

test('the last use follows a key on any replica', async () => {
  const { listed, lookUpAt } = await newKey();
  for (const where of [replica, service, replica]) {
    service.clock.advance(11 * SECOND);
    await lookUpAt(where);
    await expect
      .poll(async () => (await listed()).last_used_at, PATIENTLY)
      .toBe(iso(service.clock.now()));
  }
});

test('a revoked key is refused here at once, and on a replica as soon as it hears', async () => {
  const { id, admin, listed, lookUpAt } = await newKey();
  for (const where of [service, replica]) expect((await lookUpAt(where)).status).toBe(200);
  const revokedAt = iso(service.clock.now());
  expect((await admin.delete(`/v1/keys/${id}`)).status).toBe(204);
  expectProblem(await lookUpAt(service), 'unauthorized');
  // The clock stands still, so only the announcement can end the cached entry.
  await expect.poll(async () => (await lookUpAt(replica)).status, PATIENTLY).toBe(401);

  service.clock.advance(SECOND);
  expect((await admin.delete(`/v1/keys/${id}`)).status).toBe(204);
  expect((await listed()).revoked_at).toBe(revokedAt);
});

test('a replica that hears nothing refuses a revoked key within 5 s', async () => {
  const { id, lookUpAt } = await newKey();
  await lookUpAt(replica);
  await service.sql('UPDATE api_keys SET revoked_at = now() WHERE id = $1', [id]);
  service.clock.advance(5 * SECOND);
  expectProblem(await lookUpAt(replica), 'unauthorized');
});

test('an open watchlist ends when its key is revoked', async () => {
  const { id, key, admin } = await newKey();
  const headers = { 'x-api-key': key, accept: 'application/x-ndjson' };
  const stream = await fetch(`${replica.url}/v1/watchlist`, { headers });
  expect(stream.status).toBe(200);
  await admin.delete(`/v1/keys/${id}`);
  await expect(stream.text()).rejects.toThrow('terminated');
});
