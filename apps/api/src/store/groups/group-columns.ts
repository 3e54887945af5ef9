import type { Kind } from '@failmemory/contract';
import type { LessonState } from '@failmemory/policy';
import { msOf, plainIdOf } from '../../infra/database/sql.js';
import { integerList, jsonList, numberOrNull } from '../../infra/database/text-values.js';
import type { GroupRecord, GroupSummary } from './group-record.js';

/** `GroupSummaryFields`, from `error_groups g`. */
export const GROUP_SUMMARY_COLUMNS = [
  ...[plainIdOf('g.id'), 'g.title', 'g.kind', 'g.status_code', 'g.error_code', 'g.report_count'],
  ...['g.run_count', 'g.note', 'g.fixes'],
  '(SELECT state FROM lessons WHERE workspace_id = g.workspace_id AND id = g.id)',
];

/** `GroupFields`, from `error_groups g`. */
export const GROUP_COLUMNS = [
  ...GROUP_SUMMARY_COLUMNS,
  ...['g.host', 'g.endpoint', 'g.hourly', 'g.daily'],
  ...[msOf('g.first_seen_at'), msOf('g.last_seen_at'), 'g.version', 'g.command', 'g.environment'],
];

export type GroupSummaryFields = [
  id: string,
  title: string,
  kind: Kind,
  statusCode: string | null,
  errorCode: string | null,
  reportCount: string,
  runCount: string,
  note: string | null,
  fixes: string,
  lesson: string | null,
];

export type GroupFields = [
  ...GroupSummaryFields,
  host: string,
  endpoint: string,
  hourly: string,
  daily: string,
  firstSeenAt: string,
  lastSeenAt: string,
  version: string,
  command: string | null,
  environment: string | null,
];

export function toGroupSummary(
  fields: readonly [...GroupSummaryFields, ...unknown[]],
): GroupSummary {
  return {
    id: fields[0],
    title: fields[1],
    kind: fields[2],
    statusCode: numberOrNull(fields[3]),
    errorCode: fields[4],
    reportCount: Number(fields[5]),
    runCount: Number(fields[6]),
    note: fields[7],
    fixes: jsonList(fields[8]),
    lesson: fields[9] === null ? null : (JSON.parse(fields[9]) as LessonState),
  };
}

export function toGroupRecord(fields: readonly [...GroupFields, ...unknown[]]): GroupRecord {
  const group = toGroupSummary(fields) as GroupRecord;
  group.host = fields[10];
  group.endpoint = fields[11];
  group.hourly = integerList(fields[12]);
  group.daily = integerList(fields[13]);
  group.firstSeenAt = Number(fields[14]);
  group.lastSeenAt = Number(fields[15]);
  group.version = Number(fields[16]);
  group.command = fields[17];
  group.environment = fields[18];
  return group;
}
