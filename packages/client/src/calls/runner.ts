import type { OwnAnswer } from '../body/error-body.js';
import { watchBodyEarly } from '../body/watch-body.js';
import { FailMemoryError } from '../errors.js';
import type { SendResult } from '../service/outbox-items.js';
import type { ServiceConnection } from '../service/service-connection.js';
import { harmless, type ClientConfig } from '../settings.js';
import { inBackground } from '../support/background.js';
import { LATE, within } from '../support/time.js';
import type { LookupResult, ReportResult } from '../types/answers.js';
import { IGNORED, outcomeOfAbort, type CallOutcome, type Failure } from './call-outcome.js';
import { holdsBack, type CallOptions, type HoldCheck, type HoldCheckResult } from './hold-check.js';
import type { ParsedCall } from './read-call.js';
import type { Recorder } from './recorder.js';

/** The steps that differ between `fetch` and `guard`. */
export interface CallAdapter<Result> {
  send: () => Result | PromiseLike<Result>;
  /** Returns or throws in place of a call that is held back. */
  whenHeld: (lookup: LookupResult, own: OwnAnswer | undefined) => Result;
  readResult: (result: Result) => CallOutcome;
  readError: (error: unknown, tookMs: number) => CallOutcome;
}

/** Runs one call: checks for a hold, sends at most once, and records the outcome. */
export class Runner {
  constructor(
    private readonly service: ServiceConnection,
    private readonly holdCheck: HoldCheck,
    private readonly recorder: Recorder,
    private readonly settings: ClientConfig,
  ) {}

  async run<Result>(
    call: ParsedCall,
    adapter: CallAdapter<Result>,
    options: CallOptions,
  ): Promise<Result> {
    if (this.service.closed) return adapter.send();
    const check = await this.holdCheck.admit(call, options);
    if (check.held) return adapter.whenHeld(check.held.lookup, check.held.own);
    const startedAt = performance.now();
    let answer: Promise<SendResult> | undefined;
    const record = (read: () => CallOutcome) =>
      (answer = this.#record(call, read, startedAt, check));
    try {
      const result = await adapter.send();
      void record(() => adapter.readResult(result));
      return result;
    } catch (error) {
      const { signal, hasOwnRoute } = options;
      const tookMs = performance.now() - startedAt;
      void record(() => {
        const ended = signal?.aborted
          ? outcomeOfAbort(signal, tookMs)
          : adapter.readError(error, tookMs);
        const unanswered = ended.type === 'failure' && !ended.outcome.status_code;
        return unanswered && hasOwnRoute?.() ? IGNORED : ended;
      });
      throw error;
    } finally {
      if (options.onReport && answer) await this.#tell(answer, options.onReport);
    }
  }

  async #tell(answer: Promise<SendResult>, onReport: (result: ReportResult) => void) {
    const result = await within(this.settings.budgetMs, this.service.breaker.unlessDown(answer));
    if (result && result !== LATE) harmless(onReport)(result);
  }

  /** Gives the answer to a failure's report. Never throws, so that any result or error reaches the caller. */
  #record(
    call: ParsedCall,
    read: () => CallOutcome,
    startedAt: number,
    check: HoldCheckResult,
  ): Promise<SendResult> | undefined {
    if (this.service.closed) return undefined;
    this.service.flushBeforeExit();
    const duration_ms = Math.round(performance.now() - startedAt);
    const { lookedUp, advice } = check;
    try {
      const ended = read();
      if (ended.type === 'ignored') return undefined;
      const succeed = (unread?: Response) =>
        this.recorder.succeeded(call, duration_ms, lookedUp, unread);
      const fail = ({ outcome, ...rest }: Failure) =>
        this.recorder.failed(call, { ...rest, outcome: { ...outcome, duration_ms } }, lookedUp);
      if (!advice) return ended.type === 'success' ? void succeed(ended.unread) : fail(ended);

      // In observe mode the lookup goes first, or it could see this very call's outcome.
      if (ended.type === 'success' && ended.unread) watchBodyEarly(ended.unread);
      let answer: Promise<SendResult> | null = null;
      const observe = async () => {
        const lookup = await advice;
        if (ended.type === 'failure') answer = fail(ended);
        const failed = ended.type === 'failure' || (await succeed(ended.unread)) === true;
        if (!lookup || !holdsBack(lookup)) return;
        // The call was sent all the same, so its outcome shows whether the hold would have been right.
        const kind = lookup.cause?.kind ?? 'unknown';
        this.service.activity.countObserved(call.outline.host, kind, failed, duration_ms);
      };
      const observed = this.service.finishBeforeClose(observe());
      inBackground(() => observed, this.settings.onError);
      if (ended.type === 'failure') return observed.then(() => answer).catch(() => null);
    } catch (cause) {
      const message = 'The outcome of a call could not be read, so it was not reported.';
      this.settings.onError(new FailMemoryError('reports_dropped', message, { cause }));
    }
    return undefined;
  }
}
