import { availableParallelism } from 'node:os';
import { fileURLToPath } from 'node:url';
import { Inject, Injectable, type OnApplicationShutdown } from '@nestjs/common';
import type { Piscina } from 'piscina';
import { Clock, MINUTE, SECOND } from '../../common/clock.js';
import { FairLimiter } from '../../common/fair-limiter.js';
import { ProblemError, unwrap, type Attempt } from '../../common/problem.js';
import { CONFIG, type Config } from '../../infra/config.js';
import { Keyring } from '../../infra/keyring.js';
import { QueueMetrics } from '../../infra/queue-metrics.js';
import { parseInput, type BodyContext, type Parsed, type ParserName } from './body-parsers.js';
import type { RequestContext } from '../request-context.js';
import type { ParseTask } from './parse-worker.js';

/** Up to this size a body takes a few milliseconds, which is less than a thread may take to start. */
export const INLINE_BYTES = 32 * 1024;
/** One workspace gets all but one of them. */
const THREADS = availableParallelism() > 3 ? 4 : 3;
const MAX_WAIT_MS = 5 * SECOND;

/** Parses small bodies in place and large ones in worker threads, so that none stalls the event loop. */
@Injectable()
export class BodyParser implements OnApplicationShutdown {
  readonly #turns = new FairLimiter(THREADS);
  #pool: Promise<Piscina<ParseTask, Attempt<unknown>>> | undefined;

  constructor(
    @Inject(CONFIG) private readonly config: Config,
    private readonly clock: Clock,
    private readonly keyring: Keyring,
    metrics: QueueMetrics,
  ) {
    metrics.watch('parsing', () => this.#turns.waiting);
  }

  /** Parses the request's body, or the query of a request that has none. */
  async parse<Name extends ParserName>(
    request: RequestContext,
    name: Name,
    replays?: BodyContext['replays'],
  ): Promise<Parsed<Name>> {
    if (request.bytes.length > INLINE_BYTES) return this.#inWorker(request, name, replays);
    const input = request.spec.method === 'GET' ? request.parameters() : request.bytes;
    return parseInput(name, input, this.#contextOf(request, replays, true));
  }

  async onApplicationShutdown(): Promise<void> {
    await (await this.#pool)?.destroy();
  }

  #contextOf(
    { caller, requestId }: RequestContext,
    replays: BodyContext['replays'],
    inPlace: boolean,
  ): BodyContext {
    const { keyring, config, clock } = this;
    const { normVersion, ttlMs } = config;
    const { workspace } = caller;
    return {
      keyring,
      workspace,
      normVersion,
      ttlMs,
      now: clock.now(),
      requestId,
      replays,
      inPlace,
    };
  }

  #inWorker<Name extends ParserName>(
    request: RequestContext,
    name: Name,
    replays: BodyContext['replays'],
  ): Promise<Parsed<Name>> {
    const queuedAt = performance.now();
    return this.#turns.run(request.caller.workspace.id, async () => {
      if (request.reply.raw.destroyed || performance.now() - queuedAt > MAX_WAIT_MS) {
        throw new ProblemError('overloaded', 'Too many large requests are waiting.');
      }
      const pool = await (this.#pool ??= startPool());
      const context = this.#contextOf(request, replays, false);
      const task = { name, bytes: request.bytes, secret: this.config.secret, context };
      return unwrap(await pool.run(task)) as Parsed<Name>;
    });
  }
}

async function startPool(): Promise<Piscina<ParseTask, Attempt<unknown>>> {
  const [{ Piscina }, { url }] = await Promise.all([
    import('piscina'),
    import('./parse-worker.js'),
  ]);
  // Tests run the sources, which a thread can load only through tsx.
  const source = { execArgv: ['--import=tsx', '--conditions=@failmemory/source'] };
  return new Piscina({
    filename: fileURLToPath(url),
    name: 'parse',
    minThreads: 0,
    maxThreads: THREADS,
    idleTimeout: 10 * MINUTE,
    // A thread that waits on an atomic cannot collect the garbage of its last body.
    atomics: 'disabled',
    ...(url.endsWith('.ts') && source),
  });
}
