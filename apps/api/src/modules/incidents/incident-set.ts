import type { Kind } from '@failmemory/contract';
import {
  keyText,
  type FailureSignal,
  type IncidentSignal,
  type RecoverySignal,
  type SuccessSignal,
} from '../../store/signals/signal.js';
import { INCIDENT_RULES, isRefusal, resolvesAt, type IncidentState } from './incident-state.js';
import * as transitions from './transitions.js';

/** Some of a workspace's unresolved incidents, and what a series of signals does to them. It does no I/O. */
export class IncidentSet {
  /** The ids of those that ended before they had opened. */
  readonly dropped: string[] = [];
  readonly changes: { event: 'opened' | 'resolved'; kind: Kind }[] = [];
  readonly #resolved: IncidentState[] = [];
  readonly #byHost = new Map<string, Map<string, IncidentState>>();

  constructor(
    unresolved: readonly IncidentState[],
    private readonly newId: () => string,
  ) {
    for (const incident of unresolved) this.#on(incident.host).set(keyText(incident), incident);
  }

  apply(signal: IncidentSignal): void {
    if (signal.type === 'success') {
      for (const incident of this.#on(signal.host).values()) {
        if (this.#endIfOver(incident, signal.at)) continue;
        if (transitions.suggestsRecovery(signal, incident)) this.#worked(incident, signal, false);
      }
      return;
    }
    const stored = this.#on(signal.host).get(keyText(signal));
    const known = stored && this.#endIfOver(stored, timeOf(signal)) ? undefined : stored;
    if (signal.type === 'failure') return this.#failed(known, signal);
    if (!known) return;
    switch (signal.type) {
      case 'held':
        return this.#put(transitions.afterHeld(known, signal));
      case 'recovery':
        return this.#worked(known, signal, !signal.partial);
      case 'probe':
        // Before an incident opens, a recovery restarts its count. A probe is too weak a sign for that.
        if (known.openedAt === null) return;
        return this.#put(
          transitions.afterSignOfRecovery(known, signal.operation, (it) =>
            transitions.afterProbe(it, signal),
          ),
        );
      case 'release': {
        const next = transitions.afterRelease(known, signal);
        return next.resolution ? this.#end(next) : this.#put(next);
      }
    }
  }

  /** Resolves what is over by now. */
  advance(now: number): void {
    for (const incident of this.#unresolved()) this.#endIfOver(incident, now);
  }

  /** Those that were resolved just now, then the rest. */
  all(): IncidentState[] {
    return [...this.#resolved, ...this.#unresolved()];
  }

  /** A signal is judged at its own time, as it may be read long after it was written. */
  #endIfOver(incident: IncidentState, at: number): boolean {
    const isOver = resolvesAt(incident) <= at;
    if (isOver) this.#end(incident);
    return isOver;
  }

  #failed(known: IncidentState | undefined, signal: FailureSignal): void {
    if (!known) return this.#put(transitions.firstFailure(this.newId(), signal));
    const isLeadIn = known.openedAt === null && !isRefusal(known);
    const isOld = signal.firstAt >= known.startedAt + INCIDENT_RULES.leadInMs;
    const restarts = isLeadIn && (known.recovery !== null || isOld);
    this.#put((restarts ? transitions.restarted : transitions.afterFailureSignal)(known, signal));
  }

  #worked(known: IncidentState, signal: SuccessSignal | RecoverySignal, endedHold: boolean): void {
    const recover = endedHold ? transitions.afterRecovery : transitions.afterSimilarSuccess;
    const next = transitions.afterSignOfRecovery(known, signal.operation, (it) =>
      recover(it, signal.at),
    );
    if (next.recovery && next.openedAt === null && isRefusal(next)) this.#end(next);
    else this.#put(next);
  }

  #unresolved(): IncidentState[] {
    return [...this.#byHost.values()].flatMap((incidents) => [...incidents.values()]);
  }

  #end(incident: IncidentState): void {
    this.#on(incident.host).delete(keyText(incident));
    if (incident.openedAt === null) return void this.dropped.push(incident.id);
    this.#resolved.push(incident.resolution ? incident : transitions.resolved(incident));
    this.changes.push({ event: 'resolved', kind: incident.kind });
  }

  #put(incident: IncidentState): void {
    const onHost = this.#on(incident.host);
    const wasOpen = (onHost.get(keyText(incident))?.openedAt ?? null) !== null;
    if (!wasOpen && incident.openedAt !== null) {
      this.changes.push({ event: 'opened', kind: incident.kind });
    }
    onHost.set(keyText(incident), incident);
  }

  #on(host: string): Map<string, IncidentState> {
    let incidents = this.#byHost.get(host);
    if (!incidents) this.#byHost.set(host, (incidents = new Map<string, IncidentState>()));
    return incidents;
  }
}

function timeOf(signal: IncidentSignal): number {
  if (signal.type === 'failure') return signal.firstAt;
  return signal.type === 'held' ? signal.lastAt : signal.at;
}
