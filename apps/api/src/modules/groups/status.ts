import type { GroupStatusChange } from '@failmemory/contract';
import { DAY } from '../../common/clock.js';
import { Prisma } from '../../infra/database/prisma.js';

const { sql } = Prisma;

/** A new or regressed group counts as ongoing after this long. */
const RECENT_MS = 7 * DAY;

/**
 * The status of `error_groups g`. It is derived, so a report never has to write it. A time from
 * before `first_seen_at` is left over from a group that expired and began again in the same row.
 */
export function statusAt(now: number): Prisma.Sql {
  const recent = new Date(now - RECENT_MS);
  return sql`CASE
    WHEN g.muted_at >= g.first_seen_at THEN 'muted'
    WHEN g.resolved_at >= g.last_seen_at THEN 'resolved'
    WHEN g.resolved_at >= g.first_seen_at OR g.regressed_at > ${recent} THEN 'regressed'
    WHEN g.first_seen_at > ${recent} THEN 'new'
    ELSE 'ongoing' END`;
}

/** The assignments that give `error_groups g` a status. */
export function statusColumns(status: GroupStatusChange, now: number): Prisma.Sql {
  // The replica that took the last report may have a clock that is ahead of ours.
  const timeIf = (wanted: GroupStatusChange) =>
    status === wanted ? sql`greatest(${new Date(now)}::timestamptz, g.last_seen_at)` : sql`NULL`;
  return sql`muted_at = ${timeIf('muted')}, resolved_at = ${timeIf('resolved')}, regressed_at = NULL`;
}
