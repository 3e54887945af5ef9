import { SECOND } from '../common/clock.js';
import type { Postgres, Queryable, Statement } from '../infra/database/postgres.js';
import { timeOf } from '../infra/database/sql.js';

// Indexing a text costs more than the rest of its report, and a failure that repeats often has a new
// text each time. So the sweep indexes a pattern once it has been quiet for a moment, and records in
// `workspaces.indexed_until` how far it has come. A search reads the later patterns directly.

const BATCH = 500;
/** Longer than any commit takes, so that no report can still appear behind `indexed_until`. */
const QUIET_MS = 15 * SECOND;

/** The text that a search finds a pattern by. Only ASCII is lowered, the same in every locale. */
export const searchTextOf = (pattern: string) =>
  `lower(concat_ws(' ', ${pattern}.method, ${pattern}.url, ${pattern}.error_code, ${pattern}.error_message) COLLATE "C")`;

/** Saves the texts that have changed, among the patterns `p` of workspace `$1` that `source` gives. */
const indexTexts = (source: string) => `
  INSERT INTO pattern_search (workspace_id, pattern_id, text)
  SELECT workspace_id, id, ${searchTextOf('p')} FROM ${source}
  WHERE ${searchTextOf('p')} IS DISTINCT FROM
    (SELECT text FROM pattern_search WHERE workspace_id = $1 AND pattern_id = p.id)
  FOR KEY SHARE OF p
  ON CONFLICT (workspace_id, pattern_id) DO UPDATE SET text = excluded.text`;

const unindexed = (workspaceId: string, indexedUntil: string, until: string) =>
  `patterns WHERE workspace_id = ${workspaceId} AND superseded_by IS NULL
    AND last_seen_at > ${indexedUntil} AND last_seen_at <= ${until}`;

const DUE: Statement = {
  name: 'search_due_workspaces',
  text: `SELECT id FROM workspaces w
    WHERE (SELECT true FROM ${unindexed('w.id', 'w.indexed_until', timeOf('$1::bigint'))} LIMIT 1)`,
};

/** Keeps a batch from saving a text that the eraser has just removed. It blocks no report. */
const LOCK: Statement = {
  name: 'search_lock',
  text: 'SELECT FROM workspaces WHERE id = $1 FOR NO KEY UPDATE',
};

const INDEXED_UNTIL = '(SELECT indexed_until FROM workspaces WHERE id = $1)';
const INDEX_NEXT: Statement = {
  name: 'search_index_next',
  text: `WITH batch AS (
      SELECT max(last_seen_at) AS until, count(*)::int AS size FROM (
        SELECT last_seen_at FROM ${unindexed('$1', INDEXED_UNTIL, timeOf('$2::bigint'))}
        ORDER BY last_seen_at LIMIT ${BATCH}) oldest),
    indexed AS (${indexTexts(`(SELECT * FROM ${unindexed('$1', INDEXED_UNTIL, '(SELECT until FROM batch)')}) p`)})
    UPDATE workspaces SET indexed_until = until FROM batch WHERE id = $1 AND size > 0 RETURNING size`,
};

const INDEX_THESE: Statement = {
  name: 'search_index_these',
  text: indexTexts(`unnest($2::uuid[]) AS wanted (key),
    LATERAL (SELECT * FROM patterns WHERE workspace_id = $1 AND id = key LIMIT 1) p`),
};

/** Indexes the patterns that have gone quiet, the workspaces taking turns. Yields the size of each batch. */
export async function* indexQuietPatterns(postgres: Postgres, now: number) {
  const until = now - QUIET_MS;
  const { rows: due } = await postgres.query<{ id: string }>({ ...DUE, values: [until] });
  for (let workspace = due.shift(); workspace; workspace = due.shift()) {
    const { id } = workspace;
    const { rows } = await withIndexLock(postgres, id, (db) =>
      db.query<{ size: number }>({ ...INDEX_NEXT, values: [id, until] }),
    );
    const size = rows[0]?.size ?? 0;
    if (size === BATCH) due.push(workspace);
    yield size;
  }
}

/** For patterns whose text was changed by something other than a report. */
export async function reindexPatterns(postgres: Postgres, workspaceId: string, ids: string[]) {
  await withIndexLock(postgres, workspaceId, (db) =>
    db.query({ ...INDEX_THESE, values: [workspaceId, ids] }),
  );
}

function withIndexLock<Result>(
  postgres: Postgres,
  workspaceId: string,
  work: (db: Queryable) => Promise<Result>,
): Promise<Result> {
  return postgres.locked([], async (db) => {
    await db.query({ ...LOCK, values: [workspaceId] });
    return work(db);
  });
}
