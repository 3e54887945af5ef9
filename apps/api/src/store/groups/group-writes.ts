import { FAILURE_LIFE_MS, type RunFailures } from '@failmemory/policy';
import { DAY, HOUR, roundUp } from '../../common/clock.js';
import { column } from '../../infra/database/columns.js';
import type { Query } from '../../infra/database/postgres.js';
import { upsert } from '../../infra/database/row-statements.js';
import { keyOf } from '../records.js';
import type { RequestKeys } from '../request-keys.js';
import { BY_ID } from '../sql/keys.js';
import type { RowKey } from '../writes.js';
import { GROUP_LIFE_MS, type GroupRecord } from './group-record.js';
import type { GroupRecords, GroupRun } from './group-records.js';

type GroupRow = RowKey & { group: GroupRecord };
type RunRow = RowKey & { groupId: string; run: GroupRun };

interface HistoryRow extends RowKey {
  data: object;
  expiresAt: number;
}

/** Changes `GroupRecords`, so that later reports in a batch see it, and lists the rows to store. */
export class GroupWrites {
  readonly groups = new Map<string, GroupRow>();
  readonly runs = new Map<string, RunRow>();
  readonly history = new Map<string, HistoryRow>();

  constructor(private readonly records: GroupRecords) {}

  putGroup(workspaceId: string, group: GroupRecord): void {
    const key = keyOf(workspaceId, group.id);
    this.records.groups.set(key, group);
    this.groups.set(key, { workspaceId, id: group.id, group });
  }

  /** Adds a run's reports to a group, and gives the group with the run counted. */
  addRun(workspaceId: string, group: GroupRecord, id: string, added: GroupRun): GroupRecord {
    const key = keyOf(workspaceId, group.id) + id;
    const stored = this.records.groupRuns.get(key);
    // An older row belongs to an earlier life of the group.
    const known = stored && group.runCount > 0 && stored.lastSeenAt >= group.firstSeenAt && stored;
    const run = known
      ? {
          agent: added.agent ?? known.agent,
          reportCount: known.reportCount + added.reportCount,
          lastSeenAt: Math.max(known.lastSeenAt, added.lastSeenAt),
        }
      : added;
    this.records.groupRuns.set(key, run);
    this.runs.set(key, { workspaceId, id, groupId: group.id, run });
    return known ? group : { ...group, runCount: group.runCount + 1 };
  }

  putRun({ workspaceId, tracking }: RequestKeys, data: RunFailures, now: number): void {
    if (!tracking) return;
    const id = tracking.history;
    const expiresAt = roundUp(now + FAILURE_LIFE_MS, FAILURE_LIFE_MS / 4);
    this.records.history.set(keyOf(workspaceId, id), data);
    this.history.set(keyOf(workspaceId, id), { workspaceId, id, data, expiresAt });
  }

  queries(): Query[] {
    return [
      ...saveGroups([...this.groups.values()]),
      ...saveRuns([...this.runs.values()]),
      ...saveHistory([...this.history.values()]),
    ];
  }
}

const { uuid, text, integer, time, json, integers } = column;

// Expiry times are rounded up, so that most updates leave the indexes alone.
const saveGroups = upsert<GroupRow>('save_groups', {
  table: 'error_groups',
  key: BY_ID,
  columns: {
    host: text(({ group }) => group.host),
    endpoint: text(({ group }) => group.endpoint),
    version: integer(({ group }) => group.version),
    command: text(({ group }) => group.command),
    environment: text(({ group }) => group.environment),
    title: text(({ group }) => group.title),
    kind: text(({ group }) => group.kind),
    status_code: integer(({ group }) => group.statusCode),
    error_code: text(({ group }) => group.errorCode),
    report_count: integer(({ group }) => group.reportCount),
    run_count: integer(({ group }) => group.runCount),
    fixes: json(({ group }) => group.fixes),
    note: text(({ group }) => group.note),
    hourly: integers(({ group }) => group.hourly),
    daily: integers(({ group }) => group.daily),
    first_seen_at: time(({ group }) => group.firstSeenAt),
    last_seen_at: time(({ group }) => group.lastSeenAt),
    expires_at: time(({ group }) => roundUp(group.lastSeenAt + GROUP_LIFE_MS, HOUR)),
  },
  // Operators write the note without a lock, so it is only replaced where an expired group starts anew.
  merged: {
    note: 'CASE WHEN excluded.first_seen_at <= stored.last_seen_at THEN stored.note ELSE excluded.note END',
  },
});

const saveRuns = upsert<RunRow>('save_group_runs', {
  table: 'group_runs',
  key: { ...BY_ID, group_id: uuid(({ groupId }) => groupId) },
  columns: {
    agent: text(({ run }) => run.agent),
    report_count: integer(({ run }) => run.reportCount),
    last_seen_at: time(({ run }) => run.lastSeenAt),
    expires_at: time(({ run }) => roundUp(run.lastSeenAt + GROUP_LIFE_MS, DAY / 2)),
  },
});

export const saveHistory = upsert<HistoryRow>('save_call_history', {
  table: 'call_history',
  key: BY_ID,
  columns: {
    data: json(({ data }) => data),
    expires_at: time(({ expiresAt }) => expiresAt),
  },
});
