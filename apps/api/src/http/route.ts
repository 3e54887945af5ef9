import type { RouteSpec } from '@failmemory/contract';
import { createParamDecorator, HttpCode, RequestMapping, RequestMethod } from '@nestjs/common';
import { RouteConfig } from '@nestjs/platform-fastify';
import type { FastifyRequest } from 'fastify';

declare module 'fastify' {
  interface FastifyContextConfig {
    spec?: RouteSpec;
  }
}

const TheExchange = createParamDecorator(
  (_, context) => context.getArgByIndex<FastifyRequest>(0).exchange,
);

/** Serves a route, with the access that it declares. The method's argument is the `Exchange`. */
export function Route(spec: RouteSpec): MethodDecorator {
  const decorators = [
    RequestMapping({ path: spec.path, method: RequestMethod[spec.method] }),
    HttpCode(spec.status ?? 200),
    RouteConfig({ spec }),
  ];
  return (target, name, descriptor) => {
    TheExchange()(target, name, 0);
    for (const decorate of decorators) decorate(target, name, descriptor);
  };
}
