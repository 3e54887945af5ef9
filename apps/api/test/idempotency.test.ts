import { hash } from 'node:crypto';
import { ROUTES } from '@failmemory/contract';
import { beforeAll, beforeEach, describe, expect, test } from 'vitest';
import { DAY, SECOND } from '../src/common/clock.js';
import { expectProblem } from './support/http.js';
import {
  addTenant,
  exampleOf,
  FAILURE,
  REQUEST,
  tablesHolding,
  useService,
} from './support/tenant.js';

const service = useService();
const REUSED = 'idempotency_key_reused_with_different_request';
const keyed = (key = 'the-first-try') => ({ 'idempotency-key': key });

let tenant, replica;
beforeAll(async () => {
  replica = await service.replica();
});
beforeEach(async () => {
  tenant = await addTenant(service);
});

const report = (headers, body = FAILURE) => tenant.agent.post('/v1/report', body, headers);
const reportCount = async () =>
  (await tenant.admin.post('/v1/preview', REQUEST)).json.lookup.pattern?.report_count ?? 0;
const isReplay = ({ headers }) => headers['idempotency-status'] === 'replayed';
const bytesOf = ({ status, headers, text }) => [status, headers['content-type'], text];

function expectReplay(answer, first) {
  expect(bytesOf(answer)).toEqual(bytesOf(first));
  expect(isReplay(answer)).toBe(true);
}

test('without the header, every request has its effect', async () => {
  expect([await report(), await report()].some(isReplay)).toBe(false);
  expect(await reportCount()).toBe(2);
});

test.each([
  ...['report', 'reportBatch', 'lookup', 'lookupBatch', 'activity'],
  ...['putNote', 'createKey', 'setRole', 'invite', 'changeWorkspace'],
])('%s replays the same bytes for the same body, and refuses any other', async (name) => {
  const [method, path, body] = exampleOf(name, tenant);
  const text = JSON.stringify(body);
  const first = await tenant.admin.call(method, path, text, keyed());
  expect([first.status, isReplay(first)]).toEqual([ROUTES[name].status ?? 200, false]);

  service.clock.advance(SECOND);
  const elsewhere = tenant.admin.at(replica.url);
  expectReplay(await elsewhere.call(method, path, text, keyed()), first);
  for (const other of [`${text} `, '{}', 'not JSON']) {
    const refused = await elsewhere.call(method, path, other, keyed());
    expectProblem(refused, REUSED);
    expect(refused.json.cached_body_hash).toBe(hash('sha256', text).slice(0, 16));
  }
  expectReplay(await tenant.admin.call(method, path, text, keyed()), first);
});

test.each([
  ['/v1/lookup', (request) => request],
  ['/v1/lookup/batch', (request) => ({ requests: [request] })],
])("%s replays the caller's own values, which the stored answer lacks", async (path, bodyOf) => {
  const request = { ...REQUEST, method: 'POST', payload: { attendee: 'Zebedee Quillfeather' } };
  await report({}, { ...request, status_code: 404, error_message: 'No Zebedee Quillfeather here' });
  const first = await tenant.agent.post(path, bodyOf(request), keyed());
  expect(first.text).toContain('"body":"No Zebedee Quillfeather here"');
  expectReplay(await tenant.agent.post(path, bodyOf(request), keyed()), first);
});

describe('50 at once over two replicas', () => {
  async function race(path, body) {
    const answers = await Promise.all(
      Array.from({ length: 50 }, (_, n) =>
        tenant.admin.at([service, replica][n % 2].url).post(path, body, keyed()),
      ),
    );
    const [first, ...others] = answers.filter((answer) => !isReplay(answer));
    expect([first.status, others.map(({ text }) => text)]).toEqual([201, []]);
    for (const answer of answers.filter(isReplay)) expectReplay(answer, first);
    return first;
  }

  test('are one report, whose answer outlives a restart', async () => {
    const first = await race('/v1/report', FAILURE);
    await replica.stop();
    replica = await service.replica();
    expectReplay(await tenant.admin.at(replica.url).post('/v1/report', FAILURE, keyed()), first);
    expect(await reportCount()).toBe(1);
    const counted = async () => (await tenant.admin.get('/v1/stats')).json.reports;
    // The other is the tenant's own first report.
    await expect.poll(counted, { timeout: 10 * SECOND }).toBe(2);
  });

  test('make one key, which is kept encrypted', async () => {
    const { key } = (await race('/v1/keys', { name: 'raced' })).json;
    const { data } = (await tenant.admin.get('/v1/keys')).json;
    expect(data.filter(({ name }) => name === 'raced')).toHaveLength(1);
    expect(await tablesHolding(service, key.slice(9))).toEqual([]);
    const [{ sealed }] = await service.sql(
      'SELECT sealed FROM kept_answers WHERE workspace_id = $1',
      [tenant.id],
    );
    expect(Buffer.from(sealed, 'base64').toString('latin1')).not.toMatch(/fm_\w{8}|raced/);
  });

  test('with different bodies let one in and refuse the rest', async () => {
    const answers = await Promise.all(
      Array.from({ length: 50 }, (_, n) =>
        tenant.agent
          .at([service, replica][n % 2].url)
          .post('/v1/report', { ...FAILURE, duration_ms: n }, keyed()),
      ),
    );
    expect(answers.map(({ status }) => status).sort()).toEqual([201, ...Array(49).fill(422)]);
    expect(await reportCount()).toBe(1);
  });
});

test('an answer that is not a 2xx is not kept', async () => {
  expectProblem(await report(keyed(), REQUEST), 'invalid_input');
  expect(isReplay(await report(keyed()))).toBe(false);
  expect(await reportCount()).toBe(1);

  const setRole = (role) => tenant.admin.put(`/v1/members/${tenant.owner.id}`, { role }, keyed());
  expectProblem(await setRole('viewer'), 'last_owner');
  expect((await setRole('owner')).status).toBe(200);
});

test('the answer and the effect commit together or not at all', async () => {
  await service.sql(`ALTER TABLE kept_answers ADD CONSTRAINT refuse CHECK (false) NOT VALID`);
  const createKey = () => tenant.admin.post('/v1/keys', { name: 'undone' }, keyed());
  const statuses = [(await report(keyed())).status, (await createKey()).status];
  await service.sql('ALTER TABLE kept_answers DROP CONSTRAINT refuse');
  expect(statuses).toEqual([500, 500]);
  expect(await reportCount()).toBe(0);
  expect(await tablesHolding(service, 'undone')).toEqual([]);
  expect([await report(keyed()), await createKey()].map(({ status }) => status)).toEqual([
    201, 201,
  ]);
});

test('a key belongs to one caller and one path', async () => {
  const other = await addTenant(service);
  const setRole = ({ id }) => tenant.admin.put(`/v1/members/${id}`, { role: 'owner' }, keyed());
  const answers = [await setRole(tenant.viewer), await setRole(tenant.colleague)];
  for (const caller of [tenant.agent, tenant.admin, tenant.owner, other.agent]) {
    answers.push(await caller.post('/v1/report', FAILURE, keyed()));
  }
  answers.push(await tenant.agent.post('/v1/lookup', FAILURE, keyed()));
  expect(answers.filter((answer) => isReplay(answer) || answer.status > 299)).toEqual([]);
  expect(await reportCount()).toBe(3);
});

test("an operator's key gives no answer from another of their workspaces", async () => {
  const other = await service.createWorkspace();
  await service.administration.addOperator(tenant.owner.username, other.id, 'owner');
  const createIn = ({ id }) =>
    tenant.owner.post('/v1/keys', { name: 'twin' }, { ...keyed(), 'x-failmemory-workspace': id });
  expect([await createIn(tenant), await createIn(other)].some(isReplay)).toBe(false);
});

test('a key has 1 to 255 characters, quoted or bare, and is stored as a digest', async () => {
  const key = 'a "long" key '.padEnd(255, 'z');
  const first = await report(keyed(key));
  expectReplay(await report(keyed(JSON.stringify(key))), first);
  expect(await tablesHolding(service, 'zzzzzzzz')).toEqual([]);
  for (const bad of ['', '""', `${key}z`]) {
    expectProblem(await report(keyed(bad)), 'invalid_input', 'Idempotency-Key');
  }
  expect(await reportCount()).toBe(1);
});

test('on GET and DELETE it is ignored, with a debug line', async () => {
  const remove = () => tenant.admin.delete(`/v1/patterns/${tenant.hash}`, keyed());
  const answers = [await tenant.admin.get('/v1/stats', keyed('')), await remove(), await remove()];
  expect(answers.map(({ status }) => status)).toEqual([200, 204, 404]);
  for (const { headers } of answers) {
    const lines = service.logs.filter((line) => line.includes(`"${headers['x-request-id']}"`));
    expect(lines.join()).toMatch(/"level":"debug".*ignored an Idempotency-Key/);
  }
  expect(service.logs.join()).not.toContain('the-first-try');
});

test('an answer is kept for 24 hours, swept or not, and then swept', async () => {
  const tryBoth = async () =>
    [await report(keyed()), await tenant.admin.post('/v1/keys', { name: 'daily' }, keyed())].map(
      isReplay,
    );
  await tryBoth();
  service.clock.advance(DAY - 1);
  await service.sweep();
  expect(await tryBoth()).toEqual([true, true]);
  service.clock.advance(1);
  expect(await tryBoth()).toEqual([false, false]);
  expect(await tryBoth()).toEqual([true, true]);
  service.clock.advance(DAY);
  await service.sweep();
  expect(await service.sql('SELECT * FROM kept_answers')).toEqual([]);
});
