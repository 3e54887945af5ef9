import { EMPTY_SCOPE, type Hold, type ScopeState } from '@failmemory/policy';
import { column, upsert } from '../../infra/database/rows.js';
import { BY_ID, HAS_KEY, isAhead, readByKey, type RowKey } from './row-map.js';

/** The row of a host, an endpoint or a path. A lookup reads only `holds` and `marks`. */
export interface ScopeRecord extends RowKey, Omit<ScopeState, 'holds'> {
  host: string;
  label: string | null;
  holds: [key: string, hold: Hold][];
  /** Watchlist entries, each with its end. */
  watch: Record<string, number>;
  watchedUntil: number | null;
  expiresAt: number;
  /** `holds`, `marks` and `evidence` in the form that the policy takes. */
  state: ScopeState;
}

export function reviveScope(row: ScopeRecord): void {
  const { holds, marks, evidence = EMPTY_SCOPE.evidence } = row;
  row.state = { holds: holds.length > 0 ? new Map(holds) : EMPTY_SCOPE.holds, marks, evidence };
}

const read = (name: string, columns: string) =>
  readByKey<RowKey>(
    name,
    BY_ID,
    `SELECT ${columns} FROM scopes WHERE ${HAS_KEY} AND ${isAhead('expires_at')}`,
  );

export const readScopeHolds = read('read_scope_holds', 'holds, marks');
export const readScopes = read('read_scopes', 'holds, marks, evidence, label, watch');

const { text, time, json } = column;

export const saveScopes = upsert<ScopeRecord>('scopes', BY_ID, {
  host: text,
  label: text,
  holds: json,
  marks: json,
  evidence: json,
  watch: json,
  watchedUntil: time,
  expiresAt: time,
});
