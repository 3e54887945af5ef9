import type { Incident, IncidentDetail } from '@failmemory/contract';
import type { Cause } from '@failmemory/policy';
import { MINUTE, SECOND } from '../../common/clock.js';
import type { IncidentKey, Names } from '../../store/signals/signal.js';
import type { Series } from './series.js';

export const INCIDENT_RULES = {
  /** Refused calls, sent or held back, after which a key or a quota counts as refused. */
  refusals: 3,
  /** Failures from this long before a wide hold are counted as part of its incident. */
  leadInMs: MINUTE,
  /** Calls must keep working for this long, so that a host that flaps stays one incident. */
  settleMs: 45 * SECOND,
  /** An incident on which nobody calls for this long after its hold is closed as `quiet`. */
  quietMs: 5 * MINUTE,
  /** It is shown as recovering once no call has failed or been held for this long. */
  calmMs: 5 * SECOND,
  /** Time for a failed probe's report to arrive. */
  probeGraceMs: 2 * SECOND,
  maxAgents: 1000,
  maxNames: 20,
  maxCauses: 8,
  maxSteps: 40,
} as const;

export type Step = IncidentDetail['timeline'][number]['type'];

/**
 * An incident, or failures that may become one: then `openedAt` is null and nobody sees it. It is
 * stored as JSON, so add only optional fields. Times are in ms since 1970.
 */
export interface IncidentState extends IncidentKey, Cause {
  id: string;
  /** How often each cause was seen. The most frequent one names the incident. */
  causes?: (Cause & { count: number })[] | undefined;
  startedAt: number;
  openedAt: number | null;
  lastFailureAt: number;
  lastHeldAt: number;
  heldUntil: number;
  /** The first sign since the last failure that calls work again. */
  recovery: Recovery | null;
  resolution: { how: NonNullable<Incident['resolution']>; endedAt: number } | null;
  failed: number;
  spared: number;
  endpoints: Names;
  operations: string[];
  /**
   * The operations that failed, by keyed digest; `''` stands for any. One that is `true` has had a
   * wide hold of its own and has not worked since, so calls do not yet work again.
   */
  operationsDown?: Record<string, boolean> | undefined;
  agents: Names;
  steps: [at: number, step: Step][];
  series: Series;
  /** The ids of the webhooks that have been told that it opened. */
  announcedTo: string[];
  /**
   * Before it opens, a success restarts the count of failures. This is the incident without that
   * restart. It is used if the wide hold that opens it counts failures from `until` or before.
   */
  withEarlier?: { until: number; incident: IncidentState } | undefined;
}

type Recovery =
  /** A call that had been held got through. */
  | { by: 'success'; at: number }
  /** A probe is out. Agents that report only failures give no other sign. */
  | { by: 'probe'; at: number; until: number }
  /** A similar call worked: one with a new key, or one on another route. */
  | { by: 'similar'; at: number };

export const isRefusal = ({ family }: IncidentKey): boolean =>
  family === 'unauthorized' || family === 'quota_exhausted';

const lastCallAt = (incident: IncidentState) =>
  Math.max(incident.lastFailureAt, incident.lastHeldAt);

/** Since when calls have worked again, or `null` if they are not known to. */
export function recoveredAt(incident: IncidentState, now: number): number | null {
  const { recovery } = incident;
  if (!recovery) return null;
  if (recovery.by === 'probe' && now < recovery.until + INCIDENT_RULES.probeGraceMs) return null;
  return Math.max(recovery.at, lastCallAt(incident));
}

export const isRecovering = (incident: IncidentState, now: number): boolean =>
  incident.resolution === null &&
  recoveredAt(incident, now) !== null &&
  now - lastCallAt(incident) >= INCIDENT_RULES.calmMs;

/** It ends when calls work again, and not when it is resolved, which is `settleMs` later. */
export function endTimeOf(incident: IncidentState, now: number): number {
  return Math.max(
    incident.resolution?.endedAt ?? recoveredAt(incident, now) ?? now,
    incident.startedAt,
  );
}

export const durationOf = (incident: IncidentState, now: number): number =>
  endTimeOf(incident, now) - incident.startedAt;

/** When it is over, unless another call fails or is held first. */
export function resolvesAt(incident: IncidentState): number {
  const { settleMs, quietMs, leadInMs, probeGraceMs } = INCIDENT_RULES;
  const { recovery } = incident;
  const last = lastCallAt(incident);
  if (incident.openedAt === null && !isRefusal(incident)) return last + leadInMs;
  if (!recovery) return Math.max(last, incident.heldUntil) + quietMs;
  const since = Math.max(recovery.at, last);
  switch (recovery.by) {
    case 'success':
      return since + settleMs;
    case 'probe':
      return Math.max(since + settleMs, recovery.until + probeGraceMs);
    case 'similar': {
      // What failed may still be failing for an agent that calls rarely: wait for its next call.
      const usualGapMs = (last - incident.startedAt) / (incident.failed + incident.spared);
      return Math.max(since + settleMs, last + Math.min(3 * usualGapMs, quietMs));
    }
  }
}
