import { hasSameCaller, isOnlyAgent, isPolling, type CallDigests } from './call.js';
import { POLICY } from './constants.js';
import { isOutage, KIND_RULES } from './kinds.js';
import { pollDueAt, type Phase, type TimedPhase } from './phase.js';
import type { Hold } from './state.js';

// A hold whose end the upstream did not name is a guess.

/** An outage's hold binds every credential, but the upstream's wait only the one that was told it. */
export function forCaller(hold: Hold, call: CallDigests): Hold {
  if (!hold.named || !isOutage(hold.kind) || !hold.features || !call.features) return hold;
  if (hasSameCaller(hold.source, call)) return hold;
  const until = Math.min(hold.until, Math.floor(hold.endTimestamp) + POLICY.wait.firstMs);
  return { ...hold, named: false, until };
}

/** A hold's phase for a plain lookup. A guess keeps no agent from retrying or from polling. */
export function advisedPhase(hold: Hold, phase: TimedPhase, call: CallDigests, now: number): Phase {
  if (!call.asking || !('until' in phase) || (hold.named && phase.name === 'held')) return phase;
  if (KIND_RULES[hold.kind].action === 'wait') {
    return isOnlyAgent(hold, call) ? { name: 'exempt', why: 'own' } : phase;
  }
  const mayPoll = phase.name === 'held' && isPolling(hold, call) && now >= pollDueAt(hold);
  return mayPoll ? { name: 'due', early: false } : phase;
}
