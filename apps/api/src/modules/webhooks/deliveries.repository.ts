import { Injectable } from '@nestjs/common';
import { Clock, DAY } from '../../common/clock.js';
import type { WebhookDelivery } from '../../generated/prisma/client.js';
import { Prisma, PrismaService, type Db } from '../../infra/database/prisma.js';
import type { Message } from './message.js';
import { STORM } from './pacing.js';
import type { WebhookKey } from './webhooks.repository.js';

const KEPT_MS = 30 * DAY;
/** The most events that one summary counts. */
const MAX_BACKLOG = 5000;

export interface NewDelivery {
  id?: string;
  webhook: WebhookKey;
  message: Message;
  state: 'new' | 'pending';
  eventCount: number;
}

export type Attempted = Pick<WebhookDelivery, 'state' | 'statusCode' | 'error' | 'nextAttemptAt'>;

const of = ({ workspaceId, id }: WebhookKey) => ({ workspaceId, webhookId: id });
const GIVEN_UP = { state: 'failed', message: Prisma.DbNull, nextAttemptAt: null };

@Injectable()
export class DeliveriesRepository {
  constructor(
    private readonly clock: Clock,
    private readonly prisma: PrismaService,
  ) {}

  find(webhook: WebhookKey, id: string, db: Db = this.prisma): Promise<WebhookDelivery | null> {
    return db.webhookDelivery.findFirst({ where: { ...of(webhook), id } });
  }

  latest(webhook: WebhookKey, take: number, after?: WebhookDelivery): Promise<WebhookDelivery[]> {
    return this.prisma.webhookDelivery.findMany({
      where: { ...of(webhook), ...(after && { position: { lt: after.position } }) },
      orderBy: { position: 'desc' },
      take,
    });
  }

  async add(db: Db, deliveries: NewDelivery[]): Promise<void> {
    if (deliveries.length === 0) return;
    const now = this.clock.date();
    const data = deliveries.map(({ webhook, message, ...delivery }) => ({
      ...of(webhook),
      ...delivery,
      type: message.type,
      incidentId:
        message.type === 'incident.opened' || message.type === 'incident.resolved'
          ? message.data.id
          : null,
      message: message as unknown as Prisma.InputJsonObject,
      createdAt: now,
      nextAttemptAt: now,
      expiresAt: new Date(now.getTime() + KEPT_MS),
    }));
    await db.webhookDelivery.createMany({ data });
  }

  dueWebhooks(): Promise<WebhookKey[]> {
    const now = this.clock.date();
    return this.prisma.$queryRaw<WebhookKey[]>`
      SELECT workspace_id AS "workspaceId", id FROM webhooks
      WHERE (workspace_id, id) IN (
          SELECT workspace_id, webhook_id FROM webhook_deliveries WHERE next_attempt_at <= ${now})
        AND (paused_until IS NULL OR paused_until <= ${now})`;
  }

  /** The events that have not been decided on, the oldest first, without their messages. */
  backlog(db: Db, webhook: WebhookKey) {
    return db.webhookDelivery.findMany({
      where: { ...of(webhook), state: 'new', nextAttemptAt: { not: null } },
      select: { id: true, createdAt: true },
      orderBy: { position: 'asc' },
      take: MAX_BACKLOG,
    });
  }

  async eventsSentLately(db: Db, webhook: WebhookKey): Promise<number> {
    const createdAt = { gt: new Date(this.clock.now() - STORM.windowMs) };
    const { _sum: sum } = await db.webhookDelivery.aggregate({
      where: { ...of(webhook), state: { not: 'new' }, createdAt },
      _sum: { eventCount: true },
    });
    return sum.eventCount ?? 0;
  }

  async release(db: Db, webhook: WebhookKey, ids: string[]): Promise<void> {
    const where = { ...of(webhook), id: { in: ids } };
    await db.webhookDelivery.updateMany({ where, data: { state: 'pending' } });
  }

  /** Deletes deliveries, and gives their messages in order. */
  async take(db: Db, { workspaceId }: WebhookKey, ids: string[]): Promise<Message[]> {
    const rows = await db.$queryRaw<{ message: Message }[]>`
      WITH taken AS (DELETE FROM webhook_deliveries
        WHERE workspace_id = ${workspaceId}::uuid AND id = ANY (${ids}::uuid[]) RETURNING *)
      SELECT message FROM taken ORDER BY position`;
    return rows.map(({ message }) => message);
  }

  /** The oldest delivery that is due. An incident's end waits until its start has been sent. */
  async nextDue(db: Db, webhook: WebhookKey): Promise<WebhookDelivery | null> {
    const now = this.clock.date();
    await db.$executeRaw`
      UPDATE webhook_deliveries later SET next_attempt_at = earlier.next_attempt_at
      FROM webhook_deliveries earlier
      WHERE later.webhook_id = ${webhook.id}::uuid AND later.state = 'pending'
        AND later.next_attempt_at <= ${now} AND earlier.next_attempt_at > ${now}
        AND earlier.webhook_id = later.webhook_id AND earlier.incident_id = later.incident_id
        AND earlier.position < later.position`;
    return db.webhookDelivery.findFirst({
      where: { ...of(webhook), state: 'pending', nextAttemptAt: { lte: now } },
      orderBy: { position: 'asc' },
    });
  }

  /** Counts an attempt. If its process dies, the delivery is due again when the lease ends. */
  async begin(db: Db, webhook: WebhookKey, id: string, leaseMs: number): Promise<void> {
    const now = this.clock.now();
    await db.webhookDelivery.updateMany({
      where: { ...of(webhook), id },
      data: {
        attempts: { increment: 1 },
        lastAttemptAt: new Date(now),
        nextAttemptAt: new Date(now + leaseMs),
      },
    });
  }

  async finish(db: Db, webhook: WebhookKey, id: string, result: Attempted): Promise<void> {
    await db.webhookDelivery.updateMany({
      where: { ...of(webhook), id, state: 'pending' },
      data: { ...result, ...(result.state !== 'pending' && { message: Prisma.DbNull }) },
    });
  }

  /** For a receiver that has just answered: what it missed need not wait any longer. */
  async retryNow(db: Db, webhook: WebhookKey): Promise<void> {
    const now = this.clock.date();
    const where = { ...of(webhook), nextAttemptAt: { gt: now } };
    await db.webhookDelivery.updateMany({ where, data: { nextAttemptAt: now } });
  }

  async giveUpAll(db: Db, webhook: WebhookKey, error: string): Promise<void> {
    const where = { ...of(webhook), nextAttemptAt: { not: null } };
    await db.webhookDelivery.updateMany({ where, data: { ...GIVEN_UP, error } });
  }
}
