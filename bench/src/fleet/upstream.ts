import { once } from 'node:events';
import { createServer, type IncomingMessage, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import { text } from 'node:stream/consumers';
import type { Random } from './random.js';

const WORK_MS = [20, 80] as const;
/** An overloaded gateway, a rate limiter and a key check all answer before any work is done. */
const TURNED_AWAY = new Set([401, 429, 503, 529]);
const TURN_AWAY_MS = 5;

export interface Call {
  method: 'GET' | 'POST' | 'PUT';
  path: string;
  /** A call without one asks for a web page, and is answered in HTML. */
  key?: string | undefined;
  body?: Record<string, string>;
  /** The model or the limit that the call uses. A careful agent keeps a breaker for each. */
  breaker?: string;
  /** The agent expects a 404 to end, so a careful one does not remember it. */
  polls?: boolean;
}

export interface Refusal {
  status: number;
  message: string;
  headers?: Record<string, string | number>;
}

/** How an upstream behaves, `atMs` into a run. */
export interface Script {
  /** Why it would refuse the call. It has no side effects, so it also works for a call that was held. */
  refusal?(call: Call, atMs: number): Refusal | undefined;
  /** Takes a call that was not refused, which may yet fail by chance. */
  serve?(call: Call, atMs: number): Refusal | void;
}

export interface Upstream {
  origin: string;
  counts: { worked: number; failed: number };
  wouldWork(call: Call): boolean;
  stop(): void;
}

export async function startUpstream(
  script: Script,
  elapsedMs: () => number,
  random: Random,
): Promise<Upstream> {
  const counts = { worked: 0, failed: 0 };
  function answer(call: Call, response: ServerResponse): void {
    const refusal = script.refusal?.(call, elapsedMs()) ?? script.serve?.(call, elapsedMs());
    counts[refusal ? 'failed' : 'worked']++;
    const status = refusal?.status ?? 200;
    const type = call.key ? 'application/json' : 'text/html';
    response.writeHead(status, { 'content-type': type, ...refusal?.headers });
    const body = call.key
      ? JSON.stringify(refusal ? { error: { message: refusal.message } } : { ok: true })
      : `<html><h1>${refusal?.message ?? 'A page'}</h1></html>`;
    const ms = TURNED_AWAY.has(status) ? TURN_AWAY_MS : random.between(...WORK_MS);
    setTimeout(() => response.end(body), ms);
  }
  const server = createServer((request, response) => {
    readCall(request).then(
      (call) => answer(call, response),
      () => response.destroy(),
    );
  });
  server.keepAliveTimeout = 60_000;
  await once(server.listen(0, '127.0.0.1'), 'listening');
  return {
    origin: `http://127.0.0.1:${(server.address() as AddressInfo).port}`,
    counts,
    wouldWork: (call) => !script.refusal?.(call, elapsedMs()),
    stop: () => server.close().closeAllConnections(),
  };
}

async function readCall(request: IncomingMessage): Promise<Call> {
  const { method, url = '/', headers } = request;
  const key = headers.authorization?.replace('Bearer ', '');
  const body = JSON.parse((await text(request)) || '{}') as Record<string, string>;
  return { method: method as Call['method'], path: url, key, body };
}
