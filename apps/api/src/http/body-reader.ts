import { LIMITS, ROUTES, type RouteSpec } from '@failmemory/contract';
import { FairBudget } from '../common/fair-budget.js';
import { ProblemError } from '../common/problem.js';
import type { RequestContext } from './request-context.js';

/** What anyone may send without a key or a session. */
const PUBLIC_BODY_BYTES = 16 * 1024;
/** Settings are parsed on the event loop, so they must stay small. */
const SETTINGS_BODY_BYTES = 256 * 1024;
/** Smaller bodies are not counted, so that large ones cannot crowd them out. */
const SMALL_BODY_BYTES = 32 * 1024;
const BUDGET_BYTES = 32 * 1024 * 1024;

const LARGE_BODIES: RouteSpec[] = [ROUTES.normalize, ROUTES.preview, ROUTES.importLessons];

export type Done = (error?: Error) => void;

function limitOf(spec: RouteSpec): number {
  if (spec.access === 'public') return PUBLIC_BODY_BYTES;
  return spec.access === 'agent' || LARGE_BODIES.includes(spec)
    ? LIMITS.bodyBytes
    : SETTINGS_BODY_BYTES;
}

/** Reads bodies within the limit on each, and a budget for all that are being answered at once. */
export class BodyReader {
  readonly #budget = new FairBudget(BUDGET_BYTES, LIMITS.bodyBytes);
  readonly #arrived: [RequestContext, Done][] = [];

  /** Waits for the end of this turn of the event loop. By then a small body has usually arrived whole. */
  read(context: RequestContext, done: Done): void {
    if (this.#arrived.push([context, done]) > 1) return;
    setImmediate(() => {
      for (const request of this.#arrived.splice(0)) this.#read(...request);
    });
  }

  #read(context: RequestContext, done: Done): void {
    const { request, spec } = context;
    const limit = limitOf(spec);
    const encoding = request.headers['content-encoding'];
    if (encoding && encoding !== 'identity') return done(new ProblemError('unsupported_encoding'));
    // If the caller left during authentication, no `close` event would release its share.
    if (request.raw.destroyed) return;
    if (!request.raw.complete || request.raw.readableLength > Math.min(limit, SMALL_BODY_BYTES)) {
      return this.#collect(context, limit, done);
    }
    context.bytes = (request.raw.read() as Buffer | null) ?? context.bytes;
    done();
  }

  #collect(context: RequestContext, limit: number, done: Done): void {
    const { request, reply } = context;
    const workspaceId = context.authorized?.workspace.id ?? '';
    let held = 0;
    const release = () => {
      this.#budget.release(workspaceId, held);
      held = 0;
    };
    const makeRoom = (bytes: number): ProblemError | undefined => {
      if (bytes > limit) {
        return new ProblemError(
          'payload_too_large',
          `The body is over the limit of ${limit} bytes.`,
        );
      }
      if (bytes <= Math.max(held, SMALL_BODY_BYTES)) return undefined;
      if (!this.#budget.tryTake(workspaceId, bytes - held)) return new ProblemError('overloaded');
      if (held === 0) reply.raw.once('close', release);
      held = bytes;
      return undefined;
    };
    const declared = Number(request.headers['content-length'] ?? 0);
    if (declared > limit) return done(makeRoom(declared));

    const chunks: Buffer[] = [];
    let size = 0;
    const onData = (chunk: Buffer) => {
      chunks.push(chunk);
      size += chunk.length;
      // Bytes count as they arrive: a size that is only declared must not use up the budget.
      const refusal = makeRoom(size);
      if (!refusal) return;
      request.raw.off('data', onData).off('end', onEnd);
      release();
      done(refusal);
    };
    const onEnd = () => {
      context.bytes = chunks.length === 1 && chunks[0] ? chunks[0] : Buffer.concat(chunks, size);
      chunks.length = 0;
      done();
    };
    request.raw.on('data', onData).on('end', onEnd);
  }
}
