/** Every row of every table in every schema, as text. */
export async function databaseText(service) {
  const tables = await service.sql(`
    SELECT format('%I.%I', schemaname, tablename) AS name FROM pg_tables
    WHERE schemaname NOT IN ('pg_catalog', 'information_schema')`);
  const selects = tables.map(({ name }) => `SELECT t::text AS row FROM ${name} t`);
  // A search text has capitals for separators, which would hide a value of several words.
  selects.push("SELECT translate(text, 'QJZ', ' /.') FROM pattern_search");
  return (await service.sql(selects.join(' UNION ALL '))).map(({ row }) => row).join('\n');
}

/** Ids and encrypted answers, in which a short value occurs by chance. */
const RANDOM = /[\da-f]{8}(?:-[\da-f]{4}){3}-[\da-f]{12}|[\w+/-]{160,}/g;

/** The values that a text holds, in any case, as they are or percent-encoded. */
export function valuesIn(text, values) {
  const searched = text.toLowerCase().replace(RANDOM, '');
  return values.filter((value) =>
    // A few digits occur by chance inside digests and times.
    /^\d{1,6}$/.test(value)
      ? new RegExp(`(?<![\\da-f.]|":)${value}(?![\\da-f])`).test(searched)
      : [value, encodeURIComponent(value)].some((form) => searched.includes(form.toLowerCase())),
  );
}
