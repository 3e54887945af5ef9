import type pg from 'pg';
import { msOf } from '../database/sql.js';
import { unpackPattern, type PackedPattern } from './packed-patterns.js';

const BATCH = 1000;
const MAX_AGENT_DIGESTS = 1000;
const LOWEST_ID = '00000000-0000-0000-0000-000000000000';

/** Version 0.2 left the newer values of a repeated report in the pattern's row of `pattern_hits`. */
const latest = (column: string) =>
  `(CASE WHEN c.report_count > p.report_count THEN c.${column} ELSE p.${column} END)`;
const REPEATED = ['report_count', 'last_seen_at', 'expires_at', 'failure_streak', 'hourly_reports'];
const WITH_REPEATS = `LEFT JOIN LATERAL (SELECT * FROM pattern_hits
  WHERE workspace_id = p.workspace_id AND pattern_id = p.id LIMIT 1) c ON true`;

// A pattern that has `agent_digests` has been converted.
const READ = `
  SELECT p.workspace_id AS "workspaceId", p.id, p.kind, p.status_code AS "statusCode",
    p.error_code AS "errorCode", p.error_message AS message, p.last_call AS "jsonCall",
    encode(p.packed_call, 'hex') AS "packedCall", ${latest('inline_hold')} AS "inlineHold",
    ${msOf(latest('last_seen_at'))}::float8 AS "lastSeenAt",
    ${msOf(latest('expires_at'))}::float8 AS "expiresAt"
  FROM (SELECT * FROM patterns WHERE (workspace_id, id) > ($1, $2) AND agent_digests IS NULL
    ORDER BY workspace_id, id LIMIT ${BATCH}) p ${WITH_REPEATS}
  ORDER BY p.workspace_id, p.id`;

const GIVEN = `unnest($1::uuid[], $2::uuid[]) AS g (workspace_id, id),
  LATERAL (SELECT * FROM patterns WHERE workspace_id = g.workspace_id AND id = g.id LIMIT 1) p`;

const ADD_FIRST_AGENTS = `
  INSERT INTO pattern_agents AS a (workspace_id, pattern_id, agent_id, name, report_count, last_seen_at)
  SELECT p.workspace_id, p.id, first_agent_id, first_agent_name, 1, first_agent_at FROM ${GIVEN}
  WHERE first_agent_id IS NOT NULL AND superseded_by IS NULL
  ON CONFLICT (workspace_id, pattern_id, agent_id) DO UPDATE SET report_count = a.report_count + 1`;

const UPDATE_PATTERNS = `
  UPDATE patterns SET last_call = plain.last_call::json, packed_call = NULL, inline_hold = NULL,
    first_agent_name = NULL, ${REPEATED.map((column) => `${column} = plain.${column}`).join(', ')},
    agent_digests = ARRAY(SELECT ('x' || left(agent_id::text, 8))::bit(32)::int FROM pattern_agents
      WHERE workspace_id = patterns.workspace_id AND pattern_id = patterns.id LIMIT ${MAX_AGENT_DIGESTS})
  FROM (SELECT p.place, g.last_call, ${REPEATED.map((column) => `${latest(column)} AS ${column}`).join(', ')}
    FROM unnest($1::uuid[], $2::uuid[], $3::text[]) AS g (workspace_id, id, last_call)
    CROSS JOIN LATERAL (SELECT ctid AS place, * FROM patterns
      WHERE workspace_id = g.workspace_id AND id = g.id LIMIT 1) p ${WITH_REPEATS}) plain
  WHERE ctid = place`;

// Where a hold also had a row, version 0.2 went by the row.
const ADD_HOLDS = `
  INSERT INTO holds (workspace_id, pattern_id, key, hold, shared_id, lapses_at, expires_at)
  SELECT workspace_id, id, key, hold::json, shared_id, ends_at, ends_at
  FROM unnest($1::uuid[], $2::uuid[], $3::text[], $4::text[], $5::uuid[], $6::timestamptz[])
    AS g (workspace_id, id, key, hold, shared_id, ends_at)
  ON CONFLICT DO NOTHING`;

type Row = PackedPattern & { workspaceId: string; id: string };

/**
 * Brings every pattern of versions 0.1 and 0.2 into today's form, and gives each inline hold a row.
 * Each batch is a transaction, so a start that was killed leaves the rest to the next one.
 */
export async function convertToPlainRows(session: pg.Client): Promise<void> {
  // The tables' statistics are out of date, and every statement here goes by key.
  await session.query('SET enable_seqscan = off; SET jit = off');
  let last: Pick<Row, 'workspaceId' | 'id'> | undefined = { workspaceId: LOWEST_ID, id: LOWEST_ID };
  while (last) {
    await session.query('BEGIN');
    const { rows }: pg.QueryResult<Row> = await session.query(READ, [last.workspaceId, last.id]);
    await convertBatch(session, rows);
    await session.query('COMMIT');
    last = rows[BATCH - 1];
  }
  await session.query('RESET enable_seqscan; RESET jit');
}

async function convertBatch(session: pg.Client, rows: Row[]): Promise<void> {
  const keysOf = (some: Row[]) => [some.map((row) => row.workspaceId), some.map((row) => row.id)];
  const plain = rows.map((row) => ({ ...row, ...unpackPattern(row) }));
  const held = plain.flatMap(({ inline, ...row }) => (inline ? { ...row, ...inline } : []));
  await session.query(ADD_FIRST_AGENTS, keysOf(rows));
  await session.query(UPDATE_PATTERNS, [
    ...keysOf(rows),
    plain.map(({ lastCall }) => JSON.stringify(lastCall)),
  ]);
  await session.query(ADD_HOLDS, [
    ...keysOf(held),
    held.map(({ key }) => key),
    held.map(({ hold }) => JSON.stringify(hold)),
    held.map(({ sharedId }) => sharedId),
    held.map(({ hold }) => new Date(hold.expiresAt)),
  ]);
}
