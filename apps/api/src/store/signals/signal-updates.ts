import { isToolHost } from '@failmemory/contract';
import {
  agentName,
  callerOf,
  isLive,
  LEVELS,
  matchedHolds,
  type Hold,
  type PolicyState,
} from '@failmemory/policy';
import type { FailureReport, SuccessReport } from '../changes.js';
import type { EndpointKeys, RequestKeys } from '../request-keys.js';
import { labelOf } from '../unit-of-work/scope-updates.js';
import type { SignalBatch } from './signal-batch.js';
import { familyOf, incidentKeyOf } from './signal.js';
import { failedRoutesOf, incidentOf, requestSubjectOf, periodOf } from './subjects.js';

interface Ending {
  failed: boolean;
  durationMs: number;
  at: number;
}

/** Works out what a batch's changes mean for incidents and proof, from the holds before and after. */
export class SignalUpdates {
  constructor(
    private readonly batch: SignalBatch,
    private readonly now: number,
  ) {}

  fail(report: FailureReport, before: PolicyState, after: PolicyState): void {
    const { keys: call, failure } = report;
    const { kind, statusCode, errorCode, durationMs, operation } = failure;
    const ending = { failed: true, durationMs, at: this.now - failure.ageMs };
    this.#judgeRequest(call, ending);
    for (const { hold, ended } of this.#changedHolds(call, before, after, ending)) {
      // Another kind of answer, such as a 404 after 503s, shows that the earlier trouble is over.
      const disproves = ended && statusCode !== null && familyOf(hold.kind) !== familyOf(kind);
      if (disproves) this.#recovery(call, hold, ending.at, false);
    }

    const incident = failure.holdsNobody ? null : incidentOf(call, kind);
    if (!incident) return;
    const holds = matchedHolds(after, call, this.now).filter(
      ({ hold }) => familyOf(hold.kind) === incident.family,
    );
    const agent = agentName(call.agent);
    this.batch.add(call.workspaceId, {
      ...{ type: 'failure', ...incident, kind, statusCode, errorCode },
      count: 1,
      firstAt: ending.at,
      lastAt: ending.at,
      wide: holds.some(({ level }) => level !== 'request'),
      heldUntil: Math.max(0, ...holds.map(({ hold }) => hold.until)),
      endpoints: { [call.endpoint]: labelOf(report) },
      operations: operation ? [operation] : [],
      agents: agent ? { [agent]: report.agent?.name ?? null } : {},
    });
  }

  succeed({ keys: call, success }: SuccessReport, before: PolicyState, after: PolicyState): void {
    const at = this.now - success.ageMs;
    const ending = { failed: false, durationMs: 0, at };
    this.#judgeRequest(call, ending);
    for (const { hold, ended } of this.#changedHolds(call, before, after, ending)) {
      if (ended || !hold.named) this.#recovery(call, hold, at, !ended);
    }
    const { workspaceId, host, endpoint } = call;
    this.batch.add(workspaceId, {
      type: 'success',
      host,
      endpoint,
      credential: callerOf(call),
      at,
    });
  }

  /** Successes that a client only counted. They can end outage holds, which bind no credential. */
  count(place: EndpointKeys, before: PolicyState, after: PolicyState): void {
    const ending = { failed: false, durationMs: 0, at: this.now };
    for (const { hold } of this.#changedHolds(place, before, after, ending)) {
      const incident = incidentKeyOf(place.host, hold.kind, null);
      if (incident)
        this.batch.add(place.workspaceId, { type: 'recovery', ...incident, at: this.now });
    }
  }

  /** Silence after a probe counts as success, so that outcome is left for the end of its lease. */
  probe(call: RequestKeys, before: PolicyState): void {
    for (const { storedAt, hold, phase } of matchedHolds(before, call, this.now)) {
      // The first try of a route that never failed says nothing of those that did.
      if (phase.name !== 'due' || hold.startTurn === 0) continue;
      const until = this.now + hold.leaseMs;
      const subject = periodOf(call, storedAt, hold);
      this.batch.addOutcome(call.workspaceId, { subject, failed: false, durationMs: 0, at: until });
      const incident = incidentOf(call, hold.kind);
      if (incident)
        this.batch.add(call.workspaceId, { type: 'probe', ...incident, at: this.now, until });
    }
  }

  #judgeRequest(call: RequestKeys, { failed, durationMs }: Ending): void {
    if (!call.observed && !isToolHost(call.host)) return;
    const subject = requestSubjectOf(call);
    this.batch.addOutcome(call.workspaceId, { subject, failed, durationMs, at: this.now });
  }

  /**
   * Judges the periods that the call has closed, and gives the holds that it changed. A hold has
   * `ended` if it is gone, or no longer has a route that had failed.
   */
  #changedHolds(place: EndpointKeys, before: PolicyState, after: PolicyState, ending: Ending) {
    const { failed, durationMs } = ending;
    const changed: { hold: Hold; ended: boolean }[] = [];
    for (const level of LEVELS) {
      if (before[level].holds === after[level].holds) continue;
      for (const [key, hold] of before[level].holds) {
        const next = after[level].holds.get(key);
        if (next === hold || !isLive(hold, this.now)) continue;
        const subject = periodOf(place, level, hold);
        if (!next || periodOf(place, level, next) !== subject) {
          this.batch.addOutcome(place.workspaceId, { subject, failed, durationMs, at: this.now });
        }
        const ended = next?.kind !== hold.kind || failedRoutesOf(next) < failedRoutesOf(hold);
        changed.push({ hold, ended });
      }
    }
    return changed;
  }

  #recovery(call: RequestKeys, hold: Hold, at: number, partial: boolean): void {
    const incident = incidentOf(call, hold.kind);
    if (incident) this.batch.add(call.workspaceId, { type: 'recovery', ...incident, at, partial });
  }
}
