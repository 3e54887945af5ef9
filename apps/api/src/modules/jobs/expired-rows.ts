import type { Postgres } from '../../infra/database/postgres.js';
import { timeOf } from '../../infra/database/sql.js';

const BATCH = 500;

/** Every table with an `expires_at`, besides patterns. No other row refers to theirs. */
export const EXPIRING_TABLES = [
  'holds',
  'scopes',
  'error_groups',
  'group_runs',
  'call_history',
  'subject_runs',
  'shared_evidence',
  'counts',
  'live_samples',
  'kept_answers',
  'workspace_requests',
  'sessions',
  'throttles',
  'invitations',
  'signals',
  'incidents',
  'held_calls',
  'call_outcomes',
  'proof_counts',
  'webhook_deliveries',
  'audit_entries',
] as const;

/** Yields the size of each batch. A row that is being written is left for the next sweep. */
export async function* deleteExpiredRows(
  postgres: Postgres,
  table: (typeof EXPIRING_TABLES)[number],
  now: number,
) {
  const statement = {
    name: `sweep_${table}`,
    text: `DELETE FROM ${table} WHERE ctid = ANY (ARRAY(
      SELECT ctid FROM ${table} WHERE expires_at <= ${timeOf('$1::bigint')}
      ORDER BY expires_at LIMIT ${BATCH} FOR UPDATE SKIP LOCKED))`,
    values: [now],
  };
  for (let deleted = BATCH; deleted === BATCH;) {
    deleted = (await postgres.query(statement)).rowCount ?? 0;
    yield deleted;
  }
}
