import { batchesById } from '../../common/batches-by-id.js';
import type { Postgres } from '../../infra/database/postgres.js';

const BATCH = 200;

const COLUMNS = { patterns: 'method, url, error_code AS "errorCode"', scopes: 'label' };

/** The tables whose rows are changed under their host's lock, with the text that an erasure reads. */
interface HostRows {
  patterns: { id: string; host: string; method: string; url: string; errorCode: string | null };
  scopes: { id: string; host: string; label: string | null };
}

/** Walks all of a workspace's rows in a table, in batches. It throws once the signal is aborted. */
export function hostRows<Table extends keyof HostRows>(
  postgres: Postgres,
  table: Table,
  workspaceId: string,
  signal: AbortSignal,
) {
  const text = `SELECT id, host, ${COLUMNS[table]} FROM ${table}
    WHERE workspace_id = $1 AND id > $2 ORDER BY id LIMIT ${BATCH}`;
  return batchesById(BATCH, async (after) => {
    signal.throwIfAborted();
    const query = { name: `erase_find_${table}`, text, values: [workspaceId, after] };
    return (await postgres.query<HostRows[Table]>(query)).rows;
  });
}
