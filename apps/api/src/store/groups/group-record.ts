import { isToolHost, type Group, type Kind } from '@failmemory/contract';
import { hintOf, toldChanges, type LessonState } from '@failmemory/policy';
import { DAILY, HOURLY, shifted, type Buckets } from '../../common/buckets.js';
import { DAY, HOUR, roundUp } from '../../common/clock.js';
import type { RowKey } from '../sql/row-map.js';

export const GROUP_LIFE_MS = 30 * DAY;
const MAX_FIXES = 3;

/** What a failure says of its group. */
export interface GroupIdentity extends RowKey {
  /** The version of the grouping of its latest report. */
  version: number;
  /** Its id under `group_v1`, if that is another. It is not stored. */
  formerId?: string | undefined;
  host: string;
  endpoint: string;
  /** For a shell tool: the program and subcommand that failed, if they may be named. */
  command: string | null;
  /** For a shell tool: where it ran. */
  environment: string | null;
  /** Empty where there was no message, or the workspace stores none. */
  title: string;
  kind: Kind;
  statusCode: number | null;
  errorCode: string | null;
}

export interface GroupRecord extends GroupIdentity {
  reportCount: number;
  runCount: number;
  note: string | null;
  fixes: string[];
  lesson: LessonState | null;
  hourly: number[];
  daily: number[];
  firstSeenAt: number;
  lastSeenAt: number;
  expiresAt: number;
}

/** The reports of one run to a group. */
export interface GroupRun {
  agent: string | null;
  reportCount: number;
  lastSeenAt: number;
}

type GroupError = Pick<GroupIdentity, 'title' | 'kind' | 'statusCode' | 'errorCode'>;

/** What an answer needs of a group. */
export type GroupSummary = GroupError &
  Pick<GroupRecord, 'id' | 'reportCount' | 'runCount' | 'note' | 'fixes' | 'lesson'>;

/** Reports that join a group: a new one, or all those of a pattern from before there were groups. */
export interface Reports {
  count: number;
  /** By hour, backwards from `lastAt`. */
  hourly: readonly number[];
  firstAt: number;
  lastAt: number;
}

export function withReports(
  known: GroupRecord | undefined,
  identity: GroupIdentity,
  reports: Reports,
): GroupRecord {
  const { count, firstAt, lastAt } = reports;
  const lastSeenAt = Math.max(lastAt, known?.lastSeenAt ?? 0);
  const added = (counts: readonly number[] | undefined, buckets: Buckets) => {
    const sum = shifted(counts ?? [], known?.lastSeenAt ?? lastSeenAt, lastSeenAt, buckets);
    const bucketOf = (at: number) => Math.floor(at / buckets.bucketMs);
    reports.hourly.forEach((inHour, hoursAgo) => {
      const age = bucketOf(lastSeenAt) - bucketOf(lastAt - hoursAgo * HOUR);
      while (sum.length <= Math.min(age, buckets.length - 1)) sum.push(0);
      if (age < buckets.length) sum[age] = (sum[age] ?? 0) + inHour;
    });
    return sum;
  };
  return {
    ...identity,
    reportCount: (known?.reportCount ?? 0) + count,
    runCount: known?.runCount ?? 0,
    note: known?.note ?? null,
    fixes: known?.fixes ?? [],
    lesson: known?.lesson ?? null,
    hourly: added(known?.hourly, HOURLY),
    daily: added(known?.daily, DAILY),
    firstSeenAt: Math.min(firstAt, known?.firstSeenAt ?? firstAt),
    lastSeenAt,
    // Rounded up, so that most updates leave the index alone.
    expiresAt: roundUp(lastSeenAt + GROUP_LIFE_MS, HOUR),
  };
}

export function withWrittenFix(group: GroupRecord, fix: string): GroupRecord {
  const fixes = [fix, ...group.fixes.filter((other) => other !== fix)];
  return { ...group, fixes: fixes.slice(0, MAX_FIXES) };
}

/** A group with no message is named by its kind and status, such as "Server error (503)". */
export function titleOf({ title, kind, statusCode, errorCode }: GroupError): string {
  if (title) return title;
  const name = kind === 'unknown' ? 'failure' : kind.replace('_', ' ');
  const code = statusCode ?? errorCode;
  return `${name.charAt(0).toUpperCase()}${name.slice(1)}${code ? ` (${code})` : ''}`;
}

export function toWireGroup(group: GroupSummary): Group {
  return {
    id: group.id,
    title: titleOf(group),
    report_count: group.reportCount,
    run_count: group.runCount,
    note: group.note,
    fixes: group.fixes,
    learned: group.lesson ? toldChanges(group.lesson) : [],
  };
}

/** What a model is told of an error. A note on the very request comes before its group's lesson. */
export function hintOfGroup(
  group: GroupSummary | null | undefined,
  patternNote?: string | null,
): string | null {
  if (!patternNote && !group?.note && !group?.lesson) return null;
  const lesson = { note: group?.note ?? undefined, ...group?.lesson };
  const hints = [patternNote && hintOf({ note: patternNote }), hintOf(lesson)];
  return [...new Set(hints)].filter(Boolean).join(' ') || null;
}

/** A tool as its calls name it, such as `files/read`. `null` for a call that is not a tool's. */
export const toolOf = ({
  host,
  endpoint,
}: Pick<GroupIdentity, 'host' | 'endpoint'>): string | null =>
  isToolHost(host) ? endpoint.slice(endpoint.indexOf(':') + 1) : null;
