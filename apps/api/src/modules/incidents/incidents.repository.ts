import type { IncidentQuery } from '@failmemory/contract';
import { Injectable } from '@nestjs/common';
import { DAY, HOUR, roundUp } from '../../common/clock.js';
import { originsOf } from '../../common/hosts.js';
import { executeAll, PrismaService, type Db } from '../../infra/database/prisma.js';
import { column, upsert } from '../../infra/database/rows.js';
import type { IncidentSignal } from '../../store/signals/signal.js';
import { BY_ID } from '../../store/sql/row-map.js';
import { recoveredAt, type IncidentState } from './incident-state.js';

const KEPT_MS = 90 * DAY;
export const MAX_DUE = 500;
const REFUSALS_PER_HOST = 50;

const stateOf = (row: { detail: unknown }) => row.detail as IncidentState;

const visible = (workspaceId: string, now: number) => ({
  workspaceId,
  state: { not: 'pending' },
  expiresAt: { gt: new Date(now) },
});

interface IncidentToSave {
  incident: IncidentState;
  /** When it is next due for a check, or `null` once it is resolved. */
  checkAt: number | null;
}

// The expiry is rounded, and a check that is due sooner is kept, so that most updates change no index.
const toRow = (workspaceId: string, { incident, checkAt }: IncidentToSave, now: number) => ({
  workspaceId,
  id: incident.id,
  state: incident.resolution ? 'resolved' : incident.openedAt === null ? 'pending' : 'open',
  host: incident.host,
  credential: incident.credential ?? '',
  kind: incident.kind,
  // Whole ms, as a page's cursor is compared with it.
  startedAt: Math.trunc(incident.startedAt),
  endedAt: incident.resolution?.endedAt ?? recoveredAt(incident, now),
  checkAt: checkAt && Math.ceil(checkAt),
  expiresAt: roundUp(now + KEPT_MS, HOUR),
  detail: incident,
});

const { text, time, json } = column;
const saveRows = upsert<ReturnType<typeof toRow>>(
  'incidents',
  BY_ID,
  {
    ...{ state: text, host: text, credential: text, kind: text, detail: json },
    ...{ startedAt: time, endedAt: time, checkAt: time, expiresAt: time },
  },
  {
    check_at: `CASE WHEN stored.check_at > (SELECT now FROM given LIMIT 1) AND stored.check_at < excluded.check_at
      THEN stored.check_at ELSE excluded.check_at END`,
  },
);

@Injectable()
export class IncidentsRepository {
  constructor(private readonly prisma: PrismaService) {}

  async find(workspaceId: string, id: string, now: number): Promise<IncidentState | null> {
    const where = { ...visible(workspaceId, now), id };
    const row = await this.prisma.incident.findFirst({ where });
    return row && stateOf(row);
  }

  /** The latest first. Gives one more than the limit, if there are as many. */
  async page(workspaceId: string, query: IncidentQuery, now: number, after?: IncidentState) {
    const startedAt = new Date(after?.startedAt ?? 0);
    const rows = await this.prisma.incident.findMany({
      where: {
        AND: [visible(workspaceId, now), query.state ? { state: query.state } : {}],
        ...(query.kind && { kind: query.kind }),
        ...(query.host && { host: { in: originsOf(query.host) } }),
        ...(after && {
          OR: [{ startedAt: { lt: startedAt } }, { startedAt, id: { lt: after.id } }],
        }),
      },
      orderBy: [{ startedAt: 'desc' }, { id: 'desc' }],
      take: query.limit + 1,
    });
    return rows.map(stateOf);
  }

  /** The times of the latest 5,000 incidents that reach into a range. */
  spansSince(workspaceId: string, from: number, now: number) {
    return this.prisma.incident.findMany({
      where: {
        ...visible(workspaceId, now),
        OR: [{ endedAt: null }, { endedAt: { gte: new Date(from) } }],
      },
      select: { host: true, kind: true, state: true, startedAt: true, endedAt: true },
      orderBy: { startedAt: 'desc' },
      take: 5000,
    });
  }

  async dueWorkspaces(now: number): Promise<string[]> {
    const rows = await this.prisma.$queryRaw<{ id: string }[]>`
      SELECT DISTINCT workspace_id AS id FROM incidents WHERE check_at <= ${new Date(now)}`;
    return rows.map(({ id }) => id);
  }

  /** The unresolved incidents that the signals may change. Each signal concerns only a few. */
  async concernedBy(db: Db, workspaceId: string, signals: readonly IncidentSignal[]) {
    if (signals.length === 0) return [];
    const successes = signals.filter((signal) => signal.type === 'success');
    const keys = [...signals, ...successes.map(({ host }) => ({ host, credential: null }))];
    // A key that works may have replaced a refused one, so the host's latest refusals are read too.
    const rows = await db.$queryRaw<{ detail: IncidentState }[]>`
      SELECT DISTINCT ON (id) detail FROM (
        SELECT i.* FROM (SELECT DISTINCT * FROM unnest(${keys.map(({ host }) => host)}::text[],
            ${keys.map(({ credential }) => credential ?? '')}::text[])) k (host, credential),
          LATERAL (SELECT id, detail FROM incidents WHERE workspace_id = ${workspaceId}::uuid
            AND host = k.host AND credential = k.credential AND check_at IS NOT NULL OFFSET 0) i
        UNION ALL
        (SELECT i.* FROM unnest(${[...new Set(successes.map(({ host }) => host))]}::text[]) k (host),
          LATERAL (SELECT id, detail FROM incidents WHERE workspace_id = ${workspaceId}::uuid
            AND host = k.host AND state = 'open' AND ended_at IS NULL
            AND kind IN ('unauthorized', 'quota_exhausted')
            ORDER BY started_at DESC LIMIT ${REFUSALS_PER_HOST}) i
        LIMIT ${MAX_DUE})) found`;
    return rows.map(stateOf);
  }

  /** Up to `MAX_DUE` of the incidents that are due for a check, the most overdue first. */
  async due(db: Db, workspaceId: string, now: number) {
    const rows = await db.$queryRaw<{ detail: IncidentState }[]>`
      SELECT detail FROM incidents WHERE workspace_id = ${workspaceId}::uuid
        AND check_at <= ${new Date(now)} ORDER BY check_at LIMIT ${MAX_DUE}`;
    return rows.map(stateOf);
  }

  save(db: Db, workspaceId: string, incidents: IncidentToSave[], now: number): Promise<void> {
    const rows = incidents.map((incident) => toRow(workspaceId, incident, now));
    return executeAll(db, saveRows(rows, now));
  }

  async delete(db: Db, workspaceId: string, ids: string[]): Promise<void> {
    if (ids.length === 0) return;
    await db.$executeRaw`
      DELETE FROM incidents WHERE workspace_id = ${workspaceId}::uuid AND id = ANY (${ids}::uuid[])`;
  }
}
