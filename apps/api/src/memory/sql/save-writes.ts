import { lapsesAt } from '../../advice/policy/index.js';
import { CHANNELS } from '../../database/channels.js';
import type { Query, Statement } from '../../database/postgres.js';
import { timeOf } from '../../database/sql.js';
import { HOUR, roundUp } from '../../runtime/clock.js';
import type { Writes } from '../writes.js';
import { KEPT_ANSWER_MS } from './kept-answers.js';
import { carryOver, deletePatterns, resetCounts } from './successions.js';

const KEY = '"workspaceId" uuid, id uuid';
const NOW = timeOf('$10::bigint');

const replace = (columns: string) =>
  columns
    .split(/,\s+/)
    .map((column) => `${column} = excluded.${column}`)
    .join(', ');

const PATTERN_COLUMNS = `host, method, url, payload_shape, rules, kind, status_code, error_code,
  error_message, state, report_count, failure_streak, hourly_reports, fixes, last_subject,
  superseded_by, first_seen_at, last_seen_at, recovered_at, expires_at`;
const SCOPE_COLUMNS = 'host, label, holds, marks, evidence, watch, watched_until, expires_at';
const EVIDENCE_COLUMNS = 'pattern_id, kind, status_code, hold_ms, first_at, last_at, expires_at';

// One statement, so one round trip. Foreign keys are checked at its end.
const SAVE: Statement = {
  name: 'save_writes',
  text: `WITH
    saved_agents AS (
      INSERT INTO pattern_agents AS a
        (workspace_id, pattern_id, agent_id, name, report_count, last_seen_at)
      SELECT "workspaceId", id, "agentId", name, reports, ${NOW}
      FROM json_to_recordset($1) AS r (${KEY}, "agentId" uuid, name text, reports int)
      ON CONFLICT (workspace_id, pattern_id, agent_id) DO UPDATE
      SET report_count = a.report_count + excluded.report_count, last_seen_at = excluded.last_seen_at
      RETURNING workspace_id, pattern_id, xmax = 0 AS is_new),
    new_agents AS (
      SELECT workspace_id, pattern_id, count(*) AS n FROM saved_agents WHERE is_new GROUP BY 1, 2),
    saved_patterns AS (
      INSERT INTO patterns AS p (workspace_id, id, hash, norm_version, agent_count, ${PATTERN_COLUMNS})
      SELECT "workspaceId", id, hash, "normVersion", coalesce(n, 0), host, method, url,
        "payloadShape", rules, kind, "statusCode", "errorCode", "errorMessage", state, "reportCount",
        "failureStreak", "hourlyReports", fixes, "lastCall", "supersededBy",
        ${timeOf('"firstSeenAt"')}, ${timeOf('"lastSeenAt"')}, ${timeOf('"recoveredAt"')},
        ${timeOf('"expiresAt"')}
      FROM json_to_recordset($2) AS r (${KEY}, hash text, "normVersion" text, host text, method text,
        url text, "payloadShape" text, rules text[], kind text, "statusCode" int, "errorCode" text,
        "errorMessage" text, state text, "reportCount" bigint, "failureStreak" int,
        "hourlyReports" int[], fixes json, "lastCall" json, "supersededBy" uuid,
        "firstSeenAt" float8, "lastSeenAt" float8, "recoveredAt" float8, "expiresAt" float8)
      LEFT JOIN new_agents ON workspace_id = "workspaceId" AND pattern_id = id
      ON CONFLICT (workspace_id, id) DO UPDATE
      SET agent_count = p.agent_count + excluded.agent_count, ${replace(PATTERN_COLUMNS)}),
    created AS (SELECT * FROM json_to_recordset($3) AS r (${KEY}, "otherId" uuid)),
    saved_hits AS (
      INSERT INTO pattern_hits (workspace_id, pattern_id, hit_count, hour, hourly)
      SELECT "workspaceId", id, 0, 0, '{}' FROM created ON CONFLICT DO NOTHING),
    inherited_notes AS (
      INSERT INTO notes (workspace_id, pattern_id, note)
      SELECT "workspaceId", id, note FROM created, LATERAL (SELECT note FROM notes
        WHERE workspace_id = "workspaceId" AND pattern_id = "otherId" LIMIT 1) old
      ON CONFLICT DO NOTHING),
    saved_texts AS (
      INSERT INTO pattern_search (workspace_id, pattern_id, text, kind, host)
      SELECT * FROM json_to_recordset($4) AS r (${KEY}, text text, kind text, host text)
      ON CONFLICT (workspace_id, pattern_id) DO UPDATE SET ${replace('text, kind, host')}),
    changed_holds AS (
      SELECT * FROM json_to_recordset($5) AS r (${KEY}, binding text, hold json,
        "sharedSubject" uuid, "lapsesAt" float8, "expiresAt" float8)),
    saved_holds AS (
      INSERT INTO holds AS h
        (workspace_id, pattern_id, binding, hold, shared_subject, lapses_at, expires_at)
      SELECT "workspaceId", id, binding, hold, "sharedSubject", ${timeOf('"lapsesAt"')},
        ${timeOf('"expiresAt"')}
      FROM changed_holds WHERE hold IS NOT NULL
      ON CONFLICT (workspace_id, pattern_id, binding) DO UPDATE
      SET shared_subject = coalesce(excluded.shared_subject, h.shared_subject),
        ${replace('hold, lapses_at, expires_at')}),
    ended_holds AS (
      DELETE FROM holds WHERE ctid = ANY (ARRAY(
        SELECT (SELECT ctid FROM holds
          WHERE workspace_id = "workspaceId" AND pattern_id = c.id AND binding = c.binding)
        FROM changed_holds c WHERE c.hold IS NULL))),
    saved_scopes AS (
      INSERT INTO scopes (workspace_id, id, ${SCOPE_COLUMNS})
      SELECT "workspaceId", id, host, label, holds, marks, evidence, watch,
        ${timeOf('"watchedUntil"')}, ${timeOf('"expiresAt"')}
      FROM json_to_recordset($6) AS r (${KEY}, host text, label text, holds json, marks json,
        evidence json, watch json, "watchedUntil" float8, "expiresAt" float8)
      ON CONFLICT (workspace_id, id) DO UPDATE SET ${replace(SCOPE_COLUMNS)}),
    saved_evidence AS (
      INSERT INTO shared_evidence (workspace_id, subject, ${EVIDENCE_COLUMNS})
      SELECT "workspaceId", id, "patternId", kind, "statusCode", "holdMs", ${timeOf('"firstAt"')},
        ${timeOf('"lastAt"')}, ${timeOf('"expiresAt"')}
      FROM json_to_recordset($7) AS r (${KEY}, "patternId" uuid, kind text, "statusCode" int,
        "holdMs" int, "firstAt" float8, "lastAt" float8, "expiresAt" float8)
      ON CONFLICT (subject, workspace_id) DO UPDATE SET ${replace(EVIDENCE_COLUMNS)}),
    saved_answers AS (
      INSERT INTO kept_answers (workspace_id, id, sealed, expires_at)
      SELECT "workspaceId", id, sealed, ${timeOf('"expiresAt"')}
      FROM json_to_recordset($8) AS r (${KEY}, sealed text, "expiresAt" float8)
      ON CONFLICT (workspace_id, id) DO UPDATE SET ${replace('sealed, expires_at')})
    SELECT count(pg_notify('${CHANNELS.watchlist}', payload))
    FROM json_array_elements_text($9) AS payload`,
};

// A scope matters for as long as the longest hold lasts, and some minutes more.
const MAX_SCOPE_MS = 2 * HOUR;

const json = <Row>(
  rows: { values(): Iterable<Row> },
  toRow: (row: Row) => unknown = (row) => row,
) => JSON.stringify(Array.from(rows.values(), toRow));

/** The queries that store the writes, in order. */
export function saveWrites(writes: Writes, now: number, ttlMs: number): Query[] {
  // Ends are rounded up, so that most updates leave the indexes alone.
  const scopeMs = Math.min(ttlMs, MAX_SCOPE_MS);
  const scopeEnd = roundUp(now + scopeMs, scopeMs / 10);

  const values = [
    json(writes.agents, ({ workspaceId, id, agent, reports }) => ({
      workspaceId,
      id,
      agentId: agent.id,
      name: agent.name,
      reports,
    })),
    json(writes.patterns, ({ workspaceId, id, pattern }) => ({ workspaceId, id, ...pattern })),
    json(writes.created),
    json(writes.searchTexts),
    json(writes.holds, (row) => ({
      lapsesAt: row.hold && lapsesAt(row.hold),
      expiresAt: row.hold && roundUp(row.hold.expiresAt, ttlMs / 20),
      ...row,
    })),
    json(writes.scopes, ({ workspaceId, id, host, record: { scope, label, watch } }) => ({
      workspaceId,
      id,
      host,
      holds: [...scope.holds],
      marks: scope.marks,
      evidence: scope.evidence,
      label,
      watch,
      watchedUntil: Math.max(0, ...Object.values(watch)) || null,
      expiresAt: scopeEnd,
    })),
    json(writes.shared, ({ evidence, ...row }) => ({ ...row, ...evidence })),
    json(writes.keptAnswers, (row) => ({ ...row, expiresAt: now + KEPT_ANSWER_MS })),
    JSON.stringify(writes.watch.toPayloads()),
    now,
  ];
  return [
    ...deletePatterns(writes.stale),
    ...resetCounts(writes.revived),
    { ...SAVE, values },
    ...carryOver(writes.successions),
  ];
}
