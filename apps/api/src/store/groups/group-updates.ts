import type { Advice } from '@failmemory/contract';
import {
  adviceOnStop,
  adviceOnToolFailure,
  openGroups,
  runAfterFailure,
  runAfterLookup,
  runAfterSuccess,
  stopFor,
} from '@failmemory/policy';
import type { LockName } from '../../infra/database/locks.js';
import type { Query, Queryable } from '../../infra/database/postgres.js';
import type {
  Change,
  ChangeResult,
  FailureReport,
  LookupCommand,
  RecordedReport,
  SuccessReport,
} from '../changes.js';
import { decideLookup, type LookupDecision } from '../lookup-decision.js';
import { liveEntries } from '../policy-state.js';
import { keyOf, type Records } from '../records.js';
import type { SignalBatch } from '../signals/signal-batch.js';
import { callIdOf } from './group-keys.js';
import { wantGroupOfHold, withGroup, withToolRules } from './group-lookups.js';
import { hintOfGroup, toWireGroup, withReports, withWrittenFix } from './group-record.js';
import { GroupRecords } from './group-records.js';
import { GroupWrites } from './group-writes.js';

/** A run spans hosts, so it has a lock of its own. Groups are under their host's. */
export function runLocksOf(changes: readonly Change[]): LockName[] {
  return changes.flatMap((change) => {
    const history = change.type !== 'count' && change.keys.tracking?.history;
    return history ? (keyOf(change.keys.workspaceId, history) as LockName) : [];
  });
}

/** Reads what a batch needs. It can be sent along with the read of the patterns, given here. */
export async function readGroupRecords(
  db: Queryable,
  changes: readonly Change[],
  patterns: Promise<Records>,
  now: number,
): Promise<GroupRecords> {
  const records = new GroupRecords();
  for (const change of changes) {
    if (change.type === 'count') continue;
    records.wantRunOf(change.keys);
    if (change.type !== 'failure') continue;
    const { group, keys } = change;
    records.groups.want(keys.workspaceId, group.id);
    if (group.formerId) records.groups.want(keys.workspaceId, group.formerId);
    records.groupRuns.want(keys.workspaceId, group.id, change.run);
  }
  const [stored] = await Promise.all([patterns, records.read(db, now)]);
  // Only a written fix, or a lookup, needs this second round trip.
  for (const change of changes) {
    if (change.type === 'success') {
      const ids = fixedGroups(change, records, stored, now);
      for (const id of ids) records.groups.want(change.keys.workspaceId, id);
    } else if (change.type === 'lookup') {
      const { keys } = change;
      const decision = withToolRules(decideLookup(stored, keys, now), stored, records, keys, now);
      wantGroupOfHold(records, keys, decision);
      const id = decision.pattern?.groupId;
      if (id) records.groups.want(keys.workspaceId, id);
    }
  }
  await records.read(db, now);
  return records;
}

/** The groups that the `fix` of a success belongs to. */
function fixedGroups(
  { keys, fix }: SuccessReport,
  records: GroupRecords,
  { patterns }: Records,
  now: number,
): Set<string> {
  if (!fix) return new Set();
  const ofPatterns = fix.patternIds.flatMap((id) => {
    const pattern = patterns.get(keys.workspaceId, id)?.pattern;
    return pattern?.host === keys.host ? (pattern.groupId ?? []) : [];
  });
  const ofRun = keys.tracking?.isNamed ? openGroups(records.runOf(keys), keys.endpoint, now) : [];
  return new Set([...ofRun, ...ofPatterns]);
}

/** Applies a batch of changes to groups and runs, after the store has applied each to its pattern. No I/O. */
export class GroupUpdates {
  readonly #writes: GroupWrites;

  constructor(
    private readonly records: GroupRecords,
    private readonly patterns: Records,
    private readonly signals: SignalBatch,
    private readonly now: number,
  ) {
    this.#writes = new GroupWrites(records);
  }

  apply(change: Change, result: ChangeResult<Change>): ChangeResult<Change> {
    if (change.type === 'count') return result;
    if (change.type === 'lookup') return this.#lookUp(change, result as LookupDecision);
    const { workspaceId, tracking } = change.keys;
    if (tracking?.signal) this.signals.add(workspaceId, tracking.signal);
    return change.type === 'failure'
      ? this.#fail(change, result as RecordedReport)
      : this.#succeed(change, result as RecordedReport);
  }

  queries(): Query[] {
    return this.#writes.queries();
  }

  #fail(report: FailureReport, result: RecordedReport): RecordedReport {
    const { now } = this;
    const { keys, group: identity } = report;
    const { workspaceId } = keys;
    const known = this.#group(workspaceId, identity.id);
    const counted = withReports(known, identity, {
      count: 1,
      hourly: [1],
      firstAt: now,
      lastAt: now,
    });
    if (!known) {
      const former = this.#group(workspaceId, identity.formerId);
      counted.note = former?.note ?? null;
      this.signals.add(workspaceId, { type: 'group', id: identity.id, formerId: former?.id });
    }
    const run = { agent: report.agent?.name ?? null, reportCount: 1, lastSeenAt: now };
    const group = this.#writes.addRun(workspaceId, counted, report.run, run);
    this.#writes.putGroup(workspaceId, group);
    // A spread that is followed by another member is slow in Node 20.
    return Object.assign({}, result, {
      advice: this.#failInRun(report) ?? result.advice,
      group: toWireGroup(group),
      hint: hintOfGroup(group, liveEntries(this.patterns, keys, now)[0]?.pattern.note),
    });
  }

  /** Gives advice only where attempts decide. */
  #failInRun({ keys, group, toolError }: FailureReport): Advice | undefined {
    if (!keys.tracking) return undefined;
    const call = callIdOf(keys);
    const { fault = 'service', endsOnRead = false } = toolError ?? {};
    const failure = {
      call,
      endpoint: keys.endpoint,
      group: group.id,
      kind: group.kind,
      fault,
      endsOnRead,
    };
    let run = runAfterFailure(this.records.runOf(keys), failure, !keys.tracking.reads, this.now);
    // Callers with no name share one run. Two failures there may be two callers' first attempts.
    if (!keys.tracking.isNamed)
      run = run.map((each) => ({ ...each, repeats: Math.min(each.repeats, 1) }));
    this.#writes.putRun(keys, run, this.now);
    if (!toolError) return undefined;
    const stop = stopFor(run, call, this.now);
    if (stop) return adviceOnStop(stop);
    return fault === 'service' ? undefined : adviceOnToolFailure(toolError);
  }

  #succeed(report: SuccessReport, result: RecordedReport): RecordedReport {
    const { keys, fix } = report;
    const fixed = [...fixedGroups(report, this.records, this.patterns, this.now)].flatMap(
      (id) => this.#group(keys.workspaceId, id) ?? [],
    );
    const run = this.records.runOf(keys);
    if (keys.tracking && run.length > 0) {
      const success = { call: callIdOf(keys), endpoint: keys.endpoint, reads: keys.tracking.reads };
      this.#writes.putRun(keys, runAfterSuccess(run, success, this.now), this.now);
    }
    if (!fix || !fixed[0]) return result;
    for (const group of fixed)
      this.#writes.putGroup(keys.workspaceId, withWrittenFix(group, fix.text));
    return { ...result, fixDropped: false };
  }

  #lookUp({ keys, takesProbe }: LookupCommand, timed: LookupDecision): LookupDecision {
    const { records, now } = this;
    const decision = withToolRules(timed, this.patterns, records, keys, now);
    if (takesProbe && decision.toolStop) {
      this.#writes.putRun(keys, runAfterLookup(records.runOf(keys), decision.toolStop), now);
    }
    return withGroup(
      decision,
      records,
      keys,
      this.#group(keys.workspaceId, decision.pattern?.groupId),
    );
  }

  #group(workspaceId: string, id: string | null | undefined) {
    return id ? this.records.groups.get(keyOf(workspaceId, id)) : undefined;
  }
}
