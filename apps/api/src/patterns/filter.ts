import type { PatternFilter } from '@failmemory/contract';
import { Prisma } from '../database/prisma.js';
import { patternIdsOf } from '../memory/pattern-id.js';
import { rangeStart } from '../stats/ranges.js';

const { sql } = Prisma;

/** Conditions on `patterns p`, and on its `pattern_search s` where there is text to find. */
export interface Conditions {
  pattern: Prisma.Sql;
  text: Prisma.Sql | undefined;
}

export function conditionsOf(workspaceId: string, filter: PatternFilter, now: number): Conditions {
  const { q, host, kind, state, norm_version: version, range } = filter;
  const hash = q && /^[0-9a-f]{64}$/i.test(q) ? q.toLowerCase() : undefined;
  const parts = [
    sql`p.workspace_id = ${workspaceId}::uuid`,
    sql`p.expires_at > ${new Date(now)} AND p.superseded_by IS NULL`,
    hash && sql`p.id = ANY (${patternIdsOf(hash)}::uuid[]) AND p.hash = ${hash}`,
    host && sql`p.host = ANY (${originsOf(host)}::text[])`,
    kind && sql`p.kind = ${kind}`,
    state && sql`p.state = ${state}`,
    version && sql`p.norm_version = ${version}`,
    range && sql`p.last_seen_at >= ${new Date(rangeStart(range, now))}`,
  ];
  return {
    pattern: Prisma.join(parts.filter(Boolean), ' AND '),
    text: q && !hash ? sql`s.text ILIKE ${`%${q.replace(/[\\%_]/g, '\\$&')}%`}` : undefined,
  };
}

/** All the conditions, to be tried on one pattern after another. */
export function rowByRow({ pattern, text }: Conditions): Prisma.Sql {
  if (!text) return pattern;
  return sql`${pattern} AND (SELECT ${text} FROM pattern_search s
    WHERE s.workspace_id = p.workspace_id AND s.pattern_id = p.id)`;
}

/** The stored hosts that a person may mean by an origin or a bare name. */
function originsOf(host: string): string[] {
  const urls = /^https?:\/\//i.test(host) ? [host] : [`https://${host}`, `http://${host}`];
  return [host, ...urls.filter((url) => URL.canParse(url)).map((url) => new URL(url).origin)];
}
