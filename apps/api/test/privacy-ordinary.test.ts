import { createFailMemory } from '@failmemory/client';
import { normalize } from '@failmemory/normalizer';
import pLimit from 'p-limit';
import { describe, expect, test } from 'vitest';
import { PRIVACY_CASES } from '../../../packages/normalizer/test/support.js';
import { databaseText, valuesIn } from './privacy-support.js';
import { withKey } from './support/http.js';
import { addWorkspace, useService } from './support/tenant.js';

const service = useService();
const API = 'https://api.example.com';

/** Runs `work` in a new workspace on a replica, which then stops and so writes its counts too. */
async function inWorkspace(service, work) {
  const workspace = await addWorkspace(service);
  const replica = await service.replica();
  const admin = withKey(replica.url, workspace.adminKey);
  const connect = (options) =>
    createFailMemory({
      url: replica.url,
      apiKey: workspace.agentKey,
      timeoutMs: 15_000,
      ...options,
    });
  const client = connect();
  const report = async (fields) => {
    const answer = await admin.post('/v1/report', fields);
    expect(answer.status, answer.text).toBe(201);
    return answer.json;
  };
  await work({ admin, client, connect, report });
  await client.close();
  // Reading incidents brings them up to date.
  expect((await admin.get('/v1/incidents')).status).toBe(200);
  await replica.stop();
  return workspace;
}

async function traceOf(service, values) {
  const text = (await databaseText(service)) + service.logs.join('');
  // Most rows are there twice: before and after the background work.
  expect(values.join()).not.toContain('\n');
  return valuesIn([...new Set(text.split('\n'))].join('\n'), [...new Set(values)]);
}

/** As a released client, or one that redacts nothing, would send it. */
function unredacted({ method, url, protocol, action, target, headers, payload, ...outcome }) {
  const normalized = normalize({ method, url, protocol, action, target, headers, payload });
  const host = protocol ? `${protocol}:${target.split('/')[0]}` : normalized.host;
  const shown = protocol ? `${protocol}:${target}` : url.replaceAll(' ', '%20');
  return { ...outcome, normalized: { ...normalized, host, url: shown } };
}

/** Without the request, the server cannot know an echo. */
const NO_ECHO = PRIVACY_CASES.filter(
  ({ kind, report }) => kind && kind !== 'echo' && !report.payload,
);

/** Cases with one hash overwrite each other's pattern, so they share a list and run in turn. */
function listsByHash(cases) {
  const lists = new Map();
  for (const one of cases) {
    const { hashes } = normalize(one.report);
    const hash = hashes.exact_v1 ?? hashes.norm_v2;
    lists.set(hash, [...(lists.get(hash) ?? []), one]);
  }
  return [...lists.values()].sort((a, b) => b.length - a.length);
}

describe.each([
  ['over HTTP', PRIVACY_CASES, ({ report }, fields) => report(fields)],
  ['through the client', PRIVACY_CASES, ({ client }, fields) => client.report(fields)],
  ['from an older client', NO_ECHO, ({ report }, fields) => report(unredacted(fields))],
])('reports %s', (_way, cases, send) => {
  // With a service of its own, no other test has to search these thousands of rows again.
  const service = useService();

  test('leave no value in the database or the log', async () => {
    const [leaked, lost] = [[], []];
    await inWorkspace(service, (tools) =>
      pLimit(16).map(listsByHash(cases), async (list) => {
        for (const { report, never_stored: secrets, still_readable: readable } of list) {
          const { hash } = await send(tools, { agent: 'tester', run: 'one', ...report });
          // A pattern's own route would first wait for all of its report's background work.
          const [pattern] = (await tools.admin.get(`/v1/patterns?q=${hash}`)).json.data;
          expect(pattern.hash).toBe(hash);
          const shown = `${pattern.url} ${pattern.error_message}`;
          leaked.push(...valuesIn(shown, secrets));
          lost.push(...readable.filter((text) => !shown.includes(text)));
        }
      }),
    );
    const secrets = cases.flatMap((one) => one.never_stored);
    expect([...leaked, ...(await traceOf(service, secrets))]).toEqual([]);
    expect(lost).toEqual([]);
  });
});

describe('a workspace with store_text off', () => {
  /** Each of these is stored by default. */
  const TEXTS = [
    'tayberry',
    'damson',
    'Greengage',
    'medlar',
    'bullace',
    'loquat',
    'quandong',
    'salak',
    'jujube',
  ];
  const failure = {
    status_code: 503,
    error_code: 'E_BUSY',
    error_message: 'The tayberry shelf is empty',
    agent: 'bullace',
    run: 'one',
  };
  const order = (page) => ({
    method: 'POST',
    url: `${API}/v1/orders/Greengage?topic=damson&page=${page}`,
    payload: { model: 'gpt-4o', loquat: page },
  });
  const statement = (page) => ({
    protocol: 'sql',
    action: 'query',
    target: `SELECT medlar FROM t LIMIT ${page}`,
  });
  const tool = {
    protocol: 'mcp',
    action: 'tools/call',
    target: 'shop/find',
    payload: { loquat: 1 },
  };

  async function sendAll(send) {
    for (const page of [1, 2, 3, 4]) {
      await send({ ...order(page), ...failure, agent: `bullace-${page}` });
      await send({ ...statement(1), ...failure, payload: { page } });
    }
    await send({
      ...tool,
      error_code: 'tool_error',
      error_message: "'jujube' is a required property",
      run: 'one',
      agent: 'bullace',
    });
    await send({ ...tool, ...failure, status_code: undefined, error_code: 'ask salak first' });
    await send({ ...tool, payload: { jujube: 1 }, outcome: 'success', run: 'one' });
    await send({ ...tool, outcome: 'success', fix: 'ask quandong', agent: 'bullace' });
  }

  async function expectBare(admin) {
    const { data } = (await admin.get('/v1/patterns')).json;
    expect(new Set(data.map((one) => `${one.method} ${one.url} ${one.error_code}`))).toEqual(
      new Set([
        `POST ${API}/v1/orders/<value> E_BUSY`,
        'query sql:SELECT E_BUSY',
        'tools/call mcp:shop/find null',
      ]),
    );
    expect((await admin.post('/v1/lookup', order(1))).json).toMatchObject({
      hit: true,
      advice: { action: 'wait' },
    });
  }

  test.each([
    ['over HTTP', ({ report }) => report],
    ['through the client', ({ client }) => client.report],
  ])('stores only host, route, operation, kind and code %s', async (_way, sender) => {
    await inWorkspace(service, async (tools) => {
      const { admin } = tools;
      expect((await admin.put('/v1/workspace', { store_text: false })).json.store_text).toBe(false);
      await sendAll(sender(tools));
      await admin.post('/v1/lookup', statement(2));
      await admin.post('/v1/activity', {
        misses: [{ host: 'sql:SELECT medlar FROM t', count: 1 }],
      });
      await expectBare(admin);
    });
    expect(await traceOf(service, TEXTS)).toEqual([]);
  });

  test('erases the text that it had stored', async () => {
    const { admin } = await inWorkspace(service, ({ report }) => sendAll(report));
    expect(await traceOf(service, TEXTS)).toEqual(TEXTS);
    expect((await admin.get('/v1/incidents')).text).toContain('bullace');
    await admin.put('/v1/workspace', { store_text: false });
    expect(await traceOf(service, TEXTS)).toEqual([]);
    await expectBare(admin);
  });
});

test('turning store_messages off erases every copy of a message', async () => {
  const { admin } = await inWorkspace(service, async ({ report }) => {
    for (const page of [1, 2, 3, 4]) {
      const url = `${API}/v1/items?page=${page}`;
      await report({ method: 'GET', url, status_code: 503, error_message: 'No sloes today' });
    }
  });
  expect(await traceOf(service, ['sloes'])).toHaveLength(1);
  await admin.put('/v1/workspace', { store_messages: false });
  expect(await traceOf(service, ['sloes'])).toEqual([]);
  const held = await admin.post('/v1/lookup', { method: 'GET', url: `${API}/v1/items?page=1` });
  expect(held.json).toMatchObject({ advice: { action: 'wait' }, replay: { status: 503 } });
});

test("the client replays another agent's failure with its own value put back", async () => {
  const url = `${API}/v1/guests`;
  const body = JSON.stringify({ attendee: 'Linnet Carrow' });
  const error = JSON.stringify({ error: 'Unknown attendee Linnet Carrow' });
  const headers = { 'content-type': 'application/json' };
  await inWorkspace(service, async ({ report, connect }) => {
    await report({
      method: 'POST',
      url,
      headers,
      payload: body,
      status_code: 422,
      error_message: error,
    });
    const fetch = () => Promise.reject(new Error('The call was not held.'));
    const client = connect({ watch: false, fetch });
    const response = await client.fetch(url, { method: 'POST', headers, body });
    await client.close();
    expect([response.status, await response.text()]).toEqual([422, error]);
  });
  expect(await traceOf(service, ['Carrow'])).toEqual([]);
});
