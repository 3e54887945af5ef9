import type pg from 'pg';
import { convertToPlainRows } from './plain-rows.js';

/**
 * Changes to stored rows that SQL alone cannot make, by the migration that each must precede. One runs
 * under the migration lock and commits its own batches. After a kill it runs again, and skips what is done.
 */
export const CONVERSIONS: Partial<Record<string, (session: pg.Client) => Promise<void>>> = {
  '20261225093001_finish_plain_rows': convertToPlainRows,
};
