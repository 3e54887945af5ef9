import { agentName, holdAdviceOn } from '@failmemory/policy';
import { SECOND } from '../../common/clock.js';
import type { ParsedLookup } from '../../http/parsing/parse-lookup.js';
import type { HeldCall } from '../../store/counters/held-calls.js';
import { isHeld, type LookupDecision } from '../../store/lookup-decision.js';
import {
  incidentOf,
  verdictKeyOfRequest,
  verdictKeyOfHold,
} from '../../store/signals/verdict-keys.js';

/** The default `maxWaitMs` of version 0.2. */
const UNASKED_SLEEP_MS = 10 * SECOND;

/** The call that a lookup stands for, if it is not sent, or is sent only because its host is observed. */
export function heldCallOf(lookup: ParsedLookup, decision: LookupDecision): HeldCall | undefined {
  const { keys: call, purpose, agentName: name } = lookup;
  const { advice, cause, matched } = decision;
  if (!cause || !isHeld(advice) || sleeps(lookup, decision)) return undefined;
  const held = (basis: HeldCall['basis'], period?: string): HeldCall => ({
    workspaceId: call.workspaceId,
    host: call.host,
    kind: cause.kind,
    subject: period ?? verdictKeyOfRequest(call),
    byRequest: period === undefined,
    basis,
    incident: basis === 'observed' || decision.shared ? null : incidentOf(call, cause.kind),
    toolStop: decision.toolStop !== null,
    agentId: agentName(call.agent) || null,
    agentName: () => (typeof name === 'function' ? name() : name),
  });
  if (call.observed) return held('observed');
  // A call that asks again was counted at its first lookup, and a client that observes counts for itself.
  if (purpose) return undefined;
  if (!matched) return held('guessed');
  const { storedAt, hold } = matched;
  return held(hold.named ? 'named' : 'guessed', verdictKeyOfHold(call, storedAt, hold));
}

/** Whether the caller sits out the wait and then sends its call, which spares nothing. */
function sleeps(
  { keys, sleepsUnasked }: ParsedLookup,
  { advice, matched }: LookupDecision,
): boolean {
  if (!matched) return false;
  if ('sleeps' in matched.phase) return true;
  const isShort = (advice.retry_after_ms ?? 0) <= UNASKED_SLEEP_MS;
  return sleepsUnasked && isShort && holdAdviceOn(advice, keys, matched)?.sleep === true;
}
