import type { Member, Role } from '@failmemory/contract';
import { Injectable } from '@nestjs/common';
import { Clock, DAY } from '../../common/clock.js';
import { PrismaService, type Db } from '../../infra/database/prisma.js';

const INVITATION_MS = 7 * DAY;

/** The queries on a workspace's members and its open invitations. */
@Injectable()
export class MembersRepository {
  constructor(
    private readonly clock: Clock,
    private readonly prisma: PrismaService,
  ) {}

  async list(workspaceId: string, db: Db = this.prisma): Promise<Member[]> {
    const memberships = await db.membership.findMany({
      where: { workspaceId },
      include: { operator: { select: { username: true } } },
      orderBy: [{ joinedAt: 'asc' }, { operatorId: 'asc' }],
    });
    return memberships.map(({ operatorId, operator, role, joinedAt }) => ({
      id: operatorId,
      username: operator.username,
      role: role as Role,
      joined_at: joinedAt.toISOString(),
    }));
  }

  async add(db: Db, workspaceId: string, operatorId: string, role: Role): Promise<boolean> {
    const data = { workspaceId, operatorId, role, joinedAt: this.clock.date() };
    return (await db.membership.createMany({ data, skipDuplicates: true })).count > 0;
  }

  /** Gives whether that changed it. */
  async setRole(db: Db, workspaceId: string, operatorId: string, role: Role): Promise<boolean> {
    const where = { workspaceId, operatorId, role: { not: role } };
    return (await db.membership.updateMany({ where, data: { role } })).count > 0;
  }

  listInvitations(workspaceId: string) {
    const where = { workspaceId, expiresAt: { gt: this.clock.date() } };
    return this.prisma.invitation.findMany({ where, orderBy: { expiresAt: 'desc' } });
  }

  findInvitation(digest: string, db: Db = this.prisma) {
    const where = { digest, expiresAt: { gt: this.clock.date() } };
    return db.invitation.findUnique({ where, include: { workspace: true } });
  }

  createInvitation(db: Db, workspaceId: string, role: Role, digest: string) {
    const expiresAt = new Date(this.clock.now() + INVITATION_MS);
    return db.invitation.create({ data: { workspaceId, role, digest, expiresAt } });
  }

  async deleteInvitation(workspaceId: string, id: string, db: Db = this.prisma) {
    return (await db.invitation.deleteMany({ where: { workspaceId, id } })).count > 0;
  }
}
