import type { CreatedInvitation, InvitationPreview, MemberList, Role } from '@failmemory/contract';
import { Injectable } from '@nestjs/common';
import { ProblemError } from '../../common/problem.js';
import type { Invitation } from '../../generated/prisma/client.js';
import { AuditLog } from '../../http/audit/audit-log.js';
import type { Db } from '../../infra/database/prisma.js';
import { newToken, tokenDigest } from '../auth/tokens.js';
import { MembersRepository } from './members.repository.js';

const toWireInvitation = ({ id, role, expiresAt }: Invitation) => ({
  id,
  role: role as Role,
  expires_at: expiresAt.toISOString(),
});

@Injectable()
export class InvitationsService {
  constructor(
    private readonly members: MembersRepository,
    private readonly audit: AuditLog,
  ) {}

  async list(workspaceId: string): Promise<MemberList['invitations']> {
    return (await this.members.listInvitations(workspaceId)).map(toWireInvitation);
  }

  async create(db: Db, workspaceId: string, role: Role): Promise<CreatedInvitation> {
    const token = newToken();
    const row = await this.members.createInvitation(db, workspaceId, role, tokenDigest(token));
    // Browsers do not send the fragment, so the token never reaches a proxy's log.
    return { ...toWireInvitation(row), token, path: `/invite#${token}` };
  }

  async withdraw(workspaceId: string, id: string): Promise<void> {
    if (await this.members.deleteInvitation(workspaceId, id)) return;
    throw new ProblemError('not_found', 'There is no such invitation.');
  }

  async preview(token: string): Promise<InvitationPreview> {
    const { workspace, role } = await this.#find(token);
    return { workspace: workspace.name, role: role as Role };
  }

  /** An invitation works once. A member uses it up only if it makes them an owner. */
  async redeem(db: Db, token: string, operatorId: string): Promise<void> {
    const { id, workspaceId, role } = await this.#find(token, db);
    const isNew = await this.members.add(db, workspaceId, operatorId, role as Role);
    const isPromoted =
      !isNew && role === 'owner' && (await this.members.setRole(db, workspaceId, operatorId, role));
    if (!isNew && !isPromoted) return;
    if (!(await this.members.deleteInvitation(workspaceId, id, db)))
      throw new ProblemError('invalid_invitation');
    const joined = { action: 'member.joined', id, details: { role } } as const;
    await this.audit.record(db, workspaceId, { type: 'operator', id: operatorId }, joined);
  }

  async #find(token: string, db?: Db) {
    const invitation = await this.members.findInvitation(tokenDigest(token), db);
    if (!invitation) throw new ProblemError('invalid_invitation');
    return invitation;
  }
}
