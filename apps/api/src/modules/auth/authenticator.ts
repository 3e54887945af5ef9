import { ROUTES, WORKSPACE_HEADER, type Access } from '@failmemory/contract';
import { Inject, Injectable } from '@nestjs/common';
import type { Caller } from '../../common/caller.js';
import { ProblemError } from '../../common/problem.js';
import { RateLimiter } from '../../http/rate-limit/rate-limiter.js';
import type { RequestContext } from '../../http/request-context.js';
import { CONFIG, type Config } from '../../infra/config.js';
import { Quotas, refuseIfSuspended } from '../usage/quotas.js';
import { ApiKeyCache } from './api-key-cache.js';
import { refuseCrossSite, refuseForeignOrigin } from './cross-site.js';
import { sessionTokenOf } from './session-cookie.js';
import { SessionsRepository } from './sessions.repository.js';
import { looksLikeApiKey, tokenDigest } from './tokens.js';

const GRANTS: Partial<Record<Access, readonly Caller['grant'][]>> = {
  agent: ['agent', 'admin', 'owner'],
  member: ['agent', 'admin', 'owner', 'viewer'],
  viewer: ['admin', 'owner', 'viewer'],
  admin: ['admin', 'owner'],
};

function keyOf(context: RequestContext): string | undefined {
  // Another scheme may be meant for a proxy in front of us.
  const bearer = /^bearer +(.*)/i.exec(context.header('authorization') ?? '')?.[1];
  return bearer ?? context.header('x-api-key');
}

/** Admits a caller who has the access that the route asks for, and is within the rate limit. */
@Injectable()
export class Authenticator {
  constructor(
    @Inject(CONFIG) private readonly config: Config,
    private readonly keys: ApiKeyCache,
    private readonly sessions: SessionsRepository,
    private readonly limiter: RateLimiter,
    private readonly quotas: Quotas,
  ) {}

  /** Throws or rejects to refuse. It gives a promise only where it has to wait. */
  authorize(context: RequestContext): Promise<void> | void {
    const { access } = context.spec;
    if (access === 'metrics') return this.#checkMetricsToken(context);
    if (access === 'public') return refuseCrossSite(context, this.config.publicOrigin);
    if (context.spec === ROUTES.mcp) refuseForeignOrigin(context, this.config.publicOrigin);
    const key = keyOf(context);
    // Only agents' routes are busy enough to cache keys. The others see a revocation at once.
    const cached = access === 'agent' && key && this.keys.cached(tokenDigest(key));
    if (cached) return this.#accept(context, cached);
    if (access === 'operator') return this.#requireSession(context).then(() => undefined);
    return this.identify(context).then((caller) => this.#accept(context, caller));
  }

  /** Reads the caller behind the request's key or session. A stream calls it again while it is open. */
  async identify(context: RequestContext): Promise<Caller> {
    const key = keyOf(context);
    const caller = await (key === undefined
      ? this.#callerBySession(context)
      : this.#callerByKey(key));
    if (!GRANTS[context.spec.access]?.includes(caller.grant)) {
      const who = key === undefined ? 'A viewer' : 'An agent key';
      throw new ProblemError('forbidden', `${who} may not do that.`);
    }
    if (context.spec.access === 'agent') refuseIfSuspended(caller.workspace);
    return caller;
  }

  /** Notes who is signed in, if anyone, and gives them as a caller in the chosen workspace. */
  async loadSession(context: RequestContext): Promise<Caller | undefined> {
    const token = sessionTokenOf(context);
    if (token === undefined) return undefined;
    const named = context.header(WORKSPACE_HEADER) ?? context.parameters().workspace_id;
    const found = await this.sessions.read(token, typeof named === 'string' ? named : undefined);
    context.signedIn = found?.signedIn;
    return found?.caller;
  }

  #accept(context: RequestContext, caller: Caller): Promise<void> | void {
    context.authorized = caller;
    if (context.spec.access === 'agent') this.quotas.admit(caller.workspace);
    // A low limit for agents must not break the dashboard.
    const browsing = context.signedIn && context.spec.access !== 'agent';
    if (!browsing) return this.limiter.take(caller.id);
  }

  async #callerByKey(key: string): Promise<Caller> {
    const caller = looksLikeApiKey(key) ? await this.keys.read(tokenDigest(key)) : undefined;
    if (!caller)
      throw new ProblemError('unauthorized', 'The API key is unknown, expired or revoked.');
    return caller;
  }

  async #callerBySession(context: RequestContext): Promise<Caller> {
    const caller = await this.#requireSession(context);
    if (!caller) throw new ProblemError('not_found', 'There is no such workspace.');
    return caller;
  }

  async #requireSession(context: RequestContext): Promise<Caller | undefined> {
    const caller = await this.loadSession(context);
    if (!context.signedIn) {
      throw new ProblemError('unauthorized', 'Send `Authorization: Bearer <API key>`, or sign in.');
    }
    refuseCrossSite(context, this.config.publicOrigin);
    return caller;
  }

  #checkMetricsToken(context: RequestContext): void {
    const { metricsToken } = this.config;
    // Digests are compared, so the time taken tells nothing of the token.
    if (metricsToken && tokenDigest(keyOf(context) ?? '') === tokenDigest(metricsToken)) return;
    throw new ProblemError('unauthorized', 'Send the token that FAILMEMORY_METRICS_TOKEN sets.');
  }
}
