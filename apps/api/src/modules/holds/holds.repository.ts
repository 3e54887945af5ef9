import type { Hold } from '@failmemory/policy';
import { Injectable } from '@nestjs/common';
import { Prisma, PrismaService } from '../../infra/database/prisma.js';
import { plainIdOf } from '../../infra/database/sql.js';

/** The row of an endpoint or a host. A host has no label. */
export interface HeldScope {
  workspaceId: string;
  id: string;
  host: string;
  label: string | null;
  holds: [key: string, Hold][];
}

@Injectable()
export class HoldsRepository {
  constructor(private readonly prisma: PrismaService) {}

  heldScopes(workspaceId: string, now: number, limit: number): Promise<HeldScope[]> {
    return this.prisma.$queryRaw<HeldScope[]>`
      SELECT workspace_id AS "workspaceId", ${Prisma.raw(plainIdOf('id'))} AS id, host, label, holds
      FROM scopes
      WHERE workspace_id = ${workspaceId}::uuid AND watched_until > ${new Date(now)} AND holds::text <> '[]'
      ORDER BY watched_until DESC LIMIT ${limit}`;
  }
}
