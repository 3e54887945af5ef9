import type { CallDigests } from './call.js';
import { POLICY } from './constants.js';
import { KIND_RULES } from './kinds.js';
import type { Hold, PolicyState, Watermarks } from './state.js';

export type TimedPhase =
  /** With `sleeps`, the caller sits out the wait and then makes the call. */
  | { name: 'held'; until: number; sleeps?: true }
  /** The next caller probes. `early` means before the hold's end, after a write or an answer. */
  | { name: 'due'; early: boolean }
  | { name: 'probing'; until: number }
  /** `released` means that an operator ended it. */
  | { name: 'lapsed'; released?: true };

/** With `exempt`, the hold stands but this caller goes ahead. */
export type Phase = TimedPhase | { name: 'exempt'; why: 'own' | 'stale' | 'no_answer' };

/** When a hold ends if nothing more is reported. Silence after a probe counts as success. */
export function lapsesAt(hold: Hold): number {
  return hold.probe ? Math.min(hold.probe.at + hold.leaseMs, hold.expiresAt) : hold.expiresAt;
}

/** A hold's phase by the clock alone. */
export function timedPhase(hold: Hold, now: number): TimedPhase {
  if (now >= lapsesAt(hold)) return { name: 'lapsed' };
  if (hold.probe) return { name: 'probing', until: lapsesAt(hold) };
  return now < hold.until ? { name: 'held', until: hold.until } : { name: 'due', early: false };
}

/** When an agent that polls a stop may probe it. */
export function pollDueAt({ since, endTimestamp }: Hold): number {
  const pauseMs = Math.max(POLICY.poll.minMs, (endTimestamp - since) * POLICY.poll.ageShare);
  return Math.floor(endTimestamp + pauseMs) - POLICY.slackMs;
}

export const isLive = (hold: Hold, now: number): boolean => now < lapsesAt(hold);

/** A hold's phase by the clock, and by what has happened on its host since. */
export function phaseOf(
  hold: Hold,
  state: PolicyState,
  call: CallDigests,
  now: number,
): TimedPhase {
  const phase = timedPhase(hold, now);
  return phase.name === 'held' && mayHaveEnded(hold, state, call)
    ? { name: 'due', early: true }
    : phase;
}

/** Whether an endpoint other than the call's own was written to after the given timestamp. */
export function wroteSince(marks: Watermarks, call: CallDigests, timestamp: number): boolean {
  return marks.writes.some(
    (write) => write.endpoint !== call.endpoint && write.timestamp > timestamp,
  );
}

export function endsOnlyByOwnPath(hold: Hold): boolean {
  return KIND_RULES[hold.kind].endedBy === 'write' && hold.earlyProbes >= POLICY.earlyProbes;
}

function mayHaveEnded(hold: Hold, { host, path }: PolicyState, call: CallDigests): boolean {
  switch (KIND_RULES[hold.kind].endedBy) {
    case 'write':
      return wroteSince((endsOnlyByOwnPath(hold) ? path : host).marks, call, hold.startTimestamp);
    case 'answer':
      return (
        hold.earlyProbes < POLICY.earlyProbes && host.marks.answerTimestamp > hold.endTimestamp
      );
    case undefined:
      return false;
  }
}
