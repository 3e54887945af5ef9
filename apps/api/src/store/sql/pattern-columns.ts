import type { Kind, NormVersion, PatternState } from '@failmemory/contract';
import { msOf, plainIdOf } from '../../infra/database/sql.js';
import {
  integerList,
  jsonList,
  numberOrNull,
  plainList,
} from '../../infra/database/text-values.js';
import type { PatternRecord, PatternSummary } from '../records.js';

/** A repeated report updates these columns in `pattern_hits`, and leaves the pattern's row as it is. */
export const REPEAT_COLUMNS = [
  'report_count',
  'last_seen_at',
  'expires_at',
  'failure_streak',
  'hourly_reports',
  'inline_hold',
] as const;

export const latest = (column: (typeof REPEAT_COLUMNS)[number]) =>
  `(CASE WHEN c.report_count > p.report_count THEN c.${column} ELSE p.${column} END)`;

/** Joins a pattern as `p` and its counts as `c`. `LIMIT` keeps each a lookup by key. */
export const joinPattern = (workspaceId: string, id: string) => `
  CROSS JOIN LATERAL (SELECT * FROM patterns WHERE workspace_id = ${workspaceId} AND id = ${id} LIMIT 1) p
  LEFT JOIN LATERAL (SELECT * FROM pattern_hits
    WHERE workspace_id = p.workspace_id AND pattern_id = p.id LIMIT 1) c ON true`;

/** Selects a pattern's agents. Its first report is in its own row, and later ones are in `pattern_agents`. */
export const agentsOf = (workspaceId: string, id: string) => `
  SELECT agent_id, min(name) AS name, sum(report_count)::bigint AS report_count, max(last_seen_at) AS last_seen_at
  FROM (SELECT agent_id, name, report_count, last_seen_at FROM pattern_agents
      WHERE workspace_id = ${workspaceId} AND pattern_id = ${id}
    UNION ALL SELECT first_agent_id, first_agent_name, 1, first_agent_at FROM patterns
      WHERE workspace_id = ${workspaceId} AND id = ${id} AND first_agent_id IS NOT NULL) reports
  GROUP BY agent_id`;

/** Version 0.1 writes only `last_subject`, so it is read first. A compact pattern has `{}` there. */
const LAST_CALL = "coalesce(nullif(p.last_subject::text, '{}'), encode(p.last_call, 'hex'))";

/** `SummaryFields`, from `joinPattern`. */
export const SUMMARY_COLUMNS = [
  ...['p.hash', 'p.norm_version', 'p.host', 'p.method', 'p.url', 'p.kind', 'p.status_code'],
  ...['p.error_code', 'p.error_message', 'p.state', latest('report_count'), 'p.agent_count'],
  'c.hit_count',
  `(SELECT note FROM notes
    WHERE workspace_id = p.workspace_id AND pattern_id = coalesce(p.superseded_by, p.id))`,
  ...['p.fixes', 'p.superseded_by', msOf('p.first_seen_at'), msOf(latest('last_seen_at'))],
  ...[msOf(latest('expires_at')), LAST_CALL, latest('inline_hold'), plainIdOf('p.group_id')],
];

/** `RecordFields`, from `joinPattern`. */
export const RECORD_COLUMNS = [
  ...SUMMARY_COLUMNS,
  ...['p.payload_shape', 'p.rules', latest('failure_streak'), latest('hourly_reports')],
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
  inlineHold: string | null,
  groupId: string | null,
];

export type RecordFields = [
  ...SummaryFields,
  payloadShape: string | null,
  rules: string,
  failureStreak: string,
  hourlyReports: string,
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
    inlineHold: fields[20],
    groupId: fields[21],
  };
}

export function toRecord(fields: readonly [...RecordFields, ...unknown[]]): PatternRecord {
  const record = toSummary(fields) as PatternRecord;
  record.payloadShape = fields[22];
  record.rules = plainList(fields[23]);
  record.failureStreak = Number(fields[24]);
  record.hourlyReports = integerList(fields[25]);
  record.recoveredAt = numberOrNull(fields[26]);
  return record;
}
