import type { KeyScope } from '@failmemory/contract';
import { Injectable } from '@nestjs/common';
import { LRUCache } from 'lru-cache';
import { Batcher } from '../../common/batcher.js';
import { CALLER_WORKSPACE, type Caller } from '../../common/caller.js';
import { Clock, SECOND } from '../../common/clock.js';
import { CHANNELS } from '../../infra/database/channels.js';
import { Notifications } from '../../infra/database/notifications.js';
import { Postgres, type Statement } from '../../infra/database/postgres.js';
import { msOf, timeOf } from '../../infra/database/sql.js';

/**
 * The cache holds 10,000 keys. A change is announced to every replica at once; should that be
 * missed, an entry is read again after 2 s and never used after 4 s.
 */
const CACHE = { max: 10_000, refreshMs: 2 * SECOND, maxAgeMs: 4 * SECOND };
const LAST_USE_STEP_MS = 10 * SECOND;

const READ: Statement = {
  name: 'read_keys',
  text: `SELECT k.digest, k.id, k.scope, ${CALLER_WORKSPACE} AS workspace,
      ${msOf('k.last_used_at')}::float8 AS "lastUsedAt",
      ${msOf('k.valid_until')}::float8 AS "validUntil"
    FROM api_keys k JOIN workspaces w ON w.id = k.workspace_id
    WHERE k.digest = ANY ($1) AND k.revoked_at IS NULL
      AND (k.valid_until IS NULL OR k.valid_until > ${timeOf('$2::bigint')})`,
};

const MARK_USED: Statement = {
  name: 'mark_keys_used',
  text: `UPDATE api_keys SET last_used_at = ${timeOf('$2::bigint')}
    WHERE id = ANY (ARRAY(SELECT id FROM api_keys WHERE id = ANY ($1) FOR UPDATE SKIP LOCKED))`,
};

interface Row {
  digest: string;
  id: string;
  scope: KeyScope;
  workspace: Caller['workspace'];
  lastUsedAt: number | null;
  validUntil: number | null;
}

interface Entry {
  caller: Caller;
  readAt: number;
  validUntil: number;
  refreshing?: true;
}

/** Finds the caller behind an API key's digest. */
@Injectable()
export class ApiKeyCache {
  readonly #cache = new LRUCache<string, Entry>({ max: CACHE.max });
  readonly #reads = new Batcher((digests: string[]) => this.#readAll(digests), {
    batch: 500,
    queue: 10_000,
    concurrency: 1,
  });
  /** How often `forget` has been called. */
  #changes = 0;

  constructor(
    private readonly clock: Clock,
    private readonly postgres: Postgres,
    notifications: Notifications,
  ) {
    notifications.on(CHANNELS.access, (workspaceId) => this.forget(workspaceId));
  }

  cached(digest: string): Caller | undefined {
    const entry = this.#cache.get(digest);
    if (!entry) return undefined;
    const now = this.clock.now();
    const age = Math.abs(now - entry.readAt);
    if (age > CACHE.maxAgeMs || now >= entry.validUntil) return undefined;
    if (age > CACHE.refreshMs && !entry.refreshing) {
      entry.refreshing = true;
      // If this fails, the entry expires, and a later request reads it and gets the error.
      this.read(digest).catch(() => undefined);
    }
    return entry.caller;
  }

  read(digest: string): Promise<Caller | undefined> {
    return this.#reads.submit(digest);
  }

  forget(workspaceId: string): void {
    this.#changes++;
    for (const [digest, { caller }] of [...this.#cache.entries()]) {
      if (caller.workspace.id === workspaceId) this.#cache.delete(digest);
    }
  }

  async #readAll(digests: string[]): Promise<(Caller | undefined)[]> {
    const [readAt, changesBefore] = [this.clock.now(), this.#changes];
    const { rows } = await this.postgres.query<Row>({
      ...READ,
      values: [[...new Set(digests)], readAt],
    });
    const entries = new Map(
      rows.map(({ digest, id, scope, workspace, validUntil }) => [
        digest,
        { caller: { id, grant: scope, workspace }, readAt, validUntil: validUntil ?? Infinity },
      ]),
    );
    this.#markUsed(rows, readAt);
    return digests.map((digest) => {
      const entry = entries.get(digest);
      // If a workspace changed during the query, the row may be out of date, so it is not cached.
      if (entry && this.#changes === changesBefore) this.#cache.set(digest, entry);
      else this.#cache.delete(digest);
      return entry?.caller;
    });
  }

  #markUsed(rows: Row[], now: number): void {
    const ids = rows
      .filter((row) => now - (row.lastUsedAt ?? 0) > LAST_USE_STEP_MS)
      .map(({ id }) => id);
    // If it fails, the next read finds the key still unmarked.
    if (ids.length > 0)
      this.postgres.query({ ...MARK_USED, values: [ids, now] }).catch(() => undefined);
  }
}
