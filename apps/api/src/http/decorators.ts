import type { ROUTES, RouteSpec } from '@failmemory/contract';
import {
  applyDecorators,
  createParamDecorator,
  HttpCode,
  RequestMapping,
  RequestMethod,
  UseInterceptors,
} from '@nestjs/common';
import { RouteConfig } from '@nestjs/platform-fastify';
import type { z } from 'zod';
import { AuditInterceptor } from './audit/audit.interceptor.js';
import { auditOf } from './audit/audited-routes.js';
import { contextOf, type RequestContext } from './request-context.js';
import { UnknownParameters } from './unknown-parameters.js';

/** Serves an entry of the route table, which gives the method, path, status, access and schemas. */
export const Route = (spec: RouteSpec) =>
  applyDecorators(
    RequestMapping({ method: RequestMethod[spec.method], path: spec.path }),
    HttpCode(spec.status ?? 200),
    RouteConfig({ spec }),
    ...(isOperatorQuery(spec) ? [UseInterceptors(UnknownParameters)] : []),
    ...(auditOf(spec) ? [UseInterceptors(AuditInterceptor)] : []),
  );

const isOperatorQuery = ({ method, access }: RouteSpec) =>
  method === 'GET' && (access === 'viewer' || access === 'admin');

const parameter = (read: (context: RequestContext) => unknown) =>
  createParamDecorator((_: unknown, host) => read(contextOf(host)));

export const Context = parameter((context) => context);
export const CurrentCaller = parameter(({ caller }) => caller);
export const IdParam = parameter((context) => context.pathPart('id'));
export const HashParam = parameter((context) => context.pathPart('hash'));
/** The body or the query, checked against the schema in the route table. */
export const ValidBody = parameter(
  (context) => context.spec.body && context.body(context.spec.body),
);
export const ValidQuery = parameter(
  (context) => context.spec.query && context.query(context.spec.query),
);
/** The transaction of an `@Idempotent()` route. */
export const Tx = parameter(({ transaction }) => transaction);

export type BodyOf<Name extends keyof typeof ROUTES> = (typeof ROUTES)[Name] extends {
  body: infer Schema;
}
  ? z.output<Schema>
  : never;
