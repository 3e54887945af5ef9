import pg from 'pg';

export const TEMPLATE = 'migrated';

/** Runs one statement on a connection of its own. */
export async function query<Row extends pg.QueryResultRow = Record<string, unknown>>(
  url: string,
  text: string,
  values?: unknown[],
): Promise<Row[]> {
  const client = new pg.Client({ connectionString: url });
  client.on('error', () => undefined);
  await client.connect();
  try {
    return (await client.query<Row>(text, values)).rows;
  } finally {
    await client.end();
  }
}

export function withDatabase(url: string, name: string): string {
  return Object.assign(new URL(url), { pathname: `/${name}` }).href;
}

/** The replicas that `start` starts store patterns as on the day after an upgrade from version 0.1. */
export async function duringUpgrade(databaseUrl, start) {
  await query(databaseUrl, "INSERT INTO instance_facts VALUES ('upgrade_ends_at', '1e15')");
  const started = await start();
  await query(databaseUrl, "DELETE FROM instance_facts WHERE name = 'upgrade_ends_at'");
  return started;
}
