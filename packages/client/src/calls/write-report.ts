import {
  isIgnorableHeader,
  isOwnCookie,
  isPlainHeaderValue,
  isReplayHeader,
  LIMITS,
  type ReportFields,
} from '@failmemory/contract';
import { isFaithful, redactBody, stringifyJson } from '@failmemory/normalizer';
import type { HeadersLike, Outcome } from '../types/requests.js';
import { headerPairs, type ParsedCall } from './read-call.js';

/** More than is stored, as the service also reads the message for its kind and for a delay. */
const MESSAGE_CHARS = 2 * LIMITS.messageChars;
const SHORT_TEXT_CHARS = 200;
const HEADER_CHARS = 300;
const MAX_HEADERS = 24;

/** The only way from an outcome to the wire: every text in it is redacted here. */
export function writeReport(call: ParsedCall, outcome: Outcome): ReportFields {
  const redact = (text: string | undefined, maxChars: number) =>
    text ? call.redact(text, maxChars) : undefined;
  const { error_code: code, response_headers: headers } = outcome;
  const message = writeMessage(call, outcome.error_message);
  return {
    normalized: call.normalized(),
    terms: call.terms(),
    outcome: outcome.outcome ?? 'failure',
    status_code: outcome.status_code == null ? undefined : Number(outcome.status_code),
    error_code: typeof code === 'number' ? code : redact(code && String(code), SHORT_TEXT_CHARS),
    ...message,
    ...(headers && dropsHeader(headers) && { lossy: true }),
    response_headers: headers ? replayedHeaders(call, headers) : undefined,
    sets_cookie: (headers && setsCookie(headers)) || undefined,
    duration_ms: outcome.duration_ms,
    agent: outcome.agent ? call.redactName(outcome.agent, LIMITS.agentChars) : undefined,
    fix: redact(outcome.fix, LIMITS.fixChars),
    fix_for: outcome.fix_for && String(outcome.fix_for),
  };
}

export function writeMessage(
  call: ParsedCall,
  message: unknown,
): Pick<ReportFields, 'error_title' | 'error_title_v2' | 'named_fields' | 'lossy'> & {
  error_message?: string;
} {
  const text = asText(message);
  if (!text) return {};
  const named = call.namedFields(text);
  const redacted = redactBody(text, MESSAGE_CHARS, (part, max) => call.redact(part, max));
  const { v1, v2 } = call.errorTitles(text, redacted);
  return {
    error_message: redacted,
    error_title: v1,
    error_title_v2: v2 === v1 ? undefined : v2,
    named_fields: named.length > 0 ? named : undefined,
    ...(!isFaithful(text, redacted, (part) => call.restore(part)) && { lossy: true }),
  };
}

function dropsHeader(headers: HeadersLike): boolean {
  return headerPairs(headers).some(([name]) => !isReplayHeader(name) && !isIgnorableHeader(name));
}

function setsCookie(headers: HeadersLike): boolean {
  return headerPairs(headers).some(
    ([name, value]) => name.toLowerCase() === 'set-cookie' && isOwnCookie(value),
  );
}

/** Values are redacted too: some servers name the caller in a rate-limit header. */
function replayedHeaders(call: ParsedCall, headers: HeadersLike): [string, string][] {
  return headerPairs(headers)
    .filter(([name]) => isReplayHeader(name) && name.length <= SHORT_TEXT_CHARS)
    .slice(0, MAX_HEADERS)
    .map(([name, value]) => [
      name,
      isPlainHeaderValue(value) ? value : call.redact(value, HEADER_CHARS),
    ]);
}

function asText(message: unknown): string | undefined {
  if (message === undefined || message === null) return undefined;
  if (typeof message === 'string') return message;
  if (message instanceof Error) return message.message;
  if (message instanceof Uint8Array) return new TextDecoder().decode(message);
  try {
    return stringifyJson(message);
  } catch {
    return undefined;
  }
}
