import { onForget, onRelease, type WideLevel } from '@failmemory/policy';
import { Inject, Injectable } from '@nestjs/common';
import { Clock } from '../common/clock.js';
import { CONFIG, type Config } from '../infra/config.js';
import { hostLock } from '../infra/database/locks.js';
import { Postgres, type Statement, type Transaction } from '../infra/database/postgres.js';
import { watchEntryOf } from './pattern-id.js';
import { HeldCalls } from './counters/held-calls.js';
import type { RequestKeys } from './request-keys.js';
import { signalRelease, type EndedHold } from './signals/release-signals.js';
import { storeScope, storeScopes, type ScopeOwner } from './unit-of-work/scope-updates.js';
import { UnitOfWork } from './unit-of-work/unit-of-work.js';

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
  forget(keys: RequestKeys, ids: readonly string[]): Promise<void> {
    const { workspaceId } = keys;
    const values = [workspaceId, ids];
    return this.#change(keys, async (db, work) => {
      work.wantEndpoint(keys);
      await work.read(db, work.now);
      const before = work.endpointState(keys);
      const after = onForget(before, keys);
      storeScopes(work, keys, before, after);
      const { rows: released } = await db.query<EndedHold>({ ...REQUEST_HOLDS, values });
      for (const level of ['endpoint', 'host'] as const) {
        for (const [key, hold] of before[level].holds) {
          if (!after[level].holds.has(key)) released.push({ level, key, hold });
        }
      }
      await signalRelease(db, work, keys, released);
      for (const id of ids) {
        work.deletedPatterns.push({ workspaceId, id });
        work.watch.remove(workspaceId, watchEntryOf(id));
      }
      db.finishWith([{ ...WITHDRAW, values }]);
    });
  }

  /** Ends one hold of an endpoint or a host, and frees the requests that failed under it. */
  release(owner: ScopeOwner, level: WideLevel, id: string, key: string): Promise<void> {
    const { workspaceId } = owner;
    return this.#change(owner, async (db, work) => {
      work.scopes.want({ workspaceId, id });
      await work.read(db, work.now);
      const scope = work.scopes.get(workspaceId, id)?.state;
      const hold = scope?.holds.get(key);
      if (!scope || !hold) return;
      storeScope(work, owner, id, onRelease(scope, key));
      await signalRelease(db, work, owner, [{ level, key, hold }]);
    });
  }

  async #change(
    { workspaceId, host }: ScopeOwner,
    change: (db: Transaction, work: UnitOfWork) => Promise<void>,
  ): Promise<void> {
    // An incident that has ended counts no more calls, so those held so far are saved first.
    await this.heldCalls.flush();
    await this.postgres.locked([hostLock(workspaceId, host)], async (db) => {
      const work = new UnitOfWork(this.clock.now(), this.config.ttlMs);
      await change(db, work);
      db.finishWith(work.queries());
    });
  }
}
