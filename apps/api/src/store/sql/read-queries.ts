import type { Statement } from '../../infra/database/postgres.js';
import { msOf, plainIdOf, timeOf } from '../../infra/database/sql.js';
import { GROUP_SUMMARY_COLUMNS } from '../groups/group-columns.js';
import { GROUP_LIFE_MS } from '../groups/group-record.js';
import { joinPattern, RECORD_COLUMNS, SUMMARY_COLUMNS } from './pattern-columns.js';

// Each statement takes the time and then its keys as columns, and gives the ordinal of a row's key.
// `LIMIT` and `OFFSET` keep each lateral a probe by key, whatever the planner thinks of a table's size.

const NOW = timeOf('$1::bigint');
// Enough for a quorum and a useful count, however many workspaces have seen the failure.
const MAX_SHARED_EVIDENCE = 100;

const ITS_PATTERN = 'workspace_id = p.workspace_id AND pattern_id = p.id';
const WANTED_BINDINGS = "string_to_array(k.bindings, '|')";
const PATTERN_AND_HOLDS = `${joinPattern('k.workspace_id', 'k.id')}
  LEFT JOIN LATERAL (SELECT binding, hold FROM holds
    WHERE ${ITS_PATTERN} AND binding = ANY (${WANTED_BINDINGS}) OFFSET 0) h ON true`;

/** Gives a pattern and its group, once for each of the holds wanted that it has. */
export const PATTERNS_FOR_LOOKUP: Statement = {
  name: 'read_for_lookup',
  text: `SELECT ${SUMMARY_COLUMNS.join(', ')}, ${GROUP_SUMMARY_COLUMNS.join(', ')}, k.n, h.binding, h.hold
    FROM unnest($2::uuid[], $3::uuid[], $4::text[]) WITH ORDINALITY AS k (workspace_id, id, bindings, n)
    ${PATTERN_AND_HOLDS}
    LEFT JOIN LATERAL (SELECT * FROM error_groups WHERE workspace_id = p.workspace_id AND id = p.group_id
      LIMIT 1) g ON g.last_seen_at > ${timeOf(`($1::bigint - ${GROUP_LIFE_MS})`)}`,
};

/** Also gives which of the agents in $5 it has, and for the patterns in $6 whether another hold stands. */
export const PATTERNS_FOR_UPDATE: Statement = {
  name: 'read_for_update',
  text: `SELECT ${RECORD_COLUMNS.join(', ')},
      ARRAY(SELECT ${plainIdOf('agent_id')}
        FROM (SELECT agent_id FROM pattern_agents WHERE ${ITS_PATTERN} UNION ALL SELECT p.first_agent_id) a
        WHERE agent_id = ANY (k.agents::uuid[])),
      k.id = ANY ($6::uuid[]) AND (SELECT true FROM holds
        WHERE ${ITS_PATTERN} AND lapses_at > ${NOW} AND binding <> ALL (${WANTED_BINDINGS}) LIMIT 1),
      k.n, h.binding, h.hold
    FROM unnest($2::uuid[], $3::uuid[], $4::text[], $5::text[])
      WITH ORDINALITY AS k (workspace_id, id, bindings, agents, n)
    ${PATTERN_AND_HOLDS}`,
};

const KEYS = 'unnest($2::uuid[], $3::uuid[]) WITH ORDINALITY AS k (workspace_id, id, n)';

const scopes = (name: string, columns: string): Statement => ({
  name,
  text: `SELECT k.n, ${columns} FROM ${KEYS},
    LATERAL (SELECT * FROM scopes WHERE workspace_id = k.workspace_id AND id = k.id LIMIT 1) s
    WHERE s.expires_at > ${NOW}`,
});

export const SCOPES_FOR_LOOKUP = scopes('read_scopes', 'holds, marks');
export const SCOPES_FOR_UPDATE = scopes(
  'read_whole_scopes',
  'holds, marks, evidence, label, watch',
);

export const SHARED_EVIDENCE: Statement = {
  name: 'read_shared_evidence',
  text: `SELECT k.n, to_json(found) FROM ${KEYS},
    LATERAL (SELECT e.workspace_id = k.workspace_id AS own, e.kind, e.status_code AS "statusCode",
        e.hold_ms AS "holdMs", ${msOf('e.first_at')} AS "firstAt", ${msOf('e.last_at')} AS "lastAt",
        ${msOf('e.expires_at')} AS "expiresAt"
      FROM shared_evidence e
      WHERE e.subject = k.id AND ${msOf('e.expires_at')} > $1::bigint
        AND (e.kind IS NOT NULL OR e.workspace_id = k.workspace_id)
        AND (SELECT shared_joined AND shared_approved FROM workspaces WHERE id = e.workspace_id)
      ORDER BY own DESC, e.last_at DESC LIMIT ${MAX_SHARED_EVIDENCE}) found`,
};
