import { ROUTES } from '@failmemory/contract';
import { Injectable } from '@nestjs/common';
import { FastRoutes } from '../../http/fast-routes.js';
import type { IdempotencyKey } from '../../http/idempotency/idempotency-key.js';
import { Idempotency } from '../../http/idempotency/idempotency.js';
import { BodyParser } from '../../http/parsing/body-parser.js';
import type { RequestContext } from '../../http/request-context.js';
import { only, splitBatch } from '../../requests/batch.js';
import { PatternQuota } from '../usage/pattern-quota.js';
import { Quotas } from '../usage/quotas.js';
import { ReportsService } from './reports.service.js';

/** Plain Fastify, for speed: see `FastRoutes`. */
@Injectable()
export class ReportsRoutes {
  constructor(
    private readonly routes: FastRoutes,
    private readonly idempotency: Idempotency,
    private readonly bodies: BodyParser,
    private readonly quotas: Quotas,
    private readonly patternQuota: PatternQuota,
    private readonly reports: ReportsService,
  ) {}

  onModuleInit(): void {
    const { routes, idempotency } = this;
    routes.add(ROUTES.report, (context) =>
      idempotency.once(context, (key) => this.#one(context, key)),
    );
    routes.add(ROUTES.reportBatch, (context) =>
      idempotency.once(context, (key) => this.#batch(context, key)),
    );
    routes.add(ROUTES.activity, (context) =>
      idempotency.once(context, (key) => this.#activity(context, key)),
    );
  }

  async #one(context: RequestContext, key?: IdempotencyKey) {
    const { workspace } = context.caller;
    const report = await this.bodies.parse(context, 'report');
    if (workspace.quota?.reached) await this.patternQuota.refuseIfNew(workspace, report);
    return only(await this.reports.report([report], key?.record(only)));
  }

  async #batch(context: RequestContext, key?: IdempotencyKey) {
    const { workspace } = context.caller;
    const { entries, warnings } = await this.bodies.parse(context, 'reportBatch');
    this.quotas.countBatch(workspace, entries.length);
    const admitted = await this.patternQuota.refuseNew(workspace, entries, context.requestId);
    const { items, answer } = splitBatch({ entries: admitted, warnings });
    return answer(await this.reports.report(items, key?.record(answer)));
  }

  async #activity(context: RequestContext, key?: IdempotencyKey) {
    const answer = () => ({ ok: true });
    const activity = await this.bodies.parse(context, 'activity');
    await this.reports.addActivity(context.caller, activity, key?.record(answer));
    return answer();
  }
}
