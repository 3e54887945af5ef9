import type { Proof, ProofCounts } from '@failmemory/contract';
import { Injectable } from '@nestjs/common';
import { Counter } from 'prom-client';
import { SECOND } from '../../common/clock.js';
import type { Db } from '../../infra/database/prisma.js';
import { Metrics } from '../../infra/metrics.js';
import type { ObservedSignal } from '../../store/signals/signal.js';
import { isDoubtful } from './doubt.js';
import {
  COUNT_NAMES,
  NO_COUNTS,
  ProofRepository,
  type Judged,
  type ProofRow,
} from './proof.repository.js';

const MAX_HOSTS = 50;
const VERDICTS = [
  'confirmed',
  'unconfirmed',
  'would_have_spared',
  'would_have_held_wrongly',
] as const;

/** Keeps count of whether held calls would really have failed. */
@Injectable()
export class ProofService {
  readonly #calls: Counter;
  readonly #saved: Counter;

  constructor(
    private readonly proof: ProofRepository,
    metrics: Metrics,
  ) {
    this.#calls = new Counter({
      ...metrics.named(
        'judged_calls_total',
        'Held and observed calls, by what a real call showed.',
      ),
      labelNames: ['verdict', 'kind'],
    });
    this.#saved = new Counter({
      ...metrics.named('time_saved_seconds_total', 'Time not spent on calls that would fail.'),
      labelNames: ['mode', 'kind'],
    });
  }

  dueWorkspaces(now: number): Promise<string[]> {
    return this.proof.dueWorkspaces(now);
  }

  /** Counts the held calls that have been judged since the last time, and the clients' own counts. */
  async update(db: Db, workspaceId: string, observed: ObservedSignal[], now: number) {
    const judged = await this.proof.takeJudged(db, workspaceId, now);
    const rows = [...judged.map(countsOfJudged), ...observed.map(countsOfObserved)];
    if (rows.length > 0) await this.proof.add(db, workspaceId, rows, now);
    return rows;
  }

  /** Call it after the commit of `update`. */
  measure(rows: ProofRow[]): void {
    for (const { kind, ...row } of rows) {
      for (const verdict of VERDICTS) this.#calls.inc({ verdict, kind }, row[verdict]);
      this.#saved.inc({ mode: 'held', kind }, row.time_saved_ms / SECOND);
      this.#saved.inc({ mode: 'observed', kind }, row.would_have_saved_ms / SECOND);
    }
  }

  async read(workspaceId: string, from: number, now: number): Promise<Proof> {
    const rows = await this.proof.since(workspaceId, from, now);
    const hosts = totalsBy(rows, (row) => row.host)
      .map(([host, counts]) => ({ host, doubtful: isDoubtful(counts), ...counts }))
      .sort((a, b) => Number(b.doubtful) - Number(a.doubtful));
    return {
      ...rows.reduce(plus, NO_COUNTS),
      hosts: hosts.slice(0, MAX_HOSTS),
      kinds: totalsBy(rows, (row) => row.kind).map(([kind, counts]) => ({ kind, ...counts })),
    };
  }
}

function countsOfJudged({ host, kind, basis, calls, failed, totalMs }: Judged): ProofRow {
  const [right, wrong] = failed ? [calls, 0] : [0, calls];
  const failedMs = failed ? totalMs : 0;
  if (basis === 'observed') {
    return countsOfObserved({ host, kind, failed: right, worked: wrong, failedMs });
  }
  return {
    ...{ host, kind, ...NO_COUNTS },
    confirmed: right,
    unconfirmed: wrong,
    upstream_asked: basis === 'named' ? wrong : 0,
    time_saved_ms: failedMs,
  };
}

function countsOfObserved(observed: Omit<ObservedSignal, 'type'>): ProofRow {
  return {
    ...{ host: observed.host, kind: observed.kind, ...NO_COUNTS },
    would_have_spared: observed.failed,
    would_have_held_wrongly: observed.worked,
    would_have_saved_ms: observed.failedMs,
  };
}

function plus(a: ProofCounts, b: ProofCounts): ProofCounts {
  const sum = { ...a };
  for (const name of COUNT_NAMES) sum[name] += b[name];
  return sum;
}

/** Those with the most calls come first. */
function totalsBy<Key extends string>(rows: ProofRow[], keyOf: (row: ProofRow) => Key) {
  const totals = new Map<Key, ProofCounts>();
  for (const row of rows) totals.set(keyOf(row), plus(totals.get(keyOf(row)) ?? NO_COUNTS, row));
  const calls = (counts: ProofCounts) => VERDICTS.reduce((sum, name) => sum + counts[name], 0);
  return [...totals].sort(([a, ofA], [b, ofB]) => calls(ofB) - calls(ofA) || a.localeCompare(b));
}
