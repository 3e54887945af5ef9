import { STATUS_CODES } from 'node:http';
import { replayHeaders, withWaitLeft } from '@failmemory/contract';
import { parseJson, stringifyJson } from '@failmemory/normalizer';
import type { OwnAnswer } from '../body/error-body.js';
import { ADVICE_HEADER } from '../calls/call-outcome.js';
import { KnownFailureError } from '../errors.js';
import { fieldOf } from '../support/unknown.js';
import type { LookupResult, Replay } from '../types/answers.js';
import type { FetchCall } from './read-fetch-call.js';

/** These describe how the body travelled, which is no longer true of a replay. */
export const TRANSPORT_HEADER =
  /^(?:content-(?:length|encoding)|transfer-encoding|connection|keep-alive)$/;
/** The hold may have been renewed since our own answer, so the service knows these better. */
const WAIT_HEADER = /retry|reset|remaining/;

/** Answers a held call as the upstream did: with its response, or by rejecting as `fetch` does. */
export function replayResponse(
  lookup: LookupResult,
  answer: OwnAnswer | undefined,
  { call, url, payload }: FetchCall,
): Response {
  const { advice, replay } = lookup;
  if (!replay) throw new TypeError('fetch failed', { cause: new KnownFailureError(lookup) });

  const status = answer?.status ?? replay.status;
  const headers = new Headers(answer ? ownHeaders(answer, replay) : replay.headers);
  headers.set(ADVICE_HEADER, advice.action);
  headers.set('failmemory-reason', advice.reason.replace(/[^\x20-\x7e]/g, '?'));
  headers.set('failmemory-hash', lookup.hash);

  let body = answer ? ownBody(answer, lookup) : Buffer.from(call.restore(replay.body));
  if (call.rpc?.protocol === 'jsonrpc') body = withRpcId(body, payload);
  const response = new Response(call.method === 'HEAD' ? null : body, {
    status,
    statusText: answer?.statusText ?? STATUS_CODES[status] ?? '',
    headers,
  });
  return Object.defineProperties(response, {
    url: { value: answer?.redirectedTo ?? url.split('#', 1)[0] },
    redirected: { value: answer?.redirectedTo !== undefined },
  });
}

function ownBody({ body }: OwnAnswer, { advice }: LookupResult): Uint8Array {
  // Latin-1 maps each byte to one character, so every other byte stays as it is.
  const text = Buffer.from(body).toString('latin1');
  return Buffer.from(withWaitLeft(text, advice.retry_after_ms), 'latin1');
}

function ownHeaders(answer: OwnAnswer, replay: Replay) {
  const kept = answer.headers.filter(([name]) => !TRANSPORT_HEADER.test(name));
  const headers = replayHeaders(kept, performance.now() - answer.at);
  for (const [name, value] of Object.entries(replay.headers)) {
    if (WAIT_HEADER.test(name) && !value.includes('<')) headers[name] = value;
  }
  const others = Object.entries(headers).filter(([name]) => name !== 'set-cookie');
  return [...others, ...kept.filter(([name]) => name === 'set-cookie')];
}

/** A JSON-RPC client only accepts an answer with the `id` of its own request. */
function withRpcId(body: Uint8Array, payload: unknown): Uint8Array {
  try {
    const sent = payload instanceof Uint8Array ? Buffer.from(payload).toString() : String(payload);
    const id = fieldOf(parseJson(sent), 'id');
    const text = Buffer.from(body).toString();
    const withId = text.replace(/(?<=^[^{]{0,100})\{.*\}/s, (json) => {
      const answer = parseJson(json) as object;
      const isCurrent = !('jsonrpc' in answer) || fieldOf(answer, 'id') === id;
      return isCurrent ? json : stringifyJson({ ...answer, id });
    });
    return Buffer.from(withId);
  } catch {
    return body;
  }
}
