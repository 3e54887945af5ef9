import { randomInt } from 'node:crypto';
import { LIMITS } from '@failmemory/contract';
import { readRequest } from '@failmemory/normalizer';
import type { ParsedCall } from '../calls/read-call.js';
import { currentRun } from '../support/run.js';
import { within } from '../support/time.js';

/** The body of a `Request` made from text or bytes is read at once. A slower one is a stream. */
const REQUEST_BODY_MS = 1;

/** A call that stops at a redirect may work where following it failed, so its identity differs. */
const ACCEPTS_REDIRECT: [string, string] = ['accept', 'redirect/manual'];

export interface FetchCall {
  call: ParsedCall;
  url: string;
  payload: unknown;
}

interface Body {
  payload: unknown;
  /** The Content-Type that `fetch` gives it where the caller gives none. */
  type?: string;
}

/** The call that `fetch` would make, or `undefined` if it cannot be read and is left to `fetch`. */
export async function readFetchCall(
  input: string | Request,
  init: RequestInit,
): Promise<FetchCall | undefined> {
  try {
    const request = typeof input === 'string' ? undefined : input;
    const url = typeof input === 'string' ? input : input.url;
    const method = init.method ?? request?.method ?? 'GET';
    const headers = pairsOf(init.headers ?? request?.headers ?? {});
    const source = init.body ?? (request?.body ? request : undefined);
    const { payload, type }: Body =
      source === undefined ? { payload: undefined } : await readBody(source);
    if (type && !headers.some(([name]) => name.toLowerCase() === 'content-type')) {
      headers.push(['content-type', type]);
    }
    if ((init.redirect ?? request?.redirect) === 'manual') headers.push(ACCEPTS_REDIRECT);
    const call = Object.assign(readRequest({ method, url, headers, payload }), {
      run: currentRun(),
    });
    return { call, url, payload };
  } catch {
    return undefined;
  }
}

/** A plain object is read as it is: `new Headers` would be a good part of a healthy call's cost. */
function pairsOf(headers: NonNullable<RequestInit['headers']>): [string, string][] {
  if (headers instanceof Headers) return [...headers];
  if (Symbol.iterator in headers) return [...new Headers(headers)];
  return Object.entries(headers).map(([name, value]) => [name, String(value)]);
}

async function readBody(body: RequestInit['body'] | Request): Promise<Body> {
  if (typeof body === 'string' || body instanceof Uint8Array) {
    return body.length <= LIMITS.bodyBytes ? { payload: body } : unseenBody();
  }
  if (body instanceof URLSearchParams) {
    return { payload: body.toString(), type: 'application/x-www-form-urlencoded;charset=UTF-8' };
  }
  if (body instanceof Blob && body.size <= LIMITS.bodyBytes) {
    return { payload: new Uint8Array(await body.arrayBuffer()), type: body.type };
  }
  if (body instanceof Request) {
    const payload = await readRequestBody(body);
    if (payload) return { payload };
  }
  return unseenBody();
}

/** The body of a `Request`, if it is small and all there at once. `fetch` still gets all of it. */
async function readRequestBody(request: Request) {
  const reader = request.clone().body?.getReader();
  const chunks: Uint8Array[] = [];
  const readAll = async () => {
    for (let size = 0; reader && size <= LIMITS.bodyBytes;) {
      const { done, value } = (await reader.read()) as { done: boolean; value: unknown };
      if (done) return true;
      if (!(value instanceof Uint8Array)) break;
      chunks.push(value);
      size += Math.max(value.length, 1);
    }
    return false;
  };
  if ((await within(REQUEST_BODY_MS, readAll())) === true) return Buffer.concat(chunks);
  // Not awaited: it settles only when `fetch` is done with the body too.
  reader?.cancel().catch(() => {});
  return undefined;
}

/**
 * A random stand-in for a body that we do not read. The call then matches no earlier request, and
 * only a hold on its endpoint or host applies to it.
 */
function unseenBody(): Body {
  return { payload: { unseen_body: [randomInt(1e8), randomInt(1e8), randomInt(1e8)] } };
}
