import type { Health, Kind, Range } from '@failmemory/contract';
import { Injectable } from '@nestjs/common';
import { Clock, HOUR, iso, MINUTE, SECOND } from '../../common/clock.js';
import { TrafficCounts } from '../../store/counters/traffic-counts.js';
import { familyOf } from '../../store/signals/signal.js';
import { IncidentTracker } from '../incidents/incident-tracker.js';
import { IncidentsRepository } from '../incidents/incidents.repository.js';
import { hostHealth, type IncidentSpan } from './host-health.js';
import { periodOf, RANGE_SPANS } from './ranges.js';
import { StatsRepository } from './stats.repository.js';

const MAX_HOSTS = 50;
/** Each range is cut into 48 to 60 buckets. */
const BUCKET_MS: Record<Range, number> = {
  '1h': MINUTE,
  '24h': 30 * MINUTE,
  '7d': 3 * HOUR,
  '30d': 12 * HOUR,
};

@Injectable()
export class HostHealthService {
  constructor(
    private readonly clock: Clock,
    private readonly traffic: TrafficCounts,
    private readonly stats: StatsRepository,
    private readonly incidents: IncidentsRepository,
    private readonly tracker: IncidentTracker,
  ) {}

  async read(workspaceId: string, range: Range): Promise<Health> {
    await Promise.all([this.traffic.flush(), this.tracker.catchUp(workspaceId)]);
    const now = this.clock.now();
    const [{ ms }, bucketMs] = [RANGE_SPANS[range], BUCKET_MS[range]];
    const period = periodOf(range, now);
    const { from } = period;

    const byHost = new Map<string, IncidentSpan[]>();
    for (const row of await this.incidents.spansSince(workspaceId, from, now)) {
      const spans = byHost.get(row.host) ?? [];
      byHost.set(row.host, spans);
      spans.push({
        from: row.startedAt.getTime(),
        to: row.endedAt?.getTime() ?? now,
        outage: familyOf(row.kind as Kind) === 'outage',
        open: row.state === 'open',
      });
    }
    for (const { name } of await this.stats.top(workspaceId, 'host', period)) {
      if (!byHost.has(name)) byHost.set(name, []);
    }

    const isOpen = (spans: IncidentSpan[]) => Number(spans.some(({ open }) => open));
    const hosts = [...byHost]
      .sort(([, a], [, b]) => isOpen(b) - isOpen(a))
      .slice(0, MAX_HOSTS)
      .map(([host, spans]) => hostHealth(host, spans, { from, bucketMs, count: ms / bucketMs }));
    return { range, from: iso(from), to: iso(now), bucket_seconds: bucketMs / SECOND, hosts };
  }
}
