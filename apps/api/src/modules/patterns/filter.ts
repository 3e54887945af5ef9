import type { PatternFilter } from '@failmemory/contract';
import { originsOf } from '../../common/hosts.js';
import { Prisma } from '../../infra/database/prisma.js';
import { patternIdsOf } from '../../store/pattern-id.js';
import { searchTextOf } from '../../store/search-index.js';
import { rangeStart } from '../stats/ranges.js';

const { sql, raw } = Prisma;

/** Conditions on `patterns p`. */
export interface Conditions {
  /** All but the search. */
  filters: Prisma.Sql;
  /** The words to find. Each may be anywhere in the pattern's text. */
  words: string[];
  /** Both together, tested on the pattern's own row. */
  matches: Prisma.Sql;
}

export function conditionsOf(workspaceId: string, filter: PatternFilter, now: number): Conditions {
  const { q = '', host, kind, state, norm_version: version, range } = filter;
  const hash = /^[0-9a-f]{64}$/i.test(q) ? q.toLowerCase() : undefined;
  const words = hash ? [] : [...new Set(q.split(/\s+/).filter(Boolean))];
  const filters = allOf([
    sql`p.workspace_id = ${workspaceId}::uuid`,
    sql`p.expires_at > ${new Date(now)} AND p.superseded_by IS NULL`,
    hash && sql`p.id = ANY (${patternIdsOf(hash)}::uuid[]) AND p.hash = ${hash}`,
    kind && sql`p.kind = ${kind}`,
    host && sql`p.host = ANY (${originsOf(host)}::text[])`,
    state && sql`p.state = ${state}`,
    version && sql`p.norm_version = ${version}`,
    range && sql`p.last_seen_at >= ${new Date(rangeStart(range, now))}`,
  ]);
  return { filters, words, matches: allOf([filters, hasWords(searchTextOf('p'), words)]) };
}

const allOf = (parts: (Prisma.Sql | '' | undefined)[]) =>
  Prisma.join([sql`true`, ...parts.filter(Boolean)], ' AND ');

/** Tests a search text, in ways that the trigram index can answer. */
export function hasWords(text: string, words: readonly string[]): Prisma.Sql {
  // One or two letters are in nearly every text, so alone they must start a word.
  if (/^[a-z0-9]{1,2}$/i.test(words.join(' '))) {
    return sql`${raw(text)} ~ ${`(^|[ \n/?&=.,"'(<_:-])${words.join().toLowerCase()}`}`;
  }
  return allOf(
    words.map((word) =>
      /^\p{ASCII}*$/u.test(word)
        ? sql`${raw(text)} LIKE ${`%${word.toLowerCase().replace(/[\\%_]/g, '\\$&')}%`}`
        : sql`octet_length(${raw(text)}) > length(${raw(text)}) AND ${raw(text)} ~ ${[...word].map(inEitherCase).join('')}`,
    ),
  );
}

/** A search text keeps the case of letters beyond ASCII, so the regular expression allows both. */
function inEitherCase(char: string): string {
  if (/\p{ASCII}/u.test(char)) return char.toLowerCase().replace(/\W/, '\\$&');
  return `(?:${[...new Set([char, char.toLowerCase(), char.toUpperCase()])].join('|')})`;
}
