import type { ExportQuery, Group, PatternPage, PatternQuery } from '@failmemory/contract';
import { Inject, Injectable } from '@nestjs/common';
import { batchesById } from '../../common/batches-by-id.js';
import { Clock } from '../../common/clock.js';
import { ProblemError } from '../../common/problem.js';
import { CONFIG, type Config } from '../../infra/config.js';
import { isStatementTimeout } from '../../infra/database/pg-errors.js';
import { Postgres } from '../../infra/database/postgres.js';
import { PrismaService, type Db } from '../../infra/database/prisma.js';
import { toWireGroup, type GroupRecord } from '../../store/groups/group-record.js';
import { readGroups } from '../../store/groups/group-tables.js';
import { patternIdsOf, plainId } from '../../store/pattern-id.js';
import type { PatternRecord } from '../../store/pattern-record.js';
import { RowMap } from '../../store/sql/row-map.js';
import { conditionsOf } from './filter.js';
import { idsInOrder, readPage } from './page.js';
import { readPatterns } from './pattern-rows.js';

const LISTED_AGENTS = 100;
const EXPORT_BATCH = 500;
const SEARCH_TIME_LIMIT = "SET LOCAL statement_timeout = '3s'";

@Injectable()
export class PatternsRepository {
  constructor(
    @Inject(CONFIG) private readonly config: Config,
    private readonly clock: Clock,
    private readonly prisma: PrismaService,
    private readonly postgres: Postgres,
  ) {}

  async page(workspaceId: string, query: PatternQuery): Promise<PatternPage> {
    const read = (db: Db) => readPage(db, workspaceId, query, this.clock.now());
    if (!query.q) return read(this.prisma);
    try {
      return await this.prisma.$transaction(async (db) => {
        await db.$executeRawUnsafe(SEARCH_TIME_LIMIT);
        return read(db);
      });
    } catch (error) {
      if (!isStatementTimeout(error)) throw error;
      throw new ProblemError(
        'overloaded',
        'The search took too long. Add a word of three or more letters, or a filter.',
      );
    }
  }

  /** Every match, a batch at a time, so that a slow reader holds no connection to Postgres. */
  async *all(workspaceId: string, query: ExportQuery): AsyncGenerator<PatternRecord[]> {
    const now = this.clock.now();
    const { sort } = query;
    const batches = sort
      ? idsInOrder(this.prisma, workspaceId, { ...query, sort }, now)
      : this.#idsByKey(workspaceId, query, now);
    for await (const ids of batches) yield await readPatterns(this.prisma, workspaceId, ids, now);
  }

  /** A report moves a pattern in any other order, so only this one misses none. */
  async *#idsByKey(workspaceId: string, query: ExportQuery, now: number) {
    const { matches } = conditionsOf(workspaceId, query, now);
    const read = (after: string) => this.prisma.$queryRaw<{ id: string; wanted: boolean }[]>`
      SELECT id, ${matches} AS wanted FROM patterns p
      WHERE workspace_id = ${workspaceId}::uuid AND id > ${after}::uuid
      ORDER BY id LIMIT ${EXPORT_BATCH}`;
    for await (const walked of batchesById(EXPORT_BATCH, read)) {
      yield walked.filter(({ wanted }) => wanted).map(({ id }) => id);
    }
  }

  /** The hash of a superseded record leads to the one that took its place. */
  async find(workspaceId: string, hash: string, db: Db = this.prisma) {
    const read = (ids: string[]) => readPatterns(db, workspaceId, ids, this.clock.now());
    const rank = (row: PatternRecord) =>
      2 * Number(!row.supersededBy) + Number(row.normVersion === this.config.normVersion);
    const [best] = (await read(patternIdsOf(hash)))
      .filter((row) => row.hash === hash)
      .sort((a, b) => rank(b) - rank(a));
    return best?.supersededBy ? ((await read([best.supersededBy]))[0] ?? best) : best;
  }

  /** Gives each pattern's group, if it has a live one. */
  async groupsOf(workspaceId: string, patterns: PatternRecord[]): Promise<(Group | null)[]> {
    const groups = new RowMap<GroupRecord>(readGroups);
    for (const { groupId: id } of patterns) if (id) groups.want({ workspaceId, id });
    await groups.read(this.postgres, this.clock.now());
    return patterns.map(({ groupId }) => {
      const group = groups.get(workspaceId, groupId);
      return group ? toWireGroup(group) : null;
    });
  }

  hitsAndAgents(workspaceId: string, patternId: string) {
    return Promise.all([
      this.prisma.patternHits.findFirst({ where: { workspaceId, patternId } }),
      this.prisma.patternAgent.findMany({
        where: { workspaceId, patternId },
        orderBy: [{ lastSeenAt: 'desc' }, { name: 'asc' }],
        take: LISTED_AGENTS,
      }),
    ]);
  }

  async idsSupersededBy(workspaceId: string, id: string): Promise<string[]> {
    const where = { workspaceId, expiresAt: { gt: this.clock.date() }, supersededBy: id };
    const rows = await this.prisma.pattern.findMany({ where, select: { id: true } });
    return rows.map((row) => plainId(row.id));
  }

  /** Changes or removes the notes that exist under these ids, and gives their number. */
  async changeNotes(db: Db, workspaceId: string, ids: string[], note: string | null) {
    const where = { workspaceId, patternId: { in: ids } };
    if (note === null) return (await db.note.deleteMany({ where })).count;
    return (await db.note.updateMany({ where, data: { note } })).count;
  }

  async addNote(db: Db, workspaceId: string, patternId: string, note: string): Promise<void> {
    await db.note.createMany({ data: { workspaceId, patternId, note }, skipDuplicates: true });
  }
}
