import { PATTERN_SORTS, patternDetailSchema } from '@failmemory/contract';
import { describe, expect, test } from 'vitest';
import { HOUR } from '../../src/common/clock.js';
import { get, post, times, useScene } from '../support/scene.js';

const scene = useScene();
const list = (query) => scene.api.read(`/v1/patterns?${new URLSearchParams(query)}`);
const pathsIn = async (query) => (await list(query)).data.map(({ url }) => url.split('/').at(-1));

async function allPages(query) {
  const rows = [];
  for (let cursor = ''; cursor !== null;) {
    const page = await list({ ...query, cursor });
    rows.push(...page.data);
    cursor = page.next_cursor;
  }
  return rows;
}

describe('the list', () => {
  test('filters by text, hash, host, kind, state, version and range', async () => {
    const { api, clock } = scene;
    await api.fail(get('/old'), 404, { error_message: 'Used 100% of the Quota_limit' });
    clock.advance(2 * HOUR);
    const { hash } = await api.fail({ method: 'GET', url: 'http://other.example.com/down' }, 503);
    await api.fail(get('/back'), 500, { error_code: 'E_BOOM' });
    await api.succeed(get('/back'));
    await api.fail({ protocol: 'mcp', action: 'tools/call', target: 'github/tool' }, 400);

    for (const [query, expected] of [
      [{ q: 'quota_LIMIT' }, ['old']],
      [{ q: '%' }, ['old']],
      [{ q: 'o_d' }, []],
      [{ q: 'Ol' }, ['old']],
      [{ q: 'ld' }, []],
      [{ q: 'example', kind: 'not_found', host: 'api.example.com' }, ['old']],
      [{ q: "\\' OR 1=1 --" }, []],
      [{ q: 'e_boom' }, ['back']],
      [{ q: hash.toUpperCase() }, ['down']],
      [{ host: 'Other.example.com' }, ['down']],
      [{ host: 'https://other.example.com' }, []],
      [{ host: 'mcp:github' }, ['tool']],
      [{ kind: 'server_error', state: 'failing' }, ['down']],
      [{ state: 'recovered' }, ['back']],
      [{ norm_version: 'exact_v1' }, ['tool']],
      [{ range: '1h', host: 'api.example.com' }, ['back']],
    ]) {
      expect(await pathsIn(query), JSON.stringify(query)).toEqual(expected);
    }
    clock.advance(22 * HOUR);
    expect(await pathsIn({})).not.toContain('old');
  });

  test.each(PATTERN_SORTS)('pages by %s through ties, with each pattern once', async (sort) => {
    for (const size of [25, 10, 3]) {
      await scene.api.reportAll(
        times(size, (n) => ({ ...get(`/${size === 10 ? n + 20 : n}`), status_code: 404 })),
      );
      await scene.api.ok('POST', '/v1/lookup/batch', {
        requests: times(size, (n) => get(`/${n}`)),
      });
      scene.clock.advance(1);
    }
    const hits = async () => (await list({})).data.reduce((sum, row) => sum + row.hit_count, 0);
    await expect.poll(hits, { timeout: 10_000 }).toBe(38);
    const field = { reports: 'report_count', hits: 'hit_count' }[sort] ?? `${sort}_at`;
    for (const filter of [{}, { q: 'example' }]) {
      const rows = await allPages({ ...filter, sort, limit: 4 });
      expect(new Set(rows.map(({ hash }) => hash)).size).toBe(30);
      const values = rows.map((row) => row[field]);
      expect(values).toEqual(values.toSorted((a, b) => (a < b) - (a > b)));
      expect([rows.length, new Set(values).size > 1]).toEqual([30, true]);
    }
  });

  test('pages from the patterns with hits into the many without any', async () => {
    await scene.api.reportAll(times(30, (n) => ({ ...get(`/${n}`), status_code: 404 })));
    await scene.api.ok('POST', '/v1/lookup/batch', { requests: times(9, (n) => get(`/${n % 6}`)) });
    const hits = async () =>
      (await allPages({ sort: 'hits', limit: 4 })).map((row) => row.hit_count);
    await expect.poll(hits, { timeout: 10_000 }).toEqual([2, 2, 2, 1, 1, 1, ...times(24, () => 0)]);
    const rows = await allPages({ sort: 'hits', limit: 4 });
    expect(new Set(rows.map(({ hash }) => hash)).size).toBe(30);
  });

  test('finds old matches behind thousands of newer patterns', async () => {
    await scene.api.reportAll(times(5, (n) => ({ ...get(`/rare${n}`), status_code: 403 })));
    scene.clock.advance(1);
    for (let batch = 0; batch < 7; batch++) {
      await scene.api.reportAll(
        times(500, (n) => ({ ...get(`/${batch}/${n}`), status_code: 404 })),
      );
    }
    for (const filter of [{ kind: 'forbidden' }, { q: 'rare' }]) {
      expect(await allPages({ ...filter, limit: 2 })).toHaveLength(5);
    }
  });

  test('a search follows a pattern whose kind changes', async () => {
    await scene.api.fail(get('/things'), 404);
    await scene.api.fail(get('/things'), 403);
    expect(await pathsIn({ q: 'things', kind: 'forbidden' })).toEqual(['things']);
  });

  test("refuses another sort's cursor", async () => {
    await scene.api.reportAll(times(2, (n) => ({ ...get(`/${n}`), status_code: 404 })));
    const { next_cursor } = await list({ limit: 1 });
    const response = await scene.api.send('GET', `/v1/patterns?sort=hits&cursor=${next_cursor}`);
    expect(await response.json()).toMatchObject({ status: 400, errors: [{ path: 'cursor' }] });
  });
});

test('the detail has the timeline, the agents, the rules and what a lookup says now', async () => {
  const { api, clock } = scene;
  const request = post('/chat?api_key=abc', { payload: { model: 'nope' } });
  const { hash } = await api.fail(request, 404, { agent: 'early' });
  await api.lookup(request);
  await api.read(`/v1/patterns/${hash}`);
  clock.advance(2 * HOUR);
  await api.reportAll(times(2, () => ({ ...request, status_code: 404, agent: 'late' })));
  const { advice } = await api.lookup(request);

  const detail = patternDetailSchema.parse(await api.read(`/v1/patterns/${hash}`));
  expect(detail).toMatchObject({
    hit_count: 2,
    payload_shape: '{"model":"string"}',
    lookup: { advice },
    agents: [
      { name: 'late', report_count: 2 },
      { name: 'early', report_count: 1 },
    ],
  });
  expect(detail.timeline).toHaveLength(24);
  expect(detail.timeline.slice(-3).map(({ reports, hits }) => [reports, hits])).toEqual([
    [1, 1],
    [0, 0],
    [2, 1],
  ]);
  expect(detail.rules.every(({ description }) => description)).toBe(true);
  expect((await api.send('GET', `/v1/patterns/${hash.slice(0, 40).padEnd(64, '0')}`)).status).toBe(
    404,
  );
});

describe('the export', () => {
  const exported = async (query) => (await scene.api.send('GET', `/v1/export?${query}`)).text();

  test('streams every live pattern, or those of a filter', async () => {
    for (const status_code of [404, 403, 400]) {
      await scene.api.reportAll(
        times(400, (n) => ({ ...get(`/${status_code}/${n}`), status_code })),
      );
    }
    const hashes = async (query) =>
      (await exported(query))
        .trimEnd()
        .split('\n')
        .map((line) => JSON.parse(line).hash);
    expect(new Set(await hashes('format=ndjson')).size).toBe(1200);
    expect(await hashes('kind=forbidden&q=example')).toHaveLength(400);
    expect((await exported('format=csv')).trimEnd().split('\r\n')).toHaveLength(1201);
  });

  test.each([
    ['=SUM(A1)', `'=SUM(A1)`],
    ['+cmd', `'+cmd`],
    ['-cmd', `'-cmd`],
    ['@cmd', `'@cmd`],
    ['=A("x",1)', `"'=A(""x"",1)"`],
    ['a;=b', '"a;=b"'],
    ['a\n=b', '"a\n=b"'],
  ])('keeps the message %j text in CSV', async (error_message, cell) => {
    await scene.api.fail(get('/x'), 500, { error_message });
    expect(await exported('format=csv')).toContain(`,500,,${cell},failing,`);
  });

  test('of an empty workspace is a heading alone', async () => {
    expect(await exported('format=csv')).toMatch(/^hash,norm_version,[\w,]+\r\n$/);
    expect(await exported('format=ndjson')).toBe('');
  });
});
