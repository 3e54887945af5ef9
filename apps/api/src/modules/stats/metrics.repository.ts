import type { Kind, ProofCounts } from '@failmemory/contract';
import { Injectable } from '@nestjs/common';
import { DAY, HOUR, SECOND } from '../../common/clock.js';
import { Prisma, PrismaService } from '../../infra/database/prisma.js';

/** `host` is `null` in the row for all hosts that were not asked for. */
export type ByHost<Figures> = Figures & { host: string | null };

interface Selection {
  workspaceId: string;
  hosts: string[];
  /** The start of a day. */
  from: number;
}

const ifListed = (column: string, { hosts }: Selection) =>
  Prisma.sql`CASE WHEN ${Prisma.raw(column)} = ANY (${hosts}::text[]) THEN ${Prisma.raw(column)} END`;
const bucketsOf = ({ workspaceId, from }: Selection, spanMs: number) =>
  Prisma.sql`workspace_id = ${workspaceId}::uuid AND span = ${spanMs / SECOND} AND bucket >= ${new Date(from)}`;
const sums = (...names: string[]) =>
  Prisma.raw(names.map((name) => `sum(${name})::float8 AS ${name}`).join(', '));

@Injectable()
export class MetricsRepository {
  constructor(private readonly prisma: PrismaService) {}

  lookups(selection: Selection) {
    return this.prisma.$queryRaw<ByHost<{ lookups: number; hits: number }>[]>`
      SELECT ${ifListed('name', selection)} AS host, ${sums('lookups', 'hits')} FROM counts
      WHERE ${bucketsOf(selection, DAY)} AND dimension = 'host' GROUP BY 1`;
  }

  failures(selection: Selection) {
    return this.prisma.$queryRaw<ByHost<{ kind: Kind; reports: number }>[]>`
      SELECT ${ifListed('host', selection)} AS host, split_part(name, ' ', 1) AS kind, ${sums('reports')}
      FROM counts, substr(name, strpos(name, ' ') + 1) AS host
      WHERE ${bucketsOf(selection, DAY)} AND dimension = 'kind_and_host' GROUP BY 1, 2`;
  }

  proof(selection: Selection, counts: (keyof ProofCounts)[]) {
    return this.prisma.$queryRaw<ByHost<ProofCounts & { kind: Kind }>[]>`
      SELECT ${ifListed('host', selection)} AS host, kind, ${sums(...counts)} FROM proof_counts
      WHERE ${bucketsOf(selection, HOUR)} GROUP BY 1, 2`;
  }

  openIncidents(selection: Selection) {
    return this.prisma.$queryRaw<ByHost<{ kind: Kind; count: number }>[]>`
      SELECT ${ifListed('host', selection)} AS host, kind, count(*)::int FROM incidents
      WHERE workspace_id = ${selection.workspaceId}::uuid AND check_at IS NOT NULL AND state = 'open'
      GROUP BY 1, 2`;
  }

  /** The hosts with an open incident, the longest open first. */
  async hostsInTrouble(workspaceId: string, limit: number): Promise<string[]> {
    const rows = await this.prisma.$queryRaw<{ host: string }[]>`
      SELECT host FROM incidents
      WHERE workspace_id = ${workspaceId}::uuid AND check_at IS NOT NULL AND state = 'open'
      GROUP BY host ORDER BY min(started_at), host LIMIT ${limit}`;
    return rows.map(({ host }) => host);
  }

  failingWebhooks(workspaceId: string): Promise<number> {
    const OR = [{ failingSince: { not: null } }, { disabledAt: { not: null } }];
    return this.prisma.webhook.count({ where: { workspaceId, OR } });
  }
}
