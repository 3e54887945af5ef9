import type { Kind, Range, Stats, Totals } from '@failmemory/contract';
import { Injectable } from '@nestjs/common';
import type { Caller } from '../../common/caller.js';
import { Clock, iso, roundDown, SECOND } from '../../common/clock.js';
import { TrafficCounts } from '../../store/counters/traffic-counts.js';
import { IncidentTracker } from '../incidents/incident-tracker.js';
import { ProofService } from '../proof/proof.service.js';
import { periodOf, RANGE_SPANS } from './ranges.js';
import { StatsRepository, type Sums } from './stats.repository.js';

function totalsOf(rows: readonly Sums[]): Totals {
  const sum = (field: keyof Sums) => rows.reduce((total, row) => total + row[field], 0);
  const [lookups, hits] = [sum('lookups'), sum('hits')];
  const hit_rate = lookups > 0 ? hits / lookups : null;
  return { lookups, hits, hit_rate, held: sum('held'), reports: sum('reports') };
}

@Injectable()
export class StatsService {
  constructor(
    private readonly clock: Clock,
    private readonly stats: StatsRepository,
    private readonly traffic: TrafficCounts,
    private readonly tracker: IncidentTracker,
    private readonly proof: ProofService,
  ) {}

  async read({ workspace: { id: workspaceId } }: Caller, range: Range): Promise<Stats> {
    await Promise.all([this.traffic.flush(), this.tracker.catchUp(workspaceId)]);
    const { ms, bucketMs } = RANGE_SPANS[range];
    const now = this.clock.now();
    const period = periodOf(range, now);
    const { from } = period;
    const [buckets, before, hosts, kinds, versions, liveBefore] = await Promise.all([
      this.stats.totals(workspaceId, period, bucketMs),
      this.stats.totals(workspaceId, { from: from - ms, to: from }),
      this.stats.top(workspaceId, 'host', period),
      this.stats.top(workspaceId, 'kind', period),
      this.stats.countLivePatterns(workspaceId),
      this.stats.livePatternsAt(workspaceId, now - ms),
    ]);
    const live = Object.values(versions).reduce((total, count) => total + count);
    const firstAt = roundDown(from, bucketMs);
    return {
      range,
      from: iso(from),
      ...totalsOf(buckets),
      live_patterns: live,
      previous: { ...totalsOf(before), live_patterns: liveBefore },
      bucket_seconds: bucketMs / SECOND,
      series: Array.from({ length: Math.floor((now - firstAt) / bucketMs) + 1 }, (_, index) => {
        const at = firstAt + index * bucketMs;
        const rows = buckets.filter((row) => roundDown(row.at.getTime(), bucketMs) === at);
        return { at: iso(at), ...totalsOf(rows) };
      }),
      hosts: hosts.map((row) => ({ host: row.name, ...totalsOf([row]) })),
      kinds: kinds.map(({ name, reports }) => ({ kind: name as Kind, reports })),
      proof: await this.proof.read(workspaceId, period),
      ever_reported: live > 0 || (await this.stats.everReported(workspaceId)),
    };
  }
}
