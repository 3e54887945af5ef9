import type { Action, Kind } from '@failmemory/contract';
import { Inject, Injectable } from '@nestjs/common';
import { collectDefaultMetrics, Counter, Gauge, Histogram, Registry } from 'prom-client';
import { Clock, SECOND } from '../common/clock.js';
import { CONFIG, type Config } from './config.js';

/** This process's Prometheus metrics. Every label has a fixed set of values, none of a tenant's. */
@Injectable()
export class Metrics {
  readonly registry = new Registry();

  readonly #requests = new Histogram({
    ...this.named('request_duration_seconds', 'Time taken to answer HTTP requests.'),
    labelNames: ['route', 'method', 'status'],
    buckets: [0.001, 0.0025, 0.005, 0.01, 0.025, 0.05, 0.1, 0.25, 0.5, 1, 2, 5],
  });
  /** Lookups since the last scrape, by advice. The counter's own labels cost too much for each. */
  readonly #newLookups = { true: new Map<Action, number>(), false: new Map<Action, number>() };
  readonly #lookups: Counter = new Counter({
    ...this.named('lookups_total', 'Lookups answered, by whether they hit and by advice.'),
    labelNames: ['hit', 'action'],
    collect: () => this.#collectLookups(),
  });
  readonly #reports = new Counter({
    ...this.named('reports_total', 'Reports stored, by kind of failure or as success.'),
    labelNames: ['kind'],
  });
  readonly #jobRuns = new Counter({
    ...this.named('job_runs_total', 'Runs of background tasks.'),
    labelNames: ['task', 'outcome'],
  });
  readonly #jobSuccesses = new Gauge({
    ...this.named('job_last_success_timestamp_seconds', 'When a task last ran without error.'),
    labelNames: ['task'],
  });
  readonly #sweptRows = new Counter({
    ...this.named('swept_rows_total', 'Rows that the sweep deleted, grouped or indexed.'),
    labelNames: ['table'],
  });

  constructor(
    @Inject(CONFIG) private readonly config: Config,
    private readonly clock: Clock,
  ) {
    // These keep a timer running, which is wasted where nobody may read them.
    if (this.config.metricsToken) collectDefaultMetrics({ register: this.registry });
  }

  /** `route` is the route's pattern, never the path as sent. */
  request(route: string, method: string, status: number, seconds: number): void {
    this.#requests.observe({ route, method, status }, seconds);
  }

  lookup(hit: boolean, action: Action): void {
    const counts = hit ? this.#newLookups.true : this.#newLookups.false;
    counts.set(action, (counts.get(action) ?? 0) + 1);
  }

  report(kind: Kind | 'success'): void {
    this.#reports.inc({ kind });
  }

  jobRun(task: string, outcome: 'success' | 'failure'): void {
    this.#jobRuns.inc({ task, outcome });
    if (outcome === 'success') this.#jobSuccesses.set({ task }, this.clock.now() / SECOND);
  }

  swept(table: string, rows: number): void {
    this.#sweptRows.inc({ table }, rows);
  }

  #collectLookups(): void {
    for (const [hit, counts] of Object.entries(this.#newLookups)) {
      for (const [action, count] of counts) this.#lookups.inc({ hit, action }, count);
      counts.clear();
    }
  }

  /** The options that register a metric here, also for a module that keeps its own. */
  named(name: string, help: string) {
    return { name: `failmemory_${name}`, help, registers: [this.registry] };
  }
}
