import type { PatternFilter } from '@failmemory/contract';
import { originsOf } from '../../common/hosts.js';
import { Prisma, type Db } from '../../infra/database/prisma.js';
import { patternIdsOf } from '../../store/pattern-id.js';
import { joinWords, punctuationRunsOf, wordStartPattern } from '../../store/search-text.js';
import { rangeStart } from '../stats/ranges.js';

const { sql, raw } = Prisma;

/** Conditions on `patterns p`, and on its `pattern_search s` where there is text to find. */
export interface Conditions {
  pattern: Prisma.Sql;
  text: Prisma.Sql | undefined;
  /** For a text that has no trigram: its longest run of punctuation, which another index finds. */
  punctuation: string | undefined;
}

export function conditionsOf(workspaceId: string, filter: PatternFilter, now: number): Conditions {
  const { q, host, kind, state, norm_version: version, range } = filter;
  const hash = q && /^[0-9a-f]{64}$/i.test(q) ? q.toLowerCase() : undefined;
  const kindAndHost = (table: 'p' | 's') => [
    kind && sql`${raw(table)}.kind = ${kind}`,
    host && sql`${raw(table)}.host = ANY (${originsOf(host)}::text[])`,
  ];
  return {
    pattern: allOf([
      sql`p.workspace_id = ${workspaceId}::uuid`,
      sql`p.expires_at > ${new Date(now)} AND p.superseded_by IS NULL`,
      hash && sql`p.id = ANY (${patternIdsOf(hash)}::uuid[]) AND p.hash = ${hash}`,
      ...kindAndHost('p'),
      state && sql`p.state = ${state}`,
      version && sql`p.norm_version = ${version}`,
      range && sql`p.last_seen_at >= ${new Date(rangeStart(range, now))}`,
    ]),
    text: q && !hash ? allOf([holdsText(q.toLowerCase()), ...kindAndHost('s')]) : undefined,
    punctuation: q && !/[a-z0-9]{2}/i.test(q) ? longestRunOf(q) : undefined,
  };
}

const allOf = (parts: (Prisma.Sql | '' | undefined)[]) =>
  Prisma.join(parts.filter(Boolean), ' AND ');

/** The trigram index can find one or two letters only at the start of a word. */
function holdsText(text: string): Prisma.Sql {
  if (/^[a-z0-9]{1,2}$/.test(text)) return sql`s.text ~ ${wordStartPattern(text)}`;
  const forms = [...new Set([joinWords(text), text])];
  const tests = forms.map((form) => sql`s.text LIKE ${`%${form.replace(/[\\%_]/g, '\\$&')}%`}`);
  // Joined, a text such as `/a` has no trigram.
  const initial = /^[ /.]([a-z0-9])$/.exec(text)?.[1];
  return allOf([sql`(${Prisma.join(tests, ' OR ')})`, initial && holdsText(initial)]);
}

const longestRunOf = (text: string) =>
  punctuationRunsOf(text).sort((a, b) => b.length - a.length)[0];

/**
 * Walks the few distinct values in the index on `punctuation`, and keeps those that hold the run.
 * It is a query of its own, because the planner must see the values to know how rare they are.
 */
export async function holdsPunctuation(db: Db, run: string): Promise<Prisma.Sql> {
  const rows = await db.$queryRaw<{ value: string }[]>`
    WITH RECURSIVE distinct_values (value) AS (
      SELECT min(punctuation) FROM pattern_search
      UNION ALL SELECT (SELECT min(punctuation) FROM pattern_search WHERE punctuation > value)
      FROM distinct_values WHERE value IS NOT NULL)
    SELECT value FROM distinct_values WHERE strpos(value, ${run}) > 0`;
  const values = rows.map(({ value }) => value);
  return sql`(s.punctuation IS NULL OR s.punctuation = ANY (${values}::text[]))`;
}

/** Tries `test` on the pattern with this id only if it has the text, which few patterns do. */
export function ifHasText(
  workspaceId: string,
  id: string,
  { text }: Conditions,
  test: Prisma.Sql,
): Prisma.Sql {
  if (!text) return test;
  return sql`CASE WHEN (SELECT ${text} FROM pattern_search s
    WHERE s.workspace_id = ${workspaceId}::uuid AND s.pattern_id = ${raw(id)}) THEN ${test} ELSE false END`;
}
