import { LIMITS, type LookupFields } from '@failmemory/contract';
import { FailMemoryError } from '../errors.js';
import type { ServiceConnection } from '../service/service-connection.js';
import { asServiceError, timeoutError } from '../service/transport.js';
import type { ClientConfig } from '../settings.js';
import { LATE, within } from '../support/time.js';
import type { LookupResult } from '../types/answers.js';
import type { ParsedCall } from './read-call.js';
import { isToolCall } from './tool-calls.js';

/** What a lookup says of its caller. It is read once the caller's own reports have landed. */
export type Asking = () => LookupFields;

/** Gets the service's advice on a call within the time allowed, or returns nothing. */
export class Adviser {
  constructor(
    private readonly service: ServiceConnection,
    private readonly settings: ClientConfig,
  ) {}

  /** The time at which a call that starts waiting for the service now must go ahead. */
  deadline(): number {
    return performance.now() + this.settings.budgetMs;
  }

  /** The service's answer, or `undefined` where it has none by the deadline. Never rejects. */
  async ask(
    call: ParsedCall,
    asking: Asking,
    deadline = this.deadline(),
  ): Promise<LookupResult | undefined> {
    const { breaker, closed } = this.service;
    if (closed || !breaker.up) return undefined;
    try {
      const pending = breaker.unlessDown(this.#askInOrder(call, asking, deadline));
      const answer = await within(deadline - performance.now(), pending);
      if (answer === LATE) throw timeoutError();
      if (!(answer instanceof FailMemoryError)) return answer;
      this.settings.onError(answer);
    } catch (error) {
      breaker.fail(asServiceError(error));
    }
    return undefined;
  }

  /** Our own failures and writes land first, so that the advice takes them into account. */
  async #askInOrder(call: ParsedCall, asking: Asking, deadline: number) {
    const { activity, outbox, lookups, breaker } = this.service;
    const { host } = call.fingerprint;
    activity.flushWrites((written) => written === host);
    // What lifts a tool's stop may have been a call to any other host.
    await outbox.landed(isToolCall(call) ? undefined : host);
    // After the deadline the call has gone ahead, and a late lookup could waste the probe.
    if (!breaker.up || performance.now() >= deadline) return LATE;
    const fields = asking();
    const name = fields.agent ?? this.settings.agent;
    const agent = name && call.redactName(name, LIMITS.agentChars);
    const tool = isToolCall(call) && {
      run: call.run ?? this.settings.run,
    };
    return lookups.ask({ ...fields, ...tool, normalized: call.normalized(), agent });
  }
}
