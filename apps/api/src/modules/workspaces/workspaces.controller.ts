import { ROUTES, type Workspace, type WorkspaceChange } from '@failmemory/contract';
import {
  Controller,
  Injectable,
  UseInterceptors,
  type CallHandler,
  type ExecutionContext,
  type NestInterceptor,
} from '@nestjs/common';
import { delayWhen, type Observable } from 'rxjs';
import type { Caller } from '../../common/caller.js';
import { CurrentCaller, Route, Tx, ValidBody } from '../../http/decorators.js';
import { contextOf } from '../../http/request-context.js';
import { Idempotent } from '../../http/idempotency/idempotent.js';
import type { Db } from '../../infra/database/prisma.js';
import { ApiKeyCache } from '../auth/api-key-cache.js';
import { WorkspacesService } from './workspaces.service.js';

/** Before answering, drops this replica's cached keys and erases what the change asked to erase. */
@Injectable()
class ApplyAfterCommit implements NestInterceptor {
  constructor(
    private readonly keys: ApiKeyCache,
    private readonly workspaces: WorkspacesService,
  ) {}

  intercept(host: ExecutionContext, next: CallHandler<unknown>): Observable<unknown> {
    const { id } = contextOf(host).caller.workspace;
    const apply = () => {
      this.keys.forget(id);
      return this.workspaces.erase(id);
    };
    return next.handle().pipe(delayWhen(apply));
  }
}

@Controller()
export class WorkspacesController {
  constructor(private readonly workspaces: WorkspacesService) {}

  @Route(ROUTES.getWorkspace)
  describe(@CurrentCaller() { workspace }: Caller): Promise<Workspace> {
    return this.workspaces.describe(workspace.id);
  }

  @Route(ROUTES.changeWorkspace)
  @Idempotent()
  @UseInterceptors(ApplyAfterCommit)
  change(
    @CurrentCaller() { workspace }: Caller,
    @ValidBody() change: WorkspaceChange,
    @Tx() db: Db,
  ): Promise<Workspace> {
    return this.workspaces.change(db, workspace.id, change);
  }

  @Route(ROUTES.deleteWorkspace)
  @UseInterceptors(ApplyAfterCommit)
  delete(@CurrentCaller() { workspace }: Caller): Promise<void> {
    return this.workspaces.delete(workspace.id);
  }
}
