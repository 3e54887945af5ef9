import { ROUTES } from '@failmemory/contract';
import { Injectable } from '@nestjs/common';
import { withDeadline } from '../../common/deadline.js';
import { unwrap, type Attempt } from '../../common/problem.js';
import { FastRoutes } from '../../http/fast-routes.js';
import { BodyParser } from '../../http/parsing/body-parser.js';
import { ProblemFilter } from '../../http/problems.js';
import type { RequestContext } from '../../http/request-context.js';
import { itemAt, only } from '../../requests/batch.js';
import type { McpBody } from '../../http/parsing/mcp-calls.js';
import { Briefings } from '../lessons/briefings.js';
import { LookupsService } from '../lookups/lookups.service.js';
import { ReportsService } from '../reports/reports.service.js';
import { PatternQuota } from '../usage/pattern-quota.js';
import { Quotas } from '../usage/quotas.js';
import { answerPost } from './streamable-http.js';
import { createMcpServer, type McpBackend } from './tools.js';

/** Plain Fastify, for speed: see `FastRoutes`. */
@Injectable()
export class McpRoutes {
  constructor(
    private readonly routes: FastRoutes,
    private readonly lookups: LookupsService,
    private readonly bodies: BodyParser,
    private readonly quotas: Quotas,
    private readonly patternQuota: PatternQuota,
    private readonly reports: ReportsService,
    private readonly briefings: Briefings,
    private readonly problems: ProblemFilter,
  ) {}

  onModuleInit(): void {
    this.routes.add(ROUTES.mcp, (context) => this.post(context));
  }

  async post(context: RequestContext): Promise<Response> {
    const body = await this.bodies.parse(context, 'mcp');
    this.quotas.countBatch(context.caller.workspace, body.lookups.length + body.reports.length);
    const briefing = asksForInstructions(body.message) ? await this.#briefing(context) : '';
    const server = createMcpServer(this.#memoryFor(context, body), briefing);
    return answerPost(server, context.request.headers, body.message);
  }

  /** A host can connect without one, so a database that is down or slow gives none. */
  #briefing({ caller }: RequestContext): Promise<string> {
    return withDeadline(this.briefings.give(caller, {})).then(
      ({ text }) => text,
      () => '',
    );
  }

  #memoryFor({ caller, request, reply }: RequestContext, body: McpBody): McpBackend {
    return {
      lookup: async (input) => only(await this.lookups.lookup([parsed(body.lookups, input)])),
      report: async (input) => {
        const report = parsed(body.reports, input);
        await this.patternQuota.refuseIfNew(caller.workspace, report);
        return only(await this.reports.report([report]));
      },
      problemOf: (error) => this.problems.problemOf(error, request, reply),
    };
  }
}

function asksForInstructions(message: unknown): boolean {
  const { method } = (message ?? {}) as { method?: unknown };
  return method === 'initialize' || method === 'server/discover';
}

/** The arguments of a tool call were parsed with the body, which left their index in their place. */
const parsed = <Call>(calls: Attempt<Call>[], input: unknown): Call =>
  unwrap(itemAt(calls, (input as { index: number }).index));
