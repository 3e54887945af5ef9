import {
  bindingsOf,
  EMPTY_SCOPE,
  type Hold,
  type Scope,
  type SharedEvidence,
} from '../../advice/policy/index.js';
import type { Queryable, Statement } from '../../database/postgres.js';
import { msOf, plainArray, timeOf } from '../../database/sql.js';
import { keyOf, type PatternRecord, type PatternSummary, type Records } from '../records.js';
import type { Place, Subject } from '../subject.js';
import { RECORD_COLUMNS, SUMMARY_COLUMNS } from './pattern-columns.js';

const NOW = timeOf('$8::bigint');
// Enough for a quorum and a telling count, however many workspaces have seen the failure.
const MAX_SHARED_EVIDENCE = 100;

// `LIMIT 1` keeps each lateral a probe by key, whatever the planner thinks of the table's size.
function selectRecords(patternColumns: string, otherHolds: string, scopeColumns: string): string {
  return `SELECT
    (SELECT json_agg(json_build_array(k.n, found,
        (SELECT json_agg(json_build_array(binding, hold)) FROM holds
          WHERE workspace_id = k.workspace_id AND pattern_id = k.id
            AND binding = ANY (string_to_array(k.bindings, '|'))),
        ${otherHolds}))
      FROM unnest($1::uuid[], $2::uuid[], $3::text[])
        WITH ORDINALITY AS k (workspace_id, id, bindings, n),
      LATERAL (SELECT ${patternColumns} FROM patterns p
        WHERE p.workspace_id = k.workspace_id AND p.id = k.id LIMIT 1) found) AS patterns,

    (SELECT json_agg(json_build_array(k.n, found))
      FROM unnest($4::uuid[], $5::uuid[]) WITH ORDINALITY AS k (workspace_id, id, n),
      LATERAL (SELECT ${scopeColumns}, ${msOf('expires_at')} AS "expiresAt" FROM scopes
        WHERE workspace_id = k.workspace_id AND id = k.id LIMIT 1) found) AS scopes,

    (SELECT json_agg(json_build_array(k.n, found))
      FROM unnest($6::uuid[], $7::uuid[]) WITH ORDINALITY AS k (workspace_id, id, n),
      LATERAL (SELECT e.workspace_id = k.workspace_id AS own, e.kind, e.status_code AS "statusCode",
          e.hold_ms AS "holdMs", ${msOf('e.first_at')} AS "firstAt", ${msOf('e.last_at')} AS "lastAt",
          ${msOf('e.expires_at')} AS "expiresAt"
        FROM shared_evidence e
        WHERE e.subject = k.id AND ${msOf('e.expires_at')} > $8::bigint
          AND (e.kind IS NOT NULL OR e.workspace_id = k.workspace_id)
          AND (SELECT shared_joined AND shared_approved FROM workspaces WHERE id = e.workspace_id)
        ORDER BY own DESC, e.last_at DESC LIMIT ${MAX_SHARED_EVIDENCE}) found) AS shared`;
}

const FOR_LOOKUP: Statement = {
  name: 'read_for_lookup',
  text: selectRecords(SUMMARY_COLUMNS, 'false', 'holds, marks'),
};

const FOR_UPDATE: Statement = {
  name: 'read_for_update',
  text: selectRecords(
    RECORD_COLUMNS,
    `k.id = ANY ($9::uuid[]) AND (SELECT true FROM holds
      WHERE workspace_id = k.workspace_id AND pattern_id = k.id AND lapses_at > ${NOW}
        AND binding <> ALL (string_to_array(k.bindings, '|')) LIMIT 1)`,
    'holds, marks, evidence, label, watch',
  ),
};

type ScopeRow = Pick<Scope, 'marks'> & {
  holds: [string, Hold][];
  evidence?: Scope['evidence'];
  label?: string | null;
  watch?: Record<string, number>;
  expiresAt: number;
};

interface Found<Shape> {
  patterns: [n: number, Shape, holds: [string, Hold][] | null, others: boolean | null][] | null;
  scopes: [n: number, ScopeRow][] | null;
  shared: [n: number, SharedEvidence][] | null;
}

/** Distinct keys, as the columns of a query's argument. */
class KeyList {
  readonly keys: string[] = [];
  readonly workspaceIds: string[] = [];
  readonly ids: string[] = [];
  readonly #places = new Map<string, number>();

  /** Gives the key's place in the list. */
  add(workspaceId: string, id: string): number {
    const key = keyOf(workspaceId, id);
    let place = this.#places.get(key);
    if (place === undefined) {
      place = this.keys.push(key) - 1;
      this.#places.set(key, place);
      this.workspaceIds.push(workspaceId);
      this.ids.push(id);
    }
    return place;
  }

  /** The key that a row's ordinal stands for. */
  at(ordinal: number): string {
    return this.keys[ordinal - 1] ?? '';
  }

  get columns(): string[] {
    return [plainArray(this.workspaceIds), plainArray(this.ids)];
  }
}

/** What a batch needs of the memory, each part once. It is read in one query. */
export class ReadList {
  readonly #patterns = new KeyList();
  readonly #bindings: Set<string>[] = [];
  readonly #mayRecover: string[] = [];
  readonly #scopes = new KeyList();
  readonly #shared = new KeyList();

  addPlace({ workspaceId, hostId, endpoint, path }: Place): void {
    for (const id of [hostId, endpoint, path]) this.#scopes.add(workspaceId, id);
  }

  addPattern(workspaceId: string, id: string, bindings: readonly string[] = []): void {
    const wanted = (this.#bindings[this.#patterns.add(workspaceId, id)] ??= new Set());
    for (const binding of bindings) wanted.add(binding);
  }

  /** `mayRecover` also asks whether the subject's patterns have holds on other callers. */
  addSubject(subject: Subject, mayRecover = false): void {
    this.addPlace(subject);
    const bindings = bindingsOf(subject, 'request');
    for (const { id } of subject.patterns) {
      this.addPattern(subject.workspaceId, id, bindings);
      if (mayRecover) this.#mayRecover.push(id);
    }
    for (const id of [subject.shared?.outage, subject.shared?.missing]) {
      if (id) this.#shared.add(subject.workspaceId, id);
    }
  }

  readForLookup(db: Queryable, now: number): Promise<Records> {
    return this.#read(db, FOR_LOOKUP, now, []);
  }

  readForUpdate(db: Queryable, now: number): Promise<Records<PatternRecord>> {
    return this.#read(db, FOR_UPDATE, now, [plainArray(this.#mayRecover)]);
  }

  async #read<Shape extends PatternSummary>(
    db: Queryable,
    statement: Statement,
    now: number,
    more: string[],
  ): Promise<Records<Shape>> {
    const values = [
      ...this.#patterns.columns,
      plainArray(this.#bindings.map((wanted) => `"${[...wanted].join('|')}"`)),
      ...this.#scopes.columns,
      ...this.#shared.columns,
      now,
      ...more,
    ];
    const [found] = (await db.query<Found<Shape>>({ ...statement, values })).rows;

    const records: Records<Shape> = { patterns: new Map(), scopes: new Map(), shared: new Map() };
    for (const [n, pattern, holds, others] of found?.patterns ?? []) {
      const entry = { pattern, holds: new Map(holds), hasOtherHolds: others === true };
      records.patterns.set(this.#patterns.at(n), entry);
    }
    for (const [n, row] of found?.scopes ?? []) {
      if (row.expiresAt <= now) continue;
      const holds = row.holds.length > 0 ? new Map(row.holds) : EMPTY_SCOPE.holds;
      const { marks, evidence = EMPTY_SCOPE.evidence, label = null, watch = {} } = row;
      records.scopes.set(this.#scopes.at(n), { scope: { holds, marks, evidence }, label, watch });
    }
    for (const [n, evidence] of found?.shared ?? []) {
      const key = this.#shared.at(n);
      records.shared.set(key, [...(records.shared.get(key) ?? []), evidence]);
    }
    return records;
  }
}
