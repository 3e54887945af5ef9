import type { GroupFilter, GroupQuery, GroupSort } from '@failmemory/contract';
import { Injectable } from '@nestjs/common';
import { batchesById } from '../../common/batches-by-id.js';
import { Clock } from '../../common/clock.js';
import { originsOf } from '../../common/hosts.js';
import { Prisma, PrismaService, type Db } from '../../infra/database/prisma.js';
import { msOf, plainIdOf, textsOf } from '../../infra/database/sql.js';
import { GROUP_LIFE_MS, type GroupRecord } from '../../store/groups/group-record.js';
import {
  GROUP_COLUMNS,
  toGroupRecord,
  type GroupFields,
} from '../../store/groups/group-columns.js';
import { RepeatRefresher } from '../../store/repeat-refresher.js';
import { fromCursor } from '../patterns/cursor.js';
import { readPatterns } from '../patterns/pattern-rows.js';
import { rangeStart } from '../stats/ranges.js';

const { sql, raw } = Prisma;

const LISTED_RUNS = 100;
const LISTED_PATTERNS = 50;
const COUNTED_PATTERNS = 10_000;
const EXPORT_BATCH = 500;

// A workspace has a bounded number of groups, so they are filtered and sorted without an index.
const SORT_VALUES: Record<GroupSort, string> = {
  last_seen: msOf('g.last_seen_at'),
  first_seen: msOf('g.first_seen_at'),
  reports: 'g.report_count',
  runs: 'g.run_count',
};

const FIELDS = raw(textsOf(GROUP_COLUMNS));

@Injectable()
export class GroupsRepository {
  constructor(
    private readonly clock: Clock,
    private readonly prisma: PrismaService,
    private readonly repeats: RepeatRefresher,
  ) {}

  /** One more than a page, if there is more, each with the value that it is sorted by. */
  async page(workspaceId: string, query: GroupQuery) {
    const value = raw(SORT_VALUES[query.sort]);
    const after = query.cursor ? fromCursor(query.sort, query.cursor) : undefined;
    const rows = await this.prisma.$queryRaw<{ fields: GroupFields; value: number }[]>`
      SELECT ${FIELDS} AS fields, value::float8 FROM (
        SELECT g.*, ${value} AS value FROM error_groups g WHERE ${this.#matches(workspaceId, query)}
          ${after ? sql`AND (${value}, g.id) < (${after.value}::bigint, ${after.id}::uuid)` : Prisma.empty}
        ORDER BY value DESC, g.id DESC LIMIT ${query.limit + 1}) g
      ORDER BY g.value DESC, g.id DESC`;
    return rows.map((row) => ({ group: toGroupRecord(row.fields), value: row.value }));
  }

  all(workspaceId: string, filter: GroupFilter): AsyncGenerator<GroupRecord[], void> {
    return batchesById(EXPORT_BATCH, (after) =>
      this.#read(sql`${this.#matches(workspaceId, filter)} AND g.id > ${after}::uuid
        ORDER BY g.id LIMIT ${EXPORT_BATCH}`),
    );
  }

  findAll(workspaceId: string, ids: string[]): Promise<GroupRecord[]> {
    return this.#read(sql`${this.#matches(workspaceId, {})} AND g.id = ANY (${ids}::uuid[])`);
  }

  runsOf(workspaceId: string, group: GroupRecord) {
    return this.prisma.groupRun.findMany({
      where: { workspaceId, groupId: group.id, lastSeenAt: { gte: new Date(group.firstSeenAt) } },
      orderBy: { lastSeenAt: 'desc' },
      take: LISTED_RUNS,
    });
  }

  async patternsOf(workspaceId: string, groupId: string) {
    await this.repeats.refreshLatest(workspaceId);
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

  /** Gives whether the group is live. */
  async setNote(db: Db, workspaceId: string, id: string, note: string | null): Promise<boolean> {
    const where = { workspaceId, id, lastSeenAt: { gt: this.#oldestLive() } };
    return (await db.errorGroup.updateMany({ where, data: { note } })).count > 0;
  }

  async #read(condition: Prisma.Sql): Promise<GroupRecord[]> {
    const rows = await this.prisma.$queryRaw<{ fields: GroupFields }[]>`
      SELECT ${FIELDS} AS fields FROM error_groups g WHERE ${condition}`;
    return rows.map(({ fields }) => toGroupRecord(fields));
  }

  #matches(workspaceId: string, { q, host, kind, range }: GroupFilter): Prisma.Sql {
    const searched = sql`lower(concat_ws(E'\\n', g.title, g.endpoint, g.error_code, g.status_code))`;
    const conditions = [
      sql`g.workspace_id = ${workspaceId}::uuid AND g.last_seen_at > ${this.#oldestLive()}`,
      q && sql`(strpos(${searched}, lower(${q})) > 0 OR ${raw(plainIdOf('g.id'))} = lower(${q}))`,
      host && sql`g.host = ANY (${originsOf(host)}::text[])`,
      kind && sql`g.kind = ${kind}`,
      range && sql`g.last_seen_at >= ${new Date(rangeStart(range, this.clock.now()))}`,
    ];
    return Prisma.join(conditions.filter(Boolean), ' AND ');
  }

  #oldestLive(): Date {
    return new Date(this.clock.now() - GROUP_LIFE_MS);
  }
}
