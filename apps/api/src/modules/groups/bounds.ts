import { batchesById } from '../../common/batches-by-id.js';
import { HOUR } from '../../common/clock.js';
import type { Postgres, Statement } from '../../infra/database/postgres.js';
import { timeOf } from '../../infra/database/sql.js';

export const MAX_GROUPS = 10_000;
export const MAX_RUNS_OF_A_GROUP = 1000;
const BATCH = 2000;
const WORKSPACE_PAGE = 500;

const WORKSPACES: Statement = {
  name: 'trim_workspaces',
  text: `SELECT id FROM workspaces WHERE id > $1 ORDER BY id LIMIT ${WORKSPACE_PAGE}`,
};

// A row that is being written is left for the next sweep.
const deleteRows = (
  table: string,
  surplus: string,
) => `DELETE FROM ${table} WHERE ctid = ANY (ARRAY(
  SELECT ctid FROM ${table} WHERE ctid = ANY (ARRAY(${surplus} LIMIT ${BATCH})) FOR UPDATE SKIP LOCKED))`;

// A flood of one-off errors must not push out what an operator wrote or agents have learned.
const TRIM_GROUPS: Statement = {
  name: 'trim_groups',
  text: deleteRows(
    'error_groups',
    `SELECT ctid FROM error_groups WHERE workspace_id = $1
      ORDER BY (note IS NOT NULL OR muted_at IS NOT NULL) DESC,
        id IN (SELECT id FROM lessons WHERE workspace_id = $1) DESC, last_seen_at DESC
      OFFSET ${MAX_GROUPS}`,
  ),
};

const TRIM_LESSONS: Statement = {
  name: 'trim_lessons',
  text: deleteRows(
    'lessons',
    `SELECT ctid FROM lessons l WHERE workspace_id = $1 AND NOT lasts
      AND (SELECT true FROM error_groups WHERE workspace_id = $1 AND id = l.id) IS NULL`,
  ),
};

const TRIM_RUNS: Statement = {
  name: 'trim_group_runs',
  text: deleteRows(
    'group_runs',
    `SELECT r.row FROM error_groups g, LATERAL (SELECT ctid AS row FROM group_runs
        WHERE workspace_id = $1 AND group_id = g.id
        ORDER BY last_seen_at DESC OFFSET ${MAX_RUNS_OF_A_GROUP}) r
      WHERE g.workspace_id = $1 AND g.run_count > ${MAX_RUNS_OF_A_GROUP}
        AND g.last_seen_at > ${timeOf('$2::bigint')}`,
  ),
};

/** Deletes groups and their runs past their limits, and lessons whose group is gone. Yields batch sizes. */
export async function* trimGroups(postgres: Postgres, now: number) {
  const read = async (after: string) =>
    (await postgres.query<{ id: string }>({ ...WORKSPACES, values: [after] })).rows;
  for await (const workspaces of batchesById(WORKSPACE_PAGE, read)) {
    for (const { id } of workspaces) {
      for (const query of [
        { ...TRIM_GROUPS, values: [id] },
        { ...TRIM_LESSONS, values: [id] },
        { ...TRIM_RUNS, values: [id, now - HOUR] },
      ]) {
        for (let deleted = BATCH; deleted === BATCH;) {
          deleted = (await postgres.query(query)).rowCount ?? 0;
          if (deleted > 0) yield deleted;
        }
      }
    }
  }
}
