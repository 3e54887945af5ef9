import { Injectable } from '@nestjs/common';
import type { Webhook } from '../../generated/prisma/client.js';
import { lockWorkspace } from '../../infra/database/locks.js';
import { Prisma, PrismaService, type Db } from '../../infra/database/prisma.js';

export interface WebhookKey {
  workspaceId: string;
  id: string;
}

export type WebhookHealth = Pick<
  Webhook,
  'failingSince' | 'statusCode' | 'error' | 'pausedUntil' | 'disabledAt'
>;

@Injectable()
export class WebhooksRepository {
  constructor(private readonly prisma: PrismaService) {}

  list(workspaceId: string, db: Db = this.prisma): Promise<Webhook[]> {
    return db.webhook.findMany({
      where: { workspaceId },
      orderBy: [{ createdAt: 'desc' }, { id: 'asc' }],
    });
  }

  find({ workspaceId, id }: WebhookKey, db: Db = this.prisma): Promise<Webhook | null> {
    return db.webhook.findFirst({ where: { workspaceId, id, workspace: { deletedAt: null } } });
  }

  /** Gives `null` if the workspace has `max` webhooks already. */
  async create(db: Db, data: Prisma.WebhookUncheckedCreateInput, max: number) {
    const { workspaceId, createdAt } = data;
    await lockWorkspace(db, workspaceId);
    if ((await db.webhook.count({ where: { workspaceId } })) >= max) return null;
    // The new webhook is owed the incidents that are open now. A locked one is being checked anyway.
    await db.$executeRaw`
      UPDATE incidents SET check_at = ${createdAt}::timestamptz WHERE ctid = ANY (ARRAY(
        SELECT ctid FROM incidents
        WHERE workspace_id = ${workspaceId}::uuid AND check_at IS NOT NULL AND state = 'open'
        FOR UPDATE SKIP LOCKED))`;
    return db.webhook.create({ data });
  }

  async delete({ workspaceId, id }: WebhookKey): Promise<boolean> {
    return (await this.prisma.webhook.deleteMany({ where: { workspaceId, id } })).count > 0;
  }

  async setHealth(db: Db, { workspaceId, id }: WebhookKey, data: Partial<WebhookHealth>) {
    await db.webhook.updateMany({ where: { workspaceId, id }, data });
  }

  /** Runs the work in a transaction that is alone with the webhook. Gives `undefined` if it is gone. */
  locked<Result>(key: WebhookKey, work: (db: Db, webhook: Webhook) => Promise<Result>) {
    return this.prisma.$transaction(async (db) => {
      await db.$executeRaw`SELECT FROM webhooks
        WHERE workspace_id = ${key.workspaceId}::uuid AND id = ${key.id}::uuid FOR NO KEY UPDATE`;
      const webhook = await this.find(key, db);
      return webhook ? work(db, webhook) : undefined;
    });
  }
}
