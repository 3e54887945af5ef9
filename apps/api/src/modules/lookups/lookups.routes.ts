import { ROUTES, type LookupResult } from '@failmemory/contract';
import { Injectable } from '@nestjs/common';
import { FastRoutes } from '../../http/fast-routes.js';
import type { IdempotencyKey } from '../../http/idempotency/idempotency-key.js';
import { Idempotency } from '../../http/idempotency/idempotency.js';
import { BodyParser } from '../../http/parsing/body-parser.js';
import type { RequestContext } from '../../http/request-context.js';
import { only, splitBatch, type BatchAnswer } from '../../requests/batch.js';
import { replayToRestore, withReplay } from '../../requests/restore-replay.js';
import { Quotas } from '../usage/quotas.js';
import { LargeBatches } from './large-batches.js';
import { LookupsService } from './lookups.service.js';

/** Plain Fastify, for speed: see `FastRoutes`. */
@Injectable()
export class LookupsRoutes {
  readonly #largeBatches = new LargeBatches();

  constructor(
    private readonly routes: FastRoutes,
    private readonly idempotency: Idempotency,
    private readonly bodies: BodyParser,
    private readonly quotas: Quotas,
    private readonly lookups: LookupsService,
  ) {}

  onModuleInit(): void {
    const { routes } = this;
    routes.add(ROUTES.lookupByQuery, (context) => this.#one(context));
    routes.add(ROUTES.lookup, (context) => this.#one(context));
    routes.add(ROUTES.lookupBatch, (context) =>
      this.#largeBatches.inTurn(context, () => this.#batch(context)),
    );
  }

  async #one(context: RequestContext): Promise<LookupResult> {
    const result = await this.#once(context, async (key) => {
      const lookup = await this.bodies.parse(context, 'lookup');
      // The caller of `HEAD` never sees the advice, so it must not take the probe.
      if (context.request.method === 'HEAD') lookup.takesProbe = false;
      return only(await this.lookups.lookup([lookup], key?.record(only)));
    });
    const replay = replayToRestore(result);
    if (!replay) return result;
    const [body] = await this.bodies.parse(context, 'replays', [replay]);
    return withReplay(result, body);
  }

  async #batch(context: RequestContext): Promise<BatchAnswer<LookupResult>> {
    const whole = await this.#once(context, async (key) => {
      const batch = await this.bodies.parse(context, 'lookupBatch');
      this.quotas.countBatch(context.caller.workspace, batch.entries.length);
      const { items, answer } = splitBatch(batch);
      return answer(await this.lookups.lookup(items, key?.record(answer)));
    });
    const replays = whole.results.map((result) =>
      'error' in result ? undefined : replayToRestore(result),
    );
    if (!replays.some(Boolean)) return whole;
    const bodies = await this.bodies.parse(context, 'batchReplays', replays);
    const results = whole.results.map((result, n) =>
      'error' in result ? result : withReplay(result, bodies[n]),
    );
    return { ...whole, results };
  }

  /** A full workspace's lookups go on, but their answers take no more room. */
  #once<Answer>(context: RequestContext, handle: (key?: IdempotencyKey) => Promise<Answer>) {
    const isKept = context.spec.method === 'POST' && !context.caller.workspace.quota?.reached;
    return isKept ? this.idempotency.once(context, handle) : handle();
  }
}
