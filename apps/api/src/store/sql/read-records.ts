import {
  requestHoldKeys,
  EMPTY_SCOPE,
  type Hold,
  type ScopeState,
  type SharedEvidence,
} from '@failmemory/policy';
import { textArray, uuidArray } from '../../infra/database/binary-arrays.js';
import type { Queryable, Statement } from '../../infra/database/postgres.js';
import { plainArray } from '../../infra/database/sql.js';
import { plainList } from '../../infra/database/text-values.js';
import { ByWorkspace } from '../by-workspace.js';
import { toGroupSummary, type GroupSummaryFields } from '../groups/group-columns.js';
import { inlineHoldOf } from '../inline-hold.js';
import type {
  InlineHold,
  LookupEntry,
  PatternEntry,
  Records,
  ScopeRecord,
  UpdateEntry,
} from '../records.js';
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

type HoldFields = [n: string, binding: string | null, hold: string | null];
type LookupRow = [...SummaryFields, ...GroupSummaryFields, ...HoldFields];
type UpdateFields = [agents: string, hasOtherHolds: string | null];
type UpdateRow = [...RecordFields, ...UpdateFields, ...HoldFields];
type ScopeRow = [
  n: string,
  holds: string,
  marks: string,
  evidence?: string,
  label?: string | null,
  watch?: string,
];

/** What a batch needs of the memory, each part once. It is read in one round trip. */
export class ReadSet {
  readonly #patterns = new KeyList();
  readonly #bindings: string[][] = [];
  readonly #agents: string[][] = [];
  readonly #mayRecover: string[] = [];
  readonly #scopes = new KeyList();
  readonly #shared = new KeyList();

  addScope(workspaceId: string, id: string): void {
    this.#scopes.add(workspaceId, id);
  }

  addEndpoint({ workspaceId, hostId, endpoint, path }: EndpointKeys): void {
    for (const id of [hostId, endpoint, path]) this.#scopes.add(workspaceId, id);
  }

  addPattern(workspaceId: string, id: string, bindings: readonly string[] = []): void {
    (this.#bindings[this.#patterns.add(workspaceId, id)] ??= []).push(...bindings);
  }

  /** Asks whether the agent has reported an added request before. */
  addAgent({ workspaceId, patterns }: RequestKeys, agentId: string): void {
    (this.#agents[this.#patterns.add(workspaceId, patterns[0].id)] ??= []).push(agentId);
  }

  /** `mayRecover` also asks whether the request's patterns have holds on other callers. */
  addRequest(keys: RequestKeys, mayRecover = false): void {
    this.addEndpoint(keys);
    const bindings = requestHoldKeys(keys);
    for (const { id } of keys.patterns) {
      this.addPattern(keys.workspaceId, id, bindings);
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
    const agents = textArray(this.#bindings.map((_, n) => plainArray(this.#agents[n] ?? [])));
    const more = [agents, uuidArray(this.#mayRecover)];
    const rows = this.#readPatterns<UpdateRow>(db, PATTERNS_FOR_UPDATE, now, more);
    return this.#recordsOf(db, rows, toUpdateEntry, SCOPES_FOR_UPDATE, now);
  }

  #readPatterns<Row extends unknown[]>(
    db: Queryable,
    statement: Statement,
    now: number,
    more: Buffer[] = [],
  ) {
    const bindings = textArray(this.#bindings.map((wanted) => wanted.join('|')));
    return this.#patterns.read<Row>(db, statement, now, bindings, ...more);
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
      const [n, binding, hold] = row.slice(-3) as HoldFields;
      const { holds } = this.#patterns.enter(records.patterns, n, () => toEntry(row));
      if (binding && hold) holds.set(binding, JSON.parse(hold) as Hold);
    }
    for (const row of scopeRows) this.#scopes.enter(records.scopes, row[0], () => toScope(row));
    for (const [n, evidence] of sharedRows) {
      this.#shared.enter(records.shared, n, () => []).push(JSON.parse(evidence) as SharedEvidence);
    }
    return records;
  }
}

function holdsWith(inline: InlineHold | undefined): Map<string, Hold> {
  const holds = new Map<string, Hold>();
  return inline ? holds.set(inline.binding, inline.hold) : holds;
}

function toLookupEntry(row: LookupRow): LookupEntry {
  const group = row.slice(SUMMARY_COLUMNS.length) as GroupSummaryFields;
  const pattern = toSummary(row);
  return {
    pattern,
    holds: holdsWith(inlineHoldOf(pattern)),
    group: group[0] ? toGroupSummary(group) : undefined,
  };
}

function toUpdateEntry(row: UpdateRow): UpdateEntry {
  const [agents, hasOtherHolds] = row.slice(RECORD_COLUMNS.length) as UpdateFields;
  const pattern = toRecord(row);
  const inline = inlineHoldOf(pattern);
  return {
    pattern,
    inline,
    holds: holdsWith(inline),
    agents: plainList(agents),
    hasOtherHolds: hasOtherHolds === 't',
  };
}

function toScope([, holds, marks, evidence, label = null, watch]: ScopeRow): ScopeRecord {
  const scope: ScopeState = {
    holds: holds === '[]' ? EMPTY_SCOPE.holds : new Map(JSON.parse(holds) as [string, Hold][]),
    marks: JSON.parse(marks) as ScopeState['marks'],
    evidence: evidence ? (JSON.parse(evidence) as ScopeState['evidence']) : EMPTY_SCOPE.evidence,
  };
  return { scope, label, watch: watch ? (JSON.parse(watch) as ScopeRecord['watch']) : {} };
}
