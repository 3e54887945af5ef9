import type { CallDigests } from './call.js';
import { POLICY } from './constants.js';
import { FEATURE, hasFeatures, ofType } from './features.js';
import { keyPrefixOf, wideKeyPrefixes } from './hold-keys.js';
import { withChanges } from './holds.js';
import { isOutage } from './kinds.js';
import {
  EMPTY_SCOPE,
  type Hold,
  type PolicyState,
  type Release,
  type ScopeState,
} from './state.js';

/** The state after an operator forgets a call's failure: nothing holds that call any more. */
export function onForget(before: PolicyState, call: CallDigests): PolicyState {
  const prefixes = wideKeyPrefixes(call);
  const cleared = (scope: ScopeState): ScopeState => {
    const keys = [...scope.holds.keys()].filter((key) => prefixes.includes(keyPrefixOf(key)));
    return scope === EMPTY_SCOPE ? scope : withoutHolds(scope, keys, prefixes);
  };
  return {
    request: { holds: EMPTY_SCOPE.holds, streak: 0 },
    endpoint: cleared(before.endpoint),
    host: cleared(before.host),
    path: before.path,
  };
}

/** An endpoint or a host after an operator releases one of its holds. */
export function onRelease(scope: ScopeState, key: string): ScopeState {
  const hold = scope.holds.get(key);
  if (!hold) return scope;
  const keyPrefix = keyPrefixOf(key);
  const features = ofType(hold.features, FEATURE.operation);
  const release = { kind: hold.kind, keyPrefix, features, timestamp: hold.endTimestamp };
  const releases = [...(scope.marks.releases ?? []), release].slice(-POLICY.row.holds);
  return { ...withoutHolds(scope, [key], [keyPrefix]), marks: { ...scope.marks, releases } };
}

/** Whether a hold on a request is for a failure that a released wide hold covered. */
export function isReleased(
  hold: Hold,
  { endpoint, host }: PolicyState,
  call: CallDigests,
): boolean {
  const covers = ({ kind, keyPrefix, features, timestamp }: Release) =>
    hold.endTimestamp <= timestamp &&
    (hold.kind === kind || (isOutage(hold.kind) && isOutage(kind))) &&
    wideKeyPrefixes(call).includes(keyPrefix) &&
    hasFeatures(call, features);
  return [endpoint, host].some(({ marks }) => marks.releases?.some(covers));
}

/** The caller whose calls a wide hold binds, as `callerOf` names it. */
export function callerOfHold(key: string, { features }: Hold): string | null {
  const [caller = keyPrefixOf(key)] = ofType(features, FEATURE.caller);
  return caller.slice(1) || null;
}

/** The digest of the operation that a wide hold is on, if it is on one. */
export const operationOfHold = ({ features }: Hold): string | undefined =>
  ofType(features, FEATURE.operation)[0]?.slice(1);

/** The evidence goes too, or the next single failure would bring the hold back. */
function withoutHolds(scope: ScopeState, keys: string[], prefixes: string[]): ScopeState {
  const failures = scope.evidence.failures.filter(({ keyPrefix }) => !prefixes.includes(keyPrefix));
  const ended = [...scope.holds].filter(([key]) => keys.includes(key));
  const holds = withChanges(scope.holds, ended, () => undefined);
  return { ...scope, holds, evidence: { ...scope.evidence, failures } };
}
