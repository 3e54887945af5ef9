import { callerOf, isSigned, sourceOf, type CallDigests } from './call.js';
import { POLICY } from './constants.js';
import type { EventTime, FailureEvent } from './events.js';
import { isLimit, isOutage, KIND_RULES } from './kinds.js';
import { lapsesAt, phaseOf, type TimedPhase } from './phase.js';
import { forRoute, isUntried, withRoute } from './routes.js';
import type { Hold, PolicyState } from './state.js';

/** A reported failure, with the state before it. */
export interface FailedCall {
  before: PolicyState;
  call: CallDigests;
  failure: FailureEvent;
  time: EventTime;
}

/** What a hold binds. A renewal keeps it. */
export type Reach = Pick<
  Hold,
  'features' | 'routes' | 'shrunk' | 'narrow' | 'only' | 'limit' | 'operation'
>;

type Width = 'request' | 'wide';

/** The hold after a failure. `stored` is the hold that stood under the same key, if any. */
export function holdAfter(
  stored: Hold | undefined,
  reach: Reach,
  width: Width,
  { before, call, failure, time }: FailedCall,
): Hold {
  const endedAt = time.now - failure.ageMs;
  const startedAt = endedAt - failure.durationMs;
  const earlier = stored && continues(stored, failure, startedAt, time.now) ? stored : undefined;
  const own = earlier && forRoute(earlier, call);
  const progress =
    own && !isUntried(own)
      ? progressOf(own, phaseOf(own, before, call, time.now), startedAt)
      : null;
  const failedProbes = (own?.failedProbes ?? 0) + Number(progress === 'failed_probe');
  const since = earlier?.since ?? endedAt;

  // The upstream's wait binds only what it refused. For anything wider we guess.
  const namedMs = width === 'request' || reach.narrow ? failure.serverWaitMs : null;
  const kept = progress === 'in_flight' && namedMs === null ? own : undefined;
  const lengthMs = namedMs ?? guessedMs(failure, width, failedProbes, endedAt - since);
  const forgottenAt = time.now + failure.ttlMs;
  const ownUntil = kept?.until ?? endedAt + Math.max(lengthMs, POLICY.shortestHoldMs);
  const endTimestamp = time.timestamp - failure.ageMs;
  const timer = {
    until: Math.min(ownUntil, forgottenAt),
    failedProbes,
    probe: null,
    startTimestamp: Math.max(endTimestamp - failure.durationMs, own?.startTimestamp ?? 0),
    failedAt: Math.max(endedAt, own?.failedAt ?? 0),
  };
  const routes = withRoute(reach.routes, call, timer);
  const until = Math.max(timer.until, ...Object.values(routes ?? {}).map((route) => route.until));
  const failures = earlier ? (earlier.failures ?? 1) + 1 : 1;
  const { features, shrunk, narrow, only, limit, operation } = reach;
  const agents = latestAgents([...(earlier ? (earlier.agents ?? ['']) : []), call.agent]);
  // A limit that was met without a credential may be one IP address's, until many agents meet it.
  const mayBeOneAddress =
    isLimit(failure.kind) && call.credential === null && agents.length < POLICY.maxAgents;
  // Azure's signatures name only the account, for which another agent may have the right key.
  const mayBeOneKey = failure.kind === 'unauthorized' && isSigned(call);
  const { answer } = failure;
  return {
    kind: failure.kind,
    statusCode: failure.statusCode,
    errorCode: failure.errorCode,
    since,
    named: kept?.named ?? namedMs !== null,
    features,
    shrunk,
    narrow,
    only,
    limit,
    operation,
    source: sourceOf(call),
    perAgent: failure.perAgent || mayBeOneAddress || mayBeOneKey || undefined,
    noRetry: failure.noRetry || undefined,
    group: failure.group,
    lasting: failure.lasting || undefined,
    namedForOthers: (routes && namedMs !== failure.serverWaitMs) || undefined,
    faithful: failure.faithful || undefined,
    leaseMs: failures === 1 && width === 'request' ? POLICY.lease.firstMs : leaseMsAfter(failure),
    earlyProbes: (earlier?.earlyProbes ?? 0) + Number(progress === 'failed_early_probe'),
    failedProbes,
    probe: null,
    agents,
    answer: answer && {
      headers: answer.headers,
      body: answer.body,
      caller: callerOf(call),
      at: endedAt,
    },
    routes,
    until,
    startTimestamp: timer.startTimestamp,
    endTimestamp: Math.max(endTimestamp, earlier?.endTimestamp ?? 0),
    expiresAt: Math.min(until + unprobedMs(reach, width), forgottenAt),
    failures,
  };
}

function unprobedMs({ only, shrunk }: Reach, width: Width): number {
  if (width === 'request' && !only) return Infinity;
  return POLICY.widening.unprobedMs[only ? 'only' : shrunk ? 'shrunk' : 'wide'];
}

export function latestAgents(agents: readonly (string | undefined)[]): string[] {
  const latestFirst = new Set(agents.map((agent) => agent ?? '').reverse());
  return [...latestFirst].slice(0, POLICY.maxAgents).reverse();
}

export const isSameTrouble = (hold: Hold, { kind, limit }: FailureEvent): boolean =>
  (hold.kind === kind || (isOutage(hold.kind) && isOutage(kind))) &&
  (hold.limit === undefined || hold.limit === limit);

/** Whether the failure continues the hold, and so inherits its age and growth. */
function continues(hold: Hold, failure: FailureEvent, startedAt: number, now: number): boolean {
  if (!isSameTrouble(hold, failure) || now >= hold.expiresAt) return false;
  // Silence after the probe counted as a success, so a later call meets a new failure.
  if (hold.probe) return startedAt <= lapsesAt(hold);
  return KIND_RULES[hold.kind].action === 'stop' || now - hold.until < POLICY.growthMemoryMs;
}

type Progress = 'renewed' | 'in_flight' | 'failed_probe' | 'failed_early_probe';

function progressOf(hold: Hold, phase: TimedPhase, startedAt: number): Progress {
  if (phase.name === 'held') return 'in_flight';
  if (hold.probe) {
    if (hold.probe.early) return 'failed_early_probe';
    // Callers that enforce a wait probe it often at first, which must not lengthen it for the others.
    if (hold.probe.at < hold.until && KIND_RULES[hold.kind].action === 'wait') return 'in_flight';
    return startedAt < hold.probe.at ? 'renewed' : 'failed_probe';
  }
  if (phase.name === 'due' && phase.early) return 'failed_early_probe';
  // A call that began after the hold's end is a probe, even if its caller did not ask first.
  return startedAt < hold.until ? 'in_flight' : 'failed_probe';
}

function guessedMs({ kind }: FailureEvent, width: Width, failedProbes: number, ageMs: number) {
  const { wait, stop } = POLICY;
  const stops = KIND_RULES[kind].action === 'stop';
  const ms = stops ? Math.max(stop.minMs, ageMs) : wait.firstMs * wait.growth ** failedProbes;
  const { maxMs, maxWideMs } = stops ? stop : wait;
  return Math.round(Math.min(ms, width === 'request' ? maxMs : maxWideMs));
}

function leaseMsAfter({ durationMs }: FailureEvent): number {
  const { minMs, spareMs, maxMs } = POLICY.lease;
  return Math.min(Math.max(minMs, durationMs + spareMs), maxMs);
}
