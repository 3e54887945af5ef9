// Connection trouble, a shutdown, a lack of resources, a lost race, or a standby that cannot write.
const TRANSIENT_SQLSTATE = /^(08|28|3D|40|53|57|58|25006|25P03|55P03)/;
const TRANSIENT_PRISMA_CODE = /^(P10\d\d|P2024|P2028|P2034|P2037)$/;
const TRANSIENT_ADAPTER_KIND = /Reachable|Connection|Timeout|TransactionWriteConflict/;
// `pg` gives these no code.
const TRANSIENT_MESSAGE =
  /^(Connection terminated|timeout e|Query read timeout|Client has encountered|Client was closed|Cannot use a pool)/;

const connectionErrors = new WeakSet<object>();

/** Records that an error came from a database socket. A code such as `ENOENT` does not show that. */
export const markConnectionError = (error: Error): void => void connectionErrors.add(error);

/** Prisma replaces a socket's error with one of its own that has the same code. */
const isConnectionError = (layer: Record<string, unknown>) =>
  connectionErrors.has(layer) || ('clientVersion' in layer && /^E(?!RR_)/.test(String(layer.code)));

/** An error and what it wraps. Prisma keeps the driver's error under `meta`. */
function* layers(error: unknown): Generator<Record<string, unknown>> {
  if (typeof error !== 'object' || error === null) return;
  const layer = error as Record<string, unknown>;
  yield layer;
  for (const inner of ['cause', 'meta', 'driverAdapterError']) yield* layers(layer[inner]);
}

function mentions(error: unknown, field: string, pattern: RegExp): boolean {
  return [...layers(error)].some((layer) => {
    const value = layer[field];
    return typeof value === 'string' && pattern.test(value);
  });
}

function hasSqlState(error: unknown, pattern: RegExp): boolean {
  return mentions(error, 'code', pattern) || mentions(error, 'originalCode', pattern);
}

/** Whether the database, not the request, is at fault, so that trying again later can work. */
export function isUnavailable(error: unknown): boolean {
  return (
    hasSqlState(error, TRANSIENT_SQLSTATE) ||
    [...layers(error)].some(isConnectionError) ||
    mentions(error, 'code', TRANSIENT_PRISMA_CODE) ||
    mentions(error, 'kind', TRANSIENT_ADAPTER_KIND) ||
    mentions(error, 'message', TRANSIENT_MESSAGE)
  );
}

export const isUniqueViolation = (error: unknown) => hasSqlState(error, /^(23505|P2002)$/);

/** Whether a row's owner was deleted while the row was being written. */
export const isForeignKeyViolation = (error: unknown) => hasSqlState(error, /^(23503|P2003)$/);

export const isDiskFailure = (error: unknown) => hasSqlState(error, /^(53100|58030)$/);

export const isReadOnly = (error: unknown) => hasSqlState(error, /^25006$/);

export const isStatementTimeout = (error: unknown) => hasSqlState(error, /^57014$/);

export const isLockTimeout = (error: unknown) => hasSqlState(error, /^55P03$/);
