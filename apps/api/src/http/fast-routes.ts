import type { RouteSpec } from '@failmemory/contract';
import { Injectable } from '@nestjs/common';
import { HttpAdapterHost } from '@nestjs/core';
import type { FastifyInstance, FastifyReply } from 'fastify';
import { RequestContext } from './request-context.js';

/**
 * Adds the agents' routes straight to Fastify, so Nest's guards, pipes and interceptors do not run
 * for them. Nest's wrapper costs a sixth of a lookup, and keeps each request until a major GC.
 */
@Injectable()
export class FastRoutes {
  constructor(private readonly host: HttpAdapterHost) {}

  /** Call it from `onModuleInit`, when the hooks are in place. */
  add(spec: RouteSpec, answer: (context: RequestContext) => unknown): void {
    this.host.httpAdapter.getInstance<FastifyInstance>().route({
      method: spec.method,
      url: spec.path,
      config: { spec },
      async handler(request, reply) {
        reply.code(spec.status ?? 200);
        return serialized(reply, await answer(RequestContext.of(request)));
      },
    });
  }
}

/** Fastify would serialize and send each answer in turn. It is quicker to serialize a whole batch first. */
function serialized(reply: FastifyReply, answer: unknown): unknown {
  if (typeof answer !== 'object' || answer instanceof Response) return answer;
  reply.type('application/json; charset=utf-8');
  return JSON.stringify(answer);
}
