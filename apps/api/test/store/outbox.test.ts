import { randomBytes } from 'node:crypto';
import { expect, test } from 'vitest';
import { Postgres } from '../../src/infra/database/postgres.js';
import { executeAll } from '../../src/infra/database/prisma.js';
import { column, upsert } from '../../src/infra/database/rows.js';
import { SignalBatch } from '../../src/store/signals/signal-batch.js';
import { SignalOutbox } from '../../src/store/signals/signal-outbox.js';
import { times, useScene } from '../support/scene.js';

const scene = useScene();

const upsertNotes = upsert(
  'notes',
  { workspaceId: column.uuid, patternId: column.uuid },
  { note: column.text },
);
const saveNotes = (signals) =>
  upsertNotes(
    signals.map(({ id, text }) => ({ workspaceId: scene.workspace.id, patternId: id, note: text })),
  );

test('a backlog is folded in order, in bounded passes, and once even if a pass fails', async () => {
  const { app, sql } = scene.service;
  const ids = times(30_000, (n) => n.toString(16).padStart(32, '0'));
  const batch = new SignalBatch();
  for (const id of ids)
    batch.add(scene.workspace.id, { type: 'test', id, text: randomBytes(60).toString('hex') });
  for (const query of batch.queries(scene.clock.now())) await app.get(Postgres).query(query);

  const passes = [];
  let failures = 1;
  const outbox = app.get(SignalOutbox);
  outbox.register({
    async fold({ db, signals, afterCommit }) {
      await executeAll(db, saveNotes(signals));
      afterCommit(() => passes.push(signals.map(({ id }) => id)));
      if (passes.length === 1 && failures-- > 0) throw new Error('once');
    },
  });
  await expect(outbox.foldAll()).rejects.toThrow('once');
  expect(await sql('SELECT count(*)::int FROM notes')).toEqual([{ count: passes[0].length }]);
  while (await outbox.foldAll());

  expect(passes.flat()).toEqual(ids);
  expect(passes[0].length).toBeLessThan(ids.length);
  expect(await sql('SELECT count(*)::int FROM notes')).toEqual([{ count: ids.length }]);
  expect(await sql('SELECT FROM signals')).toEqual([]);
});
