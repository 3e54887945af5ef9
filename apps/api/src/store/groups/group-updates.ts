import { openGroups } from '@failmemory/policy';
import { DAY, roundUp } from '../../common/clock.js';
import type { FailureReport, SuccessReport } from '../changes.js';
import type { UnitOfWork } from '../unit-of-work/unit-of-work.js';
import {
  GROUP_LIFE_MS,
  withReports,
  withWrittenFix,
  type GroupIdentity,
  type GroupRecord,
  type GroupRun,
} from './group-record.js';

/** Asks for the rows that these runs' reports to a group will change. */
export function wantGroup(work: UnitOfWork, group: GroupIdentity, runIds: string[]): void {
  const { workspaceId, id: groupId, formerId } = group;
  work.groups.want(group);
  if (formerId) work.groups.want({ workspaceId, id: formerId });
  for (const runId of runIds) {
    work.groupRuns.want({ workspaceId, id: groupId + runId, groupId, runId });
  }
}

export function addToGroup(work: UnitOfWork, report: FailureReport): GroupRecord {
  const { now } = work;
  const { workspaceId, id, formerId } = report.group;
  const known = work.groups.get(workspaceId, id);
  const reports = { count: 1, hourly: [1], firstAt: now, lastAt: now };
  const group = withReports(known, report.group, reports);
  if (!known) {
    const former = work.groups.get(workspaceId, formerId);
    group.note = former?.note ?? null;
    work.signals.add(workspaceId, { type: 'group', id, formerId: former?.id });
  }
  const run = { agent: report.agent?.name ?? null, reportCount: 1, lastSeenAt: now };
  addRun(work, group, report.run, run);
  work.groups.put(group);
  return group;
}

/** Adds to a run's reports to a group. If the run is new there, `group` counts it. */
export function addRun(work: UnitOfWork, group: GroupRecord, runId: string, added: GroupRun): void {
  const { workspaceId, id: groupId } = group;
  const stored = work.groupRuns.get(workspaceId, groupId + runId);
  // An older row belongs to an earlier life of the group.
  const known = stored && group.runCount > 0 && stored.lastSeenAt >= group.firstSeenAt && stored;
  const earlier = known || { agent: null, reportCount: 0, lastSeenAt: 0 };
  if (!known) group.runCount++;
  const lastSeenAt = Math.max(earlier.lastSeenAt, added.lastSeenAt);
  work.groupRuns.put({
    workspaceId,
    id: groupId + runId,
    groupId,
    runId,
    agent: added.agent ?? earlier.agent,
    reportCount: earlier.reportCount + added.reportCount,
    lastSeenAt,
    expiresAt: roundUp(lastSeenAt + GROUP_LIFE_MS, DAY / 2),
  });
}

/** The groups that the `fix` of a success belongs to. */
export function fixedGroups(work: UnitOfWork, { keys, fix }: SuccessReport): string[] {
  if (!fix) return [];
  const ofPatterns = fix.patternIds.flatMap((id) => {
    const pattern = work.patterns.get(keys.workspaceId, id);
    return pattern?.host === keys.host ? (pattern.groupId ?? []) : [];
  });
  const run = keys.tracking?.isNamed ? work.failuresInRun(keys) : [];
  return [...new Set([...openGroups(run, keys.endpoint, work.now), ...ofPatterns])];
}

/** Gives whether the fix found a group. */
export function addFixToGroups(work: UnitOfWork, report: SuccessReport): boolean {
  const { keys, fix } = report;
  if (!fix) return false;
  const ids = fixedGroups(work, report);
  const groups = ids.flatMap((id) => work.groups.get(keys.workspaceId, id) ?? []);
  for (const group of groups) work.groups.put(withWrittenFix(group, fix.text));
  return groups.length > 0;
}
