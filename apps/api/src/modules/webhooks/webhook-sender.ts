import { randomUUID } from 'node:crypto';
import { setTimeout as sleep } from 'node:timers/promises';
import { Inject, Injectable } from '@nestjs/common';
import { Counter } from 'prom-client';
import { Clock, DAY, iso, SECOND } from '../../common/clock.js';
import type { Webhook, WebhookDelivery } from '../../generated/prisma/client.js';
import { CONFIG, type Config } from '../../infra/config.js';
import type { Db } from '../../infra/database/prisma.js';
import { Keyring } from '../../infra/keyring.js';
import { Metrics } from '../../infra/metrics.js';
import { DeliveriesRepository } from './deliveries.repository.js';
import { summaryOf, type Message, type WebhookEvent } from './message.js';
import { pauseMs, planFor, retryDelayMs } from './pacing.js';
import { isGone, post, POST_TIMEOUT_MS, type PostResult } from './post.js';
import { signatureHeaders } from './signature.js';
import { slackBody } from './slack.js';
import { WebhooksRepository, type WebhookKey } from './webhooks.repository.js';

const LEASE_MS = POST_TIMEOUT_MS + 2 * SECOND;
/** Slack takes about one message a second. */
const SLACK_PAUSE_MS = SECOND;
/** Long enough for a receiver to be down over a weekend without losing its webhook. */
const DISABLE_AFTER_MS = 3 * DAY;
const WORKING = { failingSince: null, statusCode: null, error: null, pausedUntil: null };

/** Sends what is in the outbox: at least once, and with the same id and body each time. */
@Injectable()
export class WebhookSender {
  readonly #attempts: Counter;

  constructor(
    @Inject(CONFIG) private readonly config: Config,
    private readonly clock: Clock,
    private readonly keyring: Keyring,
    private readonly webhooks: WebhooksRepository,
    private readonly deliveries: DeliveriesRepository,
    metrics: Metrics,
  ) {
    this.#attempts = new Counter({
      ...metrics.named('webhook_attempts_total', 'Attempts to deliver, by how they left it.'),
      labelNames: ['state'],
    });
  }

  dueWebhooks(): Promise<WebhookKey[]> {
    return this.deliveries.dueWebhooks();
  }

  /** Sends one webhook's due deliveries in order, until one fails or the signal is aborted. */
  async sendDue(key: WebhookKey, signal?: AbortSignal): Promise<void> {
    for (let sent = 0; !signal?.aborted; sent++) {
      const next = await this.webhooks.locked(key, (db, webhook) => this.#claim(db, webhook));
      if (!next) return;
      const { webhook, delivery } = next;
      if (sent > 0 && webhook.format === 'slack') await sleep(SLACK_PAUSE_MS);
      const result = await this.#post(webhook, delivery.id, delivery.message as unknown as Message);
      const retryInMs = retryDelayMs(delivery.attempts + 1, result.retryAfterMs);
      await this.webhooks.locked(key, async (db, current) => {
        await this.#record(db, current, delivery.id, result, retryInMs);
        const failingMs = this.clock.now() - (current.failingSince?.getTime() ?? Infinity);
        const keepsFailing = result.error && retryInMs === null && failingMs >= DISABLE_AFTER_MS;
        if (keepsFailing) await this.#disable(db, key);
      });
      if (result.error) return;
    }
  }

  /** Sends a test at once, and only once. Gives `undefined` if the webhook was deleted meanwhile. */
  async sendTest(webhook: Webhook): Promise<WebhookDelivery | null | undefined> {
    const id = randomUUID();
    const data = { webhook_id: webhook.id };
    const message: Message = { type: 'test', timestamp: iso(this.clock.now()), data };
    const result = await this.#post(webhook, id, message);
    return this.webhooks.locked(webhook, async (db, current) => {
      await this.deliveries.add(db, [{ id, webhook, message, state: 'pending', eventCount: 0 }]);
      await this.deliveries.begin(db, webhook, id, 0);
      await this.#record(db, current, id, result, null);
      if (!result.error) await this.webhooks.setHealth(db, webhook, { disabledAt: null });
      return this.deliveries.find(webhook, id, db);
    });
  }

  async #claim(db: Db, webhook: Webhook) {
    if (webhook.disabledAt) return void (await this.deliveries.giveUpAll(db, webhook, 'disabled'));
    if (webhook.pausedUntil && webhook.pausedUntil > this.clock.date()) return undefined;
    await this.#releaseBacklog(db, webhook);
    const delivery = await this.deliveries.nextDue(db, webhook);
    if (!delivery) return undefined;
    await this.deliveries.begin(db, webhook, delivery.id, LEASE_MS);
    return { webhook, delivery };
  }

  /** Lets new events go one by one or, in a storm, as a summary. */
  async #releaseBacklog(db: Db, webhook: Webhook): Promise<void> {
    const backlog = await this.deliveries.backlog(db, webhook);
    const [firstAt, lastAt] = [backlog[0], backlog.at(-1)].map((row) => row?.createdAt.getTime());
    if (firstAt === undefined || lastAt === undefined) return;
    const now = this.clock.now();
    const sentLately = await this.deliveries.eventsSentLately(db, webhook);
    const plan = planFor({ waiting: backlog.length, firstAt, lastAt, sentLately }, now);
    const ids = backlog.map(({ id }) => id);
    if (plan === 'each') await this.deliveries.release(db, webhook, ids);
    if (plan !== 'summary') return;
    const events = (await this.deliveries.take(db, webhook, ids)) as WebhookEvent[];
    const [message, eventCount] = [summaryOf(events, now), events.length];
    await this.deliveries.add(db, [{ webhook, message, state: 'pending', eventCount }]);
  }

  #post(webhook: Webhook, id: string, message: Message): Promise<PostResult> {
    const url = this.keyring.open(webhook.sealedUrl);
    const secret = this.keyring.open(webhook.sealedSecret);
    if (!url || !secret) {
      return Promise.resolve({ statusCode: null, error: 'unreadable', retryAfterMs: 0 });
    }
    const [isSlack, now] = [webhook.format === 'slack', this.clock.now()];
    const body = JSON.stringify(isSlack ? slackBody(message) : message);
    const headers = {
      'content-type': 'application/json',
      'user-agent': 'FailMemory',
      ...signatureHeaders(secret, id, body, now),
    };
    return post(new URL(url), headers, body, { allow: this.config.webhookAllow, isSlack, now });
  }

  async #record(
    db: Db,
    webhook: Webhook,
    id: string,
    result: PostResult,
    retryInMs: number | null,
  ) {
    const { statusCode, error } = result;
    const now = this.clock.now();
    const retries = error !== null && !isGone(result) && retryInMs !== null;
    const state = error === null ? 'delivered' : retries ? 'pending' : 'failed';
    const nextAttemptAt = retries ? new Date(now + retryInMs) : null;
    await this.deliveries.finish(db, webhook, id, { state, statusCode, error, nextAttemptAt });
    this.#attempts.inc({ state });
    if (error === null) {
      if (webhook.failingSince) await this.webhooks.setHealth(db, webhook, WORKING);
      return this.deliveries.retryNow(db, webhook);
    }
    const pausedUntil = Math.max(now + pauseMs(result, retryInMs), Number(webhook.pausedUntil));
    await this.webhooks.setHealth(db, webhook, {
      statusCode,
      error,
      failingSince: webhook.failingSince ?? new Date(now),
      pausedUntil: pausedUntil > now ? new Date(pausedUntil) : null,
    });
    if (isGone(result)) await this.#disable(db, webhook);
  }

  async #disable(db: Db, key: WebhookKey): Promise<void> {
    await this.webhooks.setHealth(db, key, { disabledAt: this.clock.date(), pausedUntil: null });
    await this.deliveries.giveUpAll(db, key, 'disabled');
  }
}
