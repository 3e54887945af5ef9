import { openFailures, withTries, type Lesson } from '@failmemory/policy';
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
import type { LookupDecision } from '../lookup-decision.js';
import { keyOf, type Records } from '../records.js';
import type { WatchChanges } from '../watch-changes.js';
import { answerWith, toolStopOf, withGroup, withToolRules } from './group-lookups.js';
import {
  titleOf,
  withReports,
  withWrittenFix,
  type GroupIdentity,
  type GroupRecord,
} from './group-record.js';
import { GroupRecords } from './group-records.js';
import { GroupWrites } from './group-writes.js';
import { HistoryUpdates } from './history-updates.js';

/** A run spans hosts, so it has a lock of its own. Groups and tools are under their host's. */
export function runLocksOf(changes: readonly Change[]): LockName[] {
  return changes.flatMap((change) => {
    const run = change.type !== 'tally' && change.keys.tracking?.run;
    return run ? (keyOf(change.keys.workspaceId, run) as LockName) : [];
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
    if (change.type === 'tally') continue;
    records.wantHistoryOf(change.keys);
    if (change.type !== 'failure') continue;
    records.groups.want(change.keys.workspaceId, change.group.id);
    records.groupRuns.want(change.keys.workspaceId, change.group.id, change.run);
  }
  const [stored] = await Promise.all([patterns, records.read(db, now)]);
  // Only a fix, or a lookup that claims a probe, needs this second round trip.
  for (const change of changes) {
    if (change.type !== 'success' && change.type !== 'probe') continue;
    for (const id of linkedGroupIds(change, records, stored, now)) {
      records.groups.want(change.keys.workspaceId, id);
    }
  }
  await records.read(db, now);
  return records;
}

function linkedGroupIds(
  change: Exclude<Change, { type: 'tally' | 'failure' }>,
  records: GroupRecords,
  { patterns }: Records,
  now: number,
): string[] {
  const keys = change.keys;
  const ofPatterns = (ids: readonly string[]) =>
    ids.flatMap((id) => {
      const pattern = patterns.get(keys.workspaceId, id)?.pattern;
      return pattern?.host === keys.host ? (pattern.groupId ?? []) : [];
    });
  if (change.type === 'probe') {
    const stop = toolStopOf(records, keys, now);
    return stop ? [stop.group] : ofPatterns(keys.patterns.map(({ id }) => id));
  }
  const open = openFailures(records.historyOf(keys).run, keys.endpoint, now);
  return [...open.map(({ group }) => group), ...ofPatterns(change.fix?.patternIds ?? [])];
}

/** Applies a batch of changes to groups, after the store has applied each to its pattern. No I/O. */
export class GroupUpdates {
  /** The groups that this batch begins. */
  readonly created: (GroupIdentity & { workspaceId: string })[] = [];
  readonly #writes: GroupWrites;
  readonly #history: HistoryUpdates;

  constructor(
    private readonly records: GroupRecords,
    private readonly patterns: Records,
    watch: WatchChanges,
    private readonly now: number,
    ttlMs: number,
  ) {
    this.#writes = new GroupWrites(records);
    this.#history = new HistoryUpdates(records, this.#writes, watch, now, ttlMs);
  }

  apply(change: Change, result: ChangeResult<Change>): ChangeResult<Change> {
    switch (change.type) {
      case 'failure':
        return this.#fail(change, result as RecordedReport);
      case 'success':
        return this.#succeed(change, result as RecordedReport);
      case 'probe':
        return this.#lookUp(change, result as LookupDecision);
      default:
        return result;
    }
  }

  queries(): Query[] {
    return this.#writes.queries();
  }

  #fail(report: FailureReport, result: RecordedReport): RecordedReport {
    const { now } = this;
    const { workspaceId, tracking } = report.keys;
    const known = this.records.groups.get(keyOf(workspaceId, report.group.id));
    if (!known) this.created.push({ ...report.group, workspaceId, title: titleOf(report.group) });
    const reports = { count: 1, hourly: [1], firstAt: now, lastAt: now };
    const run = { agent: report.agent?.name ?? null, reportCount: 1, lastSeenAt: now };
    const counted = withReports(known, report.group, reports);
    const { lessons = [], advice = result.advice } = tracking
      ? this.#history.fail(report, tracking)
      : {};
    const group = lessons.reduce(
      withLesson,
      this.#writes.addRun(workspaceId, counted, report.run, run),
    );
    this.#writes.putGroup(workspaceId, group);
    // A spread that is followed by another member is slow in Node 20.
    return Object.assign({}, result, answerWith(advice, group));
  }

  #succeed(report: SuccessReport, result: RecordedReport): RecordedReport {
    const { keys, fix } = report;
    const fixedIds = fix
      ? new Set(linkedGroupIds(report, this.records, this.patterns, this.now))
      : [];
    const lessons = keys.tracking ? this.#history.succeed(keys, keys.tracking) : [];
    for (const lesson of lessons) {
      this.#change(keys.workspaceId, lesson.group, (group) => withLesson(group, lesson));
    }
    if (!fix) return result;
    const fixed = [...fixedIds].filter((id) =>
      this.#change(keys.workspaceId, id, (group) => withWrittenFix(group, fix.text)),
    );
    return fixed.length > 0 ? { ...result, fixDropped: false } : result;
  }

  #lookUp({ keys, takesProbe }: LookupCommand, timed: LookupDecision): LookupDecision {
    const decision = withToolRules(timed, this.records, keys, this.now);
    if (takesProbe && decision.toolStop) this.#history.countAttempt(keys, decision.toolStop);
    const id = decision.toolStop?.group ?? decision.pattern?.groupId;
    return withGroup(decision, id ? this.records.groups.get(keyOf(keys.workspaceId, id)) : null);
  }

  /** Gives whether the group is live. */
  #change(workspaceId: string, id: string, change: (group: GroupRecord) => GroupRecord): boolean {
    const group = this.records.groups.get(keyOf(workspaceId, id));
    if (group) this.#writes.putGroup(workspaceId, change(group));
    return group !== undefined;
  }
}

const withLesson = (group: GroupRecord, { changes, worked }: Lesson): GroupRecord => ({
  ...group,
  changes: withTries(group.changes, changes, worked),
});
