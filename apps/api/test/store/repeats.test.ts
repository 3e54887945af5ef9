import { describe, expect, test } from 'vitest';
import { DAY, MINUTE, SECOND } from '../../src/common/clock.js';
import { get, times, useScene } from '../support/scene.js';

const scene = useScene({}, {});
const [A, B] = [get('/a'), get('/b')];
const said = (error_message, agent?) => ({ error_message, agent });

const listed = async (query = '') =>
  (await scene.api.read(`/v1/patterns?${query}`)).data.map(({ url }) => url);
const patternRows = () =>
  scene.service.sql('SELECT xmin::text, report_count::int FROM patterns WHERE workspace_id = $1', [
    scene.workspace.id,
  ]);

/** Starts just after a step of the rounded expiry, so that no repeat crosses one. */
function startOfStep() {
  const step = DAY / 20;
  scene.clock.advance(step - (scene.clock.now() % step) + 1);
}

describe('a repeated report', () => {
  test("leaves the pattern's row alone, and the next lookup on any replica sees it", async () => {
    startOfStep();
    await scene.api.fail(A, 404, said('No such thing'));
    const before = await patternRows();
    for (const count of [2, 3, 4]) {
      scene.clock.advance(SECOND);
      const { expires_at } = await scene.api.fail(A, 404, said('No such thing'));
      expect((await scene.apis[1].lookup(A)).pattern).toMatchObject({
        report_count: count,
        last_seen_at: scene.clock.date().toISOString(),
        expires_at,
      });
    }
    expect(await patternRows()).toEqual(before);
  });

  test('still gives its message and its agent to the next lookup', async () => {
    await scene.api.fail(A, 404, said('No such thing', 'first'));
    await scene.api.fail(A, 404, said('No such thing', 'second'));
    await scene.api.fail(A, 404, said('No such thing. Ask later', 'second'));
    expect((await scene.apis[1].lookup(A)).pattern).toMatchObject({
      report_count: 3,
      agent_count: 2,
      error_message: 'No such thing. Ask later',
    });
  });

  test('counts each agent once, within a batch and across batches', async () => {
    const from = (...agents) => agents.map((agent) => ({ ...A, status_code: 404, agent }));
    await scene.api.reportAll(from('first', 'second', 'first'));
    await scene.apis[1].reportAll(from('second', 'third', 'third', 'fourth'));
    expect((await scene.api.lookup(A)).pattern).toMatchObject({ report_count: 7, agent_count: 4 });
  });

  test('is in the order and the search of the next list', async () => {
    startOfStep();
    await scene.api.fail(A, 404, said('No such thing\nwalrus'));
    scene.clock.advance(SECOND);
    await scene.api.fail(B, 404);
    scene.clock.advance(SECOND);
    await scene.apis[1].fail(A, 404, said('No such thing\nnarwhal'));
    expect(await listed('q=narwhal')).toEqual([A.url]);
    expect(await listed('q=walrus')).toEqual([]);
    expect(await listed('sort=last_seen')).toEqual([A.url, B.url]);
    await scene.api.reportAll(times(2, () => ({ ...B, status_code: 404 })));
    expect(await listed('sort=reports')).toEqual([B.url, A.url]);
  });

  test('keeps its pattern from the sweep for its whole life', async () => {
    startOfStep();
    await scene.api.fail(A, 404);
    scene.clock.advance(5 * MINUTE);
    await scene.api.fail(A, 404);
    scene.clock.advance(DAY - MINUTE);
    await scene.service.sweep();
    expect(await patternRows()).toMatchObject([{ report_count: 2 }]);
    scene.clock.advance(MINUTE);
    await scene.service.sweep();
    expect(await patternRows()).toEqual([]);
  });

  test('is counted once through a recovery and a new failure', async () => {
    await scene.api.fail(A, 404);
    await scene.api.fail(A, 404);
    await scene.api.succeed(A);
    await scene.api.fail(A, 404);
    await listed();
    await scene.api.fail(A, 404);
    expect((await scene.api.lookup(A)).pattern.report_count).toBe(4);
  });

  test('is never lost to a list that refreshes at the same time', async () => {
    await scene.api.fail(A, 404);
    const report = async (api) => {
      for (let n = 0; n < 15; n++) await Promise.all([api.fail(A, 404), listed()]);
    };
    await Promise.all(scene.apis.map(report));
    expect((await scene.api.read('/v1/patterns')).data).toMatchObject([{ report_count: 31 }]);
  });
});

test('a search finds punctuation alone, also in a text with too much of it to index', async () => {
  const marks = [...'!#$%&()*+,;'];
  const crowded = marks.flatMap((a) => marks.map((b) => `w${a}${b}`)).join('');
  await scene.api.fail(A, 404, said('Cannot find std::vector'));
  await scene.api.fail(B, 404, said(`${crowded} and ::`));
  await scene.api.fail(get('/c'), 404, said('One: colon, then: another'));
  expect((await listed('q=::')).sort()).toEqual([A.url, B.url]);
  expect(await listed('q=d::')).toEqual([A.url]);
  expect(await listed('q=:::')).toEqual([]);
});
