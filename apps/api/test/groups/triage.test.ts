import { expect, test } from 'vitest';
import { DAY, SECOND } from '../../src/common/clock.js';
import { get, times, useScene } from '../support/scene.js';

const scene = useScene();
const page = (query = {}) => scene.api.read(`/v1/groups?${new URLSearchParams(query)}`);
const idsOf = async (query) => (await page(query)).data.map(({ id }) => id);
const statusOf = async (id) => (await scene.api.read(`/v1/groups/${id}`)).status;
const mark = async (id, status) =>
  (await scene.api.ok('PUT', `/v1/groups/${id}/status`, { status })).status;

async function fail(path, error_message = 'It broke', more = {}, status = 400) {
  scene.clock.advance(SECOND);
  return (await scene.api.fail(get(path), status, { error_message, ...more })).group.id;
}

test('a group is new for a week, and a resolved one is regressed by its next failure', async () => {
  const id = await fail('/a');
  expect(await statusOf(id)).toBe('new');
  scene.clock.advance(7 * DAY);
  expect(await statusOf(id)).toBe('ongoing');
  expect(await mark(id, 'resolved')).toBe('resolved');
  await fail('/a');
  expect(await statusOf(id)).toBe('regressed');
  expect(await mark(id, 'resolved')).toBe('resolved');
  expect(await mark(id, 'open')).toBe('ongoing');
});

test('a muted group stays muted while it fails, until it has expired', async () => {
  const id = await fail('/a');
  await mark(id, 'muted');
  await fail('/a');
  expect(await page()).toMatchObject({ data: [{ status: 'muted', report_count: 2 }] });
  scene.clock.advance(30 * DAY);
  expect(await statusOf(await fail('/a'))).toBe('new');
});

test('the list filters by status and agent, and counts each status', async () => {
  const [a, b, c] = [
    await fail('/a'),
    await fail('/b'),
    await fail('/c', 'No', { agent: 'buyer' }),
  ];
  await mark(a, 'muted');
  await mark(b, 'resolved');
  expect(await idsOf({})).toEqual([c, b, a]);
  expect(await idsOf({ status: 'open' })).toEqual([c]);
  expect(await page({ status: 'muted' })).toMatchObject({
    data: [{ id: a }],
    totals: { new: 1, regressed: 0, ongoing: 0, resolved: 1, muted: 1 },
  });
  expect(await page({ agent: 'buyer' })).toMatchObject({ data: [{ id: c }], totals: { muted: 0 } });
  expect((await scene.api.send('PUT', `/v1/groups/${a}/status`, { status: 'new' })).status).toBe(
    400,
  );
});

test('a deleted group begins again from nothing', async () => {
  const id = await fail('/a', 'It broke', { agent: 'buyer' });
  await scene.api.ok('PUT', `/v1/groups/${id}/note`, { note: 'Old.' });
  await scene.api.ok('DELETE', `/v1/groups/${id}`);
  expect(await idsOf({})).toEqual([]);
  expect((await scene.api.send('DELETE', `/v1/groups/${id}`)).status).toBe(404);
  await fail('/a');
  expect(await scene.api.read(`/v1/groups/${id}`)).toMatchObject({
    report_count: 1,
    note: null,
    runs: [{ agent: null }],
  });
});

test('a search finds a group by words, URL, status, note, or the error as it was logged', async () => {
  const body = '{"error":{"message":"The prompt has 9003 tokens, over \\"max_tokens\\""}}';
  const prompt = await fail('/threads/17/chat', body);
  const deck = await fail('/decks?name=Roadmap', 'The deck Roadmap is 100% closed');
  const gone = await fail('/orders/17', 'Resource not found', {}, 404);
  const alsoGone = await fail('/items/17', 'Resource not found', {}, 404);
  const silent = await fail('/status', '', {}, 503);
  await scene.api.ok('PUT', `/v1/groups/${deck}/note`, { note: 'Ask the slides team.' });
  for (const [q, ...ids] of [
    ['TOKENS prompt', prompt],
    ['not found orders', gone],
    ['404', alsoGone, gone],
    ['Server error (503)', silent],
    ['slides team', deck],
    ['https://api.example.com/orders/99?expand=all', gone],
    ['GET api.example.com/items/5/', alsoGone],
    ['/threads/8/chat', prompt],
    [body.replace('9003', '12'), prompt],
    ['prompt has 77 tokens', prompt],
    ['12:00:01 ERROR worker-3: The deck Budget is 100% closed\n  at open (deck.js:1)', deck],
    ['The deck Budget is full'],
    ['987654'],
    ['nothing\0alike'],
  ]) {
    expect.soft(await idsOf({ q }), q).toEqual(ids);
  }
});

test('the filters offer every host, and say when there are too many', async () => {
  const failures = (from, count) =>
    times(count, (n) => ({
      method: 'GET',
      url: `https://h${from + n}.example/`,
      status_code: 404,
    }));
  await scene.api.reportAll(failures(0, 499));
  await fail('/a', 'No', { agent: 'buyer' });
  const { hosts, agents } = await scene.api.read('/v1/groups/filters');
  expect([hosts.names.length, hosts.has_more, agents.names]).toEqual([500, false, ['buyer']]);
  await scene.api.reportAll(failures(499, 1));
  expect((await scene.api.read('/v1/groups/filters')).hosts.has_more).toBe(true);
});

test('a CSV export starts with a byte-order mark, and follows the sort', async () => {
  const [often, , , seldom] = [
    await fail('/a'),
    await fail('/a'),
    await fail('/a'),
    await fail('/b'),
  ];
  const csv = async (path) =>
    Buffer.from(await (await scene.api.send('GET', path)).arrayBuffer()).toString();
  const idsBy = async (sort) =>
    (await csv(`/v1/export/groups?format=csv&sort=${sort}`)).match(/^\w{32}/gm);
  expect(await idsBy('reports')).toEqual([often, seldom]);
  expect(await idsBy('last_seen')).toEqual([seldom, often]);
  expect(await csv('/v1/export/groups?format=csv')).toMatch(/^\ufeffid,/);
  expect(await csv('/v1/export?format=csv')).toMatch(/^\ufeffhash,/);
});
