import { describe, expect, test } from 'vitest';
import { MINUTE, SECOND } from '../../src/common/clock.js';
import { get, times, useScene } from '../support/scene.js';

const scene = useScene();
const MESSAGES = {
  '/quiz': 'The Quiz job was not ready. Ask again/later',
  '/vector': 'Cannot find std::vector (a+b)',
  '/city': 'Zürich ist nicht da, 100% sure_thing',
  '/tokyo': '東京は見つかりません',
};

const fail = (path, error_message) => scene.api.fail(get(path), 404, { error_message });
async function found(q) {
  const { data } = await scene.api.read(`/v1/patterns?q=${encodeURIComponent(q)}`);
  return data.map(({ url }) => new URL(url).pathname).sort();
}
async function index() {
  scene.clock.advance(MINUTE);
  await scene.service.sweep();
}

describe.each([
  ['before', () => undefined],
  ['after', index],
])('%s the sweep has indexed the patterns', (_, sweep) => {
  test('a search finds each word anywhere in the text, in any case', async () => {
    for (const [path, message] of Object.entries(MESSAGES)) await fail(path, message);
    await sweep();
    const expected = {
      'QUIZ job': ['/quiz'],
      'ready  quiz': ['/quiz'],
      'quiz vector': [],
      'ain/lat': ['/quiz'],
      'get example.com/vec': ['/vector'],
      '::': ['/vector'],
      ':::': [],
      '(a+b)': ['/vector'],
      ZÜRICH: ['/city'],
      'ü.': [],
      '(ü': [],
      東京: ['/tokyo'],
      '%': ['/city'],
      e_t: ['/city'],
      '\\': [],
    };
    for (const [q, paths] of Object.entries(expected)) expect(await found(q), q).toEqual(paths);
  });

  test("a search goes by a repeated failure's latest text", async () => {
    await fail('/a', 'No such thing\nwalrus');
    await index();
    await fail('/a', 'No such thing\nnarwhal');
    await sweep();
    expect([await found('narwhal'), await found('walrus')]).toEqual([['/a'], []]);
  });
});

test('the sweep indexes every pattern, also where a batch ends among those of one moment', async () => {
  for (const batch of [0, 1, 2]) {
    await scene.api.reportAll(times(400, (n) => ({ ...get(`/${batch}/${n}`), status_code: 410 })));
    scene.clock.advance(SECOND);
  }
  await index();
  const rows = 'SELECT FROM pattern_search WHERE workspace_id = $1';
  expect(await scene.service.sql(rows, [scene.workspace.id])).toHaveLength(1200);
});
