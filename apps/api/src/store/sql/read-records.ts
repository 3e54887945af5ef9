import {
  requestHoldKeys,
  EMPTY_SCOPE,
  type Hold,
  type ScopeState,
  type SharedEvidence,
} from '@failmemory/policy';
import { textArray, uuidArray } from '../../infra/database/binary-arrays.js';
import type { Queryable, Statement } from '../../infra/database/postgres.js';
import { ByWorkspace } from '../by-workspace.js';
import { toGroupSummary, type GroupSummaryFields } from '../groups/group-columns.js';
import type { LookupEntry, PatternEntry, Records, ScopeRecord, UpdateEntry } from '../records.js';
import type { EndpointKeys, RequestKeys } from '../request-keys.js';
import { KeyList } from './key-list.js';
import {
  RECORD_COLUMNS,
  SUMMARY_COLUMNS,
  toRecord,
  toSummary,
  type RecordFields,
  type SummaryFields,
} from './pattern-columns.js';
import * as statements from './read-queries.js';

type HoldFields = [n: string, key: string | null, hold: string | null];
type LookupRow = [...SummaryFields, ...GroupSummaryFields, ...HoldFields];
type UpdateRow = [...RecordFields, hasOtherHolds: string | null, ...HoldFields];
type ScopeRow = [
  n: string,
  holds: string,
  marks: string,
  evidence?: string,
  label?: string | null,
  watch?: string,
];

/** Collects the keys of the rows that a batch needs, and reads them in one round trip. */
export class ReadSet {
  readonly #patterns = new KeyList();
  readonly #holdKeys: string[][] = [];
  readonly #mayRecover: string[] = [];
  readonly #scopes = new KeyList();
  readonly #shared = new KeyList();

  addScope(workspaceId: string, id: string): void {
    this.#scopes.add(workspaceId, id);
  }

  addEndpoint({ workspaceId, hostId, endpoint, path }: EndpointKeys): void {
    for (const id of [hostId, endpoint, path]) this.#scopes.add(workspaceId, id);
  }

  addPattern(workspaceId: string, id: string, holdKeys: readonly string[] = []): void {
    (this.#holdKeys[this.#patterns.add(workspaceId, id)] ??= []).push(...holdKeys);
  }

  /** `mayRecover` also asks whether the request's patterns have holds on other callers. */
  addRequest(keys: RequestKeys, mayRecover = false): void {
    this.addEndpoint(keys);
    const holdKeys = requestHoldKeys(keys);
    for (const { id } of keys.patterns) {
      this.addPattern(keys.workspaceId, id, holdKeys);
      if (mayRecover) this.#mayRecover.push(id);
    }
    for (const id of [keys.shared?.outage, keys.shared?.missing]) {
      if (id) this.#shared.add(keys.workspaceId, id);
    }
  }

  readForLookup(db: Queryable, now: number): Promise<Records<LookupEntry>> {
    const { PATTERNS_FOR_LOOKUP, SCOPES_FOR_LOOKUP } = statements;
    const rows = this.#readPatterns<LookupRow>(db, PATTERNS_FOR_LOOKUP, now);
    return this.#recordsOf(db, rows, toLookupEntry, SCOPES_FOR_LOOKUP, now);
  }

  readForUpdate(db: Queryable, now: number): Promise<Records<UpdateEntry>> {
    const { PATTERNS_FOR_UPDATE, SCOPES_FOR_UPDATE } = statements;
    const more = [uuidArray(this.#mayRecover)];
    const rows = this.#readPatterns<UpdateRow>(db, PATTERNS_FOR_UPDATE, now, more);
    return this.#recordsOf(db, rows, toUpdateEntry, SCOPES_FOR_UPDATE, now);
  }

  #readPatterns<Row extends unknown[]>(
    db: Queryable,
    statement: Statement,
    now: number,
    more: Buffer[] = [],
  ) {
    const holdKeys = textArray(this.#holdKeys.map((wanted) => wanted.join('|')));
    return this.#patterns.read<Row>(db, statement, now, holdKeys, ...more);
  }

  async #recordsOf<Row extends [...unknown[], ...HoldFields], Entry extends PatternEntry>(
    db: Queryable,
    patterns: Promise<Row[]>,
    toEntry: (row: Row) => Entry,
    readScopes: Statement,
    now: number,
  ): Promise<Records<Entry>> {
    const [patternRows, scopeRows, sharedRows] = await Promise.all([
      patterns,
      this.#scopes.read<ScopeRow>(db, readScopes, now),
      this.#shared.read<[n: string, evidence: string]>(db, statements.SHARED_EVIDENCE, now),
    ]);
    const records: Records<Entry> = {
      patterns: new ByWorkspace(),
      scopes: new ByWorkspace(),
      shared: new ByWorkspace(),
    };
    for (const row of patternRows) {
      const [n, key, hold] = row.slice(-3) as HoldFields;
      const { holds } = this.#patterns.enter(records.patterns, n, () => toEntry(row));
      if (key && hold) holds.set(key, JSON.parse(hold) as Hold);
    }
    for (const row of scopeRows) this.#scopes.enter(records.scopes, row[0], () => toScope(row));
    for (const [n, evidence] of sharedRows) {
      this.#shared.enter(records.shared, n, () => []).push(JSON.parse(evidence) as SharedEvidence);
    }
    return records;
  }
}

function toLookupEntry(row: LookupRow): LookupEntry {
  const group = row.slice(SUMMARY_COLUMNS.length) as GroupSummaryFields;
  const pattern = toSummary(row);
  return { pattern, holds: new Map(), group: group[0] ? toGroupSummary(group) : undefined };
}

function toUpdateEntry(row: UpdateRow): UpdateEntry {
  const hasOtherHolds = row[RECORD_COLUMNS.length] === 't';
  return { pattern: toRecord(row), holds: new Map(), hasOtherHolds };
}

function toScope([, holds, marks, evidence, label = null, watch]: ScopeRow): ScopeRecord {
  const scope: ScopeState = {
    holds: holds === '[]' ? EMPTY_SCOPE.holds : new Map(JSON.parse(holds) as [string, Hold][]),
    marks: JSON.parse(marks) as ScopeState['marks'],
    evidence: evidence ? (JSON.parse(evidence) as ScopeState['evidence']) : EMPTY_SCOPE.evidence,
  };
  return { scope, label, watch: watch ? (JSON.parse(watch) as ScopeRecord['watch']) : {} };
}
