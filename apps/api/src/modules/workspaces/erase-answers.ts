import { batchesById } from '../../common/batches-by-id.js';
import { hostLock } from '../../infra/database/locks.js';
import type { Postgres, Statement } from '../../infra/database/postgres.js';
import { withoutAnswer } from '../../store/inline-hold.js';

// A hold keeps the upstream's answer for replays. Without one, a replay is built from the hold's kind.

const BATCH = 500;

const eraseInline = (table: string, id: string) => `
  UPDATE ${table} SET inline_hold = ${withoutAnswer('inline_hold')}
  WHERE workspace_id = $1 AND ${id} = ANY ($2::uuid[])
    AND inline_hold::jsonb <> ${withoutAnswer('inline_hold')}::jsonb`;

/** For the holds of the patterns `$2`. The caller holds their hosts' locks. */
export const ERASE_REQUEST_ANSWERS: Statement = {
  name: 'erase_request_answers',
  text: `WITH first AS (${eraseInline('patterns', 'id')}),
      repeated AS (${eraseInline('pattern_hits', 'pattern_id')})
    UPDATE holds SET hold = (hold::jsonb - 'answer')::json
    WHERE workspace_id = $1 AND pattern_id = ANY ($2::uuid[]) AND hold -> 'answer' IS NOT NULL`,
};

const NEXT_SCOPES: Statement = {
  name: 'erase_find_wide_answers',
  text: `SELECT id, host FROM scopes
    WHERE workspace_id = $1 AND id > $2 AND holds::text LIKE '%"answer"%' ORDER BY id LIMIT ${BATCH}`,
};

// A scope's holds are a list of [key, hold].
const ERASE_WIDE_ANSWERS: Statement = {
  name: 'erase_wide_answers',
  text: `UPDATE scopes SET holds = (
      SELECT coalesce(json_agg(pair #- '{1,answer}' ORDER BY place), '[]')
      FROM jsonb_array_elements(holds::jsonb) WITH ORDINALITY AS pairs (pair, place))
    WHERE workspace_id = $1 AND id = ANY ($2::uuid[])`,
};

export async function eraseWideAnswers(
  postgres: Postgres,
  workspaceId: string,
  signal: AbortSignal,
) {
  const read = async (after: string) => {
    signal.throwIfAborted();
    const query = { ...NEXT_SCOPES, values: [workspaceId, after] };
    return (await postgres.query<{ id: string; host: string }>(query)).rows;
  };
  for await (const rows of batchesById(BATCH, read)) {
    await postgres.locked(
      rows.map(({ host }) => hostLock(workspaceId, host)),
      (db) => db.query({ ...ERASE_WIDE_ANSWERS, values: [workspaceId, rows.map(({ id }) => id)] }),
    );
  }
}
