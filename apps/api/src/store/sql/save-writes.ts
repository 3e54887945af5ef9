import { lapsesAt, type Hold } from '@failmemory/policy';
import { HOUR, roundUp } from '../../common/clock.js';
import { CHANNELS } from '../../infra/database/channels.js';
import { column } from '../../infra/database/columns.js';
import type { Query } from '../../infra/database/postgres.js';
import { rowStatement, upsert } from '../../infra/database/row-statements.js';
import type { EvidenceWrite, HoldWrite, RowKey, ScopeWrite, Writes } from '../writes.js';
import { IDEMPOTENCY_TTL_MS } from './idempotency-records.js';
import { BY_ID, BY_PATTERN } from './keys.js';
import { savePatterns } from './save-patterns.js';

// Expiry times are rounded up, so that most updates leave the indexes alone.

/** A scope matters for as long as the longest hold lasts, and some minutes more. */
const MAX_SCOPE_MS = 2 * HOUR;

interface Commit {
  now: number;
  ttlMs: number;
}

const { uuid, text, integer, time, json } = column;
const HOLD_KEY = { ...BY_PATTERN, key: text(({ key }: HoldWrite) => key) };

const saveHolds = upsert<HoldWrite & { hold: Hold }, Commit>('save_holds', {
  table: 'holds',
  key: HOLD_KEY,
  columns: {
    hold: json(({ hold }) => hold),
    shared_id: uuid(({ sharedId }) => sharedId),
    lapses_at: time(({ hold }) => lapsesAt(hold)),
    expires_at: time(({ hold }, { ttlMs }) => roundUp(hold.expiresAt, ttlMs / 20)),
  },
  merged: { shared_id: 'coalesce(excluded.shared_id, stored.shared_id)' },
});

const deleteHolds = rowStatement<HoldWrite>(
  'delete_holds',
  HOLD_KEY,
  `DELETE FROM holds WHERE ctid = ANY (ARRAY(
    SELECT (SELECT ctid FROM holds
      WHERE workspace_id = g.workspace_id AND pattern_id = g.pattern_id AND key = g.key)
    FROM given g))`,
);

const saveScopes = upsert<ScopeWrite, Commit>('save_scopes', {
  table: 'scopes',
  key: BY_ID,
  columns: {
    host: text(({ host }) => host),
    label: text(({ record }) => record.label),
    holds: json(({ record }) => [...record.scope.holds]),
    marks: json(({ record }) => record.scope.marks),
    evidence: json(({ record }) => record.scope.evidence),
    watch: json(({ record }) => record.watch),
    watched_until: time(({ record }) => Math.max(0, ...Object.values(record.watch)) || null),
    expires_at: time((_, { now, ttlMs }) => {
      const lifeMs = Math.min(ttlMs, MAX_SCOPE_MS);
      return roundUp(now + lifeMs, lifeMs / 10);
    }),
  },
});

const saveEvidence = upsert<EvidenceWrite>('save_evidence', {
  table: 'shared_evidence',
  key: { subject: BY_ID.id, workspace_id: BY_ID.workspace_id },
  columns: {
    pattern_id: uuid(({ patternId }) => patternId),
    kind: text(({ evidence }) => evidence.kind),
    status_code: integer(({ evidence }) => evidence.statusCode),
    hold_ms: integer(({ evidence }) => evidence.holdMs),
    first_at: time(({ evidence }) => evidence.firstAt),
    last_at: time(({ evidence }) => evidence.lastAt),
    expires_at: time(({ evidence }) => evidence.expiresAt),
  },
});

const saveAnswers = upsert<RowKey & { sealed: string }, Commit>('save_answers', {
  table: 'kept_answers',
  key: BY_ID,
  columns: {
    sealed: text(({ sealed }) => sealed),
    expires_at: time((_, { now }) => now + IDEMPOTENCY_TTL_MS),
  },
});

const announce = rowStatement<string>(
  'announce_changes',
  { payload: text((payload) => payload) },
  `SELECT count(pg_notify('${CHANNELS.watchlist}', payload)) FROM given`,
);

const isKept = (write: HoldWrite): write is HoldWrite & { hold: Hold } => write.hold !== undefined;

/** The queries that store the writes, in order. */
export function saveWrites(writes: Writes, now: number, ttlMs: number): Query[] {
  const commit = { now, ttlMs };
  const holds = [...writes.holds.values()];
  return [
    ...savePatterns(writes),
    ...saveHolds(holds.filter(isKept), commit),
    ...deleteHolds(holds.filter((write) => !isKept(write))),
    ...saveScopes([...writes.scopes.values()], commit),
    ...saveEvidence([...writes.shared.values()]),
    ...saveAnswers([...writes.idempotencyRecords.values()], commit),
    ...announce(writes.watch.toPayloads()),
    ...writes.signals.queries(now),
  ];
}
