import { bareCode } from '../../http/parsing/without-text.js';
import { hostLock } from '../../infra/database/locks.js';
import type { Postgres, Queryable } from '../../infra/database/postgres.js';
import { hostRows } from './host-rows.js';

/** Where holds are stored: a request's in `holds`, and wide ones in a list in `scopes`. */
const PLACES = [
  { owners: 'patterns', table: 'holds', ownerId: 'pattern_id', column: 'hold' },
  { owners: 'scopes', table: 'scopes', ownerId: 'id', column: 'holds' },
] as const;

/**
 * Removes the upstream's answer from each hold. Without `storeText`, it also removes an error code
 * that is really a sentence. The holds stay in force.
 */
export async function eraseHoldText(
  postgres: Postgres,
  workspace: { id: string; storeText: boolean },
  signal: AbortSignal,
): Promise<void> {
  const erase = (field: string, value: unknown) => {
    if (field === 'answer') return undefined;
    return field === 'errorCode' && !workspace.storeText ? bareCode(value as string | null) : value;
  };
  for (const place of PLACES) {
    for await (const owners of hostRows(postgres, place.owners, workspace.id, signal)) {
      const ids = owners.map(({ id }) => id);
      await postgres.locked(
        owners.map(({ host }) => hostLock(workspace.id, host)),
        (db) => rewrite(db, place, [workspace.id, ids], erase),
      );
    }
  }
}

async function rewrite(
  db: Queryable,
  { table, ownerId, column }: (typeof PLACES)[number],
  values: [workspaceId: string, ownerIds: string[]],
  change: (field: string, value: unknown) => unknown,
): Promise<void> {
  const { rows } = await db.query<{ place: string; json: unknown }>({
    name: `erase_read_${table}`,
    text: `SELECT ctid::text AS place, ${column} AS json FROM ${table}
      WHERE workspace_id = $1 AND ${ownerId} = ANY ($2::uuid[]) FOR NO KEY UPDATE`,
    values,
  });
  const changed = rows.flatMap(({ place, json }) => {
    const text = JSON.stringify(json, change);
    return text === JSON.stringify(json) ? [] : { place, text };
  });
  await db.query({
    name: `erase_write_${table}`,
    text: `UPDATE ${table} SET ${column} = text::json
      FROM unnest($1::tid[], $2::text[]) AS changed (place, text) WHERE ctid = place`,
    values: [changed.map(({ place }) => place), changed.map(({ text }) => text)],
  });
}
