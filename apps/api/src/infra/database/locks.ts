import { hash } from 'node:crypto';
import { fnv } from '@failmemory/policy';
import type { Query } from './pipeline.js';
import type { Db } from './prisma.js';
import { plainArray } from './sql.js';

/** Something that only one transaction at a time, across all replicas, may change. */
export type LockName = string & { readonly lock: unique symbol };

/** Guards all that a workspace knows of a host: its patterns, holds, scopes and notes. */
export const hostLock = (workspaceId: string, host: string) => (workspaceId + host) as LockName;

/** Guards the answer kept under an Idempotency-Key. */
export const idempotencyLock = (id: string) => id as LockName;

const LOCK_CLASS = 0x464d;
const STRIPES = 512;

/** 60 bits of a hash, so that two names practically never share a lock. */
const keyOf = (name: LockName): bigint => BigInt(`0x${hash('sha1', name).slice(0, 15)}`);

/**
 * Version 0.1 locked one of 512 stripes for each name. We take the stripe in shared mode, which
 * blocks none of our own transactions, and excludes that version's during a rolling upgrade.
 */
export const stripeOf = (name: string): number => (fnv(name) >>> 8) % STRIPES;

/** Takes the locks until the transaction ends. All take them in one order, so none can deadlock. */
export function lockSql(names: Iterable<LockName>): string {
  const unique = [...new Set(names)];
  const stripes = [...new Set(unique.map(stripeOf))].sort((a, b) => a - b);
  const keys = unique.map(keyOf).sort((a, b) => (a < b ? -1 : 1));
  return `SELECT count(pg_advisory_xact_lock_shared(${LOCK_CLASS}, stripe))
      FROM unnest('{${stripes.join()}}'::int[]) AS stripe;
    SELECT count(pg_advisory_xact_lock(key)) FROM unnest('{${keys.join()}}'::bigint[]) AS key`;
}

const TRY_LOCKS = `SELECT position
  FROM unnest($1::int[], $2::bigint[]) WITH ORDINALITY AS l (stripe, key, position)
  WHERE NOT (pg_try_advisory_xact_lock_shared(${LOCK_CLASS}, stripe)
    AND pg_try_advisory_xact_lock(key))`;

/** Takes the locks that are free, and selects the `position`, from 1, of each that is not. */
export function tryLocksQuery(names: readonly LockName[]): Query {
  return {
    name: 'try_locks',
    text: TRY_LOCKS,
    values: [plainArray(names.map(stripeOf)), plainArray(names.map(keyOf))],
    pipelined: true,
  };
}

/** A lock on one digest, in a class of its own. A transaction may take it before the others. */
export function ownLockSql(digest: string): string {
  return `SELECT count(pg_advisory_xact_lock(${LOCK_CLASS + 1}, ${parseInt(digest.slice(0, 7), 16)}))`;
}

/** Serializes changes to a workspace and its members. It blocks no report. */
export async function lockWorkspace(db: Db, id: string): Promise<void> {
  await db.$executeRaw`SELECT FROM workspaces WHERE id = ${id}::uuid FOR NO KEY UPDATE`;
}
