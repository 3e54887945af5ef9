import { agentName } from '@failmemory/policy';
import type { ParsedLookup } from '../../http/parsing/parse-lookup.js';
import type { HeldCall } from '../../store/counters/held-calls.js';
import { isHeld, type LookupDecision } from '../../store/lookup-decision.js';
import { incidentOf, requestSubjectOf, periodOf } from '../../store/signals/subjects.js';

/** The call that a lookup stands for, if the policy holds it and it has not been counted yet. */
export function heldCallOf(lookup: ParsedLookup, decision: LookupDecision): HeldCall | undefined {
  const { keys: call, purpose } = lookup;
  const { advice, cause, matched } = decision;
  if (!cause || !isHeld(advice)) return undefined;
  const held = (basis: HeldCall['basis'], period?: string): HeldCall => ({
    workspaceId: call.workspaceId,
    host: call.host,
    kind: cause.kind,
    subject: period ?? requestSubjectOf(call),
    byRequest: period === undefined,
    basis,
    incident: basis === 'observed' ? null : incidentOf(call, cause.kind),
    agentId: agentName(call.agent) || null,
  });
  if (call.observed) return held('observed');
  // A call that asks again was counted at its first lookup, and a client that observes counts for itself.
  if (purpose) return undefined;
  if (decision.toolStop) return held('guessed');
  if (!matched || 'sleeps' in matched.phase) return undefined;
  const { storedAt, hold } = matched;
  return held(hold.named ? 'named' : 'guessed', periodOf(call, storedAt, hold));
}
