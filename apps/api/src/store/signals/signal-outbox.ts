import { setTimeout as sleep } from 'node:timers/promises';
import { Inject, Injectable } from '@nestjs/common';
import pLimit from 'p-limit';
import { Clock, SECOND } from '../../common/clock.js';
import { ownLockSql } from '../../infra/database/locks.js';
import { isForeignKeyViolation } from '../../infra/database/pg-errors.js';
import { PrismaService, type Db } from '../../infra/database/prisma.js';
import { LOG, type Log } from '../../infra/log.js';
import { SIGNAL_LIFE_MS } from './signal-batch.js';
import type { Signal } from './signal.js';

const MAX_ROWS = 1000;
/** A pass rewrites each host's counts and incidents once, so a larger one costs less for each report. */
const MAX_BYTES = 2 * 1024 * 1024;
/** A busy workspace gets this many transactions, and then it is the others' turn. */
const MAX_PASSES = 10;
const READER_WAITS_MS = 3 * SECOND;
const POLL_MS = 100;

/** One transaction's share of a workspace's signals. */
export interface SignalPass {
  /** The transaction that deletes the signals. No other pass runs for the workspace meanwhile. */
  db: Db;
  workspaceId: string;
  /** Oldest first, and of every type. It is empty if the workspace was only due. */
  signals: readonly Signal[];
  /** False if more signals are waiting. */
  drained: boolean;
  now: number;
  /** For effects outside the database, such as metrics. */
  afterCommit: (effect: () => void) => void;
}

/** A module that keeps something up to date from signals. */
export interface SignalConsumer {
  /** Stores what the signals mean. Resolves with `'more'` to get another pass at once. */
  fold(pass: SignalPass): Promise<'more' | void>;
  /** The workspaces that need a pass even if they have no signals. */
  dueWorkspaces?(now: number): Promise<string[]>;
}

/**
 * Does the part of a report's work that its answer need not wait for. A signal commits with its
 * report, and is deleted in the transaction that stores its effects, so it counts exactly once.
 */
@Injectable()
export class SignalOutbox {
  /** True in a process that runs the jobs. */
  foldsHere = false;
  readonly #consumers: SignalConsumer[] = [];
  readonly #running = new Map<string, Promise<boolean>>();

  constructor(
    @Inject(LOG) private readonly log: Log,
    private readonly clock: Clock,
    private readonly prisma: PrismaService,
  ) {}

  /** Call it in `onModuleInit`. `JobsModule` must import the module, or a worker would drop its signals. */
  register(consumer: SignalConsumer): void {
    this.#consumers.push(consumer);
  }

  /** Gives each workspace that has work a turn, and says if work is left. Rejects, at the end, if one failed. */
  async foldAll(): Promise<boolean> {
    const due = new Set(await this.#workspacesWithSignals());
    for (const consumer of this.#consumers) {
      for (const id of (await consumer.dueWorkspaces?.(this.clock.now())) ?? []) due.add(id);
    }
    const limit = pLimit(2);
    const turns = await Promise.allSettled([...due].map((id) => limit(() => this.fold(id))));
    for (const turn of turns) if (turn.status === 'rejected') throw turn.reason;
    return turns.some((turn) => turn.status === 'fulfilled' && turn.value);
  }

  /** Gives one workspace a turn that begins after this call, and says if work is left. */
  async fold(workspaceId: string): Promise<boolean> {
    await this.#running.get(workspaceId)?.catch(() => undefined);
    // Callers that waited together share the next turn, so they take one connection.
    let turn = this.#running.get(workspaceId);
    if (!turn) {
      turn = this.#takeTurn(workspaceId).finally(() => this.#running.delete(workspaceId));
      this.#running.set(workspaceId, turn);
    }
    return turn;
  }

  /**
   * Lets a reader see the effects of the reports answered so far: waits briefly for the job, and
   * brings its turn forward if it runs in this process. It never rejects.
   */
  async settled(workspaceId: string): Promise<void> {
    const folded = this.foldsHere ? this.fold(workspaceId) : this.#waitForWorker(workspaceId);
    await Promise.race([
      folded.catch((error: unknown) => {
        this.log.warn({ workspace: workspaceId, error }, 'a reader may miss the latest reports');
      }),
      sleep(READER_WAITS_MS, undefined, { ref: false }),
    ]);
  }

  /** Runs the work while no pass runs for the workspace, on any replica. */
  locked<Result>(workspaceId: string, work: (db: Db) => Promise<Result>): Promise<Result> {
    return this.prisma.$transaction(async (db) => {
      // A replica that freezes must not keep the lock.
      await db.$executeRaw`SET LOCAL idle_in_transaction_session_timeout = 10000`;
      await db.$queryRawUnsafe(ownLockSql(workspaceId));
      return work(db);
    });
  }

  async #takeTurn(workspaceId: string): Promise<boolean> {
    try {
      for (let pass = 0; pass < MAX_PASSES; pass++) {
        if (!(await this.#pass(workspaceId))) return false;
      }
      return true;
    } catch (error) {
      // A row that the pass refers to was deleted meanwhile. The next turn goes on without it.
      if (isForeignKeyViolation(error)) return false;
      throw error;
    }
  }

  async #pass(workspaceId: string): Promise<boolean> {
    const effects: (() => void)[] = [];
    const afterCommit = (effect: () => void) => void effects.push(effect);
    const more = await this.locked(workspaceId, async (db) => {
      const taken = await takeSignals(db, workspaceId);
      const pass = { db, workspaceId, ...taken, now: this.clock.now(), afterCommit };
      let more = !taken.drained;
      for (const consumer of this.#consumers) {
        if ((await consumer.fold(pass)) === 'more') more = true;
      }
      return more;
    });
    for (const effect of effects) effect();
    return more;
  }

  /** Jumps from one workspace to the next in the key, so a backlog does not slow it. */
  async #workspacesWithSignals(): Promise<string[]> {
    const rows = await this.prisma.$queryRaw<{ id: string }[]>`
      WITH RECURSIVE found (id) AS (
        (SELECT workspace_id FROM signals ORDER BY 1 LIMIT 1) UNION ALL
        SELECT (SELECT workspace_id FROM signals WHERE workspace_id > found.id ORDER BY 1 LIMIT 1)
        FROM found WHERE found.id IS NOT NULL)
      SELECT id FROM found WHERE id IS NOT NULL`;
    return rows.map(({ id }) => id);
  }

  /** Gives up as soon as a signal has waited too long, since the worker is then away or behind. */
  async #waitForWorker(workspaceId: string): Promise<void> {
    const signalAt = (end: 'asc' | 'desc') =>
      this.prisma.signal.findFirst({
        where: { workspaceId },
        orderBy: { id: end },
        select: { id: true, expiresAt: true },
      });
    const newest = await signalAt('desc');
    if (!newest) return;
    for (let waitedMs = 0; waitedMs < READER_WAITS_MS; waitedMs += POLL_MS) {
      const oldest = await signalAt('asc');
      if (!oldest || oldest.id > newest.id) return;
      const savedAt = oldest.expiresAt.getTime() - SIGNAL_LIFE_MS;
      if (this.clock.now() - savedAt > READER_WAITS_MS) return;
      await sleep(POLL_MS);
    }
  }
}

async function takeSignals(db: Db, workspaceId: string) {
  // As text, since Prisma would copy the JSON several times over.
  const rows = await db.$queryRaw<{ signals: string; waiting: number }[]>`
    WITH oldest AS (
      SELECT id, sum(pg_column_size(signals)) OVER (ORDER BY id) - pg_column_size(signals) AS bytes_before
      FROM signals WHERE workspace_id = ${workspaceId}::uuid ORDER BY id LIMIT ${MAX_ROWS}),
    taken AS (
      DELETE FROM signals WHERE workspace_id = ${workspaceId}::uuid
        AND id = ANY (ARRAY(SELECT id FROM oldest WHERE bytes_before < ${MAX_BYTES}))
      RETURNING id, signals)
    SELECT signals::text, (SELECT count(*)::int FROM oldest) AS waiting FROM taken ORDER BY id`;
  const waiting = rows[0]?.waiting ?? 0;
  return {
    signals: rows.flatMap(({ signals }) => JSON.parse(signals) as Signal[]),
    drained: waiting === rows.length && waiting < MAX_ROWS,
  };
}
