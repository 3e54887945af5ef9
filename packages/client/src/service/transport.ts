import type http from 'node:http';
import { FailMemoryError } from '../errors.js';
import { proxyFor } from '../support/proxy.js';
import { fieldOf } from '../support/unknown.js';
import { createAgent, type ServiceAgent } from './agent.js';

/** A connecting socket keeps the process alive even when unreferenced, so keep this short. */
const CONNECT_TIMEOUT_MS = 2000;
/** Marks the agent that carries a client's own traffic, which `install` must leave alone. */
export const OWN_AGENT = Symbol.for('failmemory.ownAgent');

export interface HttpRequestOptions {
  path: string;
  headers?: Record<string, string>;
  /** JSON text, for a POST. */
  body?: string;
  /** How long the service may stay silent, before or during its answer. */
  silenceMs: number;
}

/**
 * HTTP to the service. It is `node:http` and not `fetch`, because its sockets can be unreferenced
 * and it follows no redirect, which would take our key elsewhere.
 */
export class Transport {
  readonly #authorization: string;
  readonly #service: ServiceAgent;
  #closed = false;

  constructor(base: URL, apiKey: string) {
    this.#authorization = `Bearer ${apiKey}`;
    this.#service = createAgent(base.href, proxyFor(base)?.href);
    Object.assign(this.#service.agent, { [OWN_AGENT]: true });
  }

  /** Resolves when the answer's head has come. */
  open(options: HttpRequestOptions): Promise<http.IncomingMessage> {
    const { path, headers, body, silenceMs } = options;
    return new Promise((resolve, reject) => {
      if (this.#closed) throw new FailMemoryError('unreachable', 'The client is closed.');
      let answer: http.IncomingMessage | undefined;
      const request = this.#service.request(path, {
        method: body === undefined ? 'GET' : 'POST',
        headers: {
          authorization: this.#authorization,
          ...(body !== undefined && { 'content-type': 'application/json' }),
          ...headers,
        },
      });
      const timeOut = () => (answer ?? request).destroy(timeoutError());
      request.setTimeout(silenceMs, timeOut);
      request.on('socket', (socket) => {
        socket.unref();
        if (!socket.connecting) return;
        setTimeout(() => socket.connecting && timeOut(), CONNECT_TIMEOUT_MS).unref();
      });
      request.on('response', (response) => resolve((answer = response.setEncoding('utf8'))));
      request.on('error', (error) => {
        // The service closed an idle connection just as we reused it.
        const stale = !answer && request.reusedSocket && fieldOf(error, 'code') === 'ECONNRESET';
        if (stale) resolve(this.open(options));
        else reject(asServiceError(error));
      });
      request.end(body);
    });
  }

  close(): void {
    this.#closed = true;
    this.#service.agent.destroy();
  }
}

export function timeoutError(): FailMemoryError {
  return new FailMemoryError('timeout', 'FailMemory did not answer in time.');
}

export function asServiceError(error: unknown): FailMemoryError {
  if (error instanceof FailMemoryError) return error;
  const code = fieldOf(error, 'code');
  const why = typeof code === 'string' ? ` (${code})` : '';
  return new FailMemoryError('unreachable', `FailMemory cannot be reached${why}.`, {
    cause: error,
  });
}
