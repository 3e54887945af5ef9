import { LIMITS, type LookupFields } from '@failmemory/contract';
import type { FailMemoryError } from '../errors.js';
import type { LookupResult } from '../types/answers.js';
import { fieldOf } from '../support/unknown.js';
import { badAnswer } from './answers.js';
import type { Api } from './api.js';

interface Question {
  request: LookupFields;
  resolve: (result: LookupResult | FailMemoryError) => void;
  reject: (error: unknown) => void;
}

/** Gathers the lookups of one turn of the event loop, so that a burst of calls is one request. */
export class Lookups {
  readonly #questions: Question[] = [];
  #latest: LookupFields | undefined;

  constructor(private readonly api: Api) {}

  /** Resolves with an error if only this request was refused, and rejects if the service failed. */
  ask(request: LookupFields): Promise<LookupResult | FailMemoryError> {
    this.#latest = request;
    return new Promise((resolve, reject) => {
      if (this.#questions.push({ request, resolve, reject }) > 1) return;
      setImmediate(() => {
        while (this.#questions.length > 0) this.#send(this.#questions.splice(0, LIMITS.batchItems));
      });
    });
  }

  /** Resolves if the service can answer the latest lookup again. As an observer's, it takes no probe. */
  async check(): Promise<void> {
    try {
      await this.api.check(this.#latest ? [{ ...this.#latest, purpose: 'observe' }] : []);
    } catch (error) {
      // One lookup that the service trips over must not keep the memory off.
      if (fieldOf(fieldOf(error, 'cause'), 'status') === 500) this.#latest = undefined;
      throw error;
    }
  }

  #send(batch: Question[]): void {
    this.api.lookUp(batch.map(({ request }) => request)).then(
      (results) => batch.forEach(({ resolve }, index) => resolve(results[index] ?? badAnswer())),
      (error: unknown) => batch.forEach(({ reject }) => reject(error)),
    );
  }
}
