import { isToolHost, type Advice, type Group } from '@failmemory/contract';
import {
  adviceOnEarlierFailure,
  adviceOnStop,
  isRefused,
  isWaitKind,
  stopFor,
  withLearnedFix,
  type ToolStop,
  type TrackedCall,
} from '@failmemory/policy';
import type { Clock } from '../../common/clock.js';
import type { Queryable } from '../../infra/database/postgres.js';
import { decideLookup, type LookupDecision } from '../lookup-decision.js';
import { liveEntries } from '../policy-state.js';
import { keyOf, type LookupEntry, type Records } from '../records.js';
import type { RequestKeys } from '../request-keys.js';
import { callIdOf } from './group-keys.js';
import { toWireGroup, type GroupSummary } from './group-record.js';
import { GroupRecords } from './group-records.js';

/** The dashboard asks about a stored request, which has no run and no arguments. */
const callOf = (keys: RequestKeys): TrackedCall =>
  keys.tracking?.call ?? {
    id: callIdOf(keys),
    endpoint: keys.endpoint,
    shape: null,
    fields: [],
    name: null,
  };

/** Decides lookups. Only the stop of a tool call can take a second round trip, for its group. */
export async function decideWithGroups(
  db: Queryable,
  requests: readonly RequestKeys[],
  patterns: Promise<Records<LookupEntry>>,
  clock: Clock,
): Promise<LookupDecision[]> {
  const records = new GroupRecords();
  for (const keys of requests) if (isToolHost(keys.host)) records.wantHistoryOf(keys);
  const [stored] = await Promise.all([patterns, records.read(db, clock.now())]);
  const now = clock.now();
  const decided = requests.map((keys) => {
    const decision = withToolRules(decideLookup(stored, keys, now), records, keys, now);
    if (decision.toolStop) records.groups.want(keys.workspaceId, decision.toolStop.group);
    return { decision, keys };
  });
  await records.read(db, now);
  return decided.map(({ decision, keys }) => {
    const group = decision.toolStop
      ? records.groups.get(keyOf(keys.workspaceId, decision.toolStop.group))
      : decision.pattern &&
        liveEntries(stored, keys, now).find(({ pattern }) => pattern === decision.pattern)?.group;
    return withGroup(decision, group);
  });
}

export function toolStopOf(
  records: GroupRecords,
  keys: RequestKeys,
  now: number,
): ToolStop | undefined {
  return isToolHost(keys.host) ? stopFor(records.historyOf(keys), callOf(keys), now) : undefined;
}

/** Lets the rules for tool calls overrule what the timed holds decided. */
export function withToolRules(
  decision: LookupDecision,
  records: GroupRecords,
  keys: RequestKeys,
  now: number,
): LookupDecision {
  if (!isToolHost(keys.host)) return decision;
  const { run, call } = records.historyOf(keys);
  const stop = toolStopOf(records, keys, now);
  const { pattern } = decision;
  if (stop) {
    return {
      match: stop.evidence === 'shape' ? 'endpoint' : 'request',
      advice: adviceOnStop(stop, isRefused(run, stop)),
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
  if (!pattern || decision.advice.action !== 'proceed' || !call || call.fault === 'service') {
    return decision;
  }
  return { ...decision, advice: adviceOnEarlierFailure(call) };
}

export function withGroup(decision: LookupDecision, group?: GroupSummary | null): LookupDecision {
  // A spread that is followed by another member is slow in Node 20.
  return group ? Object.assign({}, decision, answerWith(decision.advice, group)) : decision;
}

/** A change that ended an outage for somebody was most likely luck, so the reason leaves it out. */
export function answerWith(advice: Advice, record: GroupSummary): { advice: Advice; group: Group } {
  const group = toWireGroup(record);
  return {
    advice: isWaitKind(record.kind) ? advice : withLearnedFix(advice, group.learned),
    group,
  };
}
