import type { Kind } from '@failmemory/contract';
import { Injectable } from '@nestjs/common';
import { Counter, Gauge, Registry } from 'prom-client';
import { Clock, SECOND } from '../../common/clock.js';
import { TrafficCounts } from '../../store/counters/traffic-counts.js';
import { IncidentTracker } from '../incidents/incident-tracker.js';
import { COUNT_NAMES } from '../proof/proof.repository.js';
import { VERDICTS } from '../proof/proof.service.js';
import { MetricsRepository, type ByHost } from './metrics.repository.js';
import { periodOf } from './ranges.js';
import { StatsRepository } from './stats.repository.js';

/** This many hosts with an open incident are listed, and as many that failed most in the last day. */
const MAX_HOSTS = 50;

type Sample = ByHost<{ kind?: Kind; verdict?: string }>;

/** A workspace's own figures for Prometheus. They come from Postgres, so every replica gives the same. */
@Injectable()
export class MetricsService {
  constructor(
    private readonly clock: Clock,
    private readonly traffic: TrafficCounts,
    private readonly tracker: IncidentTracker,
    private readonly stats: StatsRepository,
    private readonly metrics: MetricsRepository,
  ) {}

  async read(workspaceId: string): Promise<string> {
    await Promise.all([this.traffic.flush(), this.tracker.catchUp(workspaceId)]);
    const now = this.clock.date();
    const busiest = await this.stats.top(
      workspaceId,
      'host',
      periodOf('24h', now.getTime()),
      MAX_HOSTS,
    );
    const inTrouble = await this.metrics.hostsInTrouble(workspaceId, MAX_HOSTS);
    const selection = {
      workspaceId,
      hosts: [...busiest.map(({ name }) => name), ...inTrouble],
      // Stored counts expire. Prometheus allows for a counter that restarts at 0, but not for one that decreases.
      from: Date.UTC(now.getUTCFullYear(), now.getUTCMonth()),
    };
    const [lookups, failures, proof, incidents, webhooks] = await Promise.all([
      this.metrics.lookups(selection),
      this.metrics.failures(selection),
      this.metrics.proof(selection, COUNT_NAMES),
      this.metrics.openIncidents(selection),
      this.metrics.failingWebhooks(workspaceId),
    ]);
    const judged = proof.flatMap((row) => VERDICTS.map((verdict) => ({ ...row, verdict })));

    const registry = new Registry();
    const add = adderTo(registry);
    add('lookups_total', 'Lookups.', lookups, (row) => row.lookups);
    add('hits_total', 'Lookups that found a live failure.', lookups, (row) => row.hits);
    add('failures_total', 'Failure reports.', failures, (row) => row.reports);
    add('spared_calls_total', 'Calls that were held back.', proof, (row) => row.spared);
    add(
      'tool_stops_total',
      'Repeats of a failed tool call that were held back.',
      proof,
      (row) => row.tool_stops,
    );
    add(
      'judged_calls_total',
      'Held and observed calls, by what a real call showed.',
      judged,
      (row) => row[row.verdict],
    );
    add(
      'time_saved_seconds_total',
      'Time not spent on calls that would fail.',
      proof,
      (row) => row.time_saved_ms / SECOND,
    );
    add('open_incidents', 'Incidents that are open now.', incidents, (row) => row.count);
    new Gauge({
      name: 'failmemory_workspace_failing_webhooks',
      help: 'Webhooks that are disabled, or whose latest attempt failed.',
      registers: [registry],
    }).set(webhooks);
    return registry.metrics();
  }
}

/**
 * Each figure becomes two metrics: one for the workspace, and one for the listed hosts. A series
 * for "other hosts" would decrease whenever a host joined the list.
 */
const adderTo =
  (registry: Registry) =>
  <Item extends Sample>(
    name: string,
    help: string,
    rows: Item[],
    valueOf: (row: Item) => number,
  ) => {
    const Metric = name.endsWith('_total') ? Counter : Gauge;
    const metricOf = (level: string, labelNames: string[]): Pick<Counter, 'inc'> =>
      new Metric({ name: `failmemory_${level}_${name}`, help, labelNames, registers: [registry] });
    const ofWorkspace = metricOf('workspace', ['kind', 'verdict']);
    const ofHost = metricOf('host', ['host', 'kind', 'verdict']);
    for (const row of rows) {
      const { host, kind, verdict } = row;
      const labels = { ...(kind && { kind }), ...(verdict && { verdict }) };
      ofWorkspace.inc(labels, valueOf(row));
      if (host !== null) ofHost.inc({ host, ...labels }, valueOf(row));
    }
  };
