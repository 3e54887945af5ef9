import { createDatabase } from '../../apps/api/test/support/database.js';
import { query } from '../../apps/api/test/support/sql.js';
import { call, FAILURE } from './api.js';
import { createSandbox, SECRET } from './sandbox.js';

const EXPIRED_HOST = 'https://expired.example.com';

/** A sandbox whose commands share a database of their own, as they would in production. */
export async function createDeployment(env = {}, { empty = false } = {}) {
  const database = await createDatabase({ empty });
  const sandbox = createSandbox({ DATABASE_URL: database.url, FAILMEMORY_SECRET: SECRET, ...env });
  const sql = (text, values?) => query(database.url, text, values);
  return {
    ...sandbox,
    sql,

    /** Leaves patterns for the next sweep to remove. */
    async addExpiredPatterns(server, key, count) {
      for (let made = 0; made < count; made += 500) {
        const reports = Array.from({ length: Math.min(500, count - made) }, (_, n) => ({
          ...FAILURE,
          url: `${EXPIRED_HOST}/things?n=${made + n}`,
        }));
        await call(`${server.url}/v1/report/batch`, key, { reports });
      }
      const expired = await sql(
        "UPDATE patterns SET expires_at = now() - interval '1 day' WHERE host = $1 RETURNING id",
        [EXPIRED_HOST],
      );
      if (expired.length !== count) throw new Error(`Stored ${expired.length} of ${count}.`);
    },

    async expiredPatterns() {
      const counted = 'SELECT count(*)::int FROM patterns WHERE host = $1';
      return (await sql(counted, [EXPIRED_HOST]))[0].count;
    },

    async dispose() {
      await sandbox.dispose();
      await database.drop();
    },
  };
}
