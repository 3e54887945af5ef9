import { KINDS } from '@failmemory/contract';
import { isOutage } from '@failmemory/policy';
import { announce } from '../../infra/database/channels.js';
import { Prisma, type Db } from '../../infra/database/prisma.js';
import { msOf, timeOf } from '../../infra/database/sql.js';
import { inlineHoldFields } from '../../store/inline-hold.js';
import { OTHER_ID } from '../../store/last-call.js';
import { latest } from '../../store/sql/pattern-columns.js';
import { ALL_MEMBERS, rereadNotice } from '../../store/watch-changes.js';

/** A hold keeps its shared subject when its kind changes, so the subject alone does not tell. */
const SHARED_KINDS = KINDS.filter((kind) => isOutage(kind) || kind === 'not_found');

const inHold = (field: string) => `(h.hold ->> '${field}')::float8`;
const PATTERN = `p.workspace_id, p.state, p.norm_version,
  CASE WHEN p.norm_version = 'norm_v2' THEN p.id ELSE ${OTHER_ID} END AS v2_id`;

/** All holds on requests, inline or not, with their times in ms. */
const HOLDS = Prisma.raw(`
  SELECT ${PATTERN}, h.hold ->> 'kind' AS kind, ${inHold('statusCode')} AS status_code, shared_subject,
    ${inHold('since')} AS since, ${inHold('until')} AS until, ${inHold('endTurn')} AS end_turn,
    ${inHold('expiresAt')} AS expiry, lapses_at
  FROM holds h JOIN patterns p ON p.workspace_id = h.workspace_id AND p.id = h.pattern_id
  UNION ALL SELECT *, ${timeOf('expiry')} FROM (
    SELECT ${PATTERN}, p.kind, p.status_code,
      ${inlineHoldFields(latest('inline_hold'), msOf(latest('last_seen_at')), msOf(latest('expires_at')))}
    FROM patterns p
    LEFT JOIN pattern_hits c ON c.workspace_id = p.workspace_id AND c.pattern_id = p.id) inline`);
const TIMES = Prisma.raw(['since', 'end_turn', 'expiry'].map(timeOf).join(', '));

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
    SELECT DISTINCT ON (shared_subject) shared_subject, workspace_id, v2_id, kind, status_code,
      greatest(0, until - end_turn)::int, ${TIMES}
    FROM (${HOLDS}) holds
    WHERE workspace_id = ${workspaceId}::uuid AND state = 'failing' AND shared_subject IS NOT NULL
      AND kind = ANY (${SHARED_KINDS}::text[]) AND lapses_at > ${now}
    ORDER BY shared_subject, lapses_at DESC, norm_version DESC
    ON CONFLICT DO NOTHING`;
}
