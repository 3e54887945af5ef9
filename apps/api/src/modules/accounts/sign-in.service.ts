import { usernameSchema } from '@failmemory/contract';
import { Injectable } from '@nestjs/common';
import type { SignedIn } from '../../common/caller.js';
import { invalidField, invalidFields, ProblemError } from '../../common/problem.js';
import { PrismaService } from '../../infra/database/prisma.js';
import { OperatorsRepository } from '../auth/operators.repository.js';
import { hashPassword, verifyPassword } from '../auth/passwords.js';
import { InvitationsService } from '../members/invitations.service.js';
import { MembersService } from '../members/members.service.js';
import { UsageService } from '../usage/usage.service.js';
import { WorkspacesRepository } from '../workspaces/workspaces.repository.js';
import { Throttle } from './throttle.js';

export interface SignInAttempt {
  username: string;
  password: string;
  address: string;
}

/** Sign-in, sign-up and invitations. Each returns the id of the authenticated operator. */
@Injectable()
export class SignInService {
  constructor(
    private readonly prisma: PrismaService,
    private readonly operators: OperatorsRepository,
    private readonly throttle: Throttle,
    private readonly usage: UsageService,
    private readonly workspaces: WorkspacesRepository,
    private readonly members: MembersService,
    private readonly invitations: InvitationsService,
  ) {}

  async signIn(attempt: SignInAttempt): Promise<string> {
    const id = await this.#verify(attempt);
    if (!id) throw new ProblemError('invalid_credentials');
    return id;
  }

  async signUp(
    { username, password, address }: SignInAttempt,
    workspaceName: string,
  ): Promise<string> {
    await this.throttle.signUp(address);
    const passwordHash = await hashPassword(password);
    return this.prisma.$transaction(async (db) => {
      const operatorId = await this.operators.create(db, username, passwordHash);
      const workspaceId = await this.workspaces.create(db, workspaceName, 'workspace');
      await this.usage.setSignUpLimits(db, workspaceId);
      await this.members.add(db, workspaceId, operatorId, 'owner');
      return operatorId;
    });
  }

  /** Accepts an invitation for a signed-in operator, an existing account or a new one. */
  async accept(token: string, who: SignedIn | SignInAttempt): Promise<string> {
    await this.invitations.preview(token);
    const known = 'operatorId' in who ? who.operatorId : await this.#existing(who);
    const passwordHash = known || !('password' in who) ? '' : await hashPassword(who.password);
    return this.prisma.$transaction(async (db) => {
      const id = known ?? (await this.operators.create(db, who.username, passwordHash));
      await this.invitations.redeem(db, token, id);
      return id;
    });
  }

  async changePassword(
    current: SignInAttempt,
    next: string,
    { sessionDigest }: SignedIn,
  ): Promise<void> {
    const id = await this.#verify(current);
    if (!id) throw invalidField('current_password', 'is wrong');
    await this.operators.setPassword(id, await hashPassword(next), sessionDigest);
  }

  async #existing(attempt: SignInAttempt): Promise<string | undefined> {
    if (!(await this.#find(attempt.username))) return undefined;
    const id = await this.#verify(attempt);
    if (id) return id;
    // Its owner may have mistyped the password, or a newcomer may have chosen the same name.
    const message = 'has an account, but the password is wrong';
    throw invalidFields([{ path: 'username', message }], 'name_taken');
  }

  async #verify({ username, password, address }: SignInAttempt): Promise<string | undefined> {
    const operator = await this.#find(username);
    const check = () => verifyPassword(password, operator?.passwordHash);
    return (await this.throttle.guess(username, address, check)) ? operator?.id : undefined;
  }

  async #find(username: string) {
    if (!usernameSchema.safeParse(username).success) return null;
    return this.operators.find(username);
  }
}
