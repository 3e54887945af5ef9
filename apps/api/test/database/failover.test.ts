import { expect, inject, it } from 'vitest';
import { migrate } from '../../src/infra/database/migrate.js';
import { Postgres } from '../../src/infra/database/postgres.js';
import { PrismaService } from '../../src/infra/database/prisma.js';
import { Keyring } from '../../src/infra/keyring.js';
import { createQueueStore } from '../../src/modules/jobs/queue-store.js';
import { expectProblem, visitor } from '../support/http.js';
import { query } from '../support/sql.js';
import { FAILURE, REQUEST } from '../support/tenant.js';
import { databaseForTest, eventually, startOn } from './support.js';

/** Applies to new connections. Open ones stay as they are, like those to a demoted primary. */
const setReadOnly = (url, value) =>
  query(
    inject('postgresUrl'),
    `ALTER DATABASE ${new URL(url).pathname.slice(1)} SET default_transaction_read_only = ${value}`,
  );

const cutConnections = (url) =>
  query(
    inject('postgresUrl'),
    'SELECT pg_terminate_backend(pid) FROM pg_stat_activity WHERE datname = $1',
    [new URL(url).pathname.slice(1)],
  );

it('on a read-only server /ready fails and lookups go on, and both pools then find the primary', async () => {
  const url = await databaseForTest({ empty: false });
  const server = await startOn(url);
  const { agent, admin } = await server.addWorkspace();
  const ready = () => visitor(server.url).get('/ready');
  await agent.post('/v1/report', FAILURE);
  const due = { method: 'GET', url: 'https://due.example.com/' };
  await agent.post('/v1/report', {
    ...due,
    status_code: 503,
    response_headers: { 'retry-after': '1' },
  });
  await query(url, `UPDATE holds SET hold = (hold::jsonb || '{"until": 0}')::json`);

  await setReadOnly(url, true);
  await cutConnections(url);
  await eventually(async () => expect((await ready()).json.detail).toContain('read-only'));
  expectProblem(await agent.post('/v1/report', FAILURE), 'database_unavailable');
  expectProblem(await admin.post('/v1/keys', { name: 'new' }), 'database_unavailable');
  const other = { ...REQUEST, url: 'https://other.example.com/' };
  const { json } = await agent.post('/v1/lookup/batch', { requests: [due, other] });
  expect(json.results.map(({ advice }) => advice.action)).toEqual(['probe', 'proceed']);
  // Reads fill both pools with read-only connections.
  const reads = [1, 2, 3].flatMap(() => [agent.post('/v1/lookup', other), admin.get('/v1/keys')]);
  for (const { status } of await Promise.all(reads)) expect(status).toBe(200);
  await expect(migrate(url)).rejects.toThrow('read-only');

  const [{ now }] = await query(inject('postgresUrl'), 'SELECT now()::text');
  await setReadOnly(url, false);
  await eventually(async () => {
    const older =
      'SELECT FROM pg_stat_activity WHERE datname = current_database() AND backend_start < $1';
    expect(await query(url, older, [now])).toEqual([]);
  });
  await eventually(async () => {
    expect((await ready()).status).toBe(200);
    expect((await agent.post('/v1/report', FAILURE)).status).toBe(201);
    expect((await admin.post('/v1/keys', { name: 'new' })).status).toBe(201);
  });
});

it("the queue's store closes although a connection was never given back", async () => {
  const url = await databaseForTest({ empty: true });
  const target = { url, schema: 'public', searchPath: 'public' };
  const store = createQueueStore({}, new Keyring('secret'), target);
  await store.options.connection.connect();
  const late = store.options.connection.connect().catch(() => 'refused');
  await store.close();
  expect(await late).toBe('refused');
  const others = `SELECT FROM pg_stat_activity WHERE datname = current_database()
    AND backend_type = 'client backend' AND pid <> pg_backend_pid()`;
  await eventually(async () => expect(await query(url, others)).toEqual([]));
});

it.each(['Postgres', 'PrismaService'])(
  'one refused write replaces all of the connections of %s',
  async (name) => {
    const server = await startOn(await databaseForTest({ empty: false }));
    const { pool } = server.app.get({ Postgres, PrismaService }[name]);
    const clients = await Promise.all([1, 2, 3].map(() => pool.connect()));
    for (const client of clients) await client.query('SET default_transaction_read_only = on');
    const [busy, writer, idle] = clients;
    idle.release();

    const write = "INSERT INTO instance_facts VALUES (gen_random_uuid(), '')";
    await expect(writer.query(write)).rejects.toThrow('read-only');
    writer.release();
    busy.release();
    await Promise.all([1, 2, 3, 4].map(() => pool.query(write)));
  },
);

it('on a full disk /ready fails, until a write finds room again', async () => {
  const url = await databaseForTest({ empty: false });
  const server = await startOn(url);
  const { agent } = await server.addWorkspace();
  const ready = () => visitor(server.url).get('/ready');
  const skipWait = () => (server.app.get(Postgres).diskFailedAt -= 5000);
  await query(
    url,
    `CREATE FUNCTION refuse_row() RETURNS trigger AS 'BEGIN RAISE disk_full; END' LANGUAGE plpgsql;
    CREATE FUNCTION refuse_table() RETURNS event_trigger AS 'BEGIN RAISE disk_full; END' LANGUAGE plpgsql;
    CREATE TRIGGER no_room BEFORE INSERT ON patterns EXECUTE FUNCTION refuse_row();
    CREATE EVENT TRIGGER no_room ON ddl_command_start WHEN TAG IN ('CREATE TABLE AS')
      EXECUTE FUNCTION refuse_table()`,
  );
  expectProblem(await agent.post('/v1/report', FAILURE), 'database_unavailable');
  expect((await ready()).json.detail).toContain('disk is full');
  skipWait();
  expect((await ready()).json.detail).toContain('disk is full');

  await query(url, 'DROP FUNCTION refuse_row, refuse_table CASCADE');
  skipWait();
  expect((await ready()).status).toBe(200);
  expect((await agent.post('/v1/report', FAILURE)).status).toBe(201);
});
