import { isToolHost } from '@failmemory/contract';
import { adviceOnEarlierFailure, adviceOnStop, isWaitKind, stopFor } from '@failmemory/policy';
import { isHeld, newMiss, type LookupDecision } from '../lookup-decision.js';
import type { Records } from '../records.js';
import type { RequestKeys } from '../request-keys.js';
import { callIdOf } from './group-keys.js';
import { hintOfGroup, toWireGroup } from './group-record.js';

/** Lets the rules for tool calls overrule what the timed holds decided. */
export function withToolRules(
  decision: LookupDecision,
  records: Records,
  keys: RequestKeys,
  now: number,
): LookupDecision {
  if (!isToolHost(keys.host)) return decision;
  const { pattern } = decision;
  const stop = stopFor(records.failuresInRun(keys), callIdOf(keys), now);
  // A call that has failed has a pattern, unless an operator has forgotten it.
  if (stop && records.livePatterns(keys, now).length > 0) {
    return {
      ...newMiss(),
      match: 'request',
      advice: adviceOnStop(stop),
      cause: {
        kind: stop.kind,
        statusCode: pattern?.statusCode ?? null,
        errorCode: pattern?.errorCode ?? null,
      },
      pattern,
      toolStop: stop,
    };
  }
  const wasHeld = decision.matched !== undefined || (pattern && isWaitKind(pattern.kind));
  if (!pattern || wasHeld || decision.advice.action !== 'proceed') return decision;
  return { ...decision, advice: adviceOnEarlierFailure(pattern.kind) };
}

/** The group behind a tool's stop or a wide hold. The call's own pattern names any other. */
function groupOfHold({ toolStop, matched, advice }: LookupDecision): string | undefined {
  if (toolStop) return toolStop.group;
  return matched?.level !== 'request' && isHeld(advice) ? matched?.hold.group : undefined;
}

/** Asks for the groups that `addGroup` needs and that did not come with the pattern. */
export function wantGroups(decision: LookupDecision, records: Records, keys: RequestKeys): void {
  const { workspaceId } = keys;
  const { pattern, matched } = decision;
  const id = groupOfHold(decision);
  if (id && matched?.level === 'host') records.notedOnHost.want({ workspaceId, id });
  else if (id && id !== pattern?.group?.id) records.groups.want({ workspaceId, id });
  if (pattern?.groupId && pattern.group === undefined) {
    records.groups.want({ workspaceId, id: pattern.groupId });
  }
}

/** Sets the decision's group and hint: the pattern's, or the wide hold's if only that has a hint. */
export function addGroup(decision: LookupDecision, records: Records, keys: RequestKeys) {
  const { pattern, matched, toolStop } = decision;
  const find = (id: string | null | undefined) =>
    pattern?.group?.id === id ? pattern?.group : records.groups.get(keys.workspaceId, id);
  const own = find(pattern?.groupId);
  const id = groupOfHold(decision);
  const ofHold =
    matched?.level === 'host' ? records.notedOnHost.get(keys.workspaceId, id)?.noted : find(id);
  const hintOf = (group: typeof own) => hintOfGroup(group, pattern?.note);
  const group = (toolStop ?? (ofHold && !hintOf(own) && hintOf(ofHold))) ? ofHold : own;
  if (group) decision.group = toWireGroup(group);
  if (isHeld(decision.advice)) decision.hint = hintOf(group);
  return decision;
}
