import { Inject, Injectable } from '@nestjs/common';
import { Clock, MINUTE } from '../common/clock.js';
import { CONFIG, type Config } from '../infra/config.js';
import { hostLock } from '../infra/database/locks.js';
import { Postgres, type Statement } from '../infra/database/postgres.js';
import { plainIdOf, timeOf } from '../infra/database/sql.js';
import { keyOf } from './records.js';
import { ReadSet } from './sql/read-records.js';
import { saveWrites } from './sql/save-writes.js';
import { Writes, type RowKey } from './writes.js';

/** The hosts of a batch are locked meanwhile, so it is kept short. */
const BATCH = 200;
const MAX_FOR_A_READER = 1000;
const MAX_FOR_A_SWEEP = 100_000;
/** A pattern that is still being reported would only fall behind again. */
const IDLE_MS = 10 * MINUTE;
const LOCK_TIMEOUT_MS = 500;

type Lagging = RowKey & { host: string };

const LAGGING = `SELECT c.workspace_id AS "workspaceId", ${plainIdOf('c.pattern_id')} AS id, p.host`;
const ITS_PATTERN = `LATERAL (SELECT host, expires_at FROM patterns
  WHERE workspace_id = c.workspace_id AND id = c.pattern_id LIMIT 1) p`;

const LATEST: Statement = {
  name: 'repeats_latest',
  text: `${LAGGING} FROM (SELECT * FROM pattern_hits WHERE repeated AND workspace_id = $1
    ORDER BY last_seen_at DESC LIMIT ${MAX_FOR_A_READER}) c, ${ITS_PATTERN}`,
};

const IDLE: Statement = {
  name: 'repeats_idle',
  text: `${LAGGING} FROM pattern_hits c, ${ITS_PATTERN}
    WHERE repeated AND (c.last_seen_at <= ${timeOf(`($1::bigint - ${IDLE_MS})`)}
      OR p.expires_at <= ${timeOf('$1::bigint')})
    LIMIT ${MAX_FOR_A_SWEEP}`,
};

const CLEAR: Statement = {
  name: 'repeats_clear',
  text: `INSERT INTO pattern_hits (workspace_id, pattern_id, hit_count, hour)
    SELECT *, 0, 0 FROM unnest($1::uuid[], $2::uuid[])
    ON CONFLICT (workspace_id, pattern_id) DO UPDATE SET repeated = NULL`,
};

/** Brings the sort keys and search text of repeated patterns up to date. See `repeats.ts`. */
@Injectable()
export class RepeatRefresher {
  constructor(
    @Inject(CONFIG) private readonly config: Config,
    private readonly clock: Clock,
    private readonly postgres: Postgres,
  ) {}

  /** Call it before sorting, searching or counting a workspace's patterns. */
  async refreshLatest(workspaceId: string): Promise<void> {
    const { rows } = await this.postgres.query<Lagging>({ ...LATEST, values: [workspaceId] });
    while (rows.length > 0) await this.#refresh(rows.splice(0, BATCH));
  }

  /** For the sweep. Yields the size of each batch. */
  async *refreshIdle(now: number): AsyncGenerator<number> {
    const { rows } = await this.postgres.query<Lagging>({ ...IDLE, values: [now] });
    while (rows.length > 0) yield await this.#refresh(rows.splice(0, BATCH));
  }

  /** The patterns of a host that is busy are left for the next time. */
  #refresh(batch: Lagging[]): Promise<number> {
    const lockOf = ({ workspaceId, host }: Lagging) => hostLock(workspaceId, host);
    return this.postgres.tryLocked(batch.map(lockOf), LOCK_TIMEOUT_MS, async (db, busyLocks) => {
      const now = this.clock.now();
      const set = new ReadSet();
      for (const { workspaceId, id } of batch) set.addPattern(workspaceId, id);
      const [records, busy] = await Promise.all([set.readForUpdate(db, now), busyLocks]);

      const writes = new Writes();
      for (const { workspaceId, id } of batch.filter((row) => !busy.has(lockOf(row)))) {
        const pattern = records.patterns.get(workspaceId, id)?.pattern;
        if (pattern)
          writes.patterns.set(keyOf(workspaceId, id), {
            workspaceId,
            id,
            pattern,
            stored: undefined,
            newAgents: 0,
            inlineHold: pattern.inlineHold,
          });
      }
      const done = [...writes.patterns.values()];
      const values = [done.map((row) => row.workspaceId), done.map((row) => row.id)];
      db.finishWith([...saveWrites(writes, now, this.config.ttlMs), { ...CLEAR, values }]);
      return done.length;
    });
  }
}
