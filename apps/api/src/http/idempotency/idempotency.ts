import { ERRORS } from '@failmemory/contract';
import { Injectable } from '@nestjs/common';
import { Clock } from '../../common/clock.js';
import { withDeadline } from '../../common/deadline.js';
import { ProblemError } from '../../common/problem.js';
import { Postgres } from '../../infra/database/postgres.js';
import { Keyring } from '../../infra/keyring.js';
import { AlreadyAnswered } from '../../store/pattern-writer.js';
import { readAnswers, type KeptAnswer } from '../../store/sql/kept-answers.js';
import { RowMap } from '../../store/sql/row-map.js';
import type { RequestContext } from '../request-context.js';
import { IdempotencyKey } from './idempotency-key.js';

/** Replays answers on the agents' routes. Operators' routes use `@Idempotent()`. */
@Injectable()
export class Idempotency {
  constructor(
    private readonly clock: Clock,
    private readonly keyring: Keyring,
    private readonly postgres: Postgres,
  ) {}

  /** Gives the handler's answer, or the stored one if the request's key was used before. */
  once<Answer>(
    context: RequestContext,
    handle: (key?: IdempotencyKey) => Promise<Answer>,
  ): Promise<Answer> {
    const key = IdempotencyKey.of(context, this.keyring);
    return key ? this.#handleOrReplay(key, handle) : handle();
  }

  async #handleOrReplay<Answer>(
    key: IdempotencyKey,
    handle: (key: IdempotencyKey) => Promise<Answer>,
  ): Promise<Answer> {
    const replay = (sealed: string) => JSON.parse(key.replay(sealed)) as Answer;
    try {
      return await handle(key);
    } catch (error) {
      if (error instanceof AlreadyAnswered) return replay(error.sealed);
      if (!(error instanceof ProblemError) || ERRORS[error.code].status >= 500) throw error;
      // If the body is refused and the key was already used, the earlier use decides the answer.
      const answers = new RowMap<KeptAnswer>(readAnswers);
      answers.want(key);
      await withDeadline(answers.read(this.postgres, this.clock.now()));
      const kept = answers.get(key.workspaceId, key.id);
      if (kept) return replay(kept.sealed);
      throw error;
    }
  }
}
