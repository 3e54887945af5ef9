import { readFile } from 'node:fs/promises';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { CHANNELS } from '../src/infra/database/channels.js';
import { isUnavailable } from '../src/infra/database/pg-errors.js';
import { Postgres } from '../src/infra/database/postgres.js';
import { PrismaService } from '../src/infra/database/prisma.js';
import { KeysService } from '../src/modules/keys/keys.service.js';
import { closedPortUrl } from './support/agent-commands.js';
import { expectProblem } from './support/http.js';
import { addWorkspace, FAILURE, useService } from './support/tenant.js';

const service = useService();
const caught = (work) =>
  work.then(
    () => expect.unreachable(),
    (error) => error,
  );
const logged = (message) =>
  service.logs.map((line) => JSON.parse(line)).filter(({ msg }) => msg === message);

async function answerTo(error) {
  const { admin } = await addWorkspace(service);
  const list = vi.spyOn(service.app.get(KeysService), 'list').mockRejectedValue(error);
  onTestFinished(() => list.mockRestore());
  return admin.get('/v1/keys');
}

describe('a system error', () => {
  test('from a file is our own fault, and its cause is logged', async () => {
    expectProblem(await answerTo(await caught(readFile('/no/such/file'))), 'internal_error');
    expect(logged('request failed').at(-1).error).toMatchObject({
      code: 'ENOENT',
      syscall: 'open',
    });
  });

  test('from a connection to something else is no database outage', async () => {
    expect(isUnavailable(await caught(fetch(await closedPortUrl())))).toBe(false);
  });

  test("from the database's socket is an outage, and its cause is logged", async () => {
    const refusing = `postgres://nobody@${new URL(await closedPortUrl()).host}/none`;
    const target = (url) => ({ url, schema: 'public', searchPath: 'public' });
    const missingSocket = 'postgres://nobody@/none?host=/no/such/folder';
    for (const url of [refusing, missingSocket]) {
      const prisma = new PrismaService(target(url));
      expect(isUnavailable(await caught(new Postgres(target(url)).query({ text: 'SELECT' })))).toBe(
        true,
      );
      expect(isUnavailable(await caught(prisma.apiKey.count()))).toBe(true);
      expect(isUnavailable(await caught(prisma.$transaction((db) => db.apiKey.count())))).toBe(
        true,
      );
    }
    const error = await caught(new Postgres(target(refusing)).query({ text: 'SELECT' }));
    expectProblem(await answerTo(error), 'database_unavailable');
    expect(logged('the database is unavailable').at(-1).error.code).toBe('ECONNREFUSED');
  });
});

test('a malformed notification is ignored, and the watchlist goes on', async () => {
  const { id, agent } = await addWorkspace(service);
  const { cursor } = (await agent.get('/v1/watchlist')).json;
  const wrongEntries = [5, [5], [[1, 'x']]].map((entries) =>
    JSON.stringify({ id: '1', audience: id, entries }),
  );
  const payloads = ['', '{', 'null', '7', '{}', ...wrongEntries];
  for (const payload of payloads) {
    for (const channel of Object.values(CHANNELS))
      await service.sql('SELECT pg_notify($1, $2)', [channel, payload]);
  }
  await agent.post('/v1/report', FAILURE);

  const update = (await agent.get(`/v1/watchlist?since=${cursor}`)).json;
  expect(update.whole).toBe(false);
  expect(update.add.length).toBeGreaterThan(0);
  const channels = logged('ignored a malformed notification').map(({ channel }) => channel);
  expect(channels.filter((name) => name === CHANNELS.watchlist)).toHaveLength(payloads.length);
});
