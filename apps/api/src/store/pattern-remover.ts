import { onForget, onRelease, type WideLevel } from '@failmemory/policy';
import { Inject, Injectable } from '@nestjs/common';
import { Clock } from '../common/clock.js';
import { CONFIG, type Config } from '../infra/config.js';
import { hostLock } from '../infra/database/locks.js';
import { Postgres, type Statement } from '../infra/database/postgres.js';
import { watchEntryOf } from './pattern-id.js';
import { HeldCalls } from './counters/held-calls.js';
import { endpointStateOf } from './policy-state.js';
import type { RequestKeys } from './request-keys.js';
import { releaseSignals, type ReleasedHold } from './signals/release-signals.js';
import { ReadSet } from './sql/read-records.js';
import { saveWrites } from './sql/save-writes.js';
import { ScopeUpdates, type ScopeOwner } from './unit-of-work/scope-updates.js';
import { Writes } from './writes.js';

const WITHDRAW: Statement = {
  name: 'withdraw_evidence',
  text: 'DELETE FROM shared_evidence WHERE workspace_id = $1 AND pattern_id = ANY ($2::uuid[])',
};

const REQUEST_HOLDS: Statement = {
  name: 'holds_of_patterns',
  text: `SELECT 'request' AS level, key, hold FROM holds WHERE workspace_id = $1 AND pattern_id = ANY ($2::uuid[])`,
};

@Injectable()
export class PatternRemover {
  constructor(
    @Inject(CONFIG) private readonly config: Config,
    private readonly clock: Clock,
    private readonly postgres: Postgres,
    private readonly heldCalls: HeldCalls,
  ) {}

  /**
   * Deletes patterns of one host with their holds, ends the wide holds on the request reported last,
   * and withdraws the workspace's reports of them from the shared memory. Notes stay.
   */
  async forget(keys: RequestKeys, ids: readonly string[]): Promise<void> {
    const { workspaceId } = keys;
    // An incident that has ended counts no more calls.
    await this.heldCalls.flush();
    return this.postgres.locked([hostLock(workspaceId, keys.host)], async (db) => {
      const now = this.clock.now();
      const list = new ReadSet();
      list.addEndpoint(keys);
      const records = await list.readForUpdate(db, now);

      const writes = new Writes();
      const before = endpointStateOf(records, keys);
      const after = onForget(before, keys);
      new ScopeUpdates(records, writes, now).store(keys, before, after);
      const { rows: released } = await db.query<ReleasedHold>({
        ...REQUEST_HOLDS,
        values: [workspaceId, ids],
      });
      for (const level of ['endpoint', 'host'] as const) {
        for (const [key, hold] of before[level].holds) {
          if (!after[level].holds.has(key)) released.push({ level, key, hold });
        }
      }
      for (const signal of await releaseSignals(db, keys, released, now))
        writes.signals.add(workspaceId, signal);
      for (const id of ids) {
        writes.deleted.push({ workspaceId, id });
        writes.watch.remove(workspaceId, watchEntryOf(id));
      }
      const withdrawal = { ...WITHDRAW, values: [workspaceId, ids] };
      db.finishWith([...saveWrites(writes, now, this.config.ttlMs), withdrawal]);
    });
  }

  /** Ends one hold of an endpoint or a host, and frees the requests that failed under it. */
  async release(owner: ScopeOwner, level: WideLevel, scopeId: string, key: string): Promise<void> {
    const { workspaceId, host } = owner;
    await this.heldCalls.flush();
    return this.postgres.locked([hostLock(workspaceId, host)], async (db) => {
      const now = this.clock.now();
      const list = new ReadSet();
      list.addScope(workspaceId, scopeId);
      const records = await list.readForUpdate(db, now);
      const scope = records.scopes.get(workspaceId, scopeId)?.scope;
      const hold = scope?.holds.get(key);
      if (!scope || !hold) return;

      const writes = new Writes();
      new ScopeUpdates(records, writes, now).storeRow(owner, scopeId, onRelease(scope, key));
      for (const signal of await releaseSignals(db, owner, [{ level, key, hold }], now))
        writes.signals.add(workspaceId, signal);
      db.finishWith(saveWrites(writes, now, this.config.ttlMs));
    });
  }
}
