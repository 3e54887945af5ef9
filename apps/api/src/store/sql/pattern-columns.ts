import type { Kind, NormVersion, PatternState } from '@failmemory/contract';
import { msOf, plainIdOf } from '../../infra/database/sql.js';
import {
  integerList,
  jsonList,
  numberOrNull,
  plainList,
} from '../../infra/database/text-values.js';
import type { PatternRecord, PatternSummary } from '../records.js';

/** Joins a pattern as `p`. `LIMIT` keeps it a lookup by key. */
export const joinPattern = (workspaceId: string, id: string) => `
  CROSS JOIN LATERAL (SELECT * FROM patterns WHERE workspace_id = ${workspaceId} AND id = ${id} LIMIT 1) p`;

/** A superseded pattern shows the hits and the note of its successor. */
const OF_CURRENT = 'workspace_id = p.workspace_id AND pattern_id = coalesce(p.superseded_by, p.id)';

/** `SummaryFields`, from `joinPattern`. */
export const SUMMARY_COLUMNS = [
  ...['p.hash', 'p.norm_version', 'p.host', 'p.method', 'p.url', 'p.kind', 'p.status_code'],
  ...['p.error_code', 'p.error_message', 'p.state', 'p.report_count', 'p.agent_count'],
  `(SELECT hit_count FROM pattern_hits WHERE ${OF_CURRENT})`,
  `(SELECT note FROM notes WHERE ${OF_CURRENT})`,
  ...['p.fixes', 'p.superseded_by', msOf('p.first_seen_at'), msOf('p.last_seen_at')],
  ...[msOf('p.expires_at'), 'p.last_call', plainIdOf('p.group_id')],
];

/** `RecordFields`, from `joinPattern`. */
export const RECORD_COLUMNS = [
  ...SUMMARY_COLUMNS,
  ...['p.payload_shape', 'p.rules', 'p.failure_streak', 'p.hourly_reports', 'p.agent_digests'],
  msOf('p.recovered_at'),
];

export type SummaryFields = [
  hash: string,
  normVersion: NormVersion,
  host: string,
  method: string,
  url: string,
  kind: Kind,
  statusCode: string | null,
  errorCode: string | null,
  errorMessage: string | null,
  state: PatternState,
  reportCount: string,
  agentCount: string,
  hitCount: string | null,
  note: string | null,
  fixes: string,
  supersededBy: string | null,
  firstSeenAt: string,
  lastSeenAt: string,
  expiresAt: string,
  lastCall: string,
  groupId: string | null,
];

export type RecordFields = [
  ...SummaryFields,
  payloadShape: string | null,
  rules: string,
  failureStreak: string,
  hourlyReports: string,
  agentDigests: string,
  recoveredAt: string | null,
];

export function toSummary(fields: readonly [...SummaryFields, ...unknown[]]): PatternSummary {
  return {
    hash: fields[0],
    normVersion: fields[1],
    host: fields[2],
    method: fields[3],
    url: fields[4],
    kind: fields[5],
    statusCode: numberOrNull(fields[6]),
    errorCode: fields[7],
    errorMessage: fields[8],
    state: fields[9],
    reportCount: Number(fields[10]),
    agentCount: Number(fields[11]),
    hitCount: Number(fields[12]),
    note: fields[13],
    fixes: jsonList(fields[14]),
    supersededBy: fields[15],
    firstSeenAt: Number(fields[16]),
    lastSeenAt: Number(fields[17]),
    expiresAt: Number(fields[18]),
    lastCall: fields[19],
    groupId: fields[20],
  };
}

export function toRecord(fields: readonly [...RecordFields, ...unknown[]]): PatternRecord {
  const record = toSummary(fields) as PatternRecord;
  record.payloadShape = fields[21];
  record.rules = plainList(fields[22]);
  record.failureStreak = Number(fields[23]);
  record.hourlyReports = integerList(fields[24]);
  record.agentDigests = integerList(fields[25]);
  record.recoveredAt = numberOrNull(fields[26]);
  return record;
}
