import type { NormVersion, Totals } from '@failmemory/contract';
import { Injectable } from '@nestjs/common';
import { Clock, DAY, HOUR, MINUTE, roundDown, SECOND } from '../../common/clock.js';
import { Prisma, PrismaService, type Db } from '../../infra/database/prisma.js';
import { bucketsIn, type Dimension, type Period } from '../../store/counters/spans.js';

const SAMPLE_STEP_MS = 5 * MINUTE;
const TOP_NAMES = 20;
const SUMS = Prisma.raw(`sum(lookups)::float8 AS lookups, sum(hits)::float8 AS hits,
  sum(held)::float8 AS held, sum(reports)::float8 AS reports`);

export type Sums = Omit<Totals, 'hit_rate'>;

const countsIn = (workspaceId: string, dimension: Dimension, period: Period, widestMs?: number) =>
  Prisma.sql`counts WHERE workspace_id = ${workspaceId}::uuid AND dimension = ${dimension}
    AND ${bucketsIn(period, widestMs)}`;

@Injectable()
export class StatsRepository {
  constructor(
    private readonly clock: Clock,
    private readonly prisma: PrismaService,
  ) {}

  /** The totals by the start of their bucket. No bucket is wider than `widestMs`. */
  totals(workspaceId: string, period: Period, widestMs?: number) {
    return this.prisma.$queryRaw<(Sums & { at: Date })[]>`
      SELECT bucket AS at, ${SUMS} FROM ${countsIn(workspaceId, 'total', period, widestMs)}
      GROUP BY bucket`;
  }

  top(workspaceId: string, dimension: Dimension, period: Period, limit = TOP_NAMES) {
    return this.prisma.$queryRaw<(Sums & { name: string })[]>`
      SELECT name, ${SUMS} FROM ${countsIn(workspaceId, dimension, period)}
      GROUP BY name ORDER BY reports DESC, hits DESC, lookups DESC, name LIMIT ${limit}`;
  }

  /** Checks scopes too, because a success report creates a scope but no count. */
  async everReported(workspaceId: string): Promise<boolean> {
    const [{ found }] = await this.prisma.$queryRaw<[{ found: boolean }]>`
      SELECT EXISTS (SELECT FROM scopes WHERE workspace_id = ${workspaceId}::uuid)
        OR EXISTS (SELECT FROM counts WHERE workspace_id = ${workspaceId}::uuid
          AND span = ${DAY / SECOND} AND dimension = 'kind') AS found`;
    return found;
  }

  async countLivePatterns(
    workspaceId: string,
    db: Db = this.prisma,
  ): Promise<Record<NormVersion, number>> {
    const [counts] = await db.$queryRaw<[Record<NormVersion, number>]>`
      SELECT count(*) FILTER (WHERE norm_version = 'norm_v1')::int AS norm_v1,
        count(*) FILTER (WHERE norm_version = 'norm_v2')::int AS norm_v2,
        count(*) FILTER (WHERE norm_version = 'exact_v1')::int AS exact_v1
      FROM patterns
      WHERE workspace_id = ${workspaceId}::uuid AND expires_at > ${this.clock.date()}
        AND superseded_by IS NULL`;
    return counts;
  }

  /** Notes each workspace's live patterns every five minutes. Only hourly samples outlast a day. */
  async sampleLivePatterns(): Promise<void> {
    const now = this.clock.date();
    const at = roundDown(now.getTime(), SAMPLE_STEP_MS);
    const expiresAt = new Date(at + (at % HOUR === 0 ? 31 * DAY : DAY + HOUR));
    await this.prisma.$executeRaw`
      INSERT INTO live_samples (workspace_id, at, patterns, expires_at)
      SELECT w.id, ${new Date(at)}, (SELECT count(*) FROM patterns
        WHERE workspace_id = w.id AND expires_at > ${now} AND superseded_by IS NULL), ${expiresAt}
      FROM workspaces w
      WHERE deleted_at IS NULL
        AND NOT EXISTS (SELECT FROM live_samples WHERE workspace_id = w.id AND at = ${new Date(at)})
      ON CONFLICT DO NOTHING`;
  }

  /** How many were live at a past moment, or `null` if no sample was taken in the hour before it. */
  async livePatternsAt(workspaceId: string, at: number) {
    const sample = await this.prisma.liveSample.findFirst({
      where: { workspaceId, at: { lte: new Date(at), gte: new Date(at - HOUR) } },
      orderBy: { at: 'desc' },
    });
    return sample?.patterns ?? null;
  }
}
