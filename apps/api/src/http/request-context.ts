import type { RouteSpec } from '@failmemory/contract';
import type { ExecutionContext } from '@nestjs/common';
import type { FastifyReply, FastifyRequest } from 'fastify';
import type { z } from 'zod';
import type { Caller, SignedIn } from '../common/caller.js';
import { invalidField, ProblemError } from '../common/problem.js';
import type { Db } from '../infra/database/prisma.js';
import { parseEnvelope } from '../requests/envelope.js';
import { readBody } from '../requests/unknown-fields.js';
import { validated } from '../requests/validation.js';

declare module 'fastify' {
  interface FastifyContextConfig {
    spec?: RouteSpec;
  }
  interface FastifyRequest {
    /** Set for every request that reaches a route. */
    requestContext: RequestContext | null;
  }
}

const NO_BYTES: Buffer = Buffer.alloc(0);

/** One request to a route and its answer, as a controller sees them. */
export class RequestContext {
  /** Set by the `Authenticator`. */
  authorized: Caller | undefined;
  signedIn: SignedIn | undefined;
  transaction: Db | undefined;
  bytes = NO_BYTES;
  /** Names of the fields that `body` ignored. */
  warnings: string[] = [];

  constructor(
    readonly spec: RouteSpec,
    readonly request: FastifyRequest,
    readonly reply: FastifyReply,
  ) {}

  static of({ requestContext }: FastifyRequest): RequestContext {
    if (!requestContext) throw new Error('The request hooks did not run.');
    return requestContext;
  }

  get requestId(): string {
    return this.request.id;
  }

  get caller(): Caller {
    if (!this.authorized) throw new ProblemError('unauthorized');
    return this.authorized;
  }

  get operator(): SignedIn {
    if (!this.signedIn) throw new ProblemError('unauthorized');
    return this.signedIn;
  }

  body<Schema extends z.ZodObject>(schema: Schema): z.output<Schema> {
    const { fields, warnings } = readBody(schema, parseEnvelope(this.bytes));
    this.warnings = warnings;
    return fields;
  }

  /** The query's parameters, without the empty ones that a form or a template leaves. */
  parameters(): Record<string, unknown> {
    const given = Object.entries(this.request.query as Record<string, unknown>);
    for (const [name, value] of given) {
      // An unknown name is never repeated in an error: it could be anything.
      if (Array.isArray(value) && Object.hasOwn(this.spec.query?.shape ?? {}, name)) {
        throw invalidField(name, 'may be given only once');
      }
    }
    return Object.fromEntries(given.filter(([, value]) => value !== ''));
  }

  query<Schema extends z.ZodObject>(schema: Schema): z.output<Schema> {
    return validated(schema, this.parameters());
  }

  /** A path parameter. A malformed one gets the same 404 as one that matches nothing. */
  pathPart(name: 'id' | 'hash'): string {
    const value = (this.request.params as Record<string, string>)[name]?.toLowerCase() ?? '';
    if (!PATH_PARTS[name].test(value)) throw new ProblemError('not_found');
    return value;
  }

  header(name: string): string | undefined {
    const value = this.request.headers[name];
    return Array.isArray(value) ? value[0] : value;
  }
}

/** For Nest's interceptors and decorators. */
export const contextOf = (host: ExecutionContext): RequestContext =>
  RequestContext.of(host.switchToHttp().getRequest<FastifyRequest>());

const PATH_PARTS = {
  // A group's id is written without the dashes of a UUID.
  id: /^[0-9a-f]{8}(-?)([0-9a-f]{4}\1){3}[0-9a-f]{12}$/,
  hash: /^[0-9a-f]{64}$/,
};
