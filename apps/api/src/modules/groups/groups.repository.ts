import {
  GROUP_STATUSES,
  OPEN_STATUSES,
  type GroupFilter,
  type GroupFilters,
  type GroupPage,
  type GroupQuery,
  type GroupSort,
  type GroupStatus,
  type GroupStatusChange,
} from '@failmemory/contract';
import { Injectable } from '@nestjs/common';
import { Clock } from '../../common/clock.js';
import { originsOf } from '../../common/hosts.js';
import { hostLock, lockSql } from '../../infra/database/locks.js';
import { Prisma, PrismaService, type Db } from '../../infra/database/prisma.js';
import { msOf, plainIdOf } from '../../infra/database/sql.js';
import { GROUP_LIFE_MS, type GroupRecord } from '../../store/groups/group-record.js';
import { GROUP } from '../../store/groups/group-tables.js';
import { fromCursor, toCursor } from '../patterns/cursor.js';
import { readPatterns } from '../patterns/pattern-rows.js';
import { rangeStart } from '../stats/ranges.js';
import { readingsOf } from './search.js';
import { statusAt, statusColumns } from './status.js';

const { sql, raw } = Prisma;

const LISTED_RUNS = 100;
const LISTED_PATTERNS = 50;
const COUNTED_PATTERNS = 10_000;
const LISTED_NAMES = 500;
const SCANNED_RUNS = 100_000;

export interface GroupRow extends GroupRecord {
  status: GroupStatus;
}

// A workspace has a bounded number of groups, so they are filtered and sorted without an index.
const SORT_VALUES: Record<GroupSort, string> = {
  last_seen: msOf('g.last_seen_at'),
  first_seen: msOf('g.first_seen_at'),
  reports: 'g.report_count',
  runs: 'g.run_count',
};

const FIELDS = raw(`g.workspace_id AS "workspaceId", ${plainIdOf('g.id')} AS id, ${GROUP}`);

@Injectable()
export class GroupsRepository {
  constructor(
    private readonly clock: Clock,
    private readonly prisma: PrismaService,
  ) {}

  /** A condition on `error_groups g` for all of a filter but its status, to page and count by. */
  async matching(workspaceId: string, filter: GroupFilter): Promise<Prisma.Sql> {
    const { q, agent, host, kind, range } = filter;
    const conditions = [
      this.#isLive(workspaceId),
      q && (await this.#hasText(workspaceId, q)),
      agent &&
        sql`EXISTS (SELECT FROM group_runs r WHERE r.workspace_id = g.workspace_id
          AND r.group_id = g.id AND r.agent = ${agent} AND r.last_seen_at >= g.first_seen_at)`,
      host && sql`g.host = ANY (${originsOf(host)}::text[])`,
      kind && sql`g.kind = ${kind}`,
      range && sql`g.last_seen_at >= ${new Date(rangeStart(range, this.clock.now()))}`,
    ];
    return Prisma.join(conditions.filter(Boolean), ' AND ');
  }

  async page(matching: Prisma.Sql, { status, sort, limit, cursor }: GroupQuery) {
    const value = raw(SORT_VALUES[sort]);
    const after = cursor ? fromCursor(sort, cursor) : undefined;
    const statuses = status === 'open' ? OPEN_STATUSES : status ? [status] : GROUP_STATUSES;
    const rows = await this.prisma.$queryRaw<{ row: GroupRow; value: number }[]>`
      SELECT ${this.#columns()}, value::float8 FROM (
        SELECT g.*, ${value} AS value FROM error_groups g
        WHERE ${matching} AND ${this.#status()} = ANY (${statuses}::text[])
          ${after ? sql`AND (${value}, g.id) < (${after.value}::bigint, ${after.id}::uuid)` : Prisma.empty}
        ORDER BY value DESC, g.id DESC LIMIT ${limit + 1}) g
      ORDER BY g.value DESC, g.id DESC`;
    const last = rows.length > limit ? rows[limit - 1] : undefined;
    return {
      groups: rows.slice(0, limit).map(({ row }) => row),
      next: last && toCursor(sort, { value: last.value, id: last.row.id }),
    };
  }

  async totals(matching: Prisma.Sql): Promise<GroupPage['totals']> {
    const rows = await this.prisma.$queryRaw<{ status: GroupStatus; count: number }[]>`
      SELECT ${this.#status()} AS status, count(*)::int FROM error_groups g
      WHERE ${matching} GROUP BY 1`;
    const totals = { new: 0, regressed: 0, ongoing: 0, resolved: 0, muted: 0 };
    for (const { status, count } of rows) totals[status] = count;
    return totals;
  }

  async filters(workspaceId: string): Promise<GroupFilters> {
    const top = async (reports: Prisma.Sql) => {
      const rows = await this.prisma.$queryRaw<{ name: string }[]>`
        SELECT name FROM (${reports}) r (name, reports) WHERE name IS NOT NULL
        GROUP BY name ORDER BY sum(reports) DESC, name LIMIT ${LISTED_NAMES + 1}`;
      const names = rows.slice(0, LISTED_NAMES).map(({ name }) => name);
      return { names, has_more: rows.length > LISTED_NAMES };
    };
    const [hosts, agents] = await Promise.all([
      top(sql`SELECT host, report_count FROM error_groups g WHERE ${this.#isLive(workspaceId)}`),
      top(sql`SELECT agent, report_count FROM group_runs WHERE workspace_id = ${workspaceId}::uuid
        AND last_seen_at > ${this.#oldestLive()} LIMIT ${SCANNED_RUNS}`),
    ]);
    return { hosts, agents };
  }

  async find(workspaceId: string, id: string): Promise<GroupRow | undefined> {
    const [found] = await this.prisma.$queryRaw<{ row: GroupRow }[]>`
      SELECT ${this.#columns()} FROM error_groups g
      WHERE ${this.#isLive(workspaceId)} AND g.id = ${id}::uuid`;
    return found?.row;
  }

  runsOf(workspaceId: string, group: GroupRecord) {
    return this.prisma.groupRun.findMany({
      where: { workspaceId, groupId: group.id, lastSeenAt: { gte: new Date(group.firstSeenAt) } },
      orderBy: { lastSeenAt: 'desc' },
      take: LISTED_RUNS,
    });
  }

  async patternsOf(workspaceId: string, groupId: string) {
    const now = this.clock.now();
    const rows = await this.prisma.$queryRaw<{ id: string; total: number }[]>`
      SELECT id, count(*) OVER ()::int AS total FROM (
        SELECT id, last_seen_at FROM patterns
        WHERE workspace_id = ${workspaceId}::uuid AND group_id = ${groupId}::uuid
          AND superseded_by IS NULL AND expires_at > ${new Date(now)} LIMIT ${COUNTED_PATTERNS}) p
      ORDER BY last_seen_at DESC LIMIT ${LISTED_PATTERNS}`;
    const ids = rows.map(({ id }) => id);
    const patterns = await readPatterns(this.prisma, workspaceId, ids, now);
    patterns.sort((a, b) => b.lastSeenAt - a.lastSeenAt);
    return { total: rows[0]?.total ?? 0, patterns };
  }

  /** Gives the status that results, or nothing if the group is not live. */
  async setStatus(db: Db, workspaceId: string, id: string, status: GroupStatusChange) {
    const [row] = await db.$queryRaw<{ status: GroupStatus }[]>`
      UPDATE error_groups g SET ${statusColumns(status, this.clock.now())}
      WHERE ${this.#isLive(workspaceId)} AND g.id = ${id}::uuid
      RETURNING ${this.#status()} AS status`;
    return row?.status;
  }

  /** Gives whether the group was live. */
  async delete(workspaceId: string, id: string): Promise<boolean> {
    const group = await this.find(workspaceId, id);
    if (!group) return false;
    await this.prisma.$transaction(async (db) => {
      // A report that has read the group would write it back, counts and note included.
      await db.$queryRawUnsafe(lockSql([hostLock(workspaceId, group.host)]));
      await db.errorGroup.deleteMany({ where: { workspaceId, id } });
      await db.groupRun.deleteMany({ where: { workspaceId, groupId: id } });
      await db.lesson.deleteMany({ where: { workspaceId, id, lasts: false } });
    });
    return true;
  }

  /** The first reading of the search that finds a group. No other filter changes which that is. */
  async #hasText(workspaceId: string, search: string): Promise<Prisma.Sql> {
    for (const reading of readingsOf(search)) {
      const found = await this.prisma.$queryRaw<unknown[]>`
        SELECT 1 FROM error_groups g WHERE ${this.#isLive(workspaceId)} AND ${reading} LIMIT 1`;
      if (found.length > 0) return reading;
    }
    return sql`false`;
  }

  #columns(): Prisma.Sql {
    return sql`(SELECT to_json(r) FROM (SELECT ${FIELDS}, ${this.#status()} AS status) r) AS row`;
  }

  #status(): Prisma.Sql {
    return statusAt(this.clock.now());
  }

  #isLive(workspaceId: string): Prisma.Sql {
    return sql`g.workspace_id = ${workspaceId}::uuid AND g.last_seen_at > ${this.#oldestLive()}`;
  }

  #oldestLive(): Date {
    return new Date(this.clock.now() - GROUP_LIFE_MS);
  }
}
