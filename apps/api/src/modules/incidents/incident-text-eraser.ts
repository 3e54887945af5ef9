import { bareHost, bareUrl } from '@failmemory/normalizer';
import { Injectable } from '@nestjs/common';
import { batchesById } from '../../common/batches-by-id.js';
import { PrismaService, type Db } from '../../infra/database/prisma.js';
import { bareCode, bareMethod } from '../../http/parsing/without-text.js';
import { SignalOutbox } from '../../store/signals/signal-outbox.js';
import type { IncidentState } from './incident-state.js';

const BATCH = 200;

type FieldChanges = Partial<Record<string, (value: string) => unknown>>;

/** Brings incidents, proof and unsent events down to what is stored with `store_text` off. */
@Injectable()
export class IncidentTextEraser {
  constructor(
    private readonly prisma: PrismaService,
    private readonly signals: SignalOutbox,
  ) {}

  async erase(workspaceId: string, signal: AbortSignal): Promise<void> {
    while (await this.signals.fold(workspaceId)) signal.throwIfAborted();
    const read = (after: string) =>
      this.prisma.incident.findMany(idsAfter(workspaceId, after, signal));
    for await (const rows of batchesById(BATCH, read)) {
      const where = { workspaceId, id: { in: rows.map(({ id }) => id) } };
      await this.signals.locked(workspaceId, async (db) => {
        for (const { id, detail } of await db.incident.findMany({ where })) {
          const bare = bareIncident(detail as unknown as IncidentState);
          const data = { host: bare.host, detail: bare as object };
          await db.incident.updateMany({ where: { workspaceId, id }, data });
        }
      });
    }
    await this.signals.locked(workspaceId, (db) => dropCountsOfStatements(db, workspaceId));
    const changes = { host: bareHost, endpoint: bareLabel, error_code: bareCode, agents: () => [] };
    await this.#rewriteUnsent(workspaceId, changes, signal);
  }

  /** A group's title is made from a message. */
  eraseTitles(workspaceId: string, signal: AbortSignal): Promise<void> {
    return this.#rewriteUnsent(workspaceId, { title: () => null }, signal);
  }

  /** Goes by field name, so that it reaches the events inside a summary too. */
  async #rewriteUnsent(workspaceId: string, changes: FieldChanges, signal: AbortSignal) {
    const unsent = { nextAttemptAt: { not: null } };
    const deliveries = this.prisma.webhookDelivery;
    const read = (after: string) => {
      const { where, ...page } = idsAfter(workspaceId, after, signal);
      return deliveries.findMany({
        ...page,
        where: { ...where, ...unsent },
        select: { id: true, message: true },
      });
    };
    const changed = (name: string, value: string) =>
      value && changes[name] ? changes[name](value) : value;
    for await (const rows of batchesById(BATCH, read)) {
      for (const { id, message } of rows) {
        const data = { message: JSON.parse(JSON.stringify(message), changed) as object };
        await deliveries.updateMany({ where: { workspaceId, id, ...unsent }, data });
      }
    }
  }
}

function idsAfter(workspaceId: string, after: string, signal: AbortSignal) {
  signal.throwIfAborted();
  const where = { workspaceId, id: { gt: after } };
  return { where, orderBy: { id: 'asc' }, take: BATCH, select: { id: true } } as const;
}

/** A label is a method and a path or target: `POST /v1/chat`. */
export function bareLabel(label: string): string {
  const place = label.search(/ (?:\/|[^\s:]+:)/);
  return place < 0
    ? bareMethod(label)
    : `${bareMethod(label.slice(0, place))} ${bareUrl(label.slice(place + 1))}`;
}

function bareIncident(incident: IncidentState): IncidentState {
  const endpoints = Object.entries(incident.endpoints);
  return {
    ...incident,
    host: bareHost(incident.host),
    errorCode: bareCode(incident.errorCode),
    causes: incident.causes?.map((cause) => ({ ...cause, errorCode: bareCode(cause.errorCode) })),
    withEarlier: undefined,
    endpoints: Object.fromEntries(endpoints.map(([id, label]) => [id, label && bareLabel(label)])),
    agents: Object.fromEntries(Object.keys(incident.agents).map((id) => [id, null])),
  };
}

/** The host of a SQL or shell call holds the start of its text. */
async function dropCountsOfStatements(db: Db, workspaceId: string): Promise<void> {
  const rows = await db.$queryRaw<{ host: string }[]>`
    SELECT host FROM proof_counts WHERE workspace_id = ${workspaceId}::uuid UNION
    SELECT host FROM held_calls WHERE workspace_id = ${workspaceId}::uuid`;
  const hosts = rows.map(({ host }) => host).filter((host) => bareHost(host) !== host);
  await db.proofCount.deleteMany({ where: { workspaceId, host: { in: hosts } } });
  await db.heldCall.deleteMany({ where: { workspaceId, host: { in: hosts } } });
}
