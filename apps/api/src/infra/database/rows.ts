import { floatArray, textArray, uuidArray } from './binary-arrays.js';
import type { Query } from './postgres.js';
import { msOf, plainArray, plainIdOf, timeOf } from './sql.js';

/** How the values of a field are sent to Postgres as one array, and how they are read back. */
interface ColumnType<Value> {
  encode: (values: readonly (Value | null)[]) => Buffer;
  /** SQL for the column's values, from the array's parameter. */
  unnest: (parameter: string) => string;
  /** SQL for the field's value, from the column. Most need none. */
  read?: (column: string) => string;
}

const sentAsText = <Value>(type: string, print: (value: Value) => string): ColumnType<Value> => ({
  encode: (values) => textArray(values.map((value) => (value === null ? null : print(value)))),
  unnest: (array) => `unnest(${array}::text[])::${type}`,
});

export const column = {
  uuid: { encode: uuidArray, unnest: (array) => `unnest(${array}::uuid[])`, read: plainIdOf },
  text: { encode: textArray, unnest: (array) => `unnest(${array}::text[])` },
  integer: { encode: floatArray, unnest: (array) => `unnest(${array}::float8[])::bigint` },
  /** The field is in ms since 1970. */
  time: { encode: floatArray, unnest: (array) => timeOf(`unnest(${array}::float8[])`), read: msOf },
  boolean: sentAsText<boolean>('boolean', String),
  json: sentAsText<object>('json', JSON.stringify),
  /** The field is the JSON's text, for a value that is seldom parsed. */
  jsonText: { ...sentAsText<string>('json', String), read: (name) => `${name}::text` },
  integers: sentAsText<readonly number[]>('int[]', plainArray),
  /** Names of our own, which need no quoting. */
  names: sentAsText<readonly string[]>('text[]', plainArray),
} satisfies Record<string, ColumnType<never>>;

/** The stored fields of a row. The field `statusCode` is the column `status_code`. */
export type Columns<Row> = { [Field in keyof Row]?: ColumnType<NonNullable<Row[Field]>> };

const nameOf = (field: string) => field.replace(/[A-Z]/g, (letter) => `_${letter.toLowerCase()}`);
const entriesOf = (columns: object) => Object.entries(columns) as [string, ColumnType<unknown>][];

/** A select list that gives the columns of `table` as the fields of a row. */
export function fieldsOf<Row>(table: string, columns: Columns<Row>): string {
  return entriesOf(columns)
    .map(([field, { read = String }]) => `${read(`${table}.${nameOf(field)}`)} AS "${field}"`)
    .join(', ');
}

/** Gives the query that handles these rows, or none if there are no rows. */
export type RowStatement<Row> = (rows: readonly Row[], now?: number) => Query[];

/** A statement over many rows. `sql` finds them in `given`, each with its index `n` and the time `now`. */
export function rowStatement<Row>(
  name: string,
  columns: Columns<Row>,
  sql: string,
): RowStatement<Row> {
  const all = entriesOf(columns) as [keyof Row & string, ColumnType<unknown>][];
  const given = all.map(([field, { unnest }], at) => `${unnest(`$${at + 3}`)} AS ${nameOf(field)}`);
  const text = `WITH given AS (SELECT ${timeOf('$1')} AS now, generate_series(0, $2 - 1) AS n, ${given.join(', ')})
    ${sql.replace(/^WITH /, ', ')}`;
  return (rows, now = 0) => {
    if (rows.length === 0) return [];
    const arrays = all.map(([field, { encode }]) => encode(rows.map((row) => row[field] ?? null)));
    return [{ name, text, values: [now, rows.length, ...arrays] }];
  };
}

/** @param merged SQL values, from `stored` and `excluded`, for columns that are not simply replaced. */
export function upsert<Row>(
  table: string,
  key: Columns<Row>,
  columns: Columns<Row>,
  merged: Record<string, string> = {},
): RowStatement<Row> {
  const namesOf = (some: object) => Object.keys(some).map(nameOf);
  const all = { ...key, ...columns };
  const changes = [...new Set([...namesOf(columns), ...Object.keys(merged)])].map(
    (name) => `${name} = ${merged[name] ?? `excluded.${name}`}`,
  );
  return rowStatement(
    `save_${table}`,
    all,
    `INSERT INTO ${table} AS stored (${namesOf(all).join()}) SELECT ${namesOf(all).join()} FROM given
    ON CONFLICT (${namesOf(key).join()}) DO UPDATE SET ${changes.join()}`,
  );
}
