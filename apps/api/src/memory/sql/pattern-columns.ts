import { msOf } from '../../database/sql.js';

/** A `PatternSummary`, from `patterns p`. */
export const SUMMARY_COLUMNS = `
  p.hash, p.norm_version AS "normVersion", p.host, p.method, p.url, p.kind,
  p.status_code AS "statusCode", p.error_code AS "errorCode", p.error_message AS "errorMessage",
  p.state, p.report_count AS "reportCount", p.agent_count AS "agentCount", p.fixes,
  p.superseded_by AS "supersededBy", p.last_subject AS "lastCall",
  ${msOf('p.first_seen_at')} AS "firstSeenAt", ${msOf('p.last_seen_at')} AS "lastSeenAt",
  ${msOf('p.expires_at')} AS "expiresAt",
  (SELECT hit_count FROM pattern_hits WHERE workspace_id = p.workspace_id AND pattern_id = p.id)
    AS "hitCount",
  (SELECT note FROM notes
    WHERE workspace_id = p.workspace_id AND pattern_id = coalesce(p.superseded_by, p.id)) AS note`;

/** A `PatternRecord`, from `patterns p`. */
export const RECORD_COLUMNS = `${SUMMARY_COLUMNS},
  p.payload_shape AS "payloadShape", p.rules, p.failure_streak AS "failureStreak",
  p.hourly_reports AS "hourlyReports", ${msOf('p.recovered_at')} AS "recoveredAt"`;
