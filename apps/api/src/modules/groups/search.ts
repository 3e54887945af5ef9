import { endpointNameV1, errorTitleV2, redact } from '@failmemory/normalizer';
import { Prisma } from '../../infra/database/prisma.js';
import { plainIdOf } from '../../infra/database/sql.js';

const { sql, raw } = Prisma;

const SEARCHED = raw(`lower(concat_ws(' ',
  g.title, g.endpoint, g.command, g.error_code, g.status_code, g.kind, g.note))`);

/** A title as a LIKE pattern, with a wildcard for each part that was taken out of it. */
const TITLE_PATTERN = raw(String.raw`'%' || regexp_replace(
  regexp_replace(lower(g.title), '[\\%_]', '\\\&', 'g'), '[''"]?<[a-z]+>[''"]?|…$', '%', 'g') || '%'`);

/** A shorter title, such as "Error", is part of almost any logged line. */
const IS_DISTINCTIVE = raw(`length(regexp_replace(g.title, '<[a-z]+>', '', 'g')) >= 8`);

/** Each word is tried on every group of the workspace. */
const MAX_WORDS = 30;

const AROUND_A_WORD = /^["'`([{]+|["'`)\]}.,:;]+$/g;

/**
 * The ways to read a search, as conditions on `error_groups g`, the most literal first. A title has
 * lost its numbers and values, so an error as it was logged is found only by the later ones.
 */
export function readingsOf(search: string): Prisma.Sql[] {
  const text = search.replace(/[^\P{Cc}\n]/gu, ' ').toWellFormed();
  const title = errorTitleV2(redact(text));
  // The title is there for an error in JSON, whose message it has unescaped.
  const logged = `${text} ${title}`.replace(/\s+/g, ' ').toLowerCase();
  return [
    sql`(${hasWords(text)} OR ${raw(plainIdOf('g.id'))} = ${text.toLowerCase()})`,
    sql`(${IS_DISTINCTIVE} AND ${logged} LIKE ${TITLE_PATTERN})`,
    // Without a word of its own, such as `<n>` for a number, it would match unrelated titles.
    ...(/\p{L}/u.test(title.replace(/<[a-z]+>/g, '')) ? [hasWords(title)] : []),
  ];
}

function hasWords(text: string): Prisma.Sql {
  const typed = text
    .trim()
    .split(/\s+/)
    .map((word) => word.replace(AROUND_A_WORD, '') || word);
  const words = [...new Set(typed)].slice(0, MAX_WORDS);
  const hasAll = (parts: string[]) => {
    const patterns = parts.map((part) => `%${part.toLowerCase().replace(/[\\%_]/g, '\\$&')}%`);
    return sql`${SEARCHED} LIKE ALL (${patterns}::text[])`;
  };
  const routes = words.map(asRoute);
  return routes.join() === words.join()
    ? hasAll(words)
    : sql`(${hasAll(words)} OR ${hasAll(routes)})`;
}

/** A URL or a path as a group's endpoint has it: without its query, and with `<id>` for its ids. */
function asRoute(word: string): string {
  const [, start = '', path] = /^((?:https?:\/\/)?[^/?#]*)(\/[^?#]*)/i.exec(word) ?? [];
  if (path === undefined) return word;
  const origin = 'https://host';
  const endpoint = endpointNameV1('GET', origin + redact(path.replace(/\/$/, '')));
  return start + endpoint.slice(`GET ${origin}`.length) || word;
}
