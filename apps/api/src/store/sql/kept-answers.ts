import { DAY } from '../../common/clock.js';
import { column, upsert } from '../../infra/database/rows.js';
import { BY_ID, HAS_KEY, isAhead, readByKey, type RowKey } from './row-map.js';

export const IDEMPOTENCY_TTL_MS = DAY;

/** The encrypted answer to a request that had an Idempotency-Key. */
export interface KeptAnswer extends RowKey {
  sealed: string;
  expiresAt: number;
}

export const readAnswers = readByKey<RowKey>(
  'read_kept_answers',
  BY_ID,
  `SELECT sealed FROM kept_answers WHERE ${HAS_KEY} AND ${isAhead('expires_at')}`,
);

export const saveAnswers = upsert<KeptAnswer>('kept_answers', BY_ID, {
  sealed: column.text,
  expiresAt: column.time,
});
