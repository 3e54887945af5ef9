import { FailMemoryError, KnownFailureError } from '../errors.js';
import { readDuration, type ClientConfig } from '../settings.js';
import { proxyFor } from '../support/proxy.js';
import type { LookupResult } from '../types/answers.js';
import type { FailMemory } from '../types/memory.js';
import { outcomeOfError, outcomeOfResult } from './call-outcome.js';
import { readCall, type ParsedCall } from './read-call.js';
import type { Runner } from './runner.js';

export function createGuard(runner: Runner, settings: ClientConfig): FailMemory['guard'] {
  return async (request, send, options = {}) => {
    if (typeof send !== 'function') {
      throw new TypeError('FailMemory: `guard` needs a function that makes the call.');
    }
    readDuration('maxWaitMs', options.maxWaitMs ?? 0);
    let call: ParsedCall;
    try {
      call = readCall(request);
    } catch (cause) {
      // The payload may come from a model. Make the call, so that the tool reports what is wrong.
      const message = cause instanceof TypeError ? cause.message : 'A request could not be read.';
      settings.onError(new FailMemoryError('unreadable_request', message, { cause }));
      return send();
    }
    const adapter = { send, whenHeld, readResult: outcomeOfResult, readError: outcomeOfError };
    const url = 'url' in request ? String(request.url) : '';
    const hasOwnRoute = () => URL.canParse(url) && proxyFor(new URL(url)) !== undefined;
    return runner.run(call, adapter, { ...options, hasOwnRoute });
  };
}

function whenHeld(lookup: LookupResult): never {
  throw new KnownFailureError(lookup);
}
