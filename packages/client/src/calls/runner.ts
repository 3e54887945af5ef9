import { FailMemoryError } from '../errors.js';
import type { Link } from '../service/link.js';
import type { Settings } from '../settings.js';
import type { LookupResult } from '../types/answers.js';
import type { GuardOptions } from '../types/options.js';
import { endingOfAbort, type Ending } from './endings.js';
import type { Gate } from './gate.js';
import type { Call } from './read-call.js';
import type { Recorder } from './recorder.js';

/** What `fetch` and `guard` each do in their own way. */
export interface Manner<Result> {
  send: () => Result | PromiseLike<Result>;
  /** Returns or throws in place of a call that is held back. */
  whenHeld: (lookup: LookupResult) => Result;
  readResult: (result: Result) => Ending;
  readError: (error: unknown, tookMs: number) => Ending;
}

/** The way of one call: ask, send at most once, tell. */
export class Runner {
  readonly #link: Link;
  readonly #gate: Gate;
  readonly #recorder: Recorder;
  readonly #settings: Settings;

  constructor(link: Link, gate: Gate, recorder: Recorder, settings: Settings) {
    this.#link = link;
    this.#gate = gate;
    this.#recorder = recorder;
    this.#settings = settings;
  }

  async run<Result>(call: Call, manner: Manner<Result>, options: GuardOptions): Promise<Result> {
    if (this.#link.closed) return manner.send();
    const verdict = await this.#gate.admit(call, options);
    if (verdict.held) return manner.whenHeld(verdict.lookup);
    const startedAt = performance.now();
    const record = (read: () => Ending) => this.#record(call, read, startedAt, verdict.lookedUp);
    try {
      const result = await manner.send();
      record(() => manner.readResult(result));
      return result;
    } catch (error) {
      const { signal } = options;
      const tookMs = performance.now() - startedAt;
      record(() =>
        signal?.aborted ? endingOfAbort(signal, tookMs) : manner.readError(error, tookMs),
      );
      throw error;
    }
  }

  /** Whatever a result or an error is made of, it reaches the caller: this never throws. */
  #record(call: Call, read: () => Ending, startedAt: number, lookedUp: boolean): void {
    if (this.#link.closed) return;
    this.#link.flushBeforeExit();
    const duration_ms = Math.round(performance.now() - startedAt);
    try {
      const ending = read();
      if (ending.type === 'success') this.#recorder.succeeded(call, duration_ms, lookedUp);
      if (ending.type !== 'failure') return;
      this.#recorder.failed(call, { ...ending.outcome, duration_ms }, lookedUp, ending.lateMessage);
    } catch (cause) {
      const message = 'The outcome of a call could not be read, so it was not reported.';
      this.#settings.onError(new FailMemoryError('reports_dropped', message, { cause }));
    }
  }
}
