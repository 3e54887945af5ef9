import { ROUTES } from '@failmemory/contract';
import { Controller } from '@nestjs/common';
import { Context, Route } from '../../http/decorators.js';
import type { RequestContext } from '../../http/request-context.js';
import { Metrics } from '../../infra/metrics.js';
import { Readiness } from './readiness.js';

@Controller()
export class HealthController {
  constructor(
    private readonly readiness: Readiness,
    private readonly metrics: Metrics,
  ) {}

  @Route(ROUTES.health)
  health(): { ok: true } {
    return { ok: true };
  }

  /** Redis is not asked: requests are served without it. */
  @Route(ROUTES.ready)
  async ready(): Promise<{ ok: true }> {
    await this.readiness.check();
    return { ok: true };
  }

  @Route(ROUTES.metrics)
  scrape(@Context() { reply }: RequestContext): Promise<string> {
    reply.type(this.metrics.registry.contentType);
    return this.metrics.registry.metrics();
  }
}
