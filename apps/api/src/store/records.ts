import {
  EMPTY_SCOPE,
  requestHoldKeys,
  type Hold,
  type PolicyState,
  type RunFailures,
} from '@failmemory/policy';
import type { Queryable } from '../infra/database/postgres.js';
import type { GroupRecord, GroupSummary } from './groups/group-record.js';
import {
  readGroups,
  readHistory,
  readNotedOnHost,
  type HistoryRow,
} from './groups/group-tables.js';
import type { PatternSummary } from './pattern-record.js';
import type { EndpointKeys, RequestKeys } from './request-keys.js';
import { readForLookup, type WantedPattern } from './sql/pattern-tables.js';
import { RowMap, type RowKey } from './sql/row-map.js';
import { readScopeHolds, reviveScope, type ScopeRecord } from './sql/scope-table.js';
import { readEvidence, type SharedRecord } from './sql/shared-table.js';

/** What is read along with a pattern. */
export interface PatternExtras {
  /** By key: only the holds that can apply to the batch's calls. */
  holds: Map<string, Hold>;
  /** Whether it has a live hold besides those. It is read only for a call that may have worked. */
  hasOtherHolds?: boolean | null | undefined;
  /** Only `PatternReader` reads it. It is null if the pattern has no live group. */
  group?: GroupSummary | null;
}

const revive = (pattern: PatternExtras) => (pattern.holds = new Map(pattern.holds));

/** The stored rows that a batch of calls needs. `want` each, and `read` fetches them in one round trip. */
export class Records<Pattern extends PatternSummary = PatternSummary> {
  readonly patterns: RowMap<Pattern & PatternExtras, WantedPattern>;
  readonly scopes: RowMap<ScopeRecord>;
  readonly shared = new RowMap<SharedRecord>(readEvidence);
  readonly groups = new RowMap<GroupRecord>(readGroups);
  /** For the group of a host's hold: a group with the same error on that host that has a note. */
  readonly notedOnHost = new RowMap<RowKey & { noted: GroupSummary }>(readNotedOnHost);
  readonly history = new RowMap<HistoryRow>(readHistory);

  constructor(readPatterns = readForLookup, readScopes = readScopeHolds) {
    this.patterns = new RowMap<Pattern & PatternExtras, WantedPattern>(readPatterns, { revive });
    this.scopes = new RowMap(readScopes, { revive: reviveScope });
  }

  wantEndpoint({ workspaceId, hostId, endpoint, path }: EndpointKeys): void {
    for (const id of [hostId, endpoint, path]) this.scopes.want({ workspaceId, id });
  }

  wantPattern(workspaceId: string, id: string, holdKeys = '', mayRecover = false): void {
    const wanted = this.patterns.want({ workspaceId, id, holdKeys, mayRecover });
    if (wanted.holdKeys !== holdKeys) wanted.holdKeys += `|${holdKeys}`;
    wanted.mayRecover ||= mayRecover;
  }

  wantRequest(keys: RequestKeys, mayRecover = false): void {
    const { workspaceId, shared, tracking } = keys;
    this.wantEndpoint(keys);
    const holdKeys = requestHoldKeys(keys).join('|');
    for (const { id } of keys.patterns) this.wantPattern(workspaceId, id, holdKeys, mayRecover);
    for (const id of [shared?.outage, shared?.missing]) {
      if (id) this.shared.want({ workspaceId, id });
    }
    for (const id of [tracking?.historyId, tracking?.toolHistoryId]) {
      if (id) this.history.want({ workspaceId, id });
    }
  }

  /** Reads what was asked for since the last read. */
  async read(db: Queryable, now: number): Promise<void> {
    const maps = Object.values(this).filter((member) => member instanceof RowMap);
    await Promise.all(maps.map((map) => map.read(db, now)));
  }

  /** The request's patterns that have not expired: the current one first, then by preference. */
  livePatterns(keys: RequestKeys, now: number): (Pattern & PatternExtras)[] {
    const live: (Pattern & PatternExtras)[] = [];
    for (const { id } of keys.patterns) {
      const pattern = this.patterns.get(keys.workspaceId, id);
      if (pattern && pattern.expiresAt > now) live.push(pattern);
    }
    return live[0]?.supersededBy && !live[1]?.supersededBy ? live.reverse() : live;
  }

  endpointState({ workspaceId, endpoint, hostId, path }: EndpointKeys): PolicyState {
    const scope = (id: string) => this.scopes.get(workspaceId, id)?.state ?? EMPTY_SCOPE;
    const request = { holds: EMPTY_SCOPE.holds, streak: 0 };
    return { request, endpoint: scope(endpoint), host: scope(hostId), path: scope(path) };
  }

  /** The policy sees one set of holds, whichever versions of the hash they are stored under. */
  requestState(keys: RequestKeys, live: readonly PatternExtras[], streak = 0): PolicyState {
    const state = this.endpointState(keys);
    if (live.length === 0) return state;
    const holds = new Map<string, Hold>();
    for (const key of requestHoldKeys(keys)) {
      for (const pattern of live) {
        const hold = pattern.holds.get(key);
        if (hold && hold.endTimestamp > (holds.get(key)?.endTimestamp ?? 0)) holds.set(key, hold);
      }
    }
    state.request = { holds, streak };
    return state;
  }

  failuresInRun({ workspaceId, tracking }: RequestKeys): RunFailures {
    return this.history.get(workspaceId, tracking?.historyId)?.data ?? [];
  }
}
