import { batchesById } from '../../common/batches-by-id.js';
import { hostLock } from '../../infra/database/locks.js';
import type { Postgres, Statement } from '../../infra/database/postgres.js';
import { timeOf } from '../../infra/database/sql.js';

const BATCH = 100;
const WORKSPACE_PAGE = 500;
const NOW = timeOf('$2::bigint');

// Current and superseded patterns each have an index of their own.
const firstExpired = (workspace: string, from: string, limit: number) =>
  ['IS NULL', 'IS NOT NULL']
    .map(
      (test) => `(SELECT id, host, expires_at FROM patterns
        WHERE workspace_id = ${workspace} AND superseded_by ${test}
          AND expires_at BETWEEN ${from} AND ${NOW} ORDER BY expires_at LIMIT ${limit})`,
    )
    .join(' UNION ALL ');

const WORKSPACES: Statement = {
  name: 'sweep_workspaces',
  text: `SELECT id, EXISTS (${firstExpired('w.id', "'-infinity'", 1)}) AS due
    FROM workspaces w WHERE id > $1 ORDER BY id LIMIT ${WORKSPACE_PAGE}`,
};

// Going on from the last batch's expiry skips the index entries of rows already deleted.
const EXPIRED: Statement = {
  name: 'sweep_find_patterns',
  text: `SELECT id, host, expires_at::text AS expiry
    FROM (${firstExpired('$1', '$3::timestamptz', BATCH)}) expired
    ORDER BY expires_at LIMIT ${BATCH}`,
};

// A report may have renewed a pattern since it was found.
const DELETE: Statement = {
  name: 'sweep_delete_patterns',
  text: `DELETE FROM patterns WHERE expires_at <= ${NOW} AND ctid = ANY (ARRAY(
    SELECT (SELECT ctid FROM patterns p WHERE workspace_id = $1 AND p.id = found.id)
    FROM unnest($3::uuid[]) AS found (id)))`,
};

/** Deletes expired patterns, with their holds, hits, agents and search texts. Yields the size of each batch. */
export async function* deleteExpiredPatterns(postgres: Postgres, now: number) {
  const read = async (after: string) => {
    const query = { ...WORKSPACES, values: [after, now] };
    return (await postgres.query<{ id: string; due: boolean }>(query)).rows;
  };
  for await (const rows of batchesById(WORKSPACE_PAGE, read)) {
    for (const { id, due } of rows) if (due) yield* deleteInWorkspace(postgres, id, now);
  }
}

async function* deleteInWorkspace(postgres: Postgres, workspaceId: string, now: number) {
  let from: string | undefined = '-infinity';
  while (from) {
    const values: unknown[] = [workspaceId, now, from];
    const { rows } = await postgres.query<{ id: string; host: string; expiry: string }>({
      ...EXPIRED,
      values,
    });
    const { rowCount } = await postgres.locked(
      rows.map(({ host }) => hostLock(workspaceId, host)),
      (db) => db.query({ ...DELETE, values: [workspaceId, now, rows.map(({ id }) => id)] }),
    );
    yield rowCount ?? 0;
    // A batch of which none could be deleted would be found again. It waits for the next sweep.
    from = rowCount ? rows[BATCH - 1]?.expiry : undefined;
  }
}
