import { describe, expect, test } from 'vitest';
import { DAY, SECOND } from '../../src/common/clock.js';
import { runOf } from '../groups/support.js';
import { get, retryAfter, useScene } from '../support/scene.js';
import { ERESOLVE, sh, teaching } from './support.js';

const scene = useScene();
const { briefing, change, inRuns, lessons, lines, teach } = teaching(scene);

const INSTALL = [sh('npm install'), ERESOLVE, [sh('npm install --legacy-peer-deps')]];
const putNote = (id, note) => scene.api.ok('PUT', `/v1/groups/${id}/note`, { note });
const NOTE = 'Note from the operator: "Dates are UTC."';

describe('a note', () => {
  test('is in the briefing, after the failure and in its stop, however rare the error', async () => {
    const run = runOf(scene.api, 'a');
    const { group } = await run.fail('search', {}, 'Bad date');
    await putNote(group.id, 'Dates\nare UTC.');
    expect(await lines({ run: 'b' })).toEqual([
      '`server/search`: note from the operator: "Dates are UTC."',
    ]);
    expect((await run.fail('search', {}, 'Bad date')).hint).toBe(NOTE);
    const { advice, hint } = await run.lookup('search', {});
    expect([advice.action, hint]).toEqual(['stop', `${advice.reason} ${NOTE}`]);

    await putNote(group.id, null);
    expect([await lessons(), (await run.fail('search', {}, 'Bad date')).hint]).toEqual([[], null]);
  });

  test('on a pattern follows a failure of its request', async () => {
    const { hash } = await scene.api.fail(get('/a'), 404);
    await scene.api.ok('PUT', `/v1/patterns/${hash}/note`, { note: 'Dates are UTC.' });
    expect((await scene.api.fail(get('/a'), 404)).hint).toBe(NOTE);
  });

  test.each([{}, { 'idempotency-key': 'k' }])(
    'reaches a call that a wide hold holds: %j',
    async (headers) => {
      const limited = {
        response_headers: { ...retryAfter(60).response_headers, 'x-ratelimit-global': 'true' },
      };
      const { group } = await scene.api.fail(get('/a'), 429, limited);
      scene.clock.advance(SECOND);
      await scene.api.fail(get('/b'), 429, limited);
      await putNote(group.id, 'Dates are UTC.');
      const held = await (await scene.api.send('POST', '/v1/lookup', get('/c'), headers)).json();
      expect(held).toMatchObject({
        match: 'host',
        pattern: null,
        group: { note: 'Dates are UTC.' },
      });
      expect(held.hint).toBe(`${held.advice.reason} ${NOTE}`);
    },
  );

  test('follows its error from its group under group_v1, which stays as it was', async () => {
    const run = runOf(scene.api, 'a');
    const { normalized } = await scene.api.ok('POST', '/v1/normalize', run.call(...INSTALL[0]));
    const failure = { error_code: 'tool_error', error_message: ERESOLVE };
    const { group: old } = await scene.api.fail({ normalized }, undefined, failure);
    await putNote(old.id, 'Dates are UTC.');
    await scene.api.ok('PUT', `/v1/groups/${old.id}/status`, { status: 'muted' });

    const { group, hint } = await run.fail(...INSTALL[0], ERESOLVE);
    expect([group.id === old.id, group.note, hint]).toEqual([false, 'Dates are UTC.', NOTE]);
    expect(await lines()).toEqual(['`npm install`: note from the operator: "Dates are UTC."']);
    const kept = { note: 'Dates are UTC.', report_count: 1, status: 'muted' };
    expect(await scene.api.read(`/v1/groups/${old.id}`)).toMatchObject({
      ...kept,
      group_version: 'group_v1',
    });
    expect(await scene.api.read(`/v1/groups/${group.id}`)).toMatchObject({
      ...kept,
      group_version: 'group_v2',
    });
  });
});

test('a lesson is reworded, dismissed and restored', async () => {
  await teach(...INSTALL);
  const [{ id, line }] = await lessons();
  await change(id, { note: 'Use pnpm, and ask ann@example.com.' });
  expect(await lines()).toEqual([
    '`npm install`: note from the operator: "Use pnpm, and ask <email>."',
  ]);
  expect((await scene.api.read(`/v1/groups/${id}`)).note).toBe('Use pnpm, and ask <email>.');
  expect((await change(id, { note: null })).line).toBe(line);

  await change(id, { dismissed: true });
  await teach(...INSTALL);
  const { hint, group } = await runOf(scene.api, 'next').fail(...INSTALL[0], ERESOLVE);
  expect([await lines(), hint, group.learned]).toEqual([[], null, []]);
  expect((await scene.api.read('/v1/lessons')).counts).toMatchObject({ told: 0, dismissed: 1 });
  expect((await change(id, { dismissed: false })).status).toBe('told');
});

test.each([
  [{ pinned: true }, 'told'],
  [{ dismissed: true }, 'dismissed'],
])("clearing a group's note keeps a retired lesson that is %j", async (decision, status) => {
  await teach(...INSTALL);
  const [{ id }] = await lessons();
  await inRuns(3, (run) => run.succeed(...INSTALL[0]));
  await change(id, decision);
  await lessons();
  await putNote(id, null);
  expect(await lessons()).toMatchObject([{ id, status }]);
});

test('a written lesson comes first, and lasts until it is deleted', async () => {
  await teach(...INSTALL);
  const written = { tool: 'crm/search', note: 'Dates are UTC.' };
  const { id, line } = await scene.api.ok('POST', '/v1/lessons', written);
  expect(line).toBe('`crm/search`: note from the operator: "Dates are UTC."');
  expect((await lines())[0]).toBe(line);
  const first = await scene.api.read('/v1/lessons?limit=1');
  const second = await scene.api.read(`/v1/lessons?limit=1&cursor=${first.next_cursor}`);
  expect([first.data[0].id, second.data[0].subject, second.next_cursor]).toEqual([
    id,
    'npm install',
    null,
  ]);

  scene.clock.advance(90 * DAY);
  await scene.service.sweep();
  expect(Object.keys((await briefing()).tools)).toEqual(['crm/search']);
  await scene.api.ok('DELETE', `/v1/lessons/${id}`);
  expect(await lines()).toEqual([]);
});

describe('an export', () => {
  const importIt = (body) => scene.api.ok('POST', '/v1/lessons/import', body);

  test('lets staging teach production, and carries nothing unapproved', async () => {
    await teach(...INSTALL, { environment: 'staging' });
    await teach(sh('git push'), 'Exit code 1\nerror: rejected', [sh('git push --force')]);
    await scene.api.ok('POST', '/v1/lessons', { note: 'Dates are UTC.' });
    const told = await lines({ environment: 'staging' });
    const file = await scene.api.read('/v1/export/lessons');
    expect(JSON.stringify(file)).not.toContain('--force');
    expect(await importIt(file)).toEqual({ imported: 0, skipped: 2 });

    Object.assign(scene, await scene.newWorkspace());
    expect(await importIt({ ...file, environment: 'production' })).toEqual({
      imported: 2,
      skipped: 0,
    });
    expect(await lines({ environment: 'production' })).toEqual(told);
    expect(await lines({ environment: 'staging' })).toEqual([NOTE]);

    await change((await lessons())[0].id, { dismissed: true });
    await importIt({ ...file, environment: 'production' });
    expect((await lessons()).map(({ status }) => status)).toEqual(['dismissed', 'told']);
  });

  test.each([
    [
      { runs_failed: '14', runs_tried: ' 20.0 ' },
      { runs_failed: 14, runs_tried: 20 },
    ],
    [{ pinned: 'TRUE' }, { pinned: true }],
    [{ pinned: 'false' }, { pinned: false }],
    [
      { id: '', subject: '', tool: ' ', environment: '', pinned: '', runs_failed: '' },
      { subject: null, tool: null, environment: null, pinned: false, runs_failed: 0 },
    ],
    [
      { line: 'Dates\r\nare\tUTC.\n', subject: 'npm\ninstall' },
      { line: 'Dates are UTC.', subject: 'npm install' },
    ],
  ])('is read as a person or a spreadsheet wrote it: %j', async (given, read) => {
    await importIt({ lessons: [{ line: 'Dates are UTC.', ...given }], environment: '' });
    expect((await scene.api.read('/v1/export/lessons')).lessons).toMatchObject([read]);
  });

  test('may number its lessons', async () => {
    await importIt({ lessons: [{ id: 1, line: 'Dates are local.' }] });
    await importIt({ lessons: [{ id: '1', line: 'Dates are UTC.' }] });
    expect(await lines()).toEqual(['Dates are UTC.']);
  });

  test.each([
    [{ runs_failed: '1,200' }, 'runs_failed must be a number'],
    [{ runs_tried: '1.5' }, 'runs_tried must be a whole number'],
    [{ pinned: 'hunter2' }, 'pinned must be true or false'],
    [{ line: '\n' }, 'line must not be empty'],
    [{ line: '\u001b[31mhunter2' }, 'line must not hold control characters'],
    [{ tool: 'crm\n/search' }, 'tool must not hold control characters'],
  ])('is refused with its cause, and without the value: %j', async (given, cause) => {
    const body = { lessons: [{ line: 'Dates are UTC.', ...given }] };
    const answer = await scene.api.send('POST', '/v1/lessons/import', body);
    expect([answer.status, (await answer.json()).detail]).toEqual([400, `lessons.0.${cause}.`]);
  });

  test('may be as long as an export can be', async () => {
    const line = (n) => `Lesson ${n}. ${'Dates are in UTC. '.repeat(100)}`;
    const lessons = Array.from({ length: 1000 }, (_, n) => ({ line: line(n) }));
    expect(await importIt({ lessons })).toEqual({ imported: 1000, skipped: 0 });
  });

  test('gets a warning for a field of a lesson that was ignored', async () => {
    const lessons = ['Dates are UTC.', 'Ids are text.'].map((line) => ({ line, enviroment: 'ci' }));
    expect((await importIt({ lessons })).warnings).toEqual([
      'The unknown field "enviroment" was ignored.',
    ]);
  });

  test('is imported whole or not at all', async () => {
    const many = (from) => Array.from({ length: 600 }, (_, n) => ({ line: `Lesson ${from + n}.` }));
    const bad = await scene.api.send('POST', '/v1/lessons/import', {
      lessons: [{ line: 'a' }, { line: 7 }],
    });
    expect([bad.status, (await bad.json()).detail]).toEqual([
      400,
      expect.stringContaining('lessons.1.line'),
    ]);
    await importIt({ lessons: many(0) });
    expect(
      (await scene.api.send('POST', '/v1/lessons/import', { lessons: many(600) })).status,
    ).toBe(409);
    expect((await scene.api.read('/v1/lessons')).counts.told).toBe(600);
  });
});
