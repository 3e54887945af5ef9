import type {
  CreatedWebhook,
  Delivery,
  NewWebhook,
  Page,
  PageQuery,
  Webhook,
  WebhookEventType,
  WebhookFormat,
} from '@failmemory/contract';
import { redactName } from '@failmemory/normalizer';
import { Inject, Injectable } from '@nestjs/common';
import { Clock } from '../../common/clock.js';
import { rowAtCursor, toPage } from '../../common/paging.js';
import { invalidField, ProblemError } from '../../common/problem.js';
import type { WebhookDelivery, Webhook as WebhookRow } from '../../generated/prisma/client.js';
import { CONFIG, type Config } from '../../infra/config.js';
import type { Db } from '../../infra/database/prisma.js';
import { Keyring } from '../../infra/keyring.js';
import { DeliveriesRepository } from './deliveries.repository.js';
import { isRefusedUnresolved } from './post.js';
import { newSecret } from './signature.js';
import { WebhookSender } from './webhook-sender.js';
import { WebhooksRepository, type WebhookKey } from './webhooks.repository.js';

const MAX_WEBHOOKS = 10;
const DEFAULT_EVENTS: WebhookEventType[] = ['incident.opened', 'incident.resolved'];
const DEFAULT_MIN_SECONDS = 30;

const noSuchWebhook = () => new ProblemError('not_found', 'There is no such webhook.');

function toWireDelivery(row: WebhookDelivery): Delivery {
  return {
    id: row.id,
    type: row.type as Delivery['type'],
    incident_id: row.incidentId,
    state: row.state === 'new' ? 'pending' : (row.state as Delivery['state']),
    attempts: row.attempts,
    status_code: row.statusCode,
    error: row.error,
    created_at: row.createdAt.toISOString(),
    last_attempt_at: row.lastAttemptAt?.toISOString() ?? null,
    next_attempt_at: row.nextAttemptAt?.toISOString() ?? null,
  };
}

@Injectable()
export class WebhooksService {
  constructor(
    @Inject(CONFIG) private readonly config: Config,
    private readonly clock: Clock,
    private readonly keyring: Keyring,
    private readonly webhooks: WebhooksRepository,
    private readonly deliveries: DeliveriesRepository,
    private readonly sender: WebhookSender,
  ) {}

  async list(workspaceId: string): Promise<Webhook[]> {
    const webhooks: Webhook[] = [];
    for (const row of await this.webhooks.list(workspaceId)) {
      const [last] = await this.deliveries.latest(row, 1);
      webhooks.push(this.#toWire(row, last));
    }
    return webhooks;
  }

  async create(db: Db, workspaceId: string, fields: NewWebhook): Promise<CreatedWebhook> {
    const secret = newSecret();
    const data = {
      workspaceId,
      name: fields.name ? redactName(fields.name) : null,
      sealedUrl: this.keyring.seal(this.#checkedUrl(fields.url).href),
      sealedSecret: this.keyring.seal(secret),
      format: fields.format ?? 'json',
      events: [...new Set(fields.events ?? DEFAULT_EVENTS)],
      minSeconds: fields.min_seconds ?? DEFAULT_MIN_SECONDS,
      createdAt: this.clock.date(),
    };
    const row = await this.webhooks.create(db, data, MAX_WEBHOOKS);
    if (row) return { ...this.#toWire(row), secret };
    const detail = `A workspace may have ${MAX_WEBHOOKS} webhooks. Delete one first.`;
    throw new ProblemError('too_many_webhooks', detail);
  }

  async delete(key: WebhookKey): Promise<void> {
    if (!(await this.webhooks.delete(key))) throw noSuchWebhook();
  }

  async test(key: WebhookKey): Promise<Delivery> {
    const delivery = await this.sender.sendTest(await this.#find(key));
    if (!delivery) throw noSuchWebhook();
    return toWireDelivery(delivery);
  }

  async log(key: WebhookKey, { limit, cursor }: PageQuery): Promise<Page<Delivery>> {
    await this.#find(key);
    const after = await rowAtCursor(cursor, (id) => this.deliveries.find(key, id));
    const rows = await this.deliveries.latest(key, limit + 1, after);
    return toPage(rows.map(toWireDelivery), limit);
  }

  async #find(key: WebhookKey): Promise<WebhookRow> {
    const webhook = await this.webhooks.find(key);
    if (!webhook) throw noSuchWebhook();
    return webhook;
  }

  #checkedUrl(text: string): URL {
    if (!/^https?:\/\//i.test(text) || !URL.canParse(text)) {
      throw invalidField('url', 'must be an absolute http or https URL');
    }
    const url = new URL(text);
    if (!isRefusedUnresolved(url, this.config.webhookAllow)) return url;
    throw invalidField(
      'url',
      'points at a private, loopback or link-local address that FAILMEMORY_WEBHOOK_ALLOW does not list',
    );
  }

  #toWire(row: WebhookRow, last?: WebhookDelivery): Webhook {
    const url = this.keyring.open(row.sealedUrl);
    const { failingSince, pausedUntil, statusCode: status_code, error } = row;
    return {
      id: row.id,
      name: row.name,
      origin: url ? new URL(url).origin : 'unreadable',
      format: row.format as WebhookFormat,
      events: row.events as WebhookEventType[],
      min_seconds: row.minSeconds,
      created_at: row.createdAt.toISOString(),
      disabled_at: row.disabledAt?.toISOString() ?? null,
      failure: failingSince && { since: failingSince.toISOString(), status_code, error },
      paused_until:
        pausedUntil && pausedUntil > this.clock.date() ? pausedUntil.toISOString() : null,
      last_delivery: last ? toWireDelivery(last) : null,
    };
  }
}
