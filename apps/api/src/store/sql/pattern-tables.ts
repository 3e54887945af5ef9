import type { Hold } from '@failmemory/policy';
import { column, fieldsOf, rowStatement, upsert, type Columns } from '../../infra/database/rows.js';
import { GROUP_SUMMARY, isLiveGroup } from '../groups/group-tables.js';
import type { PatternRecord, PatternSummary } from '../pattern-record.js';
import { BY_ID, HAS_KEY, readByKey, type RowKey } from './row-map.js';

const { uuid, text, integer, boolean, time, json, jsonText, integers, names } = column;

const SUMMARY_COLUMNS: Columns<PatternSummary> = {
  hash: text,
  normVersion: text,
  host: text,
  method: text,
  url: text,
  kind: text,
  statusCode: integer,
  errorCode: text,
  errorMessage: text,
  state: text,
  reportCount: integer,
  agentCount: integer,
  fixes: json,
  lastCall: jsonText,
  supersededBy: uuid,
  groupId: uuid,
  firstSeenAt: time,
  lastSeenAt: time,
  expiresAt: time,
};
const COLUMNS: Columns<PatternRecord> = {
  ...SUMMARY_COLUMNS,
  payloadShape: text,
  rules: names,
  failureStreak: integer,
  recoveredAt: time,
  hourlyReports: integers,
  agentDigests: integers,
};

/** A superseded pattern shows the hits and the note of its successor. */
const OF_CURRENT = 'workspace_id = p.workspace_id AND pattern_id = coalesce(p.superseded_by, p.id)';
const HITS_AND_NOTE = `coalesce((SELECT hit_count FROM pattern_hits WHERE ${OF_CURRENT}), 0) AS "hitCount",
  (SELECT note FROM notes WHERE ${OF_CURRENT})`;

/** The fields of a `PatternRecord`, from `patterns p`. */
export const PATTERN = `${fieldsOf('p', COLUMNS)}, ${HITS_AND_NOTE}`;

export interface WantedPattern extends RowKey {
  /** The keys of the holds to read with it, separated by `|`. */
  holdKeys: string;
  /** Whether to find out `hasOtherHolds`. */
  mayRecover: boolean;
}

const ITS_HOLDS = 'holds WHERE workspace_id = p.workspace_id AND pattern_id = p.id';
const HOLD_KEYS = "string_to_array(k.hold_keys, '|')";
const HOLDS = `(SELECT json_agg(json_build_array(key, hold)) FROM ${ITS_HOLDS} AND key = ANY (${HOLD_KEYS})) AS holds`;

export const readForLookup = readByKey<WantedPattern>(
  'read_for_lookup',
  { ...BY_ID, holdKeys: text },
  `SELECT ${fieldsOf('p', SUMMARY_COLUMNS)}, ${HITS_AND_NOTE}, ${HOLDS},
    (SELECT to_json(its) FROM (SELECT ${GROUP_SUMMARY} FROM error_groups g
      WHERE workspace_id = p.workspace_id AND id = p.group_id AND ${isLiveGroup('g')}) its) AS "group"
  FROM patterns p WHERE ${HAS_KEY}`,
);

export const readForUpdate = readByKey<WantedPattern>(
  'read_for_update',
  { ...BY_ID, holdKeys: text, mayRecover: boolean },
  `SELECT ${PATTERN}, ${HOLDS}, k.may_recover AND (SELECT true FROM ${ITS_HOLDS}
      AND lapses_at > k.now AND key <> ALL (${HOLD_KEYS}) LIMIT 1) AS "hasOtherHolds"
  FROM patterns p WHERE ${HAS_KEY}`,
);

export const savePatterns = upsert<PatternRecord>('patterns', BY_ID, COLUMNS);

/** Deletes patterns, and with them their holds, hits, agents and search texts. */
export const deletePatterns = rowStatement<RowKey>(
  'delete_patterns',
  BY_ID,
  `DELETE FROM patterns WHERE ctid = ANY (ARRAY(
    SELECT (SELECT ctid FROM patterns WHERE ${HAS_KEY}) FROM given k))`,
);

/** A pattern, with its id under the other version of the hash. */
export type PatternPair = RowKey & { otherId: string };
const PAIR = { ...BY_ID, otherId: uuid };
const COPY_NOTES = `INSERT INTO notes (workspace_id, pattern_id, note)
  SELECT workspace_id, id, note FROM given k, LATERAL (SELECT note FROM notes
    WHERE workspace_id = k.workspace_id AND pattern_id = other_id LIMIT 1) old`;

/** A note outlives its pattern, so a new pattern may find one under the other version of its hash. */
export const inheritNotes = rowStatement<PatternPair>(
  'inherit_notes',
  PAIR,
  `${COPY_NOTES} ON CONFLICT DO NOTHING`,
);

/** Moves the hits and agents of a superseded pattern to its successor, and copies its note. */
export const takeOver = rowStatement<PatternPair>(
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
  ${COPY_NOTES} ON CONFLICT (workspace_id, pattern_id) DO UPDATE SET note = excluded.note`,
);

export interface HoldKey {
  workspaceId: string;
  patternId: string;
  key: string;
}

export interface HoldRow extends HoldKey {
  hold: Hold;
  /** The failure's id in the shared memory, for a workspace that joins later. */
  sharedId: string | null;
  lapsesAt: number;
  expiresAt: number;
}

const HOLD_KEY = { workspaceId: uuid, patternId: uuid, key: text };

export const saveHolds = upsert<HoldRow>(
  'holds',
  HOLD_KEY,
  { hold: json, sharedId: uuid, lapsesAt: time, expiresAt: time },
  { shared_id: 'coalesce(excluded.shared_id, stored.shared_id)' },
);

export const deleteHolds = rowStatement<HoldKey>(
  'delete_holds',
  HOLD_KEY,
  `DELETE FROM holds WHERE ctid = ANY (ARRAY(SELECT (SELECT ctid FROM holds
    WHERE workspace_id = k.workspace_id AND pattern_id = k.pattern_id AND key = k.key) FROM given k))`,
);
