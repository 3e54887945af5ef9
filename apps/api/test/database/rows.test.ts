import { randomUUID } from 'node:crypto';
import pg from 'pg';
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from 'vitest';
import { Postgres } from '../../src/infra/database/postgres.js';
import { column, upsert } from '../../src/infra/database/rows.js';
import { createDatabase } from '../support/database.js';

let database, postgres;
const run = async (text, ...values) => (await postgres.query({ text, values })).rows;
const commit = (queries) => postgres.locked([], async (db) => db.finishWith(queries));

beforeAll(async () => {
  database = await createDatabase({ empty: true });
  postgres = new Postgres({ url: database.url, schema: 'public', searchPath: 'public' });
  await run('CREATE TABLE totals (id uuid PRIMARY KEY, total int CHECK (total >= 0))');
});
afterAll(async () => {
  await postgres.onApplicationShutdown();
  await database.drop();
});

const addTotals = upsert(
  'totals',
  { id: column.uuid },
  { total: column.integer },
  { total: 'stored.total + excluded.total' },
);
const add = (pairs) => addTotals(pairs.map(([id, total]) => ({ id, total })));
const totalOf = async (id) => (await run('SELECT total FROM totals WHERE id = $1', id))[0]?.total;

describe('an upsert', () => {
  test('updates the rows that are stored, and inserts the others', async () => {
    const [stored, fresh] = [randomUUID(), randomUUID()];
    await commit(add([[stored, 1]]));
    await commit(
      add([
        [fresh, 5],
        [stored, 2],
      ]),
    );
    expect([await totalOf(stored), await totalOf(fresh)]).toEqual([3, 5]);
  });

  test.each([
    ['updates', true, 'UPDATE totals SET total = total + 10 WHERE id = $1', 111],
    ['deletes', true, 'DELETE FROM totals WHERE id = $1', 100],
    ['inserts', false, 'INSERT INTO totals VALUES ($1, 10)', 110],
  ])('counts once while another transaction %s the row', async (_, isStored, sql, expected) => {
    const id = randomUUID();
    if (isStored) await commit(add([[id, 1]]));
    const other = new pg.Client(database.url);
    await other.connect();
    onTestFinished(() => other.end());
    await other.query('BEGIN');
    await other.query(sql, [id]);

    const adding = commit(add([[id, 100]]));
    const waiting = () =>
      run(
        `SELECT FROM pg_stat_activity WHERE datname = current_database() AND wait_event_type = 'Lock'`,
      );
    await expect.poll(waiting, { timeout: 10_000 }).toHaveLength(1);
    await other.query('COMMIT');
    await adding;
    expect(await totalOf(id)).toBe(expected);
  });
});

describe('pipelined queries', () => {
  const selectAll = (...queries) =>
    postgres.pipeline((db) =>
      Promise.all(
        queries.map(([name, text, ...values]) =>
          db.query({ name, text, values, rowMode: 'array' }),
        ),
      ),
    );

  test('share a connection, and each gets its own rows', async () => {
    const [first, none, last] = await selectAll(
      ['first', 'SELECT pg_backend_pid(), n FROM generate_series(1, $1::int) n', 2],
      ['none', 'SELECT 1 WHERE false'],
      ['last', 'SELECT pg_backend_pid(), true, NULL, $1::text', 'é"\\'],
    );
    const [[pid]] = first.rows;
    expect(first.rows.map(([, n]) => n)).toEqual([1, 2]);
    expect(none.rows).toEqual([]);
    expect(last.rows).toEqual([[pid, true, null, 'é"\\']]);
  });

  test('fail together, and a statement that came after the failure works the next time', async () => {
    const later = ['later', 'SELECT 7'];
    await expect(selectAll(['bad', 'SELECT 1 / $1::int', 0], later)).rejects.toMatchObject({
      code: '22012',
    });
    expect((await selectAll(later))[0].rows).toEqual([[7]]);
  });

  test('commit nothing if the last of them fails', async () => {
    const id = randomUUID();
    const queries = [...add([[id, 1]]), ...add([[randomUUID(), -1]])];
    await expect(commit(queries)).rejects.toMatchObject({ code: '23514' });
    expect(await totalOf(id)).toBeUndefined();
  });
});
