import type { RunFailures } from '@failmemory/policy';
import { column, fieldsOf, upsert, type Columns } from '../../infra/database/rows.js';
import { intervalOf } from '../../infra/database/sql.js';
import { BY_ID, HAS_KEY, isAhead, readByKey, type RowKey } from '../sql/row-map.js';
import { GROUP_LIFE_MS, type GroupRecord, type GroupRun } from './group-record.js';

const { uuid, text, integer, time, json, integers } = column;

const SUMMARY_COLUMNS: Columns<GroupRecord> = {
  title: text,
  kind: text,
  statusCode: integer,
  errorCode: text,
  reportCount: integer,
  runCount: integer,
  note: text,
  fixes: json,
};
const COLUMNS: Columns<GroupRecord> = {
  ...SUMMARY_COLUMNS,
  version: integer,
  host: text,
  endpoint: text,
  command: text,
  environment: text,
  hourly: integers,
  daily: integers,
  firstSeenAt: time,
  lastSeenAt: time,
  expiresAt: time,
};
const LESSON = `(SELECT state FROM lessons WHERE workspace_id = g.workspace_id AND id = g.id) AS lesson`;

/** The fields of a `GroupSummary` and of a `GroupRecord`, from `error_groups g`. */
export const GROUP_SUMMARY = `${fieldsOf('g', { id: uuid, ...SUMMARY_COLUMNS })}, ${LESSON}`;
export const GROUP = `${fieldsOf('g', COLUMNS)}, ${LESSON}`;

export const isLiveGroup = (group: string) =>
  `${group}.last_seen_at > k.now - ${intervalOf(GROUP_LIFE_MS)}`;

export const readGroups = readByKey<RowKey>(
  'read_groups',
  BY_ID,
  `SELECT ${GROUP} FROM error_groups g WHERE ${HAS_KEY} AND ${isLiveGroup('g')}`,
);

// A host's outage has a group for each endpoint, and an operator writes a note on one of them.
export const readNotedOnHost = readByKey<RowKey>(
  'read_noted_groups',
  BY_ID,
  `SELECT to_json(noted) AS noted FROM error_groups held, LATERAL (SELECT ${GROUP_SUMMARY} FROM error_groups g
    WHERE workspace_id = k.workspace_id AND note IS NOT NULL AND ${isLiveGroup('g')}
      AND host = held.host AND kind = held.kind AND status_code IS NOT DISTINCT FROM held.status_code
      AND (title = held.title OR last_seen_at > held.last_seen_at - interval '1 hour')
    ORDER BY g.id = held.id DESC, last_seen_at DESC LIMIT 1) noted
  WHERE held.workspace_id = k.workspace_id AND held.id = k.id`,
);

// Operators write the note without a lock, so it is only replaced where an expired group starts anew.
export const saveGroups = upsert<GroupRecord>('error_groups', BY_ID, COLUMNS, {
  note: 'CASE WHEN excluded.first_seen_at <= stored.last_seen_at THEN stored.note ELSE excluded.note END',
});

/** The key of a run that met a group. `id` joins the other two ids. */
export interface GroupRunKey extends RowKey {
  groupId: string;
  runId: string;
}

export type GroupRunRow = GroupRunKey & GroupRun & { expiresAt: number };

const RUN_COLUMNS = { agent: text, reportCount: integer, lastSeenAt: time };

export const readGroupRuns = readByKey<GroupRunKey>(
  'read_group_runs',
  { workspaceId: uuid, groupId: uuid, runId: uuid },
  `SELECT ${fieldsOf<GroupRun>('r', RUN_COLUMNS)} FROM group_runs r WHERE workspace_id = k.workspace_id
    AND group_id = k.group_id AND id = k.run_id AND ${isAhead('expires_at')}`,
);

/** Takes the run's own id as `id`. */
export const saveGroupRuns = upsert<GroupRunRow>(
  'group_runs',
  { ...BY_ID, groupId: uuid },
  { ...RUN_COLUMNS, expiresAt: time },
);

export interface HistoryRow<Data = RunFailures> extends RowKey {
  data: Data;
  expiresAt: number;
}

export const readHistory = readByKey<RowKey>(
  'read_call_history',
  BY_ID,
  `SELECT data FROM call_history WHERE ${HAS_KEY} AND ${isAhead('expires_at')}`,
);

export const saveHistory = upsert<HistoryRow<object>>('call_history', BY_ID, {
  data: json,
  expiresAt: time,
});
