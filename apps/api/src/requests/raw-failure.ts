import {
  isIgnorableHeader,
  isOwnCookie,
  isPlainHeaderValue,
  isReplayHeader,
  REDIRECTED_HEADER,
  type Kind,
  type ReportFields,
} from '@failmemory/contract';
import { redact as redactAny, stringifyJson } from '@failmemory/normalizer';
import type { RawFailure } from '@failmemory/policy';
import { headerPairsOf } from './raw-request.js';

const MAX_HEADERS = 64;
const MAX_HEADER_CHARS = 1000;
const MAX_STORED_HEADERS = 16;
const MAX_STORED_CHARS = 300;

/** What the agent saw, as the classification reads it. Its text is still raw. */
export function rawFailureOf(fields: ReportFields): RawFailure {
  const { status_code: status, error_code: code, error_message: message } = fields;
  // gRPC and others number their errors below HTTP's statuses.
  const ownCode = status && status < 100 ? String(status) : null;
  return {
    statusCode: status && !ownCode ? status : null,
    errorCode: String(code ?? '') || ownCode,
    message: typeof message === 'string' ? message : message == null ? '' : stringifyJson(message),
    headers: responseHeadersOf(fields),
  };
}

export function responseHeadersOf({ response_headers: given }: ReportFields): Map<string, string> {
  const headers = new Map<string, string>();
  for (const [spelled, value] of given ? headerPairsOf(given) : []) {
    const name = spelled.trim().toLowerCase();
    if (!isReplayHeader(name) || headers.size === MAX_HEADERS) continue;
    const earlier = headers.get(name);
    const all = earlier === undefined ? value.trim() : `${earlier}, ${value.trim()}`;
    headers.set(name, all.slice(0, MAX_HEADER_CHARS));
  }
  return headers;
}

/** The headers that a hold keeps, to replay them. */
export function storedHeadersOf(
  headers: RawFailure['headers'],
  redact: (text: string, max: number) => string,
): Record<string, string> {
  const kept = [...headers]
    .filter(([name]) => name !== 'date' && /^[a-z][a-z\d-]{0,63}$/.test(name))
    .filter(([name]) => !/\d/.test(name) || redactAny(name) === name)
    .slice(0, MAX_STORED_HEADERS);
  return Object.fromEntries(
    kept.map(([name, value]) => [
      name,
      isPlainHeaderValue(value) ? value : redact(value, MAX_STORED_CHARS),
    ]),
  );
}

/** Whether the stored headers are all that a program could act on, with nothing masked. */
export function keepsHeaders(
  fields: ReportFields,
  raw: RawFailure,
  stored: Record<string, string>,
): boolean {
  // Another agent would get the redirect, or its own cookie, and perhaps go on from there.
  if (raw.headers.has(REDIRECTED_HEADER) || setsCookie(fields)) return false;
  return headerPairsOf(fields.response_headers ?? {}).every(([spelled]) => {
    const name = spelled.trim().toLowerCase();
    const value = stored[name];
    if (value !== undefined) return value === raw.headers.get(name) && !/[<…]/.test(value);
    return name === 'date' || isIgnorableHeader(name);
  });
}

/** A challenge with a nonce is a step of a sign-in, which only the upstream can answer. */
export function isHandshake({ statusCode, headers }: RawFailure): boolean {
  const challenge = headers.get('www-authenticate') ?? '';
  return statusCode === 401 && /\b(?:digest|ntlm|negotiate)\b|nonce/i.test(challenge);
}

export function refusalSetsCookie(fields: ReportFields, kind: Kind): boolean {
  return (kind === 'unauthorized' || kind === 'forbidden') && setsCookie(fields);
}

function setsCookie(fields: ReportFields): boolean {
  const pairs = fields.response_headers ? headerPairsOf(fields.response_headers) : [];
  return (
    fields.sets_cookie ??
    pairs.some(([name, value]) => name.toLowerCase() === 'set-cookie' && isOwnCookie(value))
  );
}

/** Whether a replay would lack part of the challenge that a caller needs to sign in. */
export function losesChallenge(
  raw: RawFailure,
  stored: Record<string, string>,
  { storeText }: { storeText: boolean },
): boolean {
  if (!raw.headers.has('www-authenticate')) return false;
  return !storeText || /[<…]/.test(stored['www-authenticate'] ?? '…');
}
