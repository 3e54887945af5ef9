import { SignalOutbox } from '../src/store/signals/signal-outbox.js';
import { indexAllPatterns } from './support/search-index.js';

/** Every row of every table in every schema, as text, before and after the background work. */
export async function databaseText(service) {
  const before = await allRows(service);
  while (await service.app.get(SignalOutbox).foldAll());
  await indexAllPatterns(service);
  return `${before}\n${await allRows(service)}`;
}

async function allRows(service) {
  const tables = await service.sql(`
    SELECT format('%I.%I', schemaname, tablename) AS name FROM pg_tables
    WHERE schemaname NOT IN ('pg_catalog', 'information_schema')`);
  const selects = tables.map(({ name }) => `SELECT t::text AS row FROM ${name} t`);
  return (await service.sql(selects.join(' UNION ALL '))).map(({ row }) => row).join('\n');
}

/** Ids and encrypted answers, in which a short value occurs by chance. */
const RANDOM = /[\da-f]{8}(?:-[\da-f]{4}){3}-[\da-f]{12}|[\w+/-]{160,}/g;

/** The values that a text holds, in any case, as they are or percent-encoded. */
export function valuesIn(text, values) {
  const searched = text.toLowerCase().replace(RANDOM, '');
  return values.filter((value) => {
    // A few digits occur by chance inside digests and times.
    if (/^\d{1,6}$/.test(value)) {
      return new RegExp(`(?<![\\da-f.]|":)${value}(?![\\da-f])`).test(searched);
    }
    // So does a short decimal, but only after another digit.
    if (/^\d{1,2}\.\d{1,4}$/.test(value)) {
      return new RegExp(`(?<!\\d)${value.replace('.', '\\.')}`).test(searched);
    }
    return [value, encodeURIComponent(value)].some((form) => searched.includes(form.toLowerCase()));
  });
}
