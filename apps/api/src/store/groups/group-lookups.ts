import { isToolHost } from '@failmemory/contract';
import { adviceOnEarlierFailure, adviceOnStop, isWaitKind, stopFor } from '@failmemory/policy';
import type { Clock } from '../../common/clock.js';
import type { Queryable } from '../../infra/database/postgres.js';
import { decideLookup, isHeld, type LookupDecision } from '../lookup-decision.js';
import { liveEntries } from '../policy-state.js';
import { keyOf, type LookupEntry, type Records } from '../records.js';
import type { RequestKeys } from '../request-keys.js';
import { callIdOf } from './group-keys.js';
import { hintOfGroup, toWireGroup, type GroupSummary } from './group-record.js';
import { GroupRecords } from './group-records.js';

/** Decides lookups. A tool's stop and a wide hold take a second round trip, for their group. */
export async function decideWithGroups(
  db: Queryable,
  requests: readonly RequestKeys[],
  patterns: Promise<Records<LookupEntry>>,
  clock: Clock,
): Promise<LookupDecision[]> {
  const records = new GroupRecords();
  for (const keys of requests) records.wantRunOf(keys);
  const [stored] = await Promise.all([patterns, records.read(db, clock.now())]);
  const now = clock.now();
  const decided = requests.map((keys) => {
    const decision = withToolRules(decideLookup(stored, keys, now), stored, records, keys, now);
    wantGroupOfHold(records, keys, decision);
    return { decision, keys };
  });
  await records.read(db, now);
  return decided.map(({ decision, keys }) => {
    const own =
      decision.pattern &&
      liveEntries(stored, keys, now).find(({ pattern }) => pattern === decision.pattern)?.group;
    return withGroup(decision, records, keys, own ?? undefined);
  });
}

/** Lets the rules for tool calls overrule what the timed holds decided. */
export function withToolRules(
  decision: LookupDecision,
  stored: Records,
  records: GroupRecords,
  keys: RequestKeys,
  now: number,
): LookupDecision {
  if (!isToolHost(keys.host)) return decision;
  const { pattern } = decision;
  const stop = stopFor(records.runOf(keys), callIdOf(keys), now);
  // A call that has failed has a pattern, unless an operator has forgotten it.
  if (stop && liveEntries(stored, keys, now).length > 0) {
    return {
      match: 'request',
      advice: adviceOnStop(stop),
      cause: {
        kind: stop.kind,
        statusCode: pattern?.statusCode ?? null,
        errorCode: pattern?.errorCode ?? null,
      },
      pattern,
      matched: undefined,
      replay: null,
      shared: null,
      toolStop: stop,
    };
  }
  const wasHeld = decision.matched !== undefined || (pattern && isWaitKind(pattern.kind));
  if (!pattern || wasHeld || decision.advice.action !== 'proceed') return decision;
  return { ...decision, advice: adviceOnEarlierFailure(pattern.kind) };
}

/** Where the group behind a tool's stop or a wide hold is found. The call's own pattern names any other. */
function groupOfHold(records: GroupRecords, { toolStop, matched, advice }: LookupDecision) {
  if (toolStop) return { rows: records.groups, id: toolStop.group };
  const id = matched?.hold.group;
  if (!id || matched.level === 'request' || !isHeld(advice)) return undefined;
  return { rows: matched.level === 'host' ? records.notedOnHost : records.groups, id };
}

export function wantGroupOfHold(
  records: GroupRecords,
  { workspaceId }: RequestKeys,
  decision: LookupDecision,
): void {
  const wanted = groupOfHold(records, decision);
  wanted?.rows.want(workspaceId, wanted.id);
}

/** @param own The group of the call's own pattern. */
export function withGroup(
  decision: LookupDecision,
  records: GroupRecords,
  { workspaceId }: RequestKeys,
  own: GroupSummary | undefined,
): LookupDecision {
  const wanted = groupOfHold(records, decision);
  const ofHold = wanted?.rows.get(keyOf(workspaceId, wanted.id));
  const hintOf = (group: GroupSummary | undefined) => hintOfGroup(group, decision.pattern?.note);
  const prefersHold = decision.toolStop ?? (!hintOf(own) && hintOf(ofHold));
  const group = prefersHold ? ofHold : own;
  if (!group && !decision.pattern) return decision;
  const hint = isHeld(decision.advice) ? hintOf(group) : null;
  // A spread that is followed by another member is slow in Node 20.
  return Object.assign({}, decision, { group: group && toWireGroup(group), hint });
}
