import { setTimeout as sleep } from 'node:timers/promises';
import {
  Inject,
  Injectable,
  type OnApplicationBootstrap,
  type OnModuleDestroy,
} from '@nestjs/common';
import { SECOND } from '../../common/clock.js';
import { CONFIG, type Config } from '../../infra/config.js';
import { Postgres } from '../../infra/database/postgres.js';
import { Keyring } from '../../infra/keyring.js';
import { LOG, type Log } from '../../infra/log.js';
import { WebhookSender } from '../webhooks/webhook-sender.js';
import { createQueueStore } from './queue-store.js';
import { runQueues } from './run-queue.js';
import { sweepQueue } from './sweep-queue.js';
import { Sweeper } from './sweeper.js';
import { webhookQueue } from './webhook-queue.js';

const RETRY_MS = SECOND;
const STOP_WITHIN_MS = 3 * SECOND;

/**
 * Keeps the sweep and webhook queues running. After any fault of their store it starts over with new
 * connections, which also brings the schedule back to a Redis that has lost it. `@nestjs/bullmq` cannot
 * do that, and gives BullMQ no way to keep its queues in Postgres.
 */
@Injectable()
export class Queues implements OnApplicationBootstrap, OnModuleDestroy {
  readonly #stop = new AbortController();
  #running: Promise<void> | undefined;
  #paused = false;

  constructor(
    @Inject(CONFIG) private readonly config: Config,
    @Inject(LOG) private readonly log: Log,
    private readonly keyring: Keyring,
    private readonly postgres: Postgres,
    private readonly sweeper: Sweeper,
    private readonly sender: WebhookSender,
  ) {}

  onApplicationBootstrap(): void {
    this.#running = this.#keepRunning();
  }

  /** Waits only briefly, so that a store that hangs cannot block the shutdown. */
  async onModuleDestroy(): Promise<void> {
    this.#stop.abort();
    await Promise.race([this.#running, sleep(STOP_WITHIN_MS, undefined, { ref: false })]);
  }

  async #keepRunning(): Promise<void> {
    const { signal } = this.#stop;
    while (!signal.aborted) {
      await this.#runUntilFault().catch((error: unknown) => {
        if (signal.aborted || this.#paused) return;
        this.#paused = true;
        this.log.warn({ error }, 'jobs are paused: their queue cannot be reached');
      });
      await sleep(RETRY_MS, undefined, { signal }).catch(() => undefined);
    }
  }

  async #runUntilFault(): Promise<void> {
    const sweep = sweepQueue(this.sweeper, this.config.sweepMs, () => {
      if (this.#paused) this.log.info('jobs are running again');
      this.#paused = false;
    });
    const store = createQueueStore(this.config, this.keyring, this.postgres.target);
    const plans = [sweep, webhookQueue(this.sender, this.log)];
    await runQueues(store, plans, this.#stop.signal);
  }
}
