import type { PatternFilter } from '@failmemory/contract';
import { originsOf } from '../../common/hosts.js';
import { Prisma } from '../../infra/database/prisma.js';
import { patternIdsOf } from '../../store/pattern-id.js';
import { rangeStart } from '../stats/ranges.js';
import { hasText } from './text-search.js';

const { sql, raw } = Prisma;

/** Conditions on `patterns p`, and on its `pattern_search s` where there is text to find. */
export interface Conditions {
  pattern: Prisma.Sql;
  text: Prisma.Sql | undefined;
  /** The text to find, in lowercase. */
  searchText: string | undefined;
}

export function conditionsOf(workspaceId: string, filter: PatternFilter, now: number): Conditions {
  const { q, host, kind, state, norm_version: version, range } = filter;
  const hash = q && /^[0-9a-f]{64}$/i.test(q) ? q.toLowerCase() : undefined;
  const searchText = hash ? undefined : q?.toLowerCase();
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
    text: searchText ? allOf([hasText(searchText), ...kindAndHost('s')]) : undefined,
    searchText,
  };
}

const allOf = (parts: (Prisma.Sql | '' | undefined)[]) =>
  Prisma.join(parts.filter(Boolean), ' AND ');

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
