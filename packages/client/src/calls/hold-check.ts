import type { OwnAnswer } from '../body/error-body.js';
import type { ServiceConnection } from '../service/service-connection.js';
import { timeoutError } from '../service/transport.js';
import type { ClientConfig } from '../settings.js';
import { abortable, LATE, within } from '../support/time.js';
import type { LookupResult } from '../types/answers.js';
import type { GuardOptions } from '../types/options.js';
import type { Adviser } from './adviser.js';
import type { OwnFailures } from './own-failures.js';
import type { ParsedCall } from './read-call.js';
import type { Rechecks } from './rechecks.js';

export interface CallOptions extends GuardOptions {
  /** True if a held call gets the upstream's answer, and not an error of ours. */
  replays?: boolean;
  /**
   * Whether the call has its own proxy, DNS or TLS settings. It may then connect where others cannot
   * and the other way round, so it shares only failures that have a status.
   */
  hasOwnRoute?: () => boolean;
}

export interface HoldCheckResult {
  /** Present if the call is held back, with this client's own answer if that is the one to give. */
  held?: { lookup: LookupResult; own: OwnAnswer | undefined };
  lookedUp: boolean;
  /** In observe mode: the lookup that runs beside the call. */
  advice?: Promise<LookupResult | undefined>;
}

export const holdsBack = ({ advice: { action } }: LookupResult): boolean =>
  action === 'wait' || action === 'stop';

/** Asks the service whether a call is made. In any doubt it is. */
export class HoldCheck {
  constructor(
    private readonly service: ServiceConnection,
    private readonly adviser: Adviser,
    private readonly rechecks: Rechecks,
    private readonly failures: OwnFailures,
    private readonly settings: ClientConfig,
  ) {}

  /** Rejects only with the reason of `options.signal`. */
  async admit(call: ParsedCall, options: CallOptions): Promise<HoldCheckResult> {
    options.signal?.throwIfAborted();
    const deadline = this.adviser.deadline();
    if (this.settings.observe) {
      const lookedUp = this.service.watchlist.covers(call);
      const mayAsk = lookedUp || Boolean(this.service.stream.starting);
      const advice = this.#observe(call, options, deadline).catch(() => undefined);
      return { lookedUp, ...(mayAsk && { advice }) };
    }
    if (this.service.stream.starting) await abortable(this.#firstList(deadline), options.signal);
    const listed = this.service.watchlist.covers(call);
    if (listed && !this.#isRecheck(call)) return this.#enforce(call, options, deadline);
    this.service.activity.countMiss(call.outline.host);
    return { lookedUp: listed };
  }

  async #observe(call: ParsedCall, options: CallOptions, deadline: number) {
    if (this.service.stream.starting) await this.#firstList(deadline);
    if (!this.service.watchlist.covers(call)) {
      this.service.activity.countMiss(call.outline.host);
      return undefined;
    }
    return (await this.#ask(call, options, deadline)).lookup;
  }

  /** A call made just after the client starts waits for the first watchlist. */
  async #firstList(deadline: number): Promise<void> {
    const { stream, breaker } = this.service;
    if (stream.starting && (await within(deadline - performance.now(), stream.starting)) === LATE) {
      stream.endStart();
      breaker.fail(timeoutError());
    }
  }

  #isRecheck({ fingerprint }: ParsedCall): boolean {
    return this.rechecks.take(fingerprint) && !this.service.watchlist.coversWidely(fingerprint);
  }

  async #ask(call: ParsedCall, options: CallOptions, deadline: number) {
    const { clientId, observe, maxWaitMs, onAdvice } = this.settings;
    let own: OwnAnswer | undefined;
    const asking = () => {
      const { fields, answer } = this.failures.historyOf(call);
      own = answer;
      return {
        ...fields,
        client_id: clientId,
        answers_with: options.replays ? 'replay' : 'error',
        // JSON has no `Infinity`.
        max_wait_ms: Math.min(options.maxWaitMs ?? maxWaitMs, Number.MAX_SAFE_INTEGER),
        purpose: observe ? 'observe' : undefined,
      } as const;
    };
    const lookup = await this.adviser.ask(call, asking, deadline);
    if (lookup) onAdvice(lookup);
    return { lookup, own: lookup?.hold?.own_answer ? own : undefined };
  }

  async #enforce(call: ParsedCall, options: CallOptions, deadline: number) {
    const { signal, maxWaitMs = this.settings.maxWaitMs } = options;
    const { lookup, own } = await abortable(this.#ask(call, options, deadline), signal);
    if (!lookup || !holdsBack(lookup)) return { lookedUp: true };
    const waitMs = lookup.advice.retry_after_ms ?? null;
    if (!lookup.cause?.status_code && options.hasOwnRoute?.()) return { lookedUp: true };
    if (lookup.hold?.named && lookup.hold.sleep && waitMs !== null && waitMs <= maxWaitMs) {
      await this.service.sleep(waitMs, signal);
      return { lookedUp: true };
    }
    this.failures.addReplay(call);
    return { held: { lookup, own }, lookedUp: true };
  }
}
