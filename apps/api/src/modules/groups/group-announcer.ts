import type { Kind } from '@failmemory/contract';
import { Injectable } from '@nestjs/common';
import type { ErrorGroup } from '../../generated/prisma/client.js';
import type { Db } from '../../infra/database/prisma.js';
import { titleOf } from '../../store/groups/group-record.js';
import { plainId } from '../../store/pattern-id.js';
import {
  SignalOutbox,
  type SignalConsumer,
  type SignalPass,
} from '../../store/signals/signal-outbox.js';
import type { AnnouncedGroup } from '../webhooks/message.js';
import { WebhookOutbox, type Outgoing } from '../webhooks/webhook-outbox.js';

/** Tells webhooks of new and regressed groups, once each. */
@Injectable()
export class GroupAnnouncer implements SignalConsumer {
  constructor(
    private readonly signals: SignalOutbox,
    private readonly outbox: WebhookOutbox,
  ) {}

  /** Later than the other consumers, so that a pass has saved its groups when this one reads them. */
  onApplicationBootstrap(): void {
    this.signals.register(this);
  }

  async fold({ db, workspaceId, signals }: SignalPass): Promise<void> {
    if (signals.length === 0) return;
    const created = signals.flatMap((signal) => (signal.type === 'group' ? signal.id : []));
    const regressed = await markRegressions(db, workspaceId);
    if (created.length + regressed.length === 0) return;
    const subscribers = await this.outbox.subscribers(db, workspaceId);
    if (subscribers.length === 0) return;

    const groups = await db.errorGroup.findMany({
      where: { workspaceId, id: { in: [...created, ...regressed] } },
      orderBy: { firstSeenAt: 'asc' },
    });
    const outgoing = groups.flatMap((group): Outgoing[] => {
      const isRegressed = regressed.includes(group.id);
      const type = isRegressed ? 'group.regressed' : 'group.created';
      const timestamp = (isRegressed ? group.lastSeenAt : group.firstSeenAt).toISOString();
      return subscribers.map((to) => ({ to, type, timestamp, data: toAnnounced(group) }));
    });
    await this.outbox.add(db, workspaceId, outgoing);
  }
}

/** Notes when resolved groups failed again, and gives their ids. A locked row waits for a later pass. */
async function markRegressions(db: Db, workspaceId: string): Promise<string[]> {
  const rows = await db.$queryRaw<{ id: string }[]>`
    UPDATE error_groups SET regressed_at = last_seen_at, resolved_at = NULL
    WHERE ctid = ANY (ARRAY(SELECT ctid FROM error_groups
      WHERE workspace_id = ${workspaceId}::uuid AND resolved_at >= first_seen_at AND resolved_at < last_seen_at
      FOR UPDATE SKIP LOCKED))
    RETURNING id`;
  return rows.map(({ id }) => id);
}

function toAnnounced(group: ErrorGroup): AnnouncedGroup {
  const kind = group.kind as Kind;
  return {
    id: plainId(group.id),
    title: titleOf({ ...group, kind }),
    host: group.host,
    endpoint: group.endpoint,
    kind,
    status_code: group.statusCode,
    error_code: group.errorCode,
  };
}
