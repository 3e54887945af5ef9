import { fileURLToPath } from 'node:url';
import { sql } from '../load/seed.js';
import { startCommand, type Server } from '../support/command.js';

const BENCH = fileURLToPath(new URL('../..', import.meta.url));

export async function startBaseline(name: 'bare' | 'plain', databaseUrl: string): Promise<Server> {
  const command = startCommand([`src/throughput/${name}-server.ts`], {
    cwd: BENCH,
    program: [process.execPath, '--import=tsx'],
    env: { DATABASE_URL: databaseUrl },
  });
  return { ...command, url: await command.printed(/http:\/\/127\.0\.0\.1:\d+/) };
}

/** Gives the plain server a row for each pattern, in the same Postgres. */
export async function fillPlainTable(databaseUrl: string, urls: readonly string[]): Promise<void> {
  await sql(
    databaseUrl,
    `CREATE TABLE plain_failures (hash text PRIMARY KEY, url text NOT NULL, status int NOT NULL,
      message text NOT NULL, count int NOT NULL, last_seen timestamptz(3) NOT NULL)`,
  );
  await sql(
    databaseUrl,
    `INSERT INTO plain_failures
    SELECT encode(sha256(url::bytea), 'hex'), url, 404, 'The resource does not exist', 1, now()
    FROM json_array_elements_text($1) AS url`,
    [JSON.stringify(urls)],
  );
}
