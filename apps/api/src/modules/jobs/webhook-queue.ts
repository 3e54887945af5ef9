import { setTimeout as sleep } from 'node:timers/promises';
import { SECOND } from '../../common/clock.js';
import type { Log } from '../../infra/log.js';
import type { WebhookSender } from '../webhooks/webhook-sender.js';
import type { WebhookKey } from '../webhooks/webhooks.repository.js';
import { FORGET_WHEN_DONE, type QueuePlan } from './run-queue.js';

/**
 * One job for each webhook that has something due. Its id is the webhook's, so a slow receiver
 * takes up one slot however much waits for it. A lost job is added again from the outbox.
 */
export function webhookQueue(sender: WebhookSender, log: Log): QueuePlan<WebhookKey> {
  return {
    name: 'webhooks',
    concurrency: 200,
    lockMs: 5 * SECOND,
    work: (webhook, signal) =>
      sender.sendDue(webhook, signal).catch((error: unknown) => {
        log.warn({ webhook: webhook.id, error }, 'could not work on a webhook');
      }),
    async feed(queue, signal) {
      while (await sleep(SECOND, true, { signal })) {
        // An outage of Postgres is no fault of the queue, and the incident job logs it.
        const due = await sender.dueWebhooks().catch(() => []);
        const jobs = due.map((data) => ({
          name: 'send',
          data,
          opts: { ...FORGET_WHEN_DONE, jobId: data.id },
        }));
        if (jobs.length > 0) await queue.addBulk(jobs);
      }
    },
  };
}
