import { hash } from 'node:crypto';
import { LIMITS } from '@failmemory/contract';
import { invalidField, ProblemError } from '../../common/problem.js';
import type { Keyring } from '../../infra/keyring.js';
import type { IdempotencyRecord } from '../../store/pattern-writer.js';
import type { RequestContext } from '../request-context.js';

const HEADER = 'Idempotency-Key';
const BODY_HASH_CHARS = 64;

function readKey(header: string): string {
  const quoted = /^"(.*)"$/.exec(header)?.[1];
  const key = quoted?.replace(/\\(["\\])/g, '$1') ?? header;
  if (key.length > 0 && key.length <= LIMITS.idempotencyKeyChars) return key;
  throw invalidField(HEADER, `must have 1 to ${LIMITS.idempotencyKeyChars} characters`);
}

/** A request's use of an Idempotency-Key: where its answer is kept, and how it is given again. */
export class IdempotencyKey {
  readonly workspaceId: string;
  readonly id: string;
  readonly #bodyHash: string;

  private constructor(
    private readonly context: RequestContext,
    private readonly keyring: Keyring,
    key: string,
  ) {
    const { caller, spec, request, bytes } = context;
    this.workspaceId = caller.workspace.id;
    this.id = keyring.digest(
      JSON.stringify([caller.id, spec.method, spec.path, request.params, key]),
    );
    this.#bodyHash = hash('sha256', bytes);
  }

  static of(context: RequestContext, keyring: Keyring) {
    const header = context.header('idempotency-key');
    if (header === undefined) return undefined;
    return new IdempotencyKey(context, keyring, readKey(header));
  }

  /** What the writer stores. `answer` makes the response's body from the results. */
  record<Result>(answer: (results: Result[]) => unknown): IdempotencyRecord<Result> {
    const { workspaceId, id } = this;
    return { workspaceId, id, seal: (results) => this.seal(answer(results)) };
  }

  /** Encrypts both parts: an answer can hold a new API key, and a hash can confirm a guessed body. */
  seal(answer: unknown): string {
    return this.keyring.seal(this.#bodyHash + JSON.stringify(answer));
  }

  /** Gives the stored answer byte for byte, if the request's body is the same as before. */
  replay(sealed: string): string {
    const kept = this.keyring.open(sealed);
    if (kept === undefined) throw new Error('A kept answer cannot be decrypted.');
    if (!kept.startsWith(this.#bodyHash)) {
      const details = { cached_body_hash: kept.slice(0, 16) };
      throw new ProblemError('idempotency_key_reused_with_different_request', undefined, details);
    }
    this.context.reply
      .header('idempotency-status', 'replayed')
      .type('application/json; charset=utf-8');
    return kept.slice(BODY_HASH_CHARS);
  }
}
