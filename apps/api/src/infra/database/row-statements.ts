import type { Column } from './columns.js';
import type { Query } from './pipeline.js';

type Columns<Row, Shared> = Record<string, Column<Row, Shared>>;

/** Gives the query that handles these rows, or none if there are no rows. */
type RowStatement<Row, Shared> = (rows: readonly Row[], shared: Shared) => Query[];

/** A statement over many rows, which are sent as one array for each column. `sql` finds them in `given`. */
export function rowStatement<Row, Shared = void>(
  name: string,
  columns: Columns<Row, Shared>,
  sql: string,
): RowStatement<Row, Shared> {
  const list = Object.entries(columns).map(([as, each], at) => `${each.select(at + 1)} AS ${as}`);
  const rest = sql.startsWith('WITH ') ? `, ${sql.slice('WITH '.length)}` : sql;
  const text = `WITH given AS (SELECT ${list.join(', ')}) ${rest}`;
  const all = Object.values(columns);
  return (rows, shared) =>
    rows.length === 0 ? [] : [{ name, text, values: all.map((each) => each.encode(rows, shared)) }];
}

interface Upsert<Row, Shared> {
  table: string;
  key: Columns<Row, Shared>;
  columns: Columns<Row, Shared>;
  /** SQL values for further columns of a new row. */
  initial?: Record<string, string>;
  /** SQL values, from `stored` and `excluded`, for the columns that are not simply replaced. */
  merged?: Record<string, string>;
  /** A condition without which a stored row stays as it is. */
  onlyIf?: string;
  /** True where most rows exist. A plain update then saves the WAL record of an upsert's row lock. */
  mostlyStored?: boolean;
}

export function upsert<Row, Shared = void>(
  name: string,
  options: Upsert<Row, Shared>,
): RowStatement<Row, Shared> {
  const { table, key, columns, initial = {}, merged = {}, onlyIf = 'true', mostlyStored } = options;
  const keys = Object.keys(key);
  const given = [...keys, ...Object.keys(columns)];
  const replaced = Object.keys(columns).map((column) => [column, `excluded.${column}`] as const);
  const changes = Object.entries({ ...Object.fromEntries(replaced), ...merged })
    .map(([column, value]) => `${column} = ${value}`)
    .join(', ');
  const insert = (source: string) => `
    INSERT INTO ${table} AS stored (${[...given, ...Object.keys(initial)].join(', ')})
    SELECT ${[...given, ...Object.values(initial)].join(', ')} FROM ${source}
    ON CONFLICT (${keys.join(', ')}) DO UPDATE SET ${changes} WHERE ${onlyIf}`;
  // The update misses a row that another transaction changes meanwhile. The upsert then takes it.
  const updateFirst = `WITH found AS MATERIALIZED (
      SELECT *, (SELECT ctid FROM ${table}
        WHERE ${keys.map((column) => `${column} = given.${column}`).join(' AND ')}) AS place
      FROM given),
    updated AS (
      UPDATE ${table} stored SET ${changes} FROM found excluded
      WHERE stored.ctid = place AND ${onlyIf} RETURNING place)
    ${insert('found WHERE place IS NULL OR place NOT IN (SELECT place FROM updated)')}`;
  return rowStatement(name, { ...key, ...columns }, mostlyStored ? updateFirst : insert('given'));
}
