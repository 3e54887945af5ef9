import { IncomingMessage, type Agent, type ClientRequest } from 'node:http';
import { Socket } from 'node:net';
import type { Duplex } from 'node:stream';
import { fieldOf } from '../support/unknown.js';
import { mirrorResponse } from './mirror-response.js';
import { replaySocket } from './replay-socket.js';
import { spy } from './spy.js';

/** How an agent hands a request its socket, or the reason why there is none. */
interface AwaitingSocket {
  onSocket(socket?: Duplex, error?: unknown): void;
}

/** Each agent's requests that have no socket yet, oldest first. */
const queues = new WeakMap<Agent, Set<PendingRequest>>();

/** A request that has no socket yet. It is sent, answered or failed, and only one of these. */
export class PendingRequest {
  readonly #request: ClientRequest & AwaitingSocket;
  readonly #agent: Agent;
  readonly #queue: Set<PendingRequest>;
  readonly #connect: () => void;
  readonly #abort = new AbortController();
  #ended = false;
  #timedOut = false;

  constructor(request: ClientRequest, agent: Agent, connect: () => void) {
    this.#request = request;
    this.#agent = agent;
    this.#queue = queueOf(agent).add(this);
    this.#connect = connect;
    spy(request, 'destroy', (error) => {
      this.#giveUp(error);
      // A destroyed request emits its error only when its agent has answered.
      this.#settle(() => this.#request.onSocket());
    });
  }

  get waiting(): boolean {
    return this.#queue.has(this);
  }

  /** Aborts when the program gives up on the request before its response. */
  get signal(): AbortSignal {
    return this.#abort.signal;
  }

  release(): void {
    // A program that allows one socket relies on the order of its requests.
    if (this.#agent.maxSockets === 1 && this.waiting) {
      for (const earlier of this.#queue) {
        if (earlier === this) break;
        earlier.release();
      }
    }
    this.#settle(this.#connect);
  }

  fail(error: Error): void {
    this.#settle(() => this.#request.destroy(error).onSocket());
  }

  async answer(response: Response): Promise<void> {
    const socket = await replaySocket(this.#request, response);
    this.#settle(() => this.#request.onSocket(socket));
  }

  /** Releases the request, and ends as `fetch` would: with a copy of the response, or an error. */
  send(): Promise<Response> {
    return new Promise((resolve, reject) => {
      const request = this.#request;
      const noOutcome = () => reject(new DOMException('There is no outcome.', 'AbortError'));
      const noteTimeout = () => void (this.#timedOut = true);
      // A listener would change what Node does with an unhandled response or error.
      const stop = spy(request, 'emit', (event, value) => {
        if (event === 'socket' && value instanceof Socket)
          value.prependListener('timeout', noteTimeout);
        if (event !== 'response' && event !== 'error' && event !== 'close') return;
        stop();
        request.socket?.off('timeout', noteTimeout);
        if (this.#timedOut && event !== 'response') this.#giveUp(value);
        this.#ended = true;
        if (value instanceof IncomingMessage) {
          const mirror = mirrorResponse(value);
          return mirror ? resolve(mirror) : noOutcome();
        }
        if (event === 'close' || isHarmlessReset(request, value)) return noOutcome();
        reject(new TypeError('fetch failed', { cause: value }));
      });
      if (!this.waiting) noOutcome();
      this.release();
    });
  }

  #giveUp(error: unknown): void {
    if (this.#ended) return;
    const timedOut =
      this.#timedOut ||
      [error, fieldOf(error, 'cause')].some((found) => fieldOf(found, 'name') === 'TimeoutError');
    this.#abort.abort(new DOMException('Given up.', timedOut ? 'TimeoutError' : 'AbortError'));
  }

  #settle(action: () => void): void {
    if (!this.#queue.delete(this)) return;
    try {
      action();
    } catch (error) {
      // Such as a bad certificate option, which `https.request` would have thrown at its caller.
      this.#request.destroy(error as Error).onSocket();
    }
  }
}

function queueOf(agent: Agent): Set<PendingRequest> {
  const known = queues.get(agent);
  if (known) return known;
  const queue = new Set<PendingRequest>();
  queues.set(agent, queue);
  // `destroy` ends only the requests that have a socket, as all of them would by now without us.
  spy(agent, 'destroy', () => queue.forEach((pending) => pending.release()));
  return queue;
}

/** The program closed the connection itself, or the server closed an idle one just as it was reused. */
function isHarmlessReset({ reusedSocket, socket }: ClientRequest, error: unknown): boolean {
  const byServer = socket?.readableEnded || fieldOf(error, 'syscall') !== undefined;
  return fieldOf(error, 'code') === 'ECONNRESET' && (reusedSocket || !byServer);
}
