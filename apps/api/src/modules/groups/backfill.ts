import type { Kind } from '@failmemory/contract';
import { errorTitleV1, redact } from '@failmemory/normalizer';
import { CALLER_WORKSPACE } from '../../common/caller.js';
import { uuidArray } from '../../infra/database/binary-arrays.js';
import { hostLock } from '../../infra/database/locks.js';
import type { Postgres, Statement, Transaction } from '../../infra/database/postgres.js';
import { msOf, plainIdOf } from '../../infra/database/sql.js';
import type { Keyring } from '../../infra/keyring.js';
import { storedGroup, type TextSettings } from '../../store/groups/erasure.js';
import { groupIdentityOf, NO_RUN } from '../../store/groups/group-keys.js';
import { withReports, type GroupRun, type Reports } from '../../store/groups/group-record.js';
import { addRun, wantGroup } from '../../store/groups/group-updates.js';
import type { RowKey } from '../../store/sql/row-map.js';
import { UnitOfWork } from '../../store/unit-of-work/unit-of-work.js';

const BATCH = 200;
const MAX_AGENTS = 100;
/** The rest waits for the next sweep, so that a large upgrade does not delay expiry and erasure. */
const MAX_BATCHES = 100;

interface UngroupedPattern extends Reports {
  id: string;
  host: string;
  method: string;
  url: string;
  kind: Kind;
  statusCode: number | null;
  errorCode: string | null;
  message: string | null;
  /** False for a superseded pattern, whose successor has taken over its counts. */
  counts: boolean;
  settings: TextSettings;
  agents: (GroupRun & { id: string })[] | null;
}

const NEXT: Statement = {
  name: 'backfill_find',
  text: `SELECT workspace_id AS "workspaceId", id, host FROM patterns WHERE group_id IS NULL
    ORDER BY group_id LIMIT ${BATCH}`,
};

// Read again under the lock: a report may have given one its group in the meantime.
const READ: Statement = {
  name: 'backfill_read',
  text: `SELECT p.id, host, method, url, kind, status_code AS "statusCode", error_code AS "errorCode",
      error_message AS message, superseded_by IS NULL AS counts, report_count::float8 AS count,
      hourly_reports AS hourly, ${msOf('first_seen_at')}::float8 AS "firstAt",
      ${msOf('last_seen_at')}::float8 AS "lastAt",
      (SELECT ${CALLER_WORKSPACE} FROM workspaces w WHERE id = $1) AS settings,
      (SELECT json_agg(a) FROM (
        SELECT ${plainIdOf('agent_id')} AS id, name AS agent, report_count AS "reportCount",
          ${msOf('last_seen_at')} AS "lastSeenAt"
        FROM pattern_agents WHERE workspace_id = $1 AND pattern_id = p.id LIMIT ${MAX_AGENTS}) a) AS agents
    FROM unnest($2::uuid[]) AS k (id),
    LATERAL (SELECT * FROM patterns WHERE workspace_id = $1 AND id = k.id LIMIT 1) p
    WHERE group_id IS NULL`,
};

const LINK: Statement = {
  name: 'backfill_link',
  text: `UPDATE patterns SET group_id = ($3::uuid[])[array_position($2::uuid[], id)]
    WHERE workspace_id = $1 AND id = ANY ($2::uuid[])`,
};

/** Gives a group to each pattern that an earlier release stored. Yields the size of each batch. */
export async function* backfillGroups(postgres: Postgres, keyring: Keyring, now: number) {
  for (let batches = 0; batches < MAX_BATCHES; batches++) {
    const { rows } = await postgres.query<RowKey & { host: string }>({ ...NEXT, values: [] });
    for (const workspaceId of new Set(rows.map((row) => row.workspaceId))) {
      const own = rows.filter((row) => row.workspaceId === workspaceId);
      const locks = own.map(({ host }) => hostLock(workspaceId, host));
      const ids = own.map(({ id }) => id);
      await postgres.locked(locks, (db) => groupPatterns(db, keyring, workspaceId, ids, now));
    }
    yield rows.length;
    if (rows.length < BATCH) return;
  }
}

async function groupPatterns(
  db: Transaction,
  keyring: Keyring,
  workspaceId: string,
  ids: string[],
  now: number,
) {
  const { rows } = await db.query<UngroupedPattern>({ ...READ, values: [workspaceId, ids] });
  // It needs no TTL, as it changes no pattern's expiry.
  const work = new UnitOfWork(now, 0);
  const members = rows.map((pattern) => {
    const title = errorTitleV1(redact(pattern.message ?? ''));
    const identity = groupIdentityOf(keyring, workspaceId, { ...pattern, title });
    const unnamed = {
      id: NO_RUN,
      agent: null,
      reportCount: pattern.count,
      lastSeenAt: pattern.lastAt,
    };
    const runs = pattern.agents ?? [unnamed];
    const runIds = runs.map(({ id }) => id);
    wantGroup(work, identity, runIds);
    return { pattern, identity: storedGroup(identity, pattern.settings), runs };
  });
  await work.read(db, now);

  for (const { pattern, identity, runs } of members.filter(({ pattern }) => pattern.counts)) {
    const known = work.groups.get(workspaceId, identity.id);
    const latest = known && known.lastSeenAt > pattern.lastAt ? known : identity;
    const group = withReports(known, latest, pattern);
    for (const run of runs) addRun(work, group, run.id, run);
    work.groups.put(group);
  }
  const groupIds = uuidArray(members.map(({ identity }) => identity.id));
  const link = { ...LINK, values: [workspaceId, rows.map(({ id }) => id), groupIds] };
  db.finishWith([...work.queries(), link]);
}
