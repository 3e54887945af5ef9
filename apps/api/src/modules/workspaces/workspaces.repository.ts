import { bareHost } from '@failmemory/normalizer';
import { Injectable } from '@nestjs/common';
import { Clock } from '../../common/clock.js';
import { ProblemError } from '../../common/problem.js';
import type { Workspace as Row } from '../../generated/prisma/client.js';
import { announce } from '../../infra/database/channels.js';
import { lockWorkspace } from '../../infra/database/locks.js';
import { PrismaService, type Db } from '../../infra/database/prisma.js';
import { OperatorsRepository } from '../auth/operators.repository.js';
import { unlessTaken } from '../auth/taken-names.js';
import { changeSharing } from './sharing.js';

const isSharing = (row: Row) => row.sharedJoined && row.sharedApproved;

@Injectable()
export class WorkspacesRepository {
  constructor(
    private readonly clock: Clock,
    private readonly prisma: PrismaService,
    private readonly operators: OperatorsRepository,
  ) {}

  /** `field` is the input field to blame if the name is taken. */
  async create(db: Db, name: string, field = 'name'): Promise<string> {
    const data = { name, createdAt: this.clock.date() };
    return (await unlessTaken(field, db.workspace.create({ data }))).id;
  }

  list(): Promise<Row[]> {
    return this.prisma.workspace.findMany({ where: { deletedAt: null }, orderBy: { name: 'asc' } });
  }

  /** An id wins over a name, as a tenant could name its workspace after another's id. */
  async findId(db: Db, idOrName: string): Promise<string | undefined> {
    const [found] = await db.$queryRaw<{ id: string }[]>`
      SELECT id FROM workspaces
      WHERE (id::text = lower(${idOrName}) OR name = ${idOrName}) AND deleted_at IS NULL
      ORDER BY id::text = lower(${idOrName}) DESC`;
    return found?.id;
  }

  async read(db: Db, id: string): Promise<Row> {
    const row = await db.workspace.findUnique({ where: { id, deletedAt: null } });
    if (!row) throw new ProblemError('not_found', 'There is no such workspace.');
    return row;
  }

  async update(db: Db, id: string, data: Partial<Row>): Promise<void> {
    await lockWorkspace(db, id);
    const before = await this.read(db, id);
    const sharing = isSharing({ ...before, ...data });
    if (sharing !== isSharing(before)) await changeSharing(db, id, sharing, this.clock.date());
    // From now on, calls are matched by their bare hosts.
    if (data.storeText === false)
      data.observedHosts = [...new Set(before.observedHosts.map(bareHost))];
    // Update last: a rename blocks reports, and sharing waits for them, which could deadlock.
    await unlessTaken('name', db.workspace.update({ where: { id }, data }));
    await announce(db, 'access', id);
  }

  /** Shuts everyone out and frees the name. The `Eraser` removes the rows. */
  markDeleted(id: string): Promise<void> {
    return this.prisma.$transaction(async (db) => {
      // A name that a person gives never holds a line break, so this one cannot clash.
      await this.update(db, id, {
        name: `\n${id}`,
        sharedJoined: false,
        deletedAt: this.clock.date(),
      });
      await db.apiKey.deleteMany({ where: { workspaceId: id } });
      await db.invitation.deleteMany({ where: { workspaceId: id } });
      await this.operators.removeMemberships(db, { workspaceId: id });
    });
  }
}
