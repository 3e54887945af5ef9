// What a change means for incidents and proof, worked out from the holds before and after it.
import { isToolHost, type Kind } from '@failmemory/contract';
import {
  agentName,
  callerOf,
  isLive,
  isOutage,
  LEVELS,
  matchedHolds,
  type Hold,
  type Level,
  type PolicyState,
} from '@failmemory/policy';
import type { FailureReport, SuccessReport } from '../changes.js';
import type { EndpointKeys, RequestKeys } from '../request-keys.js';
import { labelOf } from '../unit-of-work/scope-updates.js';
import type { UnitOfWork } from '../unit-of-work/unit-of-work.js';
import { familyOf, incidentKeyOf, type Family } from './signal.js';
import {
  failedRoutesOf,
  incidentOf,
  verdictKeyOfRequest,
  verdictKeyOfHold,
} from './verdict-keys.js';

interface Ending {
  failed: boolean;
  durationMs: number;
  at: number;
}

/** A dead host and a refused key are the same for every operation. */
const CONCERNS_ALL_OPERATIONS = new Set<Kind>(['unreachable', 'unauthorized']);

const operationOf = ({ features }: RequestKeys) => features && (features.operation ?? '');

export function afterFailure(
  work: UnitOfWork,
  report: FailureReport,
  before: PolicyState,
  after: PolicyState,
): void {
  const { keys: call, failure } = report;
  const { kind, statusCode, errorCode, durationMs, operation } = failure;
  const ending = { failed: true, durationMs, at: work.now - failure.ageMs };
  addRequestOutcome(work, call, ending);
  for (const { hold, ended } of changedHolds(work, call, before, after, ending)) {
    // Another kind of answer, such as a 404 after 503s, shows that the earlier trouble is over.
    const disproves = ended && statusCode !== null && familyOf(hold.kind) !== familyOf(kind);
    if (disproves) addRecovery(work, call, hold, ending.at, false);
  }

  const incident = failure.holdsNobody ? null : incidentOf(call, kind);
  if (!incident) return;
  const holds = matchedHolds(after, call, work.now).filter(
    ({ hold }) => familyOf(hold.kind) === incident.family,
  );
  const wide = holds.filter(({ level }) => level !== 'request').map(({ hold }) => hold);
  const agent = agentName(call.agent);
  work.signals.add(call.workspaceId, {
    type: 'failure',
    ...incident,
    kind,
    statusCode,
    errorCode,
    count: 1,
    firstAt: ending.at,
    lastAt: ending.at,
    wide: wide.length > 0,
    since: wide.length > 0 ? Math.min(...wide.map(({ since }) => since)) : undefined,
    operation: CONCERNS_ALL_OPERATIONS.has(kind) ? undefined : call.features?.operation,
    operationHeld: wide.some((hold) => hold.operation !== undefined) || undefined,
    heldUntil: Math.max(0, ...holds.map(({ hold }) => hold.until)),
    endpoints: { [call.endpoint]: labelOf(report) },
    operations: operation ? [operation] : [],
    agents: agent ? { [agent]: report.agent?.name ?? null } : {},
  });
}

export function afterSuccess(
  work: UnitOfWork,
  { keys: call, success }: SuccessReport,
  before: PolicyState,
  after: PolicyState,
): void {
  const at = work.now - success.ageMs;
  const ending = { failed: false, durationMs: 0, at };
  addRequestOutcome(work, call, ending);
  const stillHeld = heldFamilies(work, after);
  for (const { hold, level, ended } of changedHolds(work, call, before, after, ending)) {
    // A request that works with another key does not end an outage that one key still has.
    if (level === 'request' && isOutage(hold.kind) && stillHeld?.includes('outage')) continue;
    if (ended || !hold.named) addRecovery(work, call, hold, at, !ended);
  }
  const { workspaceId, host, endpoint } = call;
  work.signals.add(workspaceId, {
    type: 'success',
    host,
    endpoint,
    credential: callerOf(call),
    operation: operationOf(call),
    stillHeld,
    otherAgent: stillHeld && exemptAgent(work, call, after),
    at,
  });
}

/** Successes that a client only counted. They can end outage holds, which bind no credential. */
export function afterCount(
  work: UnitOfWork,
  keys: EndpointKeys,
  before: PolicyState,
  after: PolicyState,
): void {
  const ending = { failed: false, durationMs: 0, at: work.now };
  for (const { hold } of changedHolds(work, keys, before, after, ending)) {
    const incident = incidentKeyOf(keys.host, hold.kind, null);
    if (incident)
      work.signals.add(keys.workspaceId, { type: 'recovery', ...incident, at: work.now });
  }
}

/** Silence after a probe counts as success, so that outcome is left for the end of its lease. */
export function afterProbe(work: UnitOfWork, call: RequestKeys, before: PolicyState): void {
  for (const { storedAt, hold, phase } of matchedHolds(before, call, work.now)) {
    // The first try of a route that never failed says nothing of those that did.
    if (phase.name !== 'due' || hold.startTimestamp === 0) continue;
    const until = work.now + hold.leaseMs;
    const subject = verdictKeyOfHold(call, storedAt, hold);
    const ending = { failed: false, durationMs: 0, at: until };
    work.signals.add(call.workspaceId, { type: 'outcome', subject, ...ending });
    const incident = incidentOf(call, hold.kind);
    if (incident)
      work.signals.add(call.workspaceId, {
        type: 'probe',
        ...incident,
        operation: operationOf(call),
        at: work.now,
        until,
      });
  }
}

function heldFamilies(work: UnitOfWork, { endpoint, host }: PolicyState): Family[] | undefined {
  const families = [...endpoint.holds.values(), ...host.holds.values()]
    .filter((hold) => isLive(hold, work.now) && hold.only !== 'request')
    .flatMap(({ kind }) => familyOf(kind) ?? []);
  return families.length > 0 ? [...new Set(families)] : undefined;
}

function exemptAgent(work: UnitOfWork, call: RequestKeys, after: PolicyState): string | undefined {
  // A hold on one agent also binds a call that names none.
  const wouldBeHeld = matchedHolds(after, { ...call, agent: undefined }, work.now).some(
    ({ hold, level }) => level !== 'request' && isOutage(hold.kind),
  );
  return wouldBeHeld ? agentName(call.agent) : undefined;
}

function addRequestOutcome(work: UnitOfWork, call: RequestKeys, ending: Ending): void {
  if (!call.observed && !isToolHost(call.host)) return;
  const subject = verdictKeyOfRequest(call);
  work.signals.add(call.workspaceId, { type: 'outcome', subject, ...ending, at: work.now });
}

/**
 * Gives the holds that the call changed, and judges the calls that they held. `ended` is true if
 * the hold is gone, or if one of its failing routes works again.
 */
function changedHolds(
  work: UnitOfWork,
  keys: EndpointKeys,
  before: PolicyState,
  after: PolicyState,
  ending: Ending,
) {
  const changed: { hold: Hold; level: Level; ended: boolean }[] = [];
  for (const level of LEVELS) {
    if (before[level].holds === after[level].holds) continue;
    for (const [key, hold] of before[level].holds) {
      const next = after[level].holds.get(key);
      if (next === hold || !isLive(hold, work.now)) continue;
      const subject = verdictKeyOfHold(keys, level, hold);
      if (!next || verdictKeyOfHold(keys, level, next) !== subject) {
        work.signals.add(keys.workspaceId, { type: 'outcome', subject, ...ending, at: work.now });
      }
      const ended = next?.kind !== hold.kind || failedRoutesOf(next) < failedRoutesOf(hold);
      changed.push({ hold, level, ended });
    }
  }
  return changed;
}

function addRecovery(
  work: UnitOfWork,
  call: RequestKeys,
  hold: Hold,
  at: number,
  partial: boolean,
): void {
  const incident = incidentOf(call, hold.kind);
  if (!incident) return;
  const operation = operationOf(call);
  work.signals.add(call.workspaceId, { type: 'recovery', ...incident, operation, at, partial });
}
