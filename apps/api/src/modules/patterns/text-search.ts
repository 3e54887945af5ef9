import { Prisma, type Db } from '../../infra/database/prisma.js';
import {
  joinWords,
  NOT_ASCII,
  punctuationRunsOf,
  wordStartPattern,
} from '../../store/search-text.js';

// Conditions on `pattern_search s`, for a text in lowercase.

const { sql, join } = Prisma;

const SAMPLE_ROWS = 100;
/** The trigram index can find one or two letters only at the start of a word. */
const WORD_START = /^[a-z0-9]{1,2}$/;

const startsWord = (letters: string) => sql`s.text ~ ${wordStartPattern(letters)}`;

/** The exact test. It avoids `LIKE`, which would hand every trigram to the index. */
export function hasText(text: string): Prisma.Sql {
  if (WORD_START.test(text)) return startsWord(text);
  return sql`(strpos(s.text, ${joinWords(text)}) > 0 OR strpos(s.text, ${text}) > 0)`;
}

/** A test that every match passes, and that an index answers quickly. */
export async function mayHaveText(db: Db, workspaceId: string, text: string): Promise<Prisma.Sql> {
  if (WORD_START.test(text)) return sql`true`;
  const sample = await db.$queryRaw<{ text: string }[]>`
    SELECT text FROM pattern_search WHERE workspace_id = ${workspaceId}::uuid
    ORDER BY pattern_id LIMIT ${SAMPLE_ROWS}`;
  const isCommon = (trigram: string) =>
    sample.filter((row) => row.text.includes(trigram)).length > sample.length / 2;
  const holdsRareParts = (form: string) => sql`s.text LIKE ${rarePartsOf(form, isCommon)}`;
  // Rows in the older form have no `punctuation`. Testing for that lets an index skip all the others.
  const tests = [
    sql`(${holdsRareParts(joinWords(text))} OR (s.punctuation IS NULL AND ${holdsRareParts(text)}))`,
  ];
  // A separator and one letter, such as `/a`, are too short for a trigram.
  if (/^[ /.][a-z0-9]$/.test(text)) tests.push(startsWord(text.slice(1)));
  const run = runToFind(text);
  if (run) tests.push(await holdsPunctuation(db, run));
  return join(tests, ' AND ');
}

/** What to look for in the index on `punctuation`, if the text may have no trigram. */
function runToFind(text: string): string | undefined {
  const runs = punctuationRunsOf(text);
  if (runs.includes(NOT_ASCII)) return NOT_ASCII;
  return /[a-z0-9]{2}/.test(text) ? undefined : runs.sort((a, b) => b.length - a.length)[0];
}

/** A pattern for `LIKE` that leaves out common trigrams, whose lists in the index are long and rule out little. */
function rarePartsOf(text: string, isCommon: (trigram: string) => boolean): string {
  const chars = [...text];
  const startsRare = chars.slice(2).map((_, at) => !isCommon(chars.slice(at, at + 3).join('')));
  const keepsAll = !startsRare.includes(true);
  const isKept = (at: number) =>
    keepsAll || startsRare[at] || startsRare[at - 1] || startsRare[at - 2];
  return `%${chars.map((char, at) => (isKept(at) ? char.replace(/[\\%_]/, '\\$&') : '_')).join('')}%`;
}

/**
 * Walks the few distinct values in the index on `punctuation`, and keeps those that hold the run.
 * It is a query of its own, because the planner must see the values to know how rare they are.
 */
async function holdsPunctuation(db: Db, run: string): Promise<Prisma.Sql> {
  const rows = await db.$queryRaw<{ value: string }[]>`
    WITH RECURSIVE distinct_values (value) AS (
      SELECT min(punctuation) FROM pattern_search
      UNION ALL SELECT (SELECT min(punctuation) FROM pattern_search WHERE punctuation > value)
      FROM distinct_values WHERE value IS NOT NULL)
    SELECT value FROM distinct_values WHERE strpos(value, ${run}) > 0`;
  const values = rows.map(({ value }) => value);
  return sql`(s.punctuation IS NULL OR s.punctuation = ANY (${values}::text[]))`;
}
