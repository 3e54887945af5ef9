import { expect, test } from 'vitest';
import { as, callerAt, get, times } from '../support/scene.js';
import { startService } from '../support/service.js';

// Postgres plans a prepared statement, and a foreign key's check, once: here, on empty tables.
test.each([
  ['never analyzed', 'SELECT'],
  ['analyzed while empty', 'VACUUM ANALYZE'],
])('on a new database, %s, reports and lookups read rows by key alone', async (_, prepare) => {
  const service = await startService();
  try {
    await service.sql(prepare);
    const { id, adminKey } = await service.createWorkspace();
    await service.administration.workspaces.share(id, true);
    const replica = await service.replica();
    const api = callerAt(replica.url, adminKey);
    for (let batch = 0; batch < 10; batch++) {
      const requests = times(20, (n) => get(`/${batch}/${n}`));
      const reports = requests.map((request) => ({ ...request, status_code: 503, agent: 'a' }));
      await api.send('POST', '/v1/report/batch', { reports }, { 'idempotency-key': `${batch}` });
      // A second caller's report fills the tables that a first report leaves empty.
      const again = reports.map((report) => ({ ...report, ...as('key'), status_code: 404 }));
      await api.reportAll(again);
      await api.ok('POST', '/v1/lookup/batch', { requests });
    }
    // A connection hands its statistics in when it closes.
    await replica.stop();

    const reads = () =>
      service.sql(`SELECT indexrelname AS name, idx_scan::int AS scans, idx_tup_read::int AS rows
        FROM pg_stat_user_indexes`);
    const keyScans = async () => (await reads()).find(({ name }) => name === 'holds_pkey').scans;
    await expect.poll(keyScans, { timeout: 10_000 }).toBeGreaterThanOrEqual(400);
    expect((await reads()).filter(({ scans, rows }) => rows > 3 * scans)).toEqual([]);
  } finally {
    await service.stop();
  }
});
