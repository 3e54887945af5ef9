import type { Proof, ProofCounts } from '@failmemory/contract';
import { Injectable } from '@nestjs/common';
import { Counter } from 'prom-client';
import { SECOND } from '../../common/clock.js';
import { Metrics } from '../../infra/metrics.js';
import type { Period } from '../../store/counters/spans.js';
import {
  SignalOutbox,
  type SignalConsumer,
  type SignalPass,
} from '../../store/signals/signal-outbox.js';
import type { ObservedSignal, SparedSignal } from '../../store/signals/signal.js';
import { isDoubtful } from './doubt.js';
import {
  COUNT_NAMES,
  NO_COUNTS,
  ProofRepository,
  type Judged,
  type ProofRow,
} from './proof.repository.js';

const MAX_HOSTS = 50;
export const VERDICTS = [
  'confirmed',
  'unconfirmed',
  'would_have_spared',
  'would_have_held_wrongly',
] as const;

/** Keeps count of whether held calls would really have failed. */
@Injectable()
export class ProofService implements SignalConsumer {
  readonly #calls: Counter;
  readonly #saved: Counter;

  constructor(
    private readonly signals: SignalOutbox,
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

  onModuleInit(): void {
    this.signals.register(this);
  }

  dueWorkspaces(now: number): Promise<string[]> {
    return this.proof.dueWorkspaces(now);
  }

  async fold(pass: SignalPass): Promise<void> {
    const { db, workspaceId, signals, now, afterCommit } = pass;
    const outcomes = signals.filter((signal) => signal.type === 'outcome');
    const rows = [
      ...(await this.proof.takeJudged(pass, outcomes)).map(countsOfJudged),
      ...signals.filter((signal) => signal.type === 'spared').map(countsOfSpared),
      ...signals.filter((signal) => signal.type === 'observed').map(countsOfObserved),
    ];
    await this.proof.keep(pass, outcomes);
    if (rows.length > 0) await this.proof.add(db, workspaceId, rows, now);
    afterCommit(() => this.#measure(rows));
  }

  #measure(rows: ProofRow[]): void {
    for (const { kind, ...row } of rows) {
      for (const verdict of VERDICTS) this.#calls.inc({ verdict, kind }, row[verdict]);
      this.#saved.inc({ mode: 'held', kind }, row.time_saved_ms / SECOND);
      this.#saved.inc({ mode: 'observed', kind }, row.would_have_saved_ms / SECOND);
    }
  }

  async read(workspaceId: string, period: Period): Promise<Proof> {
    const rows = await this.proof.within(workspaceId, period);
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

function countsOfSpared({ host, kind, calls, toolStops }: SparedSignal): ProofRow {
  return { host, kind, ...NO_COUNTS, spared: calls, tool_stops: toolStops };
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

/** Those with the most calls come first. One with no verdict and no tool stop is left out. */
function totalsBy<Key extends string>(rows: ProofRow[], keyOf: (row: ProofRow) => Key) {
  const totals = new Map<Key, ProofCounts>();
  for (const row of rows) totals.set(keyOf(row), plus(totals.get(keyOf(row)) ?? NO_COUNTS, row));
  const calls = (counts: ProofCounts) =>
    VERDICTS.reduce((sum, name) => sum + counts[name], counts.tool_stops);
  return [...totals]
    .filter(([, counts]) => calls(counts) > 0)
    .sort(([a, ofA], [b, ofB]) => calls(ofB) - calls(ofA) || a.localeCompare(b));
}
