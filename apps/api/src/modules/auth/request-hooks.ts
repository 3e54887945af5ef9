import { ROUTES } from '@failmemory/contract';
import { Inject, Injectable } from '@nestjs/common';
import type { FastifyInstance, FastifyReply, FastifyRequest } from 'fastify';
import { BodyReader, type Done } from '../../http/body-reader.js';
import { isSecure, setBrowserHeaders, setStandardHeaders } from '../../http/headers.js';
import { RequestContext } from '../../http/request-context.js';
import { CONFIG, type Config } from '../../infra/config.js';
import { LOG, type Log } from '../../infra/log.js';
import { Metrics } from '../../infra/metrics.js';
import { QueueMetrics } from '../../infra/queue-metrics.js';
import { Authenticator } from './authenticator.js';

/**
 * What every request goes through around its controller. These are Fastify hooks, not Nest guards:
 * they run before the body is read, and a known key passes them without a promise.
 */
@Injectable()
export class RequestHooks {
  readonly #bodies = new BodyReader();

  constructor(
    @Inject(CONFIG) private readonly config: Config,
    @Inject(LOG) private readonly log: Log,
    private readonly authenticator: Authenticator,
    private readonly metrics: Metrics,
    private readonly queues: QueueMetrics,
  ) {}

  install(instance: FastifyInstance): void {
    instance.addHook('onRoute', ({ url, config }) => {
      if (!config?.spec) throw new Error(`The route ${url} declares no access.`);
    });
    instance.addHook('onRequest', (request, reply, done) => this.#enter(request, reply, done));
    instance.addHook('onResponse', (request, reply, done) => {
      this.#record(request, reply);
      done();
    });
  }

  #enter(request: FastifyRequest, reply: FastifyReply, done: Done): void {
    const { spec } = request.routeOptions.config;
    setStandardHeaders(reply);
    if (spec?.access !== 'agent') {
      setBrowserHeaders(reply, isSecure(reply, this.config.publicOrigin));
    }
    if (!spec) return done();

    const context = (request.requestContext = new RequestContext(spec, request, reply));
    const admission = this.authenticator.authorize(context);
    if (admission) admission.then(() => this.#readBody(context, done), done);
    else this.#readBody(context, done);
  }

  #readBody(context: RequestContext, done: Done): void {
    const { method } = context.spec;
    if (method === 'POST' || method === 'PUT') return this.#bodies.read(context, done);
    if (context.spec === ROUTES.watchlist || context.spec === ROUTES.export) {
      this.queues.countStream(context.spec.path, context.reply.raw);
    }
    if (context.header('idempotency-key') !== undefined) {
      const fields = { request_id: context.request.id, method };
      this.log.debug(fields, 'ignored an Idempotency-Key');
    }
    done();
  }

  #record({ id, requestContext: context, method }: FastifyRequest, reply: FastifyReply): void {
    // The route's pattern, never the URL: a path or a query can hold a secret.
    const route = context?.spec.path ?? 'unknown';
    const { statusCode: status, elapsedTime } = reply;
    this.metrics.request(route, method, status, elapsedTime / 1000);
    this.log.info(
      {
        request_id: id,
        method,
        route,
        status,
        ms: Math.round(elapsedTime * 10) / 10,
        workspace: context?.authorized?.workspace.id,
      },
      'request',
    );
  }
}
