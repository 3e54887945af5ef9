import {
  ERRORS,
  LIMITS,
  problemSchema,
  ROUTES,
  type Access,
  type RouteSpec,
} from '@failmemory/contract';
import { z } from 'zod';
import { SESSION_COOKIE } from '../auth/session-cookie.js';
import { version } from '../../infra/assets.js';

const KEY = [{ bearer: [] }, { apiKey: [] }];
const SESSION = [{ session: [] }];

const ACCESS: Record<Access, { who: string; security: object[] }> = {
  public: { who: 'anyone', security: [] },
  operator: { who: 'a signed-in operator', security: SESSION },
  metrics: { who: 'the metrics token', security: [{ bearer: [] }] },
  agent: { who: 'any key, or an owner', security: [...KEY, ...SESSION] },
  member: { who: 'any key, or any operator', security: [...KEY, ...SESSION] },
  viewer: { who: 'an admin key, or any operator', security: [...KEY, ...SESSION] },
  admin: { who: 'an admin key, or an owner', security: [...KEY, ...SESSION] },
};

const IDEMPOTENCY_KEY = {
  name: 'Idempotency-Key',
  in: 'header',
  description: 'For 24 hours, the same key and body give the first answer again, and no effect.',
  schema: { type: 'string', minLength: 1, maxLength: LIMITS.idempotencyKeyChars },
};

const REQUEST = { method: 'GET', url: 'https://api.example.com/v1/items' };
const REPORT = { ...REQUEST, status_code: 503, response_headers: { 'retry-after': '60' } };

/** Left to itself, a viewer fills in all three forms of a request at once, which is refused. */
const EXAMPLES = new Map<z.ZodType, object>([
  [ROUTES.report.body, REPORT],
  [ROUTES.reportBatch.body, { reports: [REPORT] }],
  [ROUTES.lookup.body, REQUEST],
  [ROUTES.lookupBatch.body, { requests: [REQUEST] }],
]);

/** Zod states a double's bounds on every integer, which a viewer then shows as its example. */
function override({ jsonSchema: written }: { jsonSchema: z.core.JSONSchema.BaseSchema }): void {
  if (written.minimum === Number.MIN_SAFE_INTEGER) delete written.minimum;
  if (written.maximum === Number.MAX_SAFE_INTEGER) delete written.maximum;
}

function jsonSchema(schema: z.ZodType, io: 'input' | 'output') {
  const { $schema, ...rest } = z.toJSONSchema(schema, { io, unrepresentable: 'any', override });
  return rest;
}

const asJson = (schema: z.ZodType, io: 'input' | 'output') => ({
  content: {
    'application/json': { schema: jsonSchema(schema, io), example: EXAMPLES.get(schema) },
  },
});

function tagOf({ path, access }: RouteSpec): string {
  if (access === 'agent' || access === 'member') return 'Agents';
  if (!path.startsWith('/v1/')) return 'Operations';
  return /^\/v1\/(patterns|preview|holds|stats|export)/.test(path) ? 'Patterns' : 'Accounts';
}

function parametersOf(spec: RouteSpec): object[] {
  const inPath = Array.from(spec.path.matchAll(/:(\w+)/g), ([, name]) => ({
    name,
    in: 'path',
    required: true,
    schema: { type: 'string' },
  }));
  const query = spec.query ? jsonSchema(spec.query, 'output').properties : undefined;
  const inQuery = Object.entries(query ?? {}).map(([name, schema]) => ({
    name,
    in: 'query',
    schema,
  }));
  const keepsAnswer = spec.body && (spec.access === 'agent' || spec.access === 'admin');
  return [...inPath, ...inQuery, ...(keepsAnswer ? [IDEMPOTENCY_KEY] : [])];
}

function operationOf(operationId: string, spec: RouteSpec): object {
  const { who, security } = ACCESS[spec.access];
  return {
    operationId,
    tags: [tagOf(spec)],
    summary: spec.summary,
    description: `For ${who}.`,
    security,
    parameters: parametersOf(spec),
    ...(spec.body && { requestBody: { required: true, ...asJson(spec.body, 'input') } }),
    responses: {
      [spec.status ?? 200]: {
        description: 'Done.',
        ...(spec.answer && asJson(spec.answer, 'output')),
      },
      default: { $ref: '#/components/responses/Problem' },
    },
  };
}

/**
 * The OpenAPI document, from the same table and schemas that the routes are served by.
 * `@nestjs/swagger` reads only controllers, so it would leave out the agents' routes.
 */
export function openApiDocument(): object {
  const paths: Record<string, Record<string, object>> = {};
  for (const [name, spec] of Object.entries<RouteSpec>(ROUTES)) {
    const path = spec.path.replace(/:(\w+)/g, '{$1}');
    (paths[path] ??= {})[spec.method.toLowerCase()] = operationOf(name, spec);
  }
  const codes = Object.entries(ERRORS).map(([code, { status }]) => `\`${code}\` (${status})`);
  return {
    openapi: '3.1.0',
    info: {
      title: 'FailMemory',
      version,
      description:
        'Report a failed call once, and every agent learns whether to go ahead, wait or stop.',
    },
    tags: ['Agents', 'Patterns', 'Accounts', 'Operations'].map((name) => ({ name })),
    paths,
    components: {
      securitySchemes: {
        bearer: { type: 'http', scheme: 'bearer' },
        apiKey: { type: 'apiKey', in: 'header', name: 'X-API-Key' },
        session: { type: 'apiKey', in: 'cookie', name: SESSION_COOKIE },
      },
      responses: {
        Problem: {
          description: `An RFC 9457 problem document. Its \`code\` is one of ${codes.join(', ')}.`,
          content: { 'application/problem+json': { schema: jsonSchema(problemSchema, 'output') } },
        },
      },
    },
  };
}
