import { KINDS } from '@failmemory/contract';
import { isOutage } from '@failmemory/policy';
import { announce } from '../../infra/database/channels.js';
import { Prisma, type Db } from '../../infra/database/prisma.js';
import { timeOf } from '../../infra/database/sql.js';
import { ALL_MEMBERS, rereadNotice } from '../../store/watch-changes.js';

/** A hold keeps its `shared_id` when its kind changes, so the kind has to be checked too. */
const SHARED_KINDS = KINDS.filter((kind) => isOutage(kind) || kind === 'not_found');

const inHold = (field: string) => `(h.hold ->> '${field}')::float8`;
const HOLD_MS = Prisma.raw(`greatest(0, ${inHold('until')} - ${inHold('endTimestamp')})::int`);
const TIMES = Prisma.raw(['since', 'endTimestamp', 'expiresAt'].map(inHold).map(timeOf).join(', '));

/** Enters a new member's live failures into the shared memory, or withdraws a former member's. */
export async function changeSharing(db: Db, workspaceId: string, sharing: boolean, now: Date) {
  await db.sharedEvidence.deleteMany({ where: { workspaceId } });
  if (sharing) await enterLiveFailures(db, workspaceId, now);
  await announce(db, 'watchlist', rereadNotice(workspaceId));
  await announce(db, 'watchlist', rereadNotice(ALL_MEMBERS));
}

function enterLiveFailures(db: Db, workspaceId: string, now: Date) {
  return db.$executeRaw`
    INSERT INTO shared_evidence
      (subject, workspace_id, pattern_id, kind, status_code, hold_ms, first_at, last_at, expires_at)
    SELECT DISTINCT ON (shared_id) shared_id, p.workspace_id,
      CASE WHEN norm_version = 'norm_v2' THEN p.id ELSE (last_call ->> 'otherId')::uuid END,
      hold ->> 'kind', (hold ->> 'statusCode')::int, ${HOLD_MS}, ${TIMES}
    FROM holds h JOIN patterns p ON p.workspace_id = h.workspace_id AND p.id = h.pattern_id
    WHERE h.workspace_id = ${workspaceId}::uuid AND state = 'failing' AND shared_id IS NOT NULL
      AND hold ->> 'kind' = ANY (${SHARED_KINDS}::text[]) AND lapses_at > ${now}
    ORDER BY shared_id, lapses_at DESC, norm_version DESC
    ON CONFLICT DO NOTHING`;
}
