import type { Incident, WebhookEventType } from '@failmemory/contract';
import { Inject, Injectable } from '@nestjs/common';
import { SECOND } from '../../common/clock.js';
import { CONFIG, type Config } from '../../infra/config.js';
import type { Db } from '../../infra/database/prisma.js';
import { DeliveriesRepository } from './deliveries.repository.js';
import type { AnnouncedGroup, WebhookEvent } from './message.js';
import { WebhooksRepository } from './webhooks.repository.js';

export interface Subscriber {
  id: string;
  events: readonly string[];
  /** How long an incident must last before this webhook hears of it. */
  minMs: number;
}

export interface Outgoing {
  to: Subscriber;
  type: WebhookEventType;
  timestamp: string;
  data: Incident | AnnouncedGroup;
}

/** Where events are left for webhooks, in the transaction of their cause. */
@Injectable()
export class WebhookOutbox {
  constructor(
    @Inject(CONFIG) private readonly config: Config,
    private readonly webhooks: WebhooksRepository,
    private readonly deliveries: DeliveriesRepository,
  ) {}

  async subscribers(db: Db, workspaceId: string): Promise<Subscriber[]> {
    return (await this.webhooks.list(workspaceId, db))
      .filter(({ disabledAt }) => disabledAt === null)
      .map(({ id, events, minSeconds }) => ({ id, events, minMs: minSeconds * SECOND }));
  }

  /** An event of a type that its webhook did not ask for is left out. */
  add(db: Db, workspaceId: string, outgoing: Outgoing[]): Promise<void> {
    const { publicOrigin } = this.config;
    const wanted = outgoing.filter(({ to, type }) => to.events.includes(type));
    const deliveries = wanted.map(({ to, type, timestamp, data }) => {
      const page = `${type.startsWith('group.') ? 'groups' : 'incidents'}/${data.id}`;
      const url = publicOrigin ? `${publicOrigin}/${page}?workspace=${workspaceId}` : null;
      const message = { type, timestamp, data: { ...data, workspace_id: workspaceId, url } };
      const webhook = { workspaceId, id: to.id };
      return { webhook, message: message as WebhookEvent, state: 'new' as const, eventCount: 1 };
    });
    return this.deliveries.add(db, deliveries);
  }
}
