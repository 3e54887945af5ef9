import { randomUUID } from 'node:crypto';
import { FailMemoryError } from '../errors.js';
import type { ClientConfig } from '../settings.js';
import type { BatchSender } from './batch-sender.js';
import {
  bearsOn,
  sizeOf,
  withAge,
  type OutboxItem,
  type SendResult,
  type ReportItem,
} from './outbox-items.js';

/** The most reports and activity lines that wait, not counting the batch being sent. */
const CAPACITY = 2000;
/** Even this many of the longest reports fit in the service's limit on a body. */
const BATCH_REPORTS = 100;

export interface ReportBatch {
  body: string;
  idempotencyKey: string;
}

interface Slot {
  item: OutboxItem;
  receipt: Promise<SendResult>;
  settle: (receipt: SendResult) => void;
}

/** A bounded queue. It is sent in order, as the service tells flaky from down by the order of outcomes. */
export class Outbox {
  readonly #waiting: Slot[] = [];
  #underWay: Slot[] = [];
  #underWayKey = '';
  #size = 0;
  #sending: Promise<void> | undefined;
  #overflowing = false;
  #closed = false;

  constructor(
    private readonly sender: BatchSender,
    private readonly settings: ClientConfig,
  ) {}

  add(item: OutboxItem): Promise<SendResult> {
    if (this.#closed) return Promise.resolve(null);
    let settle: Slot['settle'] = () => {};
    const receipt = new Promise<SendResult>((resolve) => (settle = resolve));
    this.#waiting.push({ item, receipt, settle });
    this.#size += sizeOf(item);
    while (this.#size > CAPACITY) this.#dropOne();
    this.#sending ??= this.#sendAll();
    return receipt;
  }

  /** Resolves when all that is now queued about the host, or about any, has landed. */
  async landed(host?: string): Promise<void> {
    const concerns = ({ item }: Slot) => host === undefined || bearsOn(item, host);
    await (this.#waiting.findLast(concerns) ?? this.#underWay.findLast(concerns))?.receipt;
  }

  /** Resolves when nothing is left. A delivery that is pausing is tried again at once. */
  async drain(): Promise<void> {
    this.sender.hurry();
    await this.#sending;
  }

  /** The batch under way keeps its key, so that it counts once if it has already arrived. */
  unacknowledged(): ReportBatch[] {
    const batchOf = (slots: Slot[], idempotencyKey: string) => {
      const drafts = slots.flatMap(({ item }) => (item.type === 'report' && item.draft) || []);
      const body = JSON.stringify({ reports: drafts.slice(-BATCH_REPORTS).map(withAge) });
      return drafts.length > 0 ? [{ body, idempotencyKey }] : [];
    };
    return [...batchOf(this.#underWay, this.#underWayKey), ...batchOf(this.#waiting, randomUUID())];
  }

  close(): void {
    this.#closed = true;
    this.sender.close();
    const left = [...this.#underWay, ...this.#waiting.splice(0)];
    for (const { settle } of left) settle(null);
    const reports = left.filter(({ item }) => item.type === 'report').length;
    if (reports > 0) this.#tellDropped(`Closed with ${reports} report(s) not acknowledged.`);
  }

  async #sendAll(): Promise<void> {
    // Yield first, so that reports added in the same tick share a batch.
    await Promise.resolve();
    for (let first = this.#waiting[0]; first; first = this.#waiting[0]) {
      const receipts = await this.#sendFrom(first.item).catch((cause: unknown): SendResult[] => {
        this.#tellDropped('A batch could not be written, so it was dropped.', cause);
        return [];
      });
      this.#underWay.splice(0).forEach(({ settle }, index) => settle(receipts[index] ?? null));
    }
    this.#sending = undefined;
    this.#overflowing = false;
  }

  #sendFrom(first: OutboxItem): Promise<SendResult[]> {
    if (first.type === 'activity') {
      this.#take(1);
      return this.sender.deliverActivity(first);
    }
    const reports: ReportItem[] = [];
    for (const { item } of this.#waiting) {
      if (item.type !== 'report' || reports.length === BATCH_REPORTS) break;
      reports.push(item);
    }
    this.#take(reports.length);
    return this.sender.deliverReports(reports, (this.#underWayKey = randomUUID()));
  }

  #take(count: number): void {
    this.#underWay = this.#waiting.splice(0, count);
    for (const { item } of this.#underWay) this.#size -= sizeOf(item);
  }

  /** When full, drop the oldest activity item; if there is none, drop the oldest report. */
  #dropOne(): void {
    const activityAt = this.#waiting.findIndex(({ item }) => item.type === 'activity');
    for (const { item, settle } of this.#waiting.splice(Math.max(activityAt, 0), 1)) {
      this.#size -= sizeOf(item);
      settle(null);
    }
    if (activityAt >= 0 || this.#overflowing) return;
    this.#overflowing = true;
    this.#tellDropped('The buffer of reports is full, so the oldest are being dropped.');
  }

  #tellDropped(message: string, cause?: unknown): void {
    this.settings.onError(new FailMemoryError('reports_dropped', message, { cause }));
  }
}
