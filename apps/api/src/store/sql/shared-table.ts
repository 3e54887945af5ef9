import type { SharedEvidence } from '@failmemory/policy';
import { column, fieldsOf, upsert } from '../../infra/database/rows.js';
import { BY_ID, isAhead, readByKey, type RowKey } from './row-map.js';

// Enough for a quorum and a useful count, however many workspaces have seen the failure.
const MAX_EVIDENCE = 100;

/** What members of the shared memory have reported of a request, the workspace's own report first. */
export interface SharedRecord extends RowKey {
  evidence: SharedEvidence[];
}

export interface EvidenceRow extends SharedEvidence {
  workspaceId: string;
  subject: string;
  patternId: string;
}

const { uuid, text, integer, time } = column;
const COLUMNS = {
  kind: text,
  statusCode: integer,
  holdMs: integer,
  firstAt: time,
  lastAt: time,
  expiresAt: time,
};

export const readEvidence = readByKey<RowKey>(
  'read_shared_evidence',
  BY_ID,
  `SELECT coalesce(json_agg(latest), '[]') AS evidence FROM (
    SELECT e.workspace_id = k.workspace_id AS own, ${fieldsOf<EvidenceRow>('e', COLUMNS)}
    FROM shared_evidence e
    WHERE e.subject = k.id AND ${isAhead('e.expires_at')}
      AND (e.kind IS NOT NULL OR e.workspace_id = k.workspace_id)
      AND (SELECT shared_joined AND shared_approved FROM workspaces WHERE id = e.workspace_id)
    ORDER BY own DESC, e.last_at DESC LIMIT ${MAX_EVIDENCE}) latest`,
);

export const saveEvidence = upsert<EvidenceRow>(
  'shared_evidence',
  { subject: uuid, workspaceId: uuid },
  { patternId: uuid, ...COLUMNS },
);
