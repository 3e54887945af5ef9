import { LESSON_STATUSES, type LessonStatus } from '@failmemory/contract';
import { rankOf, statusOf, type LessonState, type ReportedText } from '@failmemory/policy';
import { Injectable } from '@nestjs/common';
import { Clock } from '../../common/clock.js';
import { Postgres, type Statement } from '../../infra/database/postgres.js';
import { executeAll, Prisma, type Db } from '../../infra/database/prisma.js';
import { column, upsert } from '../../infra/database/rows.js';
import { msOf, plainIdOf, timeOf } from '../../infra/database/sql.js';
import { GROUP_LIFE_MS } from '../../store/groups/group-record.js';
import type { WantedTools } from './wanted-tools.js';

const { sql, raw } = Prisma;

export interface LessonRow {
  /** That of its group, if it has one. */
  id: string;
  subjectId: string | null;
  tool: string | null;
  environment: string | null;
  state: LessonState;
}

export interface LessonToSave extends LessonRow {
  /** `null` if it has no live group. */
  reported: ReportedText | null;
}

export interface StoredLesson extends LessonToSave {
  updatedAt: number;
}

export interface LessonFilter {
  ids?: readonly string[];
  subjectIds?: readonly string[];
  status?: LessonStatus | undefined;
  /** Those that are told there. */
  environment?: string | null;
}

const ROW = `${plainIdOf('l.id')} AS id, ${plainIdOf('l.subject_id')} AS "subjectId", l.tool, l.environment, l.state`;

// `LIMIT 1` keeps the group a lookup by key, so that the scan ends with the last lesson wanted.
const TOLD: Statement = {
  name: 'read_told_lessons',
  text: `SELECT ${ROW} FROM lessons l
    WHERE l.workspace_id = $1 AND l.status = 'told' AND (l.environment IS NULL OR l.environment = $2)
      AND ($3::text[] IS NULL OR l.tool = ANY ($3) OR l.tool ^@ ANY ($6::text[]))
      AND (l.lasts OR (SELECT last_seen_at FROM error_groups
        WHERE workspace_id = $1 AND id = l.id LIMIT 1) > ${timeOf('$5::bigint')})
    ORDER BY l.rank DESC, l.id DESC LIMIT $4`,
};

const { uuid, text, integer, boolean, time, json } = column;

type StoredRow = LessonRow & {
  workspaceId: string;
  status: string;
  rank: number;
  lasts: boolean;
  updatedAt: number;
};

const saveLessons = upsert<StoredRow>(
  'lessons',
  { workspaceId: uuid, id: uuid },
  {
    subjectId: uuid,
    tool: text,
    environment: text,
    status: text,
    rank: integer,
    lasts: boolean,
    state: json,
    updatedAt: time,
  },
);

@Injectable()
export class LessonsRepository {
  constructor(
    private readonly clock: Clock,
    private readonly postgres: Postgres,
  ) {}

  /** On the agents' connections, so that a slow dashboard query cannot delay a briefing. */
  async told(
    workspaceId: string,
    environment: string,
    tools: WantedTools | undefined,
    limit: number,
  ): Promise<LessonRow[]> {
    const [names, servers] = [tools?.names, tools?.servers].map((map) =>
      map ? [...map.keys()] : null,
    );
    const values = [workspaceId, environment, names, limit, this.#oldestLive(), servers];
    return (await this.postgres.query<LessonRow>({ ...TOLD, values })).rows;
  }

  /** In a briefing's order. */
  find(
    db: Db,
    workspaceId: string,
    filter: LessonFilter,
    { limit = null, offset = 0 }: { limit?: number | null; offset?: number } = {},
  ): Promise<StoredLesson[]> {
    return db.$queryRaw<StoredLesson[]>`
      SELECT ${raw(ROW)}, (${raw(msOf('l.updated_at'))})::float8 AS "updatedAt",
        CASE WHEN g.id IS NOT NULL THEN json_build_object('title', g.title, 'fix', g.fixes ->> 0) END AS reported
      ${this.#live(workspaceId, filter)} ORDER BY l.rank DESC, l.id DESC LIMIT ${limit} OFFSET ${offset}`;
  }

  async totals(db: Db, workspaceId: string, environment: string | null) {
    type Total = { status: LessonStatus; environment: string | null; count: number };
    const rows = await db.$queryRaw<Total[]>`
      SELECT l.status, l.environment, count(*)::int AS count ${this.#live(workspaceId, {})} GROUP BY 1, 2`;
    const counts = Object.fromEntries(LESSON_STATUSES.map((status) => [status, 0])) as Record<
      LessonStatus,
      number
    >;
    for (const row of rows) {
      if (!environment || (row.environment ?? environment) === environment)
        counts[row.status] += row.count;
    }
    return {
      counts,
      environments: [...new Set(rows.flatMap((row) => row.environment ?? []))].sort(),
    };
  }

  /** How many do not end with a group. */
  countLasting(db: Db, workspaceId: string): Promise<number> {
    return db.lesson.count({ where: { workspaceId, lasts: true } });
  }

  save(db: Db, workspaceId: string, rows: readonly LessonToSave[]): Promise<void> {
    const stored = rows.map(({ reported, ...row }) => ({
      ...row,
      workspaceId,
      status: statusOf(row.state, reported),
      rank: rankOf(row.state),
      lasts: row.state.pinned === true || !row.state.finding,
      updatedAt: this.clock.now(),
    }));
    return executeAll(db, saveLessons(stored));
  }

  async delete(db: Db, workspaceId: string, ids: readonly string[]): Promise<void> {
    await db.lesson.deleteMany({ where: { workspaceId, id: { in: [...ids] } } });
  }

  liveGroups(db: Db, workspaceId: string, ids: readonly string[]) {
    const lastSeenAt = { gt: new Date(this.#oldestLive()) };
    return db.errorGroup.findMany({ where: { workspaceId, id: { in: [...ids] }, lastSeenAt } });
  }

  async setGroupNote(db: Db, workspaceId: string, id: string, note: string | null): Promise<void> {
    await db.errorGroup.updateMany({ where: { workspaceId, id }, data: { note } });
  }

  /** What an operator decided about an error goes on to its group under the newer version. */
  async copyStatus(db: Db, workspaceId: string, from: string, to: string): Promise<void> {
    await db.$executeRaw`UPDATE error_groups g SET muted_at = f.muted_at, resolved_at = f.resolved_at
      FROM error_groups f WHERE g.workspace_id = ${workspaceId}::uuid AND g.id = ${to}::uuid
        AND f.workspace_id = g.workspace_id AND f.id = ${from}::uuid
        AND (f.muted_at IS NOT NULL OR f.resolved_at IS NOT NULL)`;
  }

  #live(workspaceId: string, { ids, subjectIds, status, environment }: LessonFilter): Prisma.Sql {
    const conditions = [
      ids && sql`l.id = ANY (${ids}::uuid[])`,
      subjectIds && sql`l.subject_id = ANY (${subjectIds}::uuid[])`,
      status && sql`l.status = ${status}`,
      environment && sql`(l.environment IS NULL OR l.environment = ${environment})`,
      sql`(l.lasts OR g.id IS NOT NULL)`,
    ].filter((condition) => condition instanceof Prisma.Sql);
    return sql`FROM lessons l LEFT JOIN LATERAL (SELECT * FROM error_groups
        WHERE workspace_id = l.workspace_id AND id = l.id LIMIT 1) g ON g.last_seen_at > ${new Date(this.#oldestLive())}
      WHERE l.workspace_id = ${workspaceId}::uuid AND ${Prisma.join(conditions, ' AND ')}`;
  }

  #oldestLive(): number {
    return this.clock.now() - GROUP_LIFE_MS;
  }
}
