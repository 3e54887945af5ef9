import { DAY } from '../../common/clock.js';
import type { Query } from '../../infra/database/postgres.js';
import { column, rowStatement } from '../../infra/database/rows.js';
import { intervalOf } from '../../infra/database/sql.js';
import { isIncidentSignal, keyText, type FailureSignal, type Signal } from './signal.js';

/** How long a signal waits for a worker that is not running. */
export const SIGNAL_LIFE_MS = 7 * DAY;
/** The outbox is folded by whole rows, so this bounds a pass. */
const SIGNALS_PER_ROW = 1000;

interface Row {
  workspaceId: string;
  items: Signal[];
}

const saveSignals = rowStatement<Row>(
  'save_signals',
  { workspaceId: column.uuid, items: column.json },
  `INSERT INTO signals (workspace_id, signals, expires_at)
  SELECT workspace_id, items, now + ${intervalOf(SIGNAL_LIFE_MS)} FROM given
  WHERE (SELECT true FROM workspaces WHERE id = workspace_id)`,
);

/** The signals on a host that the next one may still be merged into. */
type Mergeable =
  { type: 'failure'; open: Map<string, FailureSignal> } | { type: 'success'; seen: Set<string> };

/** The signals of one commit. Each workspace's are saved as one row, to keep it cheap. */
export class SignalBatch {
  readonly #signals = new Map<string, Signal[]>();
  readonly #latest = new Map<string, Mergeable>();

  add(workspaceId: string, signal: Signal): void {
    if (this.#merge(workspaceId, signal)) return;
    const signals = this.#signals.get(workspaceId);
    if (signals) signals.push(signal);
    else this.#signals.set(workspaceId, [signal]);
  }

  queries(now: number): Query[] {
    const rows: Row[] = [];
    for (const [workspaceId, signals] of this.#signals) {
      for (let at = 0; at < signals.length; at += SIGNALS_PER_ROW) {
        rows.push({ workspaceId, items: signals.slice(at, at + SIGNALS_PER_ROW) });
      }
    }
    return saveSignals(rows, now);
  }

  /** Merges like signals that follow each other on a host. Unlike ones must keep their order. */
  #merge(workspaceId: string, signal: Signal): boolean {
    if (!isIncidentSignal(signal)) return false;
    const host = workspaceId + signal.host;
    let latest = this.#latest.get(host);
    if (signal.type === 'failure') {
      if (latest?.type !== 'failure')
        this.#latest.set(host, (latest = { type: 'failure', open: new Map() }));
      const { kind, statusCode, errorCode, operation } = signal;
      const key = `${kind} ${statusCode} ${operation} ${keyText(signal)} ${errorCode}`;
      const earlier = latest.open.get(key);
      if (earlier) addFailures(earlier, signal);
      else latest.open.set(key, signal);
      return earlier !== undefined;
    }
    if (signal.type === 'success') {
      if (latest?.type !== 'success')
        this.#latest.set(host, (latest = { type: 'success', seen: new Set() }));
      const before = latest.seen.size;
      return (
        latest.seen.add(
          `${signal.endpoint}${signal.credential}${signal.operation}${signal.otherAgent}`,
        ).size === before
      );
    }
    this.#latest.delete(host);
    return false;
  }
}

/** An incident keeps the names of this many endpoints and operations. */
const MAX_NAMES = 20;

function addFailures(into: FailureSignal, next: FailureSignal): void {
  into.count += next.count;
  into.firstAt = Math.min(into.firstAt, next.firstAt);
  into.lastAt = Math.max(into.lastAt, next.lastAt);
  into.wide ||= next.wide;
  into.operationHeld ||= next.operationHeld;
  into.since ??= next.since;
  into.heldUntil = Math.max(into.heldUntil, next.heldUntil);
  Object.assign(into.agents, next.agents);
  if (Object.keys(into.endpoints).length < MAX_NAMES) Object.assign(into.endpoints, next.endpoints);
  into.operations = [...new Set([...into.operations, ...next.operations])].slice(0, MAX_NAMES);
}
