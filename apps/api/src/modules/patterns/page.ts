import type { ExportQuery, PatternPage, PatternQuery, PatternSort } from '@failmemory/contract';
import { Prisma, type Db } from '../../infra/database/prisma.js';
import { msOf } from '../../infra/database/sql.js';
import { plainId } from '../../store/pattern-id.js';
import { fromCursor, toCursor, type Position } from './cursor.js';
import { conditionsOf, hasWords, type Conditions } from './filter.js';
import { readPatterns, toListedPattern } from './pattern-rows.js';

const { sql, raw } = Prisma;

/** How many patterns are tried in order before the filter's own index is asked. */
const WALK_ROWS = 3000;
const SAMPLE_ROWS = 200;
const COMMON_SHARE = 0.05;
const EXPORT_ROWS = 500;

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
  let found = await walkInOrder(db, search, WALK_ROWS);
  if (found.length < search.count) {
    const walksOn = await hasCommonWords(db, search);
    found = await (walksOn ? walkInOrder(db, search, 2 ** 30) : filterThenSort(db, search));
  }

  const shown = found.slice(0, limit).map(({ id, value }) => ({ id: plainId(id), value }));
  const last = shown.at(-1);
  const ids = shown.map(({ id }) => id);
  return {
    data: (await readPatterns(db, workspaceId, ids, now)).map((row) => toListedPattern(row, now)),
    next_cursor: last && found.length > limit ? toCursor(sort, last) : null,
  };
}

/** The ids of every match in the sort's order, a batch at a time. */
export async function* idsInOrder(
  db: Db,
  workspaceId: string,
  query: ExportQuery & { sort: PatternSort },
  now: number,
): AsyncGenerator<string[]> {
  const conditions = conditionsOf(workspaceId, query, now);
  const search: Search = {
    workspaceId,
    conditions,
    sort: SORTS[query.sort],
    after: undefined,
    count: EXPORT_ROWS,
  };
  do {
    const rows = await db.$queryRaw<(Position & { wanted: boolean })[]>`
      SELECT id, ${valueOf(search)}, ${isMatch(search)} AS wanted
      FROM (${nextInOrder(search, EXPORT_ROWS)}) walked ORDER BY key DESC, id DESC`;
    yield rows.filter(({ wanted }) => wanted).map(({ id }) => id);
    search.after = rows[EXPORT_ROWS - 1];
  } while (search.after);
}

/** The next patterns in the sort's order. Those with the lowest count come from the primary key. */
function nextInOrder(search: Search, limit: number): Prisma.Sql {
  const { workspaceId, sort, after } = search;
  const rows = sql`(SELECT ${raw(sort.id)} AS id, ${raw(sort.column)} AS key FROM ${raw(sort.table)}
    WHERE workspace_id = ${workspaceId}::uuid AND ${raw(sort.indexed)}) sorted`;
  const first = sql`ORDER BY key DESC, id DESC LIMIT ${limit}`;
  if (isTime(sort)) return sql`SELECT * FROM ${rows} WHERE ${afterCursor(search)} ${first}`;
  const lowest = raw(String(sort.lowest));
  const afterId = after && after.value === sort.lowest ? sql`id < ${after.id}::uuid` : sql`true`;
  return sql`(SELECT * FROM ${rows} WHERE key > ${lowest} AND ${afterCursor(search)} ${first})
    UNION ALL
    SELECT * FROM (SELECT id, ${sortKeyOf(sort)} AS key FROM patterns p
      WHERE workspace_id = ${workspaceId}::uuid AND ${afterId} ORDER BY id DESC LIMIT ${limit}) by_id
    WHERE key = ${lowest} AND ${afterCursor(search)} ${first}`;
}

const isMatch = ({ workspaceId, conditions }: Search) =>
  sql`(SELECT ${conditions.matches} FROM patterns p
    WHERE p.workspace_id = ${workspaceId}::uuid AND p.id = walked.id)`;

/** Ids are hashes, so the first patterns by id are a fair sample. Those in order of time are not. */
async function hasCommonWords(db: Db, { workspaceId, conditions, sort }: Search): Promise<boolean> {
  if (conditions.words.length === 0 || !isTime(sort)) return false;
  const matches = await db.$queryRaw<unknown[]>`
    SELECT id FROM (SELECT * FROM patterns WHERE workspace_id = ${workspaceId}::uuid
      ORDER BY id LIMIT ${SAMPLE_ROWS}) p WHERE ${conditions.matches}`;
  return matches.length >= SAMPLE_ROWS * COMMON_SHARE;
}

function walkInOrder(db: Db, search: Search, rows: number) {
  return db.$queryRaw<Position[]>`
    SELECT id, ${valueOf(search)} FROM (${nextInOrder(search, rows)}) walked
    WHERE ${isMatch(search)} ORDER BY key DESC, id DESC LIMIT ${search.count}`;
}

async function filterThenSort(db: Db, search: Search) {
  return db.$queryRaw<Position[]>`
    WITH matched AS MATERIALIZED (${await allMatches(db, search)})
    SELECT id, ${valueOf(search)} FROM (SELECT * FROM matched
      WHERE ${afterCursor(search)} ORDER BY key DESC, id DESC LIMIT ${search.count}) page`;
}

/** Words are found by the trigram index, except in the latest patterns, which it does not have yet. */
async function allMatches(db: Db, { workspaceId, conditions, sort }: Search): Promise<Prisma.Sql> {
  const { filters, words, matches } = conditions;
  const patterns = sql`SELECT p.id, ${sortKeyOf(sort)} AS key FROM patterns p`;
  if (words.length === 0) return sql`${patterns} WHERE ${filters}`;
  // Read apart, as the planner must see the time to know how few patterns are later.
  const { indexedUntil } = await db.workspace.findUniqueOrThrow({
    where: { id: workspaceId },
    select: { indexedUntil: true },
  });
  return sql`${patterns} WHERE p.last_seen_at > ${indexedUntil} AND ${matches}
    UNION ALL ${patterns} JOIN pattern_search s ON s.workspace_id = p.workspace_id AND s.pattern_id = p.id
    WHERE p.last_seen_at <= ${indexedUntil} AND ${filters} AND ${hasWords('s.text', words)}`;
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
