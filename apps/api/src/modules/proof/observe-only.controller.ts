import { ROUTES, type ObserveOnly, type ObserveOnlyChange } from '@failmemory/contract';
import {
  Controller,
  Injectable,
  UseInterceptors,
  type CallHandler,
  type ExecutionContext,
  type NestInterceptor,
} from '@nestjs/common';
import { tap, type Observable } from 'rxjs';
import type { Caller } from '../../common/caller.js';
import { CurrentCaller, Route, Tx, ValidBody } from '../../http/decorators.js';
import { contextOf } from '../../http/request-context.js';
import { Idempotent } from '../../http/idempotency/idempotent.js';
import type { Db } from '../../infra/database/prisma.js';
import { ApiKeyCache } from '../auth/api-key-cache.js';
import { ObserveOnlyService } from './observe-only.service.js';

/** Drops this replica's cached keys before answering, so that its next lookup obeys the change. */
@Injectable()
class ForgetCachedKeys implements NestInterceptor {
  constructor(private readonly keys: ApiKeyCache) {}

  intercept(host: ExecutionContext, next: CallHandler<unknown>): Observable<unknown> {
    return next.handle().pipe(tap(() => this.keys.forget(contextOf(host).caller.workspace.id)));
  }
}

@Controller()
export class ObserveOnlyController {
  constructor(private readonly observeOnly: ObserveOnlyService) {}

  @Route(ROUTES.getObserveOnly)
  read(@CurrentCaller() { workspace }: Caller): Promise<ObserveOnly> {
    return this.observeOnly.read(workspace.id);
  }

  @Route(ROUTES.setObserveOnly)
  @Idempotent()
  @UseInterceptors(ForgetCachedKeys)
  change(
    @CurrentCaller() caller: Caller,
    @ValidBody() change: ObserveOnlyChange,
    @Tx() db: Db,
  ): Promise<ObserveOnly> {
    return this.observeOnly.change(db, caller, change);
  }
}
