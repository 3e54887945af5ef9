import type { Queryable, Statement } from '../../infra/database/postgres.js';
import { plainArray, timeOf } from '../../infra/database/sql.js';
import { DAY } from '../../common/clock.js';
import { keyOf } from '../records.js';
import type { RowKey } from '../writes.js';

export const IDEMPOTENCY_TTL_MS = DAY;

const READ: Statement = {
  name: 'read_kept_answers',
  text: `SELECT k.workspace_id, k.id, sealed
    FROM unnest($1::uuid[], $2::text[]) AS k (workspace_id, id),
    LATERAL (SELECT sealed, expires_at FROM kept_answers a
      WHERE a.workspace_id = k.workspace_id AND a.id = k.id::uuid LIMIT 1) found
    WHERE expires_at > ${timeOf('$3::bigint')}`,
};

/** The sealed answers that are still kept under these keys, by `keyOf`. */
export async function readIdempotencyRecords(
  db: Queryable,
  keys: readonly RowKey[],
  now: number,
): Promise<Map<string, string>> {
  if (keys.length === 0) return new Map();
  const values = [
    plainArray(keys.map((key) => key.workspaceId)),
    plainArray(keys.map((key) => key.id)),
    now,
  ];
  const { rows } = await db.query<[string, string, string]>({ ...READ, values, textRows: true });
  return new Map(rows.map(([workspaceId, id, sealed]) => [keyOf(workspaceId, id), sealed]));
}
