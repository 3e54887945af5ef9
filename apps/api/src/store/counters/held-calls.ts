import type { Kind } from '@failmemory/contract';
import { Inject, Injectable, type OnApplicationShutdown } from '@nestjs/common';
import { Clock, DAY, roundDown, SECOND } from '../../common/clock.js';
import { PeriodicTask } from '../../common/periodic-task.js';
import { isUnavailable } from '../../infra/database/pg-errors.js';
import { Postgres } from '../../infra/database/postgres.js';
import { column, rowStatement } from '../../infra/database/rows.js';
import { intervalOf } from '../../infra/database/sql.js';
import { LOG, type Log } from '../../infra/log.js';
import { SignalBatch } from '../signals/signal-batch.js';
import {
  keyText,
  type HeldSignal,
  type IncidentKey,
  type ObservedSignal,
  type SparedSignal,
} from '../signals/signal.js';

const FLUSH_MS = SECOND;
/** While Postgres is away, calls that would need more entries than this are not counted. */
const MAX_PENDING = 50_000;
/** Calls of one request are judged together if they began within this of each other. */
const SLOT_MS = 10;

/** A call that was told to wait or stop, or would have been if its host were not only observed. */
export interface HeldCall {
  workspaceId: string;
  host: string;
  kind: Kind;
  /** One of the keys in `verdict-keys.ts`. */
  subject: string;
  /** True if the subject is a request, of which only later outcomes count. */
  byRequest: boolean;
  basis: 'guessed' | 'named' | 'observed';
  incident: IncidentKey | null;
  toolStop: boolean;
  agentId: string | null;
  /** Redacts the name, so it is asked for only once for each agent. */
  agentName: () => string | null;
}

type Row = Pick<HeldCall, 'workspaceId' | 'host' | 'kind' | 'subject' | 'basis'> & {
  since: number;
  calls: number;
};

const { uuid, text, integer, time } = column;

// Every replica takes the rows in one order, so that flushes cannot deadlock.
const addRows = rowStatement<Row>(
  'add_held_calls',
  {
    workspaceId: uuid,
    subject: text,
    since: time,
    host: text,
    kind: text,
    basis: text,
    calls: integer,
  },
  `INSERT INTO held_calls AS h (workspace_id, subject, since, host, kind, basis, calls, expires_at)
  SELECT workspace_id, subject, since, host, kind, basis, calls, now + ${intervalOf(DAY)}
  FROM given WHERE (SELECT deleted_at IS NULL FROM workspaces WHERE id = workspace_id)
  ORDER BY 1, 2, 3
  ON CONFLICT (workspace_id, subject, since) DO UPDATE SET calls = h.calls + excluded.calls`,
);

class Pending {
  readonly rows = new Map<string, Row>();
  readonly signals = new Map<
    string,
    [workspaceId: string, HeldSignal | SparedSignal | ObservedSignal]
  >();

  get size(): number {
    return this.rows.size + this.signals.size;
  }
}

/** Counts held calls for incidents and proof, off the response path, and saves them once a second. */
@Injectable()
export class HeldCalls implements OnApplicationShutdown {
  #pending = new Pending();
  /** What Postgres has not taken yet. */
  #unsaved: Pending | undefined;
  readonly #flushing: PeriodicTask;

  constructor(
    @Inject(LOG) log: Log,
    private readonly clock: Clock,
    private readonly postgres: Postgres,
  ) {
    this.#flushing = new PeriodicTask(
      FLUSH_MS,
      () => this.#flush(),
      (error) => log.warn({ error }, 'could not save held calls yet'),
    );
  }

  add(call: HeldCall): void {
    const { workspaceId, host, kind, subject, basis, incident, agentId, byRequest } = call;
    const { rows, signals, size } = this.#pending;
    if (size >= MAX_PENDING) return;
    const now = this.clock.now();
    const since = byRequest ? Math.floor(now) : 0;
    const rowKey = `${workspaceId}${roundDown(since, SLOT_MS)} ${subject}`;
    const row = rows.get(rowKey);
    if (row) row.calls++;
    else rows.set(rowKey, { workspaceId, host, kind, subject, basis, since, calls: 1 });

    if (basis !== 'observed') this.#addSpared(call);
    if (!incident) return;
    const key = workspaceId + keyText(incident);
    let signal = signals.get(key)?.[1];
    if (signal?.type !== 'held') {
      signal = { type: 'held', ...incident, count: 0, lastAt: now, agents: {} };
      signals.set(key, [workspaceId, signal]);
    }
    signal.count++;
    signal.lastAt = now;
    if (agentId) signal.agents[agentId] ??= call.agentName();
  }

  #addSpared({ workspaceId, host, kind, toolStop }: HeldCall): void {
    const { signals } = this.#pending;
    const key = `${workspaceId}spared ${kind} ${host}`;
    let signal = signals.get(key)?.[1];
    if (signal?.type !== 'spared') {
      signal = { type: 'spared', host, kind, calls: 0, toolStops: 0 };
      signals.set(key, [workspaceId, signal]);
    }
    signal.calls++;
    if (toolStop) signal.toolStops++;
  }

  addObserved(workspaceId: string, counts: ObservedSignal): void {
    const { signals, size } = this.#pending;
    const key = `${workspaceId}observed ${counts.kind} ${counts.host}`;
    const known = signals.get(key)?.[1];
    if (known?.type === 'observed') {
      known.failed += counts.failed;
      known.worked += counts.worked;
      known.failedMs += counts.failedMs;
    } else if (size < MAX_PENDING) {
      signals.set(key, [workspaceId, { ...counts }]);
    }
  }

  flush(): Promise<void> {
    return this.#flushing.runNow();
  }

  async onApplicationShutdown(): Promise<void> {
    await this.#flushing.stop();
    await this.flush();
  }

  async #flush(): Promise<void> {
    if (this.#unsaved) await this.#save(this.#unsaved);
    if (this.#pending.size === 0) return;
    const pending = this.#pending;
    this.#pending = new Pending();
    await this.#save(pending);
  }

  async #save(pending: Pending): Promise<void> {
    this.#unsaved = pending;
    const now = this.clock.now();
    const batch = new SignalBatch();
    for (const [workspaceId, signal] of pending.signals.values()) batch.add(workspaceId, signal);
    const queries = [...addRows([...pending.rows.values()], now), ...batch.queries(now)];
    await this.postgres
      .locked([], (db) => Promise.resolve(db.finishWith(queries)))
      .catch((error: unknown) => {
        // Anything but an outage of Postgres would fail again, and block all that follows.
        if (!isUnavailable(error)) this.#unsaved = undefined;
        throw error;
      });
    this.#unsaved = undefined;
  }
}
