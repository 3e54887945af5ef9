import { endingOfFetchError, endingOfResponse } from '../calls/endings.js';
import type { Runner } from '../calls/runner.js';
import type { Settings } from '../settings.js';
import { readFetchCall } from './read-fetch-call.js';
import { rememberedAnswer } from './remembered-answer.js';
import { snapshot } from './snapshot.js';

export function createFetch(runner: Runner, { fetch }: Settings): typeof globalThis.fetch {
  return async (givenInput, givenInit) => {
    const [input, init] = snapshot(givenInput, givenInit);
    const send = () => fetch(input, init);
    const call = await readFetchCall(input, init);
    if (!call) return send();
    const request = typeof input === 'string' ? { url: input, signal: undefined } : input;
    const signal = init.signal === undefined ? request.signal : init.signal;
    return runner.run(
      call,
      {
        send,
        whenHeld: (lookup) => rememberedAnswer(lookup, call.method, request.url),
        readResult: endingOfResponse,
        readError: endingOfFetchError,
      },
      { signal: signal ?? undefined },
    );
  };
}
