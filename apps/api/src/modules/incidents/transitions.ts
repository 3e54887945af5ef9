import { isDeepStrictEqual } from 'node:util';
import type { Cause } from '@failmemory/policy';
import type {
  FailureSignal,
  HeldSignal,
  Names,
  ProbeSignal,
  ReleaseSignal,
  SuccessSignal,
} from '../../store/signals/signal.js';
import {
  endTimeOf,
  INCIDENT_RULES as RULES,
  isRefusal,
  recoveredAt,
  resolvesAt,
  type IncidentState,
  type Step,
} from './incident-state.js';
import { addToSeries, startSeries } from './series.js';

// What each signal does to an incident. All of it is pure.

export const firstFailure = (id: string, signal: FailureSignal): IncidentState =>
  afterFailureSignal(beforeFailure(id, signal), signal);

function beforeFailure(id: string, signal: FailureSignal): IncidentState {
  const { host, family, credential, kind, statusCode, errorCode, firstAt } = signal;
  return {
    ...{ id, host, family, credential, kind, statusCode, errorCode },
    startedAt: firstAt,
    openedAt: null,
    lastFailureAt: firstAt,
    lastHeldAt: 0,
    heldUntil: 0,
    recovery: null,
    resolution: null,
    failed: 0,
    spared: 0,
    endpoints: {},
    operations: [],
    agents: {},
    steps: [[firstAt, 'started']],
    series: startSeries(firstAt),
    announcedTo: [],
  };
}

export function afterFailureSignal(before: IncidentState, signal: FailureSignal): IncidentState {
  const { lastAt } = signal;
  const { recovery } = before;
  // A failure that is reported late, and ended before calls worked again, is no relapse.
  // A probe counts as a recovery only while no failure is reported, however late.
  const isLate = recovery !== null && recovery.by !== 'probe' && lastAt < recovery.at;
  let next: IncidentState = {
    ...before,
    ...withCause(before, signal),
    operationsDown: isLate ? before.operationsDown : withOperation(before, signal),
    lastFailureAt: Math.max(before.lastFailureAt, lastAt),
    heldUntil: Math.max(before.heldUntil, signal.heldUntil),
    failed: before.failed + signal.count,
    endpoints: withNames(before.endpoints, signal.endpoints, RULES.maxNames),
    operations: [...new Set([...before.operations, ...signal.operations])].slice(0, RULES.maxNames),
    agents: withNames(before.agents, signal.agents, RULES.maxAgents),
    series: addToSeries(before.series, lastAt, signal.count, 0),
  };
  if (recovery && !isLate) {
    next.recovery = null;
    const wasCalm = lastAt - recovery.at >= RULES.calmMs;
    if (wasCalm && recovery.by !== 'probe' && before.openedAt !== null && !isRefusal(before)) {
      next = withStep(withStep(next, recovery.at, 'recovered'), lastAt, 'relapsed');
    }
  }
  if (before.openedAt !== null && isNarrow(before) && !isNarrow(next)) {
    next = withStep(next, lastAt, 'widened');
  }
  next = openIf(signal.wide || keepsBeingRefused(next), next, lastAt);
  if (!before.withEarlier) return next;

  const { until, incident } = before.withEarlier;
  const longer = afterFailureSignal(incident, signal);
  if (next.openedAt === null) return { ...next, withEarlier: { until, incident: longer } };
  return (signal.since ?? Infinity) <= until ? longer : { ...next, withEarlier: undefined };
}

/** For an incident that has not opened: starts its count of failures again, from this signal. */
export function restarted(before: IncidentState, signal: FailureSignal): IncidentState {
  const longer = before.withEarlier?.incident;
  const isRecent = longer && signal.firstAt < longer.startedAt + 2 * RULES.leadInMs;
  const incident = { ...(isRecent ? longer : before), recovery: null, withEarlier: undefined };
  const withEarlier = { until: before.lastFailureAt, incident };
  return afterFailureSignal({ ...beforeFailure(before.id, signal), withEarlier }, signal);
}

export function afterHeld(before: IncidentState, signal: HeldSignal): IncidentState {
  const { withEarlier } = before;
  const next: IncidentState = {
    ...before,
    withEarlier: withEarlier && {
      ...withEarlier,
      incident: afterHeld(withEarlier.incident, signal),
    },
    lastHeldAt: Math.max(before.lastHeldAt, signal.lastAt),
    spared: before.spared + signal.count,
    agents: withNames(before.agents, signal.agents, RULES.maxAgents),
    series: addToSeries(before.series, signal.lastAt, 0, signal.count),
  };
  return openIf(keepsBeingRefused(next), next, signal.lastAt);
}

/**
 * Notes that a call of some operation seems to work. `recover` is applied only if that operation had
 * failed in this incident, and no other one is still down.
 */
export function afterSignOfRecovery(
  before: IncidentState,
  operation: string | undefined,
  recover: (incident: IncidentState) => IncidentState,
): IncidentState {
  const { operationsDown: down } = before;
  if (!down || operation === undefined) return recover(before);
  const isKnown = operation in down || '' in down || Object.keys(down).length >= RULES.maxNames;
  if (!isKnown) return before;
  const next = withoutOperation(before, operation);
  return Object.values(next.operationsDown ?? {}).includes(true) ? next : recover(next);
}

export function afterRelease(before: IncidentState, signal: ReleaseSignal): IncidentState {
  const { at, last, operation = '' } = signal;
  if (!last) return withoutOperation(before, operation);
  // If calls were working already, that is what ended it.
  if (before.recovery?.by === 'success') return before;
  return { ...withStep(before, at, 'resolved'), resolution: { how: 'released', endedAt: at } };
}

export function afterRecovery(before: IncidentState, at: number): IncidentState {
  const { recovery } = before;
  if (recovery?.by === 'success') return before;
  return { ...before, recovery: { by: 'success', at: recoveredAt(before, at) ?? at } };
}

export function afterProbe(before: IncidentState, { at, until }: ProbeSignal): IncidentState {
  return before.recovery ? before : { ...before, recovery: { by: 'probe', at, until } };
}

/** Whether a success suggests that the incident is over, although it may have ended no hold. */
export function suggestsRecovery(success: SuccessSignal, incident: IncidentState): boolean {
  const sameEndpoint = success.endpoint in incident.endpoints;
  const sameCredential = success.credential === incident.credential;
  if (!isRefusal(incident)) {
    // If similar calls are still held, the one that worked must differ from them, and proves nothing.
    // It does count if only its agent differs, and that agent had failed in this incident too.
    const { stillHeld, otherAgent = '' } = success;
    const isUnlike = stillHeld?.includes(incident.family) && !(otherAgent in incident.agents);
    const isHeld = success.at < incident.heldUntil || isUnlike;
    if (isHeld && incident.openedAt !== null) return false;
    return sameEndpoint && (sameCredential || incident.family === 'outage');
  }
  // Another key's success must not keep this key's refusals from adding up.
  if (!sameCredential) return sameEndpoint && incident.openedAt !== null;
  return sameEndpoint || success.credential !== null;
}

export function afterSimilarSuccess(before: IncidentState, at: number): IncidentState {
  return before.recovery ? before : { ...before, recovery: { by: 'similar', at } };
}

export function resolved(incident: IncidentState): IncidentState {
  const at = resolvesAt(incident);
  if (!incident.recovery) {
    const endedAt = Math.max(incident.lastFailureAt, incident.lastHeldAt);
    return { ...withStep(incident, at, 'resolved'), resolution: { how: 'quiet', endedAt } };
  }
  const endedAt = endTimeOf(incident, at);
  return {
    ...withStep(withStep(incident, endedAt, 'recovered'), at, 'resolved'),
    resolution: { how: 'recovered', endedAt },
  };
}

function withCause(before: IncidentState, signal: FailureSignal) {
  const causeOf = ({ kind, statusCode, errorCode }: Cause) => ({ kind, statusCode, errorCode });
  const known = before.causes ?? [{ ...causeOf(before), count: before.failed }];
  const same = known.find((cause) => isDeepStrictEqual(causeOf(cause), causeOf(signal)));
  const count = (same?.count ?? 0) + signal.count;
  // The rarest makes room, so that a new cause can still become the most frequent.
  const others = known.filter((cause) => cause !== same).slice(0, RULES.maxCauses - 1);
  const causes = [...others, { ...causeOf(signal), count }].sort((a, b) => b.count - a.count);
  return { ...causeOf(causes[0] ?? signal), causes };
}

function withOperation({ operationsDown: down = {} }: IncidentState, signal: FailureSignal) {
  const { operation = '', operationHeld = false } = signal;
  if (!(operation in down) && Object.keys(down).length >= RULES.maxNames) return down;
  return { ...down, [operation]: operation !== '' && (operationHeld || down[operation] === true) };
}

function withoutOperation(incident: IncidentState, operation: string): IncidentState {
  const { operationsDown: down } = incident;
  return down?.[operation]
    ? { ...incident, operationsDown: { ...down, [operation]: false } }
    : incident;
}

const isNarrow = ({ endpoints, operations }: IncidentState) =>
  Object.keys(endpoints).length <= 1 && operations.length <= 1;

const keepsBeingRefused = (incident: IncidentState) =>
  isRefusal(incident) && incident.failed + incident.spared >= RULES.refusals;

function openIf(qualifies: boolean, incident: IncidentState, at: number): IncidentState {
  if (!qualifies || incident.openedAt !== null) return incident;
  return { ...withStep(incident, at, 'opened'), openedAt: at };
}

/** Where there are too many steps, those in the middle go. */
function withStep(incident: IncidentState, at: number, step: Step): IncidentState {
  const steps: IncidentState['steps'] = [...incident.steps, [at, step]];
  if (steps.length > RULES.maxSteps) steps.splice(RULES.maxSteps / 2, 1);
  return { ...incident, steps };
}

/** Keeps up to `max` ids, of which only the first few keep their names. */
function withNames(known: Names, added: Names, max: number): Names {
  const news = Object.entries(added).filter(
    ([id, name]) => !(id in known) || (known[id] === null && name !== null),
  );
  if (news.length === 0) return known;
  const texts = Object.values(known);
  let [size, named] = [texts.length, texts.filter((text) => text !== null).length];
  if (size >= max && named >= RULES.maxNames) return known;
  const names = { ...known };
  for (const [id, name] of news) {
    if (!(id in names) && ++size > max) continue;
    names[id] = name !== null && ++named <= RULES.maxNames ? name : null;
  }
  return names;
}
