/** A timestamp column as ms since 1970. */
export const msOf = (column: string) => `round(date_part('epoch', ${column}) * 1000)::bigint`;

/** A column of ms since 1970 as a timestamp. Dividing as `numeric` would be many times slower. */
export const timeOf = (column: string) => `to_timestamp((${column})::float8 / 1000)`;

/** An array of ids or numbers. They need none of the quoting that makes the driver's arrays slow. */
export const plainArray = (values: readonly (string | number | bigint)[]) => `{${values.join()}}`;

/** A `uuid` column as we write ids, without dashes. */
export const plainIdOf = (column: string) => `encode(uuid_send(${column}), 'hex')`;

export const intervalOf = (ms: number) => `interval '${ms / 1000} seconds'`;
