import { ROUTES, type WideHold } from '@failmemory/contract';
import { Controller } from '@nestjs/common';
import type { Caller } from '../../common/caller.js';
import { CurrentCaller, IdParam, Route } from '../../http/decorators.js';
import { HoldsService } from './holds.service.js';

@Controller()
export class HoldsController {
  constructor(private readonly holds: HoldsService) {}

  @Route(ROUTES.listHolds)
  async list(@CurrentCaller() caller: Caller): Promise<{ data: WideHold[] }> {
    return { data: await this.holds.list(caller) };
  }

  @Route(ROUTES.releaseHold)
  release(@CurrentCaller() caller: Caller, @IdParam() id: string): Promise<{ host: string }> {
    return this.holds.release(caller, id);
  }
}
