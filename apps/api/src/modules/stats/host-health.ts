import type { HostHealth } from '@failmemory/contract';
import { SECOND } from '../../common/clock.js';

export interface IncidentSpan {
  from: number;
  to: number;
  outage: boolean;
  open: boolean;
}

interface Chart {
  from: number;
  bucketMs: number;
  count: number;
}

/** How much of each bucket a host spent in incidents. Overlapping incidents count once. */
export function hostHealth(host: string, spans: IncidentSpan[], chart: Chart): HostHealth {
  const within = (from: number, to: number) => spans.filter((s) => s.from < to && s.to >= from);
  const { from, bucketMs, count } = chart;
  return {
    host,
    open: spans.some(({ open }) => open),
    incident_count: spans.length,
    incident_seconds: coveredSeconds(spans, from, from + count * bucketMs),
    buckets: Array.from({ length: count }, (_, index) => {
      const start = from + index * bucketMs;
      const present = within(start, start + bucketMs);
      return {
        seconds: coveredSeconds(present, start, start + bucketMs),
        outage: present.some(({ outage }) => outage),
      };
    }),
  };
}

/** At least 1 if there is any span, so that a short incident still shows. */
function coveredSeconds(spans: IncidentSpan[], from: number, to: number): number {
  let coveredMs = 0;
  let reached = from;
  for (const span of spans.toSorted((a, b) => a.from - b.from)) {
    const end = Math.min(span.to, to);
    coveredMs += Math.max(0, end - Math.max(span.from, reached));
    reached = Math.max(reached, end);
  }
  return spans.length === 0 ? 0 : Math.max(1, Math.round(coveredMs / SECOND));
}
