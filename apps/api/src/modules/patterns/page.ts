import type { PatternPage, PatternQuery, PatternSort } from '@failmemory/contract';
import { Prisma, type Db } from '../../infra/database/prisma.js';
import { msOf } from '../../infra/database/sql.js';
import { plainId } from '../../store/pattern-id.js';
import { fromCursor, toCursor, type Position } from './cursor.js';
import { conditionsOf, ifHasText, type Conditions } from './filter.js';
import { readPatterns, toListedPattern } from './pattern-rows.js';
import { mayHaveText } from './text-search.js';

const { sql, raw, empty } = Prisma;

/** How many patterns are tried in order before the filter's own index is asked. */
const WALK_ROWS = 3000;

interface Sort {
  table: string;
  id: string;
  column: string;
  /** The condition of the column's partial index. */
  indexed: string;
  /** Only for a count: its lowest value. Most patterns have it, so the index leaves them out. */
  lowest?: number;
}

const PATTERNS = { table: 'patterns', id: 'id', indexed: 'superseded_by IS NULL' };
const HITS = { table: 'pattern_hits', id: 'pattern_id', indexed: 'true' };

const SORTS: Record<PatternSort, Sort> = {
  last_seen: { ...PATTERNS, column: 'last_seen_at' },
  first_seen: { ...PATTERNS, column: 'first_seen_at' },
  reports: { ...PATTERNS, column: 'report_count', lowest: 1 },
  hits: { ...HITS, column: 'hit_count', lowest: 0 },
};

const isTime = (sort: Sort) => sort.lowest === undefined;

interface Search {
  workspaceId: string;
  conditions: Conditions;
  sort: Sort;
  after: Position | undefined;
  count: number;
}

export async function readPage(
  db: Db,
  workspaceId: string,
  query: PatternQuery,
  now: number,
): Promise<PatternPage> {
  const { sort, limit, cursor } = query;
  const search = {
    workspaceId,
    conditions: conditionsOf(workspaceId, query, now),
    sort: SORTS[sort],
    after: cursor === undefined ? undefined : fromCursor(sort, cursor),
    count: limit + 1,
  };
  // The planner cannot know how rare a filter's matches are, and either wrong guess reads the whole
  // workspace. Common ones turn up early in the sort's order; rare ones are few enough to sort.
  let found = await walkInOrder(db, search);
  if (found.length < search.count) found = await filterThenSort(db, search);

  const shown = found.slice(0, limit).map(({ id, value }) => ({ id: plainId(id), value }));
  const last = shown.at(-1);
  const ids = shown.map(({ id }) => id);
  return {
    data: (await readPatterns(db, workspaceId, ids, now)).map((row) => toListedPattern(row, now)),
    next_cursor: last && found.length > limit ? toCursor(sort, last) : null,
  };
}

/** The next patterns in the sort's order. Those with the lowest count come from the primary key. */
function nextInOrder(search: Search): Prisma.Sql {
  const { workspaceId, sort, after } = search;
  const rows = sql`(SELECT ${raw(sort.id)} AS id, ${raw(sort.column)} AS key FROM ${raw(sort.table)}
    WHERE workspace_id = ${workspaceId}::uuid AND ${raw(sort.indexed)}) sorted`;
  const first = sql`ORDER BY key DESC, id DESC LIMIT ${WALK_ROWS}`;
  if (isTime(sort)) return sql`SELECT * FROM ${rows} WHERE ${afterCursor(search)} ${first}`;
  const lowest = raw(String(sort.lowest));
  const afterId = after && after.value === sort.lowest ? sql`id < ${after.id}::uuid` : sql`true`;
  return sql`(SELECT * FROM ${rows} WHERE key > ${lowest} AND ${afterCursor(search)} ${first})
    UNION ALL
    SELECT * FROM (SELECT id, ${sortKeyOf(sort)} AS key FROM patterns p
      WHERE workspace_id = ${workspaceId}::uuid AND ${afterId} ORDER BY id DESC LIMIT ${WALK_ROWS}) by_id
    WHERE key = ${lowest} AND ${afterCursor(search)} ${first}`;
}

function walkInOrder(db: Db, search: Search) {
  const { workspaceId, conditions, count } = search;
  const matches = sql`(SELECT ${conditions.pattern} FROM patterns p
    WHERE p.workspace_id = ${workspaceId}::uuid AND p.id = walked.id)`;
  return db.$queryRaw<Position[]>`
    SELECT id, ${valueOf(search)} FROM (${nextInOrder(search)}) walked
    WHERE ${ifHasText(workspaceId, 'walked.id', conditions, matches)}
    ORDER BY key DESC, id DESC LIMIT ${count}`;
}

async function filterThenSort(db: Db, search: Search) {
  const { workspaceId, conditions, sort, count } = search;
  const withText = conditions.searchText
    ? sql`JOIN pattern_search s
        ON s.workspace_id = p.workspace_id AND s.pattern_id = p.id AND ${conditions.text}
          AND ${await mayHaveText(db, workspaceId, conditions.searchText)}`
    : empty;
  return db.$queryRaw<Position[]>`
    WITH matched AS MATERIALIZED (
      SELECT p.id, ${sortKeyOf(sort)} AS key FROM patterns p ${withText} WHERE ${conditions.pattern})
    SELECT id, ${valueOf(search)} FROM (SELECT * FROM matched
      WHERE ${afterCursor(search)} ORDER BY key DESC, id DESC LIMIT ${count}) page`;
}

/** The sort's value for pattern `p`. */
const sortKeyOf = ({ table, id, column, lowest }: Sort) =>
  raw(
    table === 'patterns'
      ? `p.${column}`
      : `coalesce((SELECT ${column} FROM ${table} WHERE workspace_id = p.workspace_id AND ${id} = p.id), ${lowest})`,
  );

const valueOf = ({ sort }: Search) => raw(`${isTime(sort) ? msOf('key') : 'key'}::float8 AS value`);

function afterCursor({ sort, after }: Search): Prisma.Sql {
  if (!after) return sql`true`;
  const value = isTime(sort)
    ? sql`${new Date(after.value)}::timestamptz`
    : sql`${after.value}::bigint`;
  return sql`(key, id) < (${value}, ${after.id}::uuid)`;
}
