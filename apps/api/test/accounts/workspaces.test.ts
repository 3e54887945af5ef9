import { describe, expect, test } from 'vitest';
import { SECOND } from '../../src/common/clock.js';
import { Postgres } from '../../src/infra/database/postgres.js';
import { addPassingRows } from '../incidents/add-incident.js';
import { indexAllPatterns } from '../support/search-index.js';
import { expectProblem } from '../support/http.js';
import {
  addTenant,
  addWorkspace,
  allRows,
  FAILURE,
  REQUEST,
  tablesHolding,
  unique,
  useService,
} from '../support/tenant.js';

const service = useService();
const PATIENTLY = { timeout: 10 * SECOND };

/** More than one batch of an erasure. */
async function reportMany({ agent }, fields = {}) {
  for (const half of ['a', 'b']) {
    const reports = Array.from({ length: 260 }, (_, n) => ({
      ...FAILURE,
      url: `${REQUEST.url}/${half}${n}`,
      ...fields,
    }));
    expect((await agent.post('/v1/report/batch', { reports })).status).toBe(200);
  }
}

/** The second caller's hold moves the first one's from its pattern's row to `holds`. */
async function reportAsTwoCallers({ agent }, fields = {}) {
  for (const key of ['one', 'two']) {
    const request = { ...REQUEST, headers: { 'x-api-key': key } };
    await agent.post('/v1/report', { ...request, status_code: 404, ...fields });
  }
}

test('settings change one at a time, and a name must be free', async () => {
  const [{ admin }, other] = [await addWorkspace(service), await addWorkspace(service)];
  const name = unique('Équipe 東京');
  await admin.put('/v1/workspace', { name: ` ${name} ` });
  const { json } = await admin.put('/v1/workspace', {
    shared_memory: true,
    shared_memory_approved: true,
  });
  expect(json).toMatchObject({
    name,
    store_messages: true,
    store_text: true,
    shared_memory: true,
    shared_memory_approved: false,
  });
  expect(json.warnings).toEqual([expect.stringContaining('"shared_memory_approved" was ignored')]);
  expectProblem(await admin.put('/v1/workspace', { name: other.name }), 'name_taken', 'name');
});

describe('deleting a workspace', () => {
  async function fillEveryTable() {
    const tenant = await addTenant(service);
    await service.administration.workspaces.share(tenant.id, true);
    const { admin, failure, hash } = tenant;
    await admin.put('/v1/workspace', {});
    await admin.post('/v1/report', failure, { 'idempotency-key': 'kept' });
    await admin.post('/v1/lookup', failure);
    await reportAsTwoCallers(tenant);
    await admin.post('/v1/report', {
      protocol: 'mcp',
      action: 'call',
      target: 'a/b',
      run: 'task',
      outcome: 'success',
    });
    await admin.get('/v1/lessons');
    await admin.put(`/v1/patterns/${hash}/note`, { note: 'Ask the vendor.' });
    await addPassingRows(service, tenant);
    await service.sweep();
    await indexAllPatterns(service);
    const owned = await service.sql(`SELECT table_name FROM information_schema.columns
      WHERE table_schema = 'public' AND column_name = 'workspace_id'`);
    const tables = [...owned.map(({ table_name }) => table_name), 'workspaces'].sort();
    await expect.poll(() => tablesHolding(service, tenant.id), PATIENTLY).toEqual(tables);
    return tenant;
  }

  test("leaves no row of it in any table, and all of its neighbour's", async () => {
    const [doomed, neighbour] = [await fillEveryTable(), await fillEveryTable()];
    const rowsOf = async ({ id }) => (await allRows(service)).filter(({ row }) => row.includes(id));
    const before = (await rowsOf(neighbour)).length;
    const replica = await service.replica();
    await reportMany(doomed);
    // Its counts are still in the replica's memory when the workspace goes.
    await doomed.agent.at(replica.url).post('/v1/lookup', doomed.failure);
    await neighbour.agent.at(replica.url).post('/v1/lookup', neighbour.failure);

    expect((await doomed.owner.delete('/v1/workspace')).status).toBe(204);
    for (const who of ['agent', 'admin', 'owner', 'viewer']) {
      expectProblem(await doomed[who].post('/v1/normalize', REQUEST), 'unauthorized');
    }
    await replica.stop();
    await service.sweep();
    for (const mark of [doomed.id, doomed.name, doomed.owner.id, doomed.viewer.username]) {
      expect(await tablesHolding(service, mark)).toEqual([]);
    }
    expect(await rowsOf(neighbour)).toHaveLength(before);
    expect((await neighbour.admin.get(`/v1/patterns/${neighbour.hash}`)).json.hit_count).toBe(2);
    await service.createWorkspace(doomed.name);
  });

  test('is finished by the sweep when it was cut off', async () => {
    const tenant = await addTenant(service);
    await service.administration.workspaces.delete(tenant.id);
    expectProblem(await tenant.admin.get('/v1/patterns'), 'unauthorized');
    await service.sweep();
    expect(await tablesHolding(service, tenant.id)).toEqual([]);
  });

  test('gives way to a commit that it would deadlock with', async () => {
    const { id, admin } = await addTenant(service);
    const postgres = service.app.get(Postgres);
    const run = (db, text) => db.query({ text, values: [id] });
    const waiting = `SELECT FROM pg_stat_activity WHERE datname = current_database() AND wait_event_type = 'Lock'`;
    let deleting;
    // As a commit of reports does: first a row of the workspace, then a check of its foreign key.
    await postgres.locked([], async (db) => {
      await run(db, 'SELECT FROM scopes WHERE workspace_id = $1 FOR UPDATE');
      deleting = admin.delete('/v1/workspace');
      await expect.poll(() => service.sql(waiting), PATIENTLY).not.toEqual([]);
      await run(db, 'SELECT FROM workspaces WHERE id = $1 FOR KEY SHARE');
    });
    expect((await deleting).status).toBe(204);
    expect(await tablesHolding(service, id)).toEqual([]);
  });

  test("amid its own reports fails none of a neighbour's, and answers no 500", async () => {
    const [doomed, neighbour] = [await addWorkspace(service), await addWorkspace(service)];
    const statuses = { doomed: new Set(), neighbour: new Set() };
    let deleting = true;
    const keepReporting = async ({ agent }, seen) => {
      do
        seen.add(
          (await agent.post('/v1/report', { ...FAILURE, url: `${REQUEST.url}/${unique('n')}` }))
            .status,
        );
      while (deleting);
    };
    const reporters = [1, 2, 3, 4].flatMap(() => [
      keepReporting(doomed, statuses.doomed),
      keepReporting(neighbour, statuses.neighbour),
    ]);
    await service.administration.workspaces.share(doomed.id, true);
    await expect.poll(() => statuses.doomed.size, PATIENTLY).toBe(1);
    const deleted = await doomed.admin.delete('/v1/workspace').finally(() => (deleting = false));
    await Promise.all(reporters);
    expect(deleted.status).toBe(204);
    expect([...statuses.neighbour]).toEqual([201]);
    expect([201, 401, 404]).toEqual(expect.arrayContaining([...statuses.doomed]));
    await service.sweep();
    expect(await tablesHolding(service, doomed.id)).toEqual([]);
  });
});

describe('turning message storage off', () => {
  test('erases the messages, stores no more, and still classifies by them', async () => {
    const [ours, theirs] = [await addWorkspace(service), await addWorkspace(service)];
    await reportMany(ours, { error_message: 'the walrus is out' });
    await reportAsTwoCallers(ours, { error_message: 'no walrus here' });
    await theirs.agent.post('/v1/report', { ...FAILURE, error_message: 'the otter is out' });
    await indexAllPatterns(service);
    expect(await tablesHolding(service, 'walrus')).toEqual([
      'error_groups',
      'holds',
      'pattern_search',
      'patterns',
      'scopes',
    ]);

    await ours.admin.put('/v1/workspace', { store_messages: false });
    const spent = {
      ...REQUEST,
      status_code: 429,
      error_message: { code: 'insufficient_quota', by: 'walrus' },
    };
    expect((await ours.agent.post('/v1/report', spent)).json.kind).toBe('quota_exhausted');
    expect(await tablesHolding(service, 'walrus')).toEqual([]);
    expect(await tablesHolding(service, 'otter')).not.toEqual([]);
    expect((await ours.admin.get('/v1/patterns?q=items/b259')).json.data).toHaveLength(1);
  });

  test('erases a message that a replica stored before it heard', async () => {
    const { id, agent } = await addWorkspace(service);
    await agent.post('/v1/lookup', REQUEST);
    await service.sql(
      'UPDATE workspaces SET store_messages = false, erasing_since = $2 WHERE id = $1',
      [id, service.clock.date()],
    );
    await service.sweep();
    service.clock.advance(SECOND);
    await agent.post('/v1/report', { ...FAILURE, error_message: 'a late narwhal' });
    service.clock.advance(60 * SECOND);
    await service.sweep();
    expect(await tablesHolding(service, 'narwhal')).toEqual([]);
  });

  test('and on again keeps the messages that come after', async () => {
    const { agent, admin } = await addWorkspace(service);
    await admin.put('/v1/workspace', { store_messages: false });
    await admin.put('/v1/workspace', { store_messages: true });
    service.clock.advance(1);
    await agent.post('/v1/report', FAILURE);
    await service.sweep();
    expect((await agent.post('/v1/lookup', REQUEST)).json.pattern.error_message).toBe(
      FAILURE.error_message,
    );
  });
});
