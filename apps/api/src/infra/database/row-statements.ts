import type { Column } from './columns.js';
import type { Query } from './postgres.js';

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
  /** SQL values, from `stored` and `excluded`, for the columns that are not simply replaced. */
  merged?: Record<string, string>;
}

export function upsert<Row, Shared = void>(
  name: string,
  options: Upsert<Row, Shared>,
): RowStatement<Row, Shared> {
  const { table, key, columns, merged } = options;
  const replaced = Object.keys(columns).map((column) => [column, `excluded.${column}`] as const);
  const changes = Object.entries({ ...Object.fromEntries(replaced), ...merged })
    .map(([column, value]) => `${column} = ${value}`)
    .join(', ');
  const all = { ...key, ...columns };
  return rowStatement(
    name,
    all,
    `INSERT INTO ${table} AS stored (${Object.keys(all).join(', ')}) SELECT * FROM given
    ON CONFLICT (${Object.keys(key).join(', ')}) DO UPDATE SET ${changes}`,
  );
}
