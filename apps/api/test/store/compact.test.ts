import fc from 'fast-check';
import { beforeAll, describe, expect, test } from 'vitest';
import { DAY, MINUTE, SECOND } from '../../src/common/clock.js';
import { as, callerAt, get, post, retryAfter, times, useScene } from '../support/scene.js';
import { duringUpgrade } from '../support/sql.js';

const scene = useScene();
const A = get('/a', as('key'));
const V2 = { env: { FAILMEMORY_NORM_VERSION: 'norm_v2' } };

/** For each form, a replica under each version of the hash. */
const replicas = {};
beforeAll(async () => {
  const { service } = scene;
  const both = async () => [await service.replica(), await service.replica(V2)];
  replicas.compact = await both();
  replicas.plain = await duringUpgrade(service.databaseUrl, both);
});

const rowsIn = async (...tables) => {
  const count = (table) => `(SELECT count(*)::int FROM ${table} WHERE workspace_id = $1)`;
  const text = `SELECT ARRAY[${tables.map(count).join()}] AS counts`;
  return (await scene.service.sql(text, [scene.workspace.id]))[0].counts;
};
const sideRows = () => rowsIn('holds', 'pattern_agents', 'pattern_hits');

describe("a pattern's own row", () => {
  test('keeps its hold and its first agent, and a repeat leaves the hold there', async () => {
    await scene.api.fail(A, 404, { agent: 'first' });
    expect(await sideRows()).toEqual([0, 0, 0]);
    await scene.api.fail(A, 404, { agent: 'first' });
    expect(await rowsIn('holds')).toEqual([0]);
    expect(await scene.api.action(A)).toBe('stop');
  });

  test("gives its hold up to another caller's, and each caller keeps its own answer", async () => {
    const other = get('/a', as('another key'));
    await scene.api.fail(A, 404, { error_message: 'Not in your team' });
    await scene.api.fail(other, 404, { error_message: 'Not in your region' });
    expect(await rowsIn('holds')).toEqual([1]);
    expect((await scene.api.lookup(A)).replay.body).toBe('Not in your team');
    expect((await scene.api.lookup(other)).replay.body).toBe('Not in your region');
  });

  test("loses its hold's answer when messages are erased, also after a repeat", async () => {
    const answer = { error_message: 'Gone', response_headers: { 'x-amzn-errortype': 'Walrus' } };
    for (const request of [A, get('/b'), get('/b')]) await scene.api.fail(request, 404, answer);
    expect(JSON.stringify(await scene.api.lookup(A))).toContain('Walrus');
    await scene.api.ok('PUT', '/v1/workspace', { store_messages: false });
    const rows = await scene.service.sql(
      `SELECT inline_hold FROM patterns WHERE workspace_id = $1
      UNION ALL SELECT inline_hold FROM pattern_hits WHERE workspace_id = $1`,
      [scene.workspace.id],
    );
    expect(JSON.stringify(rows)).not.toContain('Walrus');
    expect(await scene.api.action(get('/b'))).toBe('stop');
  });

  test('is listed by hits before it has any', async () => {
    const { hash } = await scene.api.fail(A, 404);
    await scene.api.fail(get('/b'), 404);
    await scene.api.lookup(A);
    await scene.api.read(`/v1/patterns/${hash}`);
    const { data } = await scene.api.read('/v1/patterns?sort=hits');
    expect(data.map(({ hit_count }) => hit_count)).toEqual([1, 0]);
  });
});

test('first hits and first repeats that race on two replicas are all counted', async () => {
  const requests = times(200, (n) => ({ method: 'GET', url: `https://h${n % 7}.test/${n}` }));
  const reports = requests.map((request) => ({ ...request, status_code: 410 }));
  await scene.api.reportAll(reports);
  const racers = [await scene.service.replica(), await scene.service.replica()];
  const apis = racers.map(({ url }) => callerAt(url, scene.workspace.adminKey));
  await apis[0].ok('POST', '/v1/lookup/batch', { requests });
  await apis[1].ok('POST', '/v1/lookup/batch', { requests: requests.toReversed() });
  // A replica saves its hits as it stops.
  await Promise.all([...racers.map((racer) => racer.stop()), scene.api.reportAll(reports)]);
  const { data } = await scene.api.read('/v1/patterns?limit=500');
  expect(data.map((it) => [it.hit_count, it.report_count])).toEqual(times(200, () => [2, 2]));
});

test("during an upgrade, a pattern has each row and key that version 0.1's replicas read", async () => {
  const api = callerAt(replicas.plain[0].url, scene.workspace.adminKey);
  await api.fail(A, 404, { agent: 'first' });
  expect(await sideRows()).toEqual([1, 1, 1]);
  const [{ last_subject: stored }] = await scene.service.sql(
    'SELECT last_subject FROM patterns WHERE workspace_id = $1',
    [scene.workspace.id],
  );
  const digest = expect.stringMatching(/^[0-9a-f]{32}$/);
  expect(stored).toMatchObject({
    ...{ identity: digest, credential: digest, hostId: digest, endpoint: digest, path: digest },
    headersSeen: true,
    patterns: ['norm_v1', 'norm_v2'].map((version) => ({ id: digest, version })),
  });
});

test('a search finds any part of a text, and short ones at the start of a word, in both forms', async () => {
  const messages = [
    'The Quiz job was not ready. Ask again/later',
    'job not quiz: a.b a/b a b aqb ajb azb',
    'Zürich ist nicht da, 100% sure_thing',
  ];
  for (const [form, [{ url }]] of Object.entries(replicas)) {
    const api = callerAt(url, scene.workspace.adminKey);
    for (const [n, message] of messages.entries()) {
      await api.fail(get(`/${form}/${n}`), 404, { error_message: message });
    }
  }
  const { data: all } = await scene.api.read('/v1/patterns');
  const textOf = ({ method, url, error_message }) =>
    `${method} ${url}\n\n${error_message}`.toLowerCase();
  const parts = all
    .map(textOf)
    .flatMap((text, n) =>
      times(text.length - 30, (at) => text.slice(30 + at, 31 + at + ((at + n) % 7)).trim()),
    );
  const others = [
    'not job',
    'A B',
    'a.b',
    'a/b',
    'aqb',
    '/l',
    '/z',
    '.b',
    'qu',
    'ui',
    'z',
    'j',
    'i',
  ];
  for (const q of new Set([...others, ...parts.filter((part) => /^.+$/.test(part))])) {
    const wanted = (text) =>
      /^[a-z0-9]{1,2}$/.test(q)
        ? text.split(/[ \n/?&=.,"'(<_:-]/).some((word) => word.startsWith(q))
        : text.includes(q.toLowerCase());
    const { data } = await scene.api.read(`/v1/patterns?q=${encodeURIComponent(q)}`);
    expect(data, q).toEqual(all.filter((pattern) => wanted(textOf(pattern))));
  }
});

describe('the form in which patterns are stored', () => {
  const tool = { protocol: 'mcp', action: 'tools/call', target: 'files/read', payload: { a: 1 } };
  const form = { 'content-type': 'application/x-www-form-urlencoded' };
  const request = fc.constantFrom(
    ...[A, A, get('/a', as('another key')), get('/a'), get('/a?token=abc123&email=a@b.example')],
    ...[get('/a', { headers: { cookie: 'sid=1', 'x-stainless-retry-count': '1' } }), tool],
    ...['a=1', 'a=2'].map((payload) => post('/a', { payload, headers: form })),
    post('/a', { payload: { model: 'small' }, ...as('key') }),
  );
  const details = fc.constantFrom(
    ...[{}, retryAfter(30), { error_message: 'No such thing' }, { age_ms: 400, duration_ms: 70 }],
    {
      error_message: 'Try later',
      error_code: 'busy',
      response_headers: { 'x-should-retry': 'false' },
    },
  );
  const step = fc.record({
    request,
    details,
    outcome: fc.constantFrom(404, 404, 400, 401, 429, 503, 409, 'success', 'none', 'none'),
    agent: fc.constantFrom('first', 'second', undefined),
    copies: fc.constantFrom(1, 1, 2),
    pause: fc.constantFrom(0, 0, 5, 1100, 20 * SECOND, 3 * MINUTE, DAY / 2),
    version: fc.constantFrom(0, 0, 0, 0, 1),
    mixed: fc.constantFrom('plain', 'compact'),
  });

  // A group's id is its workspace's own, and hits are counted in the background.
  const comparable = (answer) =>
    JSON.parse(JSON.stringify(answer, (key, it) => (/^(id|hit_count|hits)$/.test(key) ? 0 : it)));

  async function take(api, { request, details, outcome, agent, copies }) {
    const ending = outcome === 'success' ? { outcome } : { status_code: outcome, ...details };
    const reports = Array(copies).fill({ ...request, ...ending, agent });
    const reported = outcome === 'none' ? [] : await api.reportAll(reports);
    const lookup = await api.lookup({ ...request, agent });
    const detail = lookup.pattern && (await api.read(`/v1/patterns/${lookup.hash}`));
    detail?.agents.sort((a, b) => a.name.localeCompare(b.name));
    return comparable({ reported, lookup, detail });
  }

  const evidenceOf = ({ id }) =>
    scene.service.sql(
      `SELECT subject, pattern_id, kind, status_code, hold_ms, first_at, last_at, expires_at
      FROM shared_evidence WHERE workspace_id = $1 ORDER BY subject`,
      [id],
    );

  test('changes no answer, and nothing that is shared on joining', async () => {
    const steps = fc.array(step, { minLength: 12, maxLength: 12 });
    const property = fc.asyncProperty(steps, async (steps) => {
      const workspaces = [];
      for (let n = 0; n < 3; n++) workspaces.push(await scene.service.createWorkspace());
      for (const step of steps) {
        scene.clock.advance(step.pause);
        const [plain, ...others] = await Promise.all(
          ['plain', 'compact', step.mixed].map((form, n) =>
            take(callerAt(replicas[form][step.version].url, workspaces[n].adminKey), step),
          ),
        );
        expect(others).toEqual([plain, plain]);
      }
      const evidence = [];
      for (const workspace of workspaces) {
        await scene.service.administration.workspaces.share(workspace.id, true);
        evidence.push(await evidenceOf(workspace));
        await scene.service.administration.workspaces.share(workspace.id, false);
      }
      expect(evidence.slice(1)).toEqual([evidence[0], evidence[0]]);
    });
    await fc.assert(property, { seed: 1, numRuns: 12, endOnFailure: true });
  }, 60_000);
});
