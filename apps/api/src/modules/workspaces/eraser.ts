import { Injectable } from '@nestjs/common';
import { Clock, SECOND } from '../../common/clock.js';
import { tryEach } from '../../common/try-each.js';
import { hostLock } from '../../infra/database/locks.js';
import { Postgres, type Statement } from '../../infra/database/postgres.js';
import { PrismaService } from '../../infra/database/prisma.js';
import { eraseGroupText } from '../../store/groups/erasure.js';
import { reindexPatterns } from '../../store/search-index.js';
import { SignalOutbox } from '../../store/signals/signal-outbox.js';
import { IncidentTextEraser } from '../incidents/incident-text-eraser.js';
import { eraseHoldText } from './erase-hold-text.js';
import { hostRows } from './host-rows.js';
import { TextEraser } from './text-eraser.js';

const BATCH = 500;
/** A replica may store messages for this long after they were turned off. */
const SETTLE_MS = 10 * SECOND;
/** The tables that can be large, or have no foreign key. The rest go with the workspace's own row. */
const BULKY_TABLES = [
  'patterns',
  'scopes',
  'error_groups',
  'group_runs',
  'call_history',
  'subject_runs',
  'lessons',
  'kept_answers',
  'counts',
  'incidents',
  'held_calls',
  'call_outcomes',
  'proof_counts',
  'webhook_deliveries',
  'audit_entries',
];

const LOCK_NOT_AVAILABLE = '55P03';
const WAIT_BRIEFLY: Statement = { name: 'erase_wait_briefly', text: 'SET LOCAL lock_timeout = 50' };
const ERASE_WORKSPACE: Statement = {
  name: 'erase_workspace',
  text: 'DELETE FROM workspaces WHERE id = $1',
};

// Where storage has been turned on again, the messages that came since then stay.
const ERASE_MESSAGES: Statement = {
  name: 'erase_messages',
  text: `UPDATE patterns SET error_message = NULL
    WHERE workspace_id = $1 AND id = ANY ($2::uuid[]) AND error_message IS NOT NULL
      AND (SELECT NOT (store_messages AND store_text) OR last_seen_at <= erasing_since
        FROM workspaces WHERE id = $1)`,
};

/**
 * Erases deleted workspaces, and the messages or text of those that no longer store them. It works in
 * batches, so it can be aborted at any time: the next run goes on with whatever is left.
 */
@Injectable()
export class Eraser {
  constructor(
    private readonly clock: Clock,
    private readonly postgres: Postgres,
    private readonly prisma: PrismaService,
    private readonly signals: SignalOutbox,
    private readonly text: TextEraser,
    private readonly incidents: IncidentTextEraser,
  ) {}

  async finish(signal: AbortSignal, id?: string) {
    const pending = await this.prisma.workspace.findMany({
      where: {
        ...(id && { id }),
        OR: [{ deletedAt: { not: null } }, { erasingSince: { not: null } }],
      },
    });
    await tryEach(pending, signal, (workspace) =>
      workspace.deletedAt
        ? this.#eraseWorkspace(workspace.id, signal)
        : this.#eraseStored(workspace, signal),
    );
  }

  async #eraseWorkspace(id: string, signal: AbortSignal) {
    for (const table of BULKY_TABLES) {
      const text = `DELETE FROM ${table} WHERE ctid = ANY (ARRAY(
      SELECT ctid FROM ${table} WHERE workspace_id = $1 LIMIT ${BATCH} FOR UPDATE SKIP LOCKED))`;
      for (let deleted = BATCH; deleted === BATCH;) {
        deleted = await this.#yieldToCommits({ name: `erase_all_${table}`, text }, id, signal);
      }
    }
    await this.#yieldToCommits(ERASE_WORKSPACE, id, signal);
  }

  /**
   * A transaction of several workspaces' reports may have locked some of these rows. Give way and
   * retry: in a deadlock, Postgres might abort that transaction instead of this one.
   */
  async #yieldToCommits(erase: Statement, id: string, signal: AbortSignal) {
    for (;;) {
      signal.throwIfAborted();
      try {
        return await this.postgres.locked([], async (db) => {
          await db.query({ ...WAIT_BRIEFLY, values: [] });
          return (await db.query({ ...erase, values: [id] })).rowCount ?? 0;
        });
      } catch (error) {
        if ((error as { code?: string }).code !== LOCK_NOT_AVAILABLE) throw error;
      }
    }
  }

  async #eraseStored({ id, storeText }: { id: string; storeText: boolean }, signal: AbortSignal) {
    const settled = new Date(this.clock.now() - SETTLE_MS);
    // A signal may carry text, which must be in its table before that is erased.
    while (await this.signals.fold(id)) signal.throwIfAborted();
    if (!storeText) await this.text.erase(id, signal);
    for await (const rows of hostRows(this.postgres, 'patterns', id, signal)) {
      const ids = rows.map((row) => row.id);
      await this.postgres.locked(
        rows.map(({ host }) => hostLock(id, host)),
        (db) => db.query({ ...ERASE_MESSAGES, values: [id, ids] }),
      );
      await reindexPatterns(this.postgres, id, ids);
    }
    await eraseHoldText(this.postgres, { id, storeText }, signal);
    await eraseGroupText(this.postgres, { id, storeText }, signal);
    await this.incidents.eraseTitles(id, signal);
    await this.prisma.workspace.updateMany({
      where: { id, erasingSince: { lte: settled } },
      data: { erasingSince: null },
    });
  }
}
