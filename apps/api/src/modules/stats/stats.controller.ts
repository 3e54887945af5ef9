import { ROUTES, type Health, type Range, type Stats } from '@failmemory/contract';
import { Controller } from '@nestjs/common';
import { Registry } from 'prom-client';
import type { Caller } from '../../common/caller.js';
import { Context, CurrentCaller, Route, ValidQuery } from '../../http/decorators.js';
import type { RequestContext } from '../../http/request-context.js';
import { HostHealthService } from './host-health.service.js';
import { MetricsService } from './metrics.service.js';
import { StatsService } from './stats.service.js';

@Controller()
export class StatsController {
  constructor(
    private readonly stats: StatsService,
    private readonly health: HostHealthService,
    private readonly metrics: MetricsService,
  ) {}

  @Route(ROUTES.workspaceMetrics)
  async scrape(@Context() { caller, reply }: RequestContext): Promise<string> {
    const text = await this.metrics.read(caller.workspace.id);
    reply.type(Registry.PROMETHEUS_CONTENT_TYPE);
    return text;
  }

  @Route(ROUTES.hostHealth)
  hostHealth(
    @CurrentCaller() { workspace }: Caller,
    @ValidQuery() query: { range: Range },
  ): Promise<Health> {
    return this.health.read(workspace.id, query.range);
  }

  @Route(ROUTES.stats)
  read(@CurrentCaller() caller: Caller, @ValidQuery() query: { range: Range }): Promise<Stats> {
    return this.stats.read(caller, query.range);
  }
}
