import { hash } from 'node:crypto';
import type { Query } from './postgres.js';
import type { Db } from './prisma.js';
import { plainArray } from './sql.js';

/** Something that only one transaction at a time, across all replicas, may change. */
export type LockName = string & { readonly lock: unique symbol };

/** Guards all that a workspace knows of a host: its patterns, holds, scopes and notes. */
export const hostLock = (workspaceId: string, host: string) => (workspaceId + host) as LockName;

/** Guards a run's failures of tool calls, which span hosts. */
export const runLock = (workspaceId: string, id: string) => (workspaceId + id) as LockName;

/** Guards the answer kept under an Idempotency-Key. */
export const idempotencyLock = (id: string) => id as LockName;

/** 60 bits of a hash, so that two names practically never share a lock. */
const keyOf = (name: LockName): bigint => BigInt(`0x${hash('sha1', name).slice(0, 15)}`);

/** Takes the locks until the transaction ends. All take them in one order, so none can deadlock. */
export function lockSql(names: Iterable<LockName>): string {
  const keys = [...new Set(names)].map(keyOf).sort((a, b) => (a < b ? -1 : 1));
  return `SELECT count(pg_advisory_xact_lock(key)) FROM unnest('${plainArray(keys)}'::bigint[]) AS key`;
}

/** Takes the locks that are free, and selects the `index` in `names` of each that is not. */
export function tryLocksQuery(names: readonly LockName[]): Query {
  return {
    name: 'try_locks',
    text: `SELECT n::int - 1 AS index FROM unnest($1::bigint[]) WITH ORDINALITY AS locks (key, n)
      WHERE NOT pg_try_advisory_xact_lock(key)`,
    values: [plainArray(names.map(keyOf))],
  };
}

/** Locks a digest or a UUID, apart from every `LockName`. A transaction may take it before the others. */
export function ownLockSql(digest: string): string {
  return `SELECT count(pg_advisory_xact_lock(${0x464e}, ${parseInt(digest.slice(0, 7), 16)}))`;
}

/** Serializes changes to a workspace and its members. It blocks no report. */
export async function lockWorkspace(db: Db, id: string): Promise<void> {
  await db.$executeRaw`SELECT FROM workspaces WHERE id = ${id}::uuid FOR NO KEY UPDATE`;
}
