import { floatArray, textArray, uuidArray } from './binary-arrays.js';
import { plainArray, timeOf } from './sql.js';

/** One field of many rows, sent as one array. */
export interface Column<Row, Shared> {
  encode: (rows: readonly Row[], shared: Shared) => Buffer;
  /** The SQL that gives its values, from the number of its parameter. */
  select(parameter: number): string;
}

function columnType<Value>(
  sentAs: string,
  encode: (values: (Value | null)[]) => Buffer,
  convert = (value: string) => value,
) {
  return <Row, Shared = unknown>(
    get: (row: Row, shared: Shared) => Value | null,
  ): Column<Row, Shared> => ({
    encode: (rows, shared) => encode(rows.map((row) => get(row, shared))),
    select: (parameter) => convert(`unnest($${parameter}::${sentAs}[])`),
  });
}

const written = <Value>(type: string, write: (value: Value) => string) =>
  columnType<Value>(
    'text',
    (values) => textArray(values.map((value) => (value === null ? null : write(value)))),
    (value) => `${value}::${type}`,
  );

/** Each takes a function that gives the field, from a row and from what all the rows share. */
export const column = {
  uuid: columnType('uuid', uuidArray),
  text: columnType('text', textArray),
  integer: columnType('float8', floatArray, (value) => `${value}::bigint`),
  /** From ms since 1970. */
  time: columnType('float8', floatArray, timeOf),
  boolean: written<boolean>('boolean', String),
  json: written<object>('json', JSON.stringify),
  jsonText: written<string>('json', (text) => text),
  integers: written<readonly number[]>('int[]', plainArray),
  /** Names of our own, which need no quoting. */
  names: written<readonly string[]>('text[]', plainArray),
};
