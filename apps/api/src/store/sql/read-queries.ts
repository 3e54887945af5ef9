import type { Statement } from '../../infra/database/postgres.js';
import { msOf, timeOf } from '../../infra/database/sql.js';
import { GROUP_SUMMARY_COLUMNS } from '../groups/group-columns.js';
import { GROUP_LIFE_MS } from '../groups/group-record.js';
import { joinPattern, RECORD_COLUMNS, SUMMARY_COLUMNS } from './pattern-columns.js';

// Each statement takes the time, and then arrays of keys. A row's `n` is its key's position in them.
// `LIMIT` and `OFFSET` make Postgres look up each key in the index, whatever the size of the table.

const NOW = timeOf('$1::bigint');
// Enough for a quorum and a useful count, however many workspaces have seen the failure.
const MAX_SHARED_EVIDENCE = 100;

const ITS_PATTERN = 'workspace_id = p.workspace_id AND pattern_id = p.id';
const WANTED_HOLDS = "string_to_array(k.hold_keys, '|')";
const PATTERN_AND_HOLDS = `${joinPattern('k.workspace_id', 'k.id')}
  LEFT JOIN LATERAL (SELECT key, hold FROM holds
    WHERE ${ITS_PATTERN} AND key = ANY (${WANTED_HOLDS}) OFFSET 0) h ON true`;

/** Gives a pattern and its group, in one row for each wanted hold that it has. */
export const PATTERNS_FOR_LOOKUP: Statement = {
  name: 'read_for_lookup',
  text: `SELECT ${SUMMARY_COLUMNS.join(', ')}, ${GROUP_SUMMARY_COLUMNS.join(', ')}, k.n, h.key, h.hold
    FROM unnest($2::uuid[], $3::uuid[], $4::text[]) WITH ORDINALITY AS k (workspace_id, id, hold_keys, n)
    ${PATTERN_AND_HOLDS}
    LEFT JOIN LATERAL (SELECT * FROM error_groups WHERE workspace_id = p.workspace_id AND id = p.group_id
      LIMIT 1) g ON g.last_seen_at > ${timeOf(`($1::bigint - ${GROUP_LIFE_MS})`)}`,
};

/** Also gives, for the patterns in $5, whether they have a live hold besides those wanted. */
export const PATTERNS_FOR_UPDATE: Statement = {
  name: 'read_for_update',
  text: `SELECT ${RECORD_COLUMNS.join(', ')},
      k.id = ANY ($5::uuid[]) AND (SELECT true FROM holds
        WHERE ${ITS_PATTERN} AND lapses_at > ${NOW} AND key <> ALL (${WANTED_HOLDS}) LIMIT 1),
      k.n, h.key, h.hold
    FROM unnest($2::uuid[], $3::uuid[], $4::text[])
      WITH ORDINALITY AS k (workspace_id, id, hold_keys, n)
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
