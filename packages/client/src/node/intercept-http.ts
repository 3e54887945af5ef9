import { Agent, type ClientRequest, type RequestOptions } from 'node:http';
import { KnownFailureError } from '../errors.js';
import { OWN_AGENT } from '../service/transport.js';
import { isProxied } from '../support/proxy.js';
import { fieldOf } from '../support/unknown.js';
import { describeRequest, hasOwnRoute } from './describe-request.js';
import { PendingRequest } from './pending-request.js';
import { captureBody } from './request-body.js';

/** Makes a `memory.fetch` that sends with the given function. */
export type FetchFactory = (
  send: typeof globalThis.fetch,
  hasOwnRoute?: (url: URL) => boolean,
) => typeof globalThis.fetch;

type AddRequest = (this: Agent, request: ClientRequest, options: RequestOptions) => void;

/**
 * Every `http` and `https` request asks its agent for a socket through `addRequest`. Delaying that
 * one call is enough to hold a request back. A request that goes ahead keeps its own agent, socket
 * and streams, and it does not matter how or when the program imported `node:http`.
 */
export function interceptHttp(fetchWith: FetchFactory, isActive: () => boolean): () => void {
  const prototype = Agent.prototype as Agent & { addRequest: AddRequest };
  const original = prototype.addRequest;

  const addRequest: AddRequest = function (...args) {
    const [request, options] = args;
    const connect = () => original.apply(this, args);
    if (!isActive() || OWN_AGENT in this || typeof options !== 'object') return connect();
    void check(fetchWith, request, options, connect, this);
  };

  prototype.addRequest = addRequest;
  return () => {
    if (prototype.addRequest === addRequest) prototype.addRequest = original;
  };
}

/** Presents the request to the client as a `fetch` call, so that both follow the same rules. */
async function check(
  fetchWith: FetchFactory,
  request: ClientRequest,
  options: RequestOptions,
  connect: () => void,
  agent: Agent,
): Promise<void> {
  const pending = new PendingRequest(request, agent, connect);
  try {
    const body = await captureBody(request);
    const call = describeRequest(request, options, agent);
    if (!call) return;
    const fetch = fetchWith(
      () => pending.send(),
      (url) => hasOwnRoute(request, options, agent) || isProxied(url, agent),
    );
    const { url, method, headers } = call;
    const response = await fetch(url, { method, headers, body, signal: pending.signal });
    // The client finds an error in a stream only as the stream is read.
    if (!pending.waiting) await response.body?.pipeTo(new WritableStream());
    else if (!response.redirected) await pending.answer(response);
  } catch (error) {
    const cause = fieldOf(error, 'cause');
    if (cause instanceof KnownFailureError && cause.code) pending.fail(cause);
  } finally {
    // In any doubt the request goes ahead. This does nothing if it was sent or answered.
    pending.release();
  }
}
