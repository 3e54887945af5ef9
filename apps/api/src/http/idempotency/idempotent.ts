import {
  Injectable,
  UseInterceptors,
  type CallHandler,
  type ExecutionContext,
  type NestInterceptor,
} from '@nestjs/common';
import { defer, lastValueFrom, type Observable } from 'rxjs';
import { Clock } from '../../common/clock.js';
import { ownLockSql } from '../../infra/database/locks.js';
import { PrismaService, type Db } from '../../infra/database/prisma.js';
import { Keyring } from '../../infra/keyring.js';
import { IDEMPOTENCY_TTL_MS } from '../../store/sql/kept-answers.js';
import { contextOf } from '../request-context.js';
import { IdempotencyKey } from './idempotency-key.js';

@Injectable()
class IdempotentInterceptor implements NestInterceptor<object> {
  constructor(
    private readonly clock: Clock,
    private readonly keyring: Keyring,
    private readonly prisma: PrismaService,
  ) {}

  intercept(host: ExecutionContext, next: CallHandler<object>): Observable<object | string> {
    const context = contextOf(host);
    const key = IdempotencyKey.of(context, this.keyring);
    const handle = async (db: Db) => {
      context.transaction = db;
      const answer = await lastValueFrom(next.handle());
      return context.warnings.length > 0 ? { ...answer, warnings: context.warnings } : answer;
    };
    return defer(() =>
      this.prisma.$transaction((db) => (key ? this.#once(db, key, handle) : handle(db))),
    );
  }

  async #once(
    db: Db,
    key: IdempotencyKey,
    handle: (db: Db) => Promise<object>,
  ): Promise<object | string> {
    const ids = { workspaceId: key.workspaceId, id: key.id };
    const where = { workspaceId_id: ids };
    await db.$queryRawUnsafe(ownLockSql(key.id));
    const kept = await db.keptAnswer.findUnique({ where });
    if (kept && kept.expiresAt > this.clock.date()) return key.replay(kept.sealed);
    const answer = await handle(db);
    const expiresAt = new Date(this.clock.now() + IDEMPOTENCY_TTL_MS);
    const row = { sealed: key.seal(answer), expiresAt };
    await db.keptAnswer.upsert({ where, create: { ...ids, ...row }, update: row });
    return answer;
  }
}

/**
 * Runs a controller's method in one transaction, its `@Tx()`. Under an Idempotency-Key the answer is
 * stored in that transaction, and replayed for a repeat before its body is validated.
 */
export const Idempotent = () => UseInterceptors(IdempotentInterceptor);
