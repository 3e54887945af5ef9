import { ROUTES, type Explanation, type Preview } from '@failmemory/contract';
import { Controller } from '@nestjs/common';
import { Context, Route } from '../../http/decorators.js';
import { BodyParser } from '../../http/parsing/body-parser.js';
import { RequestContext } from '../../http/request-context.js';
import { LookupsService } from './lookups.service.js';

/** These ignore an Idempotency-Key: they change nothing, and their answers show payload values. */
@Controller()
export class PreviewController {
  constructor(
    private readonly bodies: BodyParser,
    private readonly lookups: LookupsService,
  ) {}

  @Route(ROUTES.normalize)
  normalize(@Context() context: RequestContext): Promise<Explanation> {
    return this.bodies.parse(context, 'explanation');
  }

  @Route(ROUTES.preview)
  async preview(@Context() context: RequestContext): Promise<Preview> {
    const { explanation, keys } = await this.bodies.parse(context, 'preview');
    return { ...explanation, lookup: await this.lookups.peek(keys, explanation.normalized) };
  }
}
