import {
  Injectable,
  type CallHandler,
  type ExecutionContext,
  type NestInterceptor,
} from '@nestjs/common';
import { defer, lastValueFrom, type Observable } from 'rxjs';
import { PrismaService } from '../../infra/database/prisma.js';
import { contextOf } from '../request-context.js';
import { AuditLog, type Actor } from './audit-log.js';
import { auditOf } from './audited-routes.js';

/**
 * Records a change that has worked, before it is answered. `@Route` puts this inside `@Idempotent`,
 * so the entry commits with the change and a replayed request is not recorded twice.
 */
@Injectable()
export class AuditInterceptor implements NestInterceptor {
  constructor(
    private readonly prisma: PrismaService,
    private readonly log: AuditLog,
  ) {}

  intercept(host: ExecutionContext, next: CallHandler<object | undefined>): Observable<unknown> {
    const context = contextOf(host);
    const { spec, caller } = context;
    const route = auditOf(spec);
    if (!route) return next.handle();
    return defer(async () => {
      const db = context.transaction ?? this.prisma;
      const workspaceId = caller.workspace.id;
      const part = (['id', 'hash'] as const).find((name) => spec.path.includes(`/:${name}`));
      // The route checks its own id, and nothing is recorded unless it has worked.
      const id = part && (context.request.params as Record<string, string>)[part]?.toLowerCase();
      const actor: Actor = { type: context.signedIn ? 'operator' : 'key', id: caller.id };
      const actorName = await this.log.nameOf(db, actor);
      const name = part && (await route.nameOf?.(db, workspaceId, context.pathPart(part)));

      const answer = await lastValueFrom(next.handle());
      const change = route.describe(spec.body ? context.body(spec.body) : {}, { ...answer });
      await this.log.record(
        db,
        workspaceId,
        { ...actor, name: actorName },
        { id, name, ...change },
      );
      return answer;
    });
  }
}
