import type { Query } from '../../infra/database/postgres.js';
import type { RowKey, Writes } from '../writes.js';
import { agentsOf } from './pattern-columns.js';

// The rare statements of a commit: a pattern takes the place of an expired or a superseded one.

const KEYS = `json_to_recordset($1) AS k ("workspaceId" uuid, id uuid, "fromId" uuid)`;
const OWN = `workspace_id = k."workspaceId" AND pattern_id = k.id`;
const OLD = `workspace_id = k."workspaceId" AND pattern_id = k."fromId"`;

const onKeys = (name: string, text: string, keys: readonly RowKey[]): Query[] =>
  keys.length === 0 ? [] : [{ name, text, values: [JSON.stringify(keys)] }];

/** Deletes patterns, and with them their holds, hits, agents and search texts. */
export function deletePatterns(keys: readonly RowKey[]): Query[] {
  const text = `DELETE FROM patterns WHERE ctid = ANY (ARRAY(
    SELECT (SELECT ctid FROM patterns p WHERE workspace_id = k."workspaceId" AND p.id = k.id)
    FROM ${KEYS}))`;
  return onKeys('delete_patterns', text, keys);
}

/** A superseded record keeps its counts only to show them. They start anew when it is current again. */
export function resetCounts(keys: readonly RowKey[]): Query[] {
  const text = `WITH
    hits AS (UPDATE pattern_hits SET hit_count = 0, hourly = '{}', report_count = NULL
      FROM ${KEYS} WHERE ${OWN}),
    agents AS (DELETE FROM pattern_agents USING ${KEYS} WHERE ${OWN})
    UPDATE patterns p SET agent_count = 0,
      first_agent_id = NULL, first_agent_name = NULL, first_agent_at = NULL
    FROM ${KEYS}
    WHERE workspace_id = k."workspaceId" AND p.id = k.id`;
  return onKeys('reset_counts', text, keys);
}

const CARRY = `WITH
  hits AS (
    INSERT INTO pattern_hits AS h (workspace_id, pattern_id, hit_count, hour, hourly)
    SELECT workspace_id, k.id, hit_count, hour, hourly
    FROM ${KEYS}, LATERAL (SELECT * FROM pattern_hits WHERE ${OLD} LIMIT 1) old
    ON CONFLICT (workspace_id, pattern_id) DO UPDATE
    SET hit_count = h.hit_count + excluded.hit_count, hour = greatest(h.hour, excluded.hour),
      hourly = CASE WHEN h.hit_count = 0 OR excluded.hour > h.hour THEN excluded.hourly ELSE h.hourly END),
  agents AS (
    INSERT INTO pattern_agents AS a
      (workspace_id, pattern_id, agent_id, name, report_count, last_seen_at)
    SELECT k."workspaceId", k.id, old.*
    FROM ${KEYS}, LATERAL (${agentsOf('k."workspaceId"', 'k."fromId"')}) old
    ON CONFLICT (workspace_id, pattern_id, agent_id) DO UPDATE
    SET report_count = a.report_count + excluded.report_count
    RETURNING agent_id, xmax = 0 AS is_new),
  note AS (
    INSERT INTO notes (workspace_id, pattern_id, note)
    SELECT workspace_id, k.id, note FROM ${KEYS}, notes WHERE ${OLD}
    ON CONFLICT (workspace_id, pattern_id) DO UPDATE SET note = excluded.note)
  UPDATE patterns p SET agent_count = agent_count +
    (SELECT count(*) FROM agents WHERE is_new AND agent_id IS DISTINCT FROM p.first_agent_id)
  FROM ${KEYS} WHERE workspace_id = k."workspaceId" AND p.id = k.id`;

/** Gives each pattern the hits, agents and note of the one it supersedes. */
export function carryOver(successions: Writes['superseding']): Query[] {
  // One at a time, as several old records may merge into one new one.
  return successions.flatMap((succession) => onKeys('carry_over', CARRY, [succession]));
}
