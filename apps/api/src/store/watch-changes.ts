import { randomInt } from 'node:crypto';
import { z } from 'zod';

/** Stands for every member of the shared memory, in place of a workspace's id. */
export const ALL_MEMBERS = 'shared';

const noticeSchema = z.object({
  /** Every replica hears the same notices in the same order, so a client can resume from this id on any replica. */
  id: z.string(),
  audience: z.string(),
  /** Each entry with the time when it expires, or 0 to remove it. Without entries, the whole list must be read again. */
  entries: z.array(z.tuple([z.string(), z.number()])).optional(),
});

/** A notification of changes to a watchlist. */
export type WatchNotice = z.output<typeof noticeSchema>;

export const parseWatchNotice = (json: string): WatchNotice => noticeSchema.parse(JSON.parse(json));

export const newNoticeId = (): string => String(randomInt(2 ** 47));

export const rereadNotice = (audience: string): string =>
  JSON.stringify({ id: newNoticeId(), audience } satisfies WatchNotice);

// A NOTIFY carries at most 8,000 bytes, and the entry that passes this limit adds under 2,000.
const MAX_NOTICE_BYTES = 5500;

/** The latest change to each watchlist entry in a batch. */
export class WatchChanges {
  readonly #byAudience = new Map<string, Map<string, number>>();

  add(audience: string, entry: string, until: number): void {
    const entries = this.#byAudience.get(audience) ?? new Map<string, number>();
    this.#byAudience.set(audience, entries.set(entry, until));
  }

  remove(audience: string, entry: string): void {
    this.add(audience, entry, 0);
  }

  toPayloads(): string[] {
    const notices: Required<WatchNotice>[] = [];
    for (const [audience, entries] of this.#byAudience) {
      let bytes = Infinity;
      for (const change of entries) {
        if (bytes > MAX_NOTICE_BYTES) {
          notices.push({ id: newNoticeId(), audience, entries: [] });
          bytes = 0;
        }
        notices.at(-1)?.entries.push(change);
        bytes += Buffer.byteLength(JSON.stringify(change)) + 1;
      }
    }
    return notices.map((notice) => JSON.stringify(notice));
  }
}
