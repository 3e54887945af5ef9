import { column } from '../../infra/database/columns.js';
import type { Query } from '../../infra/database/postgres.js';
import { rowStatement, upsert } from '../../infra/database/row-statements.js';
import type { PatternWrite, RowKey, Writes } from '../writes.js';
import { BY_ID } from './keys.js';

const { uuid, text, integer, time, json, jsonText, integers, names } = column;

const saveRows = upsert<PatternWrite>('save_patterns', {
  table: 'patterns',
  key: BY_ID,
  columns: {
    hash: text(({ pattern }) => pattern.hash),
    norm_version: text(({ pattern }) => pattern.normVersion),
    host: text(({ pattern }) => pattern.host),
    method: text(({ pattern }) => pattern.method),
    url: text(({ pattern }) => pattern.url),
    payload_shape: text(({ pattern }) => pattern.payloadShape),
    rules: names(({ pattern }) => pattern.rules),
    kind: text(({ pattern }) => pattern.kind),
    status_code: integer(({ pattern }) => pattern.statusCode),
    error_code: text(({ pattern }) => pattern.errorCode),
    error_message: text(({ pattern }) => pattern.errorMessage),
    state: text(({ pattern }) => pattern.state),
    report_count: integer(({ pattern }) => pattern.reportCount),
    agent_count: integer(({ pattern }) => pattern.agentCount),
    agent_digests: integers(({ pattern }) => pattern.agentDigests),
    failure_streak: integer(({ pattern }) => pattern.failureStreak),
    hourly_reports: integers(({ pattern }) => pattern.hourlyReports),
    fixes: json(({ pattern }) => pattern.fixes),
    last_call: jsonText(({ pattern }) => pattern.lastCall),
    superseded_by: uuid(({ pattern }) => pattern.supersededBy),
    group_id: uuid(({ pattern }) => pattern.groupId),
    first_seen_at: time(({ pattern }) => pattern.firstSeenAt),
    last_seen_at: time(({ pattern }) => pattern.lastSeenAt),
    recovered_at: time(({ pattern }) => pattern.recoveredAt),
    expires_at: time(({ pattern }) => pattern.expiresAt),
  },
});

/** Deletes patterns, and with them their holds, hits, agents and search texts. */
const deleteRows = rowStatement<RowKey>(
  'delete_patterns',
  BY_ID,
  `DELETE FROM patterns WHERE ctid = ANY (ARRAY(
    SELECT (SELECT ctid FROM patterns WHERE workspace_id = g.workspace_id AND id = g.id) FROM given g))`,
);

type Pair = RowKey & { otherId: string };
const PAIR = { ...BY_ID, other_id: uuid(({ otherId }: Pair) => otherId) };
const OF_OTHER = 'workspace_id = given.workspace_id AND pattern_id = other_id';

/** A note outlives its pattern, so a new pattern may find one under the other version of its hash. */
const inheritNotes = rowStatement<Pair>(
  'inherit_notes',
  PAIR,
  `INSERT INTO notes (workspace_id, pattern_id, note)
  SELECT workspace_id, id, note FROM given, LATERAL (SELECT note FROM notes WHERE ${OF_OTHER} LIMIT 1) old
  ON CONFLICT DO NOTHING`,
);

/** Moves the hits and agents of a superseded pattern to its successor, and copies its note. */
const takeOver = rowStatement<Pair>(
  'take_over',
  PAIR,
  `WITH old_hits AS (DELETE FROM pattern_hits h USING given g
      WHERE h.workspace_id = g.workspace_id AND pattern_id = other_id RETURNING h.*, g.id),
    hits AS (
      INSERT INTO pattern_hits AS h (workspace_id, pattern_id, hit_count, hour, hourly)
      SELECT workspace_id, id, hit_count, hour, hourly FROM old_hits
      ON CONFLICT (workspace_id, pattern_id) DO UPDATE
      SET hit_count = h.hit_count + excluded.hit_count, hour = greatest(h.hour, excluded.hour),
        hourly = CASE WHEN excluded.hour > h.hour THEN excluded.hourly ELSE h.hourly END),
    old_agents AS (DELETE FROM pattern_agents a USING given g
      WHERE a.workspace_id = g.workspace_id AND pattern_id = other_id RETURNING a.*, g.id),
    agents AS (
      INSERT INTO pattern_agents AS a (workspace_id, pattern_id, agent_id, name, report_count, last_seen_at)
      SELECT workspace_id, id, agent_id, name, report_count, last_seen_at FROM old_agents
      ON CONFLICT (workspace_id, pattern_id, agent_id) DO UPDATE
      SET report_count = a.report_count + excluded.report_count)
  INSERT INTO notes (workspace_id, pattern_id, note)
  SELECT workspace_id, id, note FROM given, LATERAL (SELECT note FROM notes WHERE ${OF_OTHER} LIMIT 1) old
  ON CONFLICT (workspace_id, pattern_id) DO UPDATE SET note = excluded.note`,
);

export function savePatterns({ deleted, patterns, created, superseding }: Writes): Query[] {
  return [
    ...deleteRows(deleted),
    ...saveRows([...patterns.values()]),
    ...inheritNotes(created),
    // One at a time, as several old patterns may merge into one new one.
    ...superseding.flatMap((pair) => takeOver([pair])),
  ];
}
