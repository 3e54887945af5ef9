import { once } from 'node:events';
import { createServer, type IncomingMessage } from 'node:http';
import type { AddressInfo } from 'node:net';
import type { Random } from './random.js';

const WORK_MS = [20, 80] as const;
/** An overloaded gateway, a rate limiter and a key check all answer before any work is done. */
const TURNED_AWAY = new Set([401, 429, 503]);
const TURN_AWAY_MS = 5;

export interface Call {
  method: 'GET' | 'POST' | 'PUT';
  path: string;
  key: string;
  body?: object;
}

export interface Refusal {
  status: number;
  message: string;
  retryAfterSeconds?: number;
}

/** How an upstream behaves, `atMs` into a run. */
export interface Script {
  /** Why it would refuse the call. It changes nothing, so it can be asked of a call never sent. */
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
  const server = createServer((request, response) => {
    const call = callOf(request.resume());
    const refusal = script.refusal?.(call, elapsedMs()) ?? script.serve?.(call, elapsedMs());
    counts[refusal ? 'failed' : 'worked']++;
    const status = refusal?.status ?? 200;
    if (refusal?.retryAfterSeconds) response.setHeader('retry-after', refusal.retryAfterSeconds);
    response.writeHead(status, { 'content-type': 'application/json' });
    const body = JSON.stringify(refusal ? { error: { message: refusal.message } } : { ok: true });
    const ms = TURNED_AWAY.has(status) ? TURN_AWAY_MS : random.between(...WORK_MS);
    setTimeout(() => response.end(body), ms);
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

function callOf({ method, url = '/', headers }: IncomingMessage): Call {
  const key = headers.authorization?.replace('Bearer ', '') ?? '';
  return { method: method as Call['method'], path: url, key };
}
