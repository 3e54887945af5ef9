import { outcomeOfFetchError, outcomeOfResponse, type CallOutcome } from '../calls/call-outcome.js';
import type { ParsedCall } from '../calls/read-call.js';
import type { Runner } from '../calls/runner.js';
import { isProxied } from '../support/proxy.js';
import { readFetchCall } from './read-fetch-call.js';
import { replayResponse } from './replay.js';
import { snapshot } from './snapshot.js';
import { isEventStream } from '../body/watch-body.js';

/** Slack's `/api/chat.postMessage` and Telegram's `/bot<token>/sendMessage` answer `ok: false`. */
const METHOD_IN_PATH = /\/(?:api\/[a-z]+(?:\.\w+)+|bot\d[^/]*\/\w+)(?:\?|$)/i;
const GLOBAL_DISPATCHER = Symbol.for('undici.globalDispatcher.1');

export function createFetch(
  runner: Runner,
  fetch: typeof globalThis.fetch,
  hasOwnRoute = hasOwnDispatcher,
): typeof globalThis.fetch {
  return async (givenInput, givenInit) => {
    const [input, init] = snapshot(givenInput, givenInit);
    const send = () => fetch(input, init);
    const read = await readFetchCall(input, init);
    if (!read) return send();
    const { call, url } = read;
    const ownSignal = typeof input === 'string' ? undefined : input.signal;
    const signal = (init.signal === undefined ? ownSignal : init.signal) ?? undefined;
    return runner.run(
      call,
      {
        send,
        whenHeld: (lookup, own) => replayResponse(lookup, own, read),
        readResult: (response) => outcomeOf(response, call, url, signal),
        readError: (error) => outcomeOfFetchError(error, new URL(url)),
      },
      { signal, replays: true, hasOwnRoute: () => hasOwnRoute(new URL(url), init) },
    );
  };
}

function hasOwnDispatcher(url: URL, { dispatcher }: RequestInit): boolean {
  return Boolean(dispatcher) || isProxied(url, Reflect.get(globalThis, GLOBAL_DISPATCHER));
}

function outcomeOf(
  response: Response,
  { rpc }: ParsedCall,
  url: string,
  signal?: AbortSignal,
): CallOutcome {
  const outcome = outcomeOfResponse(response, signal);
  if (outcome.type !== 'success' || response.status !== 200) return outcome;
  const mayHideFailure =
    (rpc !== undefined && rpc.protocol !== 'action') ||
    METHOD_IN_PATH.test(url) ||
    isEventStream(response);
  return mayHideFailure ? { type: 'success', unread: response } : outcome;
}
