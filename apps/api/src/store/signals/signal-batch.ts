import { DAY } from '../../common/clock.js';
import { column } from '../../infra/database/columns.js';
import type { Query } from '../../infra/database/postgres.js';
import { rowStatement } from '../../infra/database/row-statements.js';
import {
  isIncidentSignal,
  keyText,
  type FailureSignal,
  type Outcome,
  type Signal,
} from './signal.js';

/** How long a signal waits for a worker that is not running. */
export const SIGNAL_LIFE_MS = 7 * DAY;
/** The outbox is folded by whole rows, so this bounds a pass. */
const SIGNALS_PER_ROW = 1000;

type Listed<Item> = [workspaceId: string, items: Item[]];

const COLUMNS = {
  workspace_id: column.uuid(([workspaceId]: Listed<object>) => workspaceId),
  items: column.json(([, items]: Listed<object>) => items),
  expires_at: column.time((_, now: number) => now + SIGNAL_LIFE_MS),
};

const saveSignals = rowStatement<Listed<Signal>, number>(
  'save_signals',
  COLUMNS,
  `INSERT INTO signals (workspace_id, signals, expires_at) SELECT * FROM given
    WHERE (SELECT true FROM workspaces WHERE id = workspace_id)`,
);

const saveOutcomes = rowStatement<Listed<Outcome>, number>(
  'save_call_outcomes',
  {
    ...COLUMNS,
    last_at: column.time(([, items], now) =>
      items.reduce((last, { at }) => Math.max(last, at), now),
    ),
  },
  'INSERT INTO call_outcomes (workspace_id, outcomes, expires_at, last_at) SELECT * FROM given',
);

/** The signals on a host that the next one may still be merged into. */
type Run =
  { type: 'failure'; open: Map<string, FailureSignal> } | { type: 'success'; seen: Set<string> };

/** The signals and outcomes of one commit. Each workspace's are saved as one row, to keep it cheap. */
export class SignalBatch {
  readonly #signals = new Map<string, Signal[]>();
  readonly #outcomes = new Map<string, Outcome[]>();
  readonly #runs = new Map<string, Run>();

  add(workspaceId: string, signal: Signal): void {
    if (!this.#merge(workspaceId, signal)) append(this.#signals, workspaceId, signal);
  }

  addOutcome(workspaceId: string, outcome: Outcome): void {
    append(this.#outcomes, workspaceId, outcome);
  }

  queries(now: number): Query[] {
    const rows: Listed<Signal>[] = [];
    for (const [workspaceId, signals] of this.#signals) {
      for (let at = 0; at < signals.length; at += SIGNALS_PER_ROW) {
        rows.push([workspaceId, signals.slice(at, at + SIGNALS_PER_ROW)]);
      }
    }
    return [...saveSignals(rows, now), ...saveOutcomes([...this.#outcomes], now)];
  }

  /** Merges like signals that follow each other on a host. Unlike ones must keep their order. */
  #merge(workspaceId: string, signal: Signal): boolean {
    if (!isIncidentSignal(signal)) return false;
    const host = workspaceId + signal.host;
    let run = this.#runs.get(host);
    if (signal.type === 'failure') {
      if (run?.type !== 'failure')
        this.#runs.set(host, (run = { type: 'failure', open: new Map() }));
      const earlier = run.open.get(keyText(signal));
      if (earlier) addFailures(earlier, signal);
      else run.open.set(keyText(signal), signal);
      return earlier !== undefined;
    }
    if (signal.type === 'success') {
      if (run?.type !== 'success')
        this.#runs.set(host, (run = { type: 'success', seen: new Set() }));
      const before = run.seen.size;
      return run.seen.add(`${signal.endpoint}${signal.credential}`).size === before;
    }
    this.#runs.delete(host);
    return false;
  }
}

function append<Item>(lists: Map<string, Item[]>, key: string, item: Item): void {
  const list = lists.get(key);
  if (list) list.push(item);
  else lists.set(key, [item]);
}

/** An incident keeps the names of this many endpoints and operations. */
const MAX_NAMES = 20;

function addFailures(into: FailureSignal, next: FailureSignal): void {
  into.kind = next.kind;
  into.statusCode = next.statusCode;
  into.errorCode = next.errorCode;
  into.count += next.count;
  into.firstAt = Math.min(into.firstAt, next.firstAt);
  into.lastAt = Math.max(into.lastAt, next.lastAt);
  into.wide ||= next.wide;
  into.heldUntil = Math.max(into.heldUntil, next.heldUntil);
  Object.assign(into.agents, next.agents);
  if (Object.keys(into.endpoints).length < MAX_NAMES) Object.assign(into.endpoints, next.endpoints);
  for (const operation of next.operations) {
    const isNew = into.operations.length < MAX_NAMES && !into.operations.includes(operation);
    if (isNew) into.operations.push(operation);
  }
}
