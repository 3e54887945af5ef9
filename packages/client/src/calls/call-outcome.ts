import { REDIRECTED_HEADER } from '@failmemory/contract';
import { stringifyJson } from '@failmemory/normalizer';
import { KnownFailureError } from '../errors.js';
import { readErrorBody, type ErrorBody } from '../body/error-body.js';
import { portOf } from '../support/proxy.js';
import { fieldOf } from '../support/unknown.js';
import type { HeadersLike, Outcome } from '../types/requests.js';
import { headerPairs } from './read-call.js';

export interface Failure {
  type: 'failure';
  outcome: Outcome;
  body?: Promise<ErrorBody>;
  /** True if the message is an SDK's, and not the upstream's answer. */
  lossy?: boolean;
  /** The code of a network error, which `fetch` can reject with again. */
  code?: string;
}

/** How a call ended. An abort, or a response that we replayed, is ignored. */
export type CallOutcome =
  /** `unread` is a response whose body may yet turn out to be a failure. */
  { type: 'success'; unread?: Response } | Failure | { type: 'ignored' };

/** Marks a response that we replayed. */
export const ADVICE_HEADER = 'failmemory-advice';

const SUCCESS: CallOutcome = { type: 'success' };
export const IGNORED: CallOutcome = { type: 'ignored' };
const PROXY_REFUSAL = 407;
const MAX_CAUSES = 5;
/** A shorter timeout only shows that this caller is impatient, and must not hold others back. */
const TELLING_TIMEOUT_MS = 2000;

/** Errors of the network or the upstream. EMFILE or a bad argument is this agent's own. */
const NETWORK_CODE =
  /^(ECONN|ETIMEDOUT|ENOTFOUND|EAI_|EHOST|EPIPE|EPROTO|HPE_|UND_ERR_(SOCKET|\w+_TIMEOUT))|CERT|TLS|SSL|SIGNATURE/;

/** This agent's machine has run out of something, which says nothing of anybody else's call. */
const EXHAUSTED_CODE = /^(EMFILE|ENFILE|ENOMEM|ENOBUFS|ENOSPC|EADDRNOTAVAIL|EADDRINUSE)$/;
/** A caller's own time limit, as `AbortSignal.timeout`, axios, the MCP SDK and LLM SDKs throw it. */
const OWN_TIMEOUT = /^(TimeoutError|APIConnectionTimeoutError|ECONNABORTED|-32001)$/;

export function outcomeOfResponse(response: Response, signal?: AbortSignal): CallOutcome {
  if (response.headers.has(ADVICE_HEADER) || response.status === PROXY_REFUSAL) return IGNORED;
  if (response.status < 400) return SUCCESS;
  return {
    type: 'failure',
    outcome: outcomeOfHead(response),
    body: readErrorBody(response, signal),
  };
}

/** A failed response's status and headers, marked if a redirect led to it. */
export function outcomeOfHead({ status, headers, redirected }: Response): Outcome {
  const marked: HeadersLike = redirected ? [[REDIRECTED_HEADER, '1'], ...headers] : headers;
  return { status_code: status, response_headers: marked };
}

export function outcomeOfFetchError(error: unknown, url: URL): CallOutcome {
  const causes = causesOf(error);
  if (causes.some(saysNothing)) return IGNORED;
  const fault = causes.find((cause) => NETWORK_CODE.test(String(codeOf(cause))));
  if (!fault || namesAnotherServer(fault, url)) return IGNORED;
  return {
    type: 'failure',
    outcome: { error_code: codeOf(fault), error_message: messageOf(fault) },
    code: String(codeOf(fault)),
  };
}

export function outcomeOfAbort(signal: AbortSignal, tookMs: number): CallOutcome {
  const timedOut =
    fieldOf(signal.reason, 'name') === 'TimeoutError' && tookMs >= TELLING_TIMEOUT_MS;
  if (!timedOut) return IGNORED;
  const error_message = "No answer came within the caller's timeout.";
  return { type: 'failure', outcome: { error_code: 'ETIMEDOUT', error_message } };
}

export function outcomeOfResult(result: unknown): CallOutcome {
  if (result instanceof Response) return outcomeOfResponse(result);
  if (fieldOf(result, 'isError') !== true) return SUCCESS;
  const content = fieldOf(result, 'content');
  const texts = (Array.isArray(content) ? content : [])
    .map((part) => fieldOf(part, 'text'))
    .filter((text) => typeof text === 'string');
  // The detail may be only here. Most servers repeat it as a text item.
  const detail = fieldOf(result, 'structuredContent');
  if (detail && !texts.some((text) => text.startsWith('{'))) texts.push(stringifyJson(detail));
  return {
    type: 'failure',
    outcome: { error_code: 'tool_error', error_message: texts.join('\n') },
  };
}

/** Reads the status, code and headers where the common SDKs keep them. */
export function outcomeOfError(error: unknown, tookMs: number): CallOutcome {
  const causes = causesOf(error);
  if (causes.some(saysNothing)) return IGNORED;
  const response = fieldOf(error, 'response');
  const status_code = [error, response]
    .flatMap((holder) => [fieldOf(holder, 'status'), fieldOf(holder, 'statusCode')])
    .find((status): status is number => Number.isInteger(status) && isHttpStatus(Number(status)));
  if (!status_code && causes.some((cause) => isOwnFault(cause, tookMs))) return IGNORED;
  const code = causes.map(codeOf).find((found) => found !== undefined);
  const name = error instanceof Error ? error.name : 'Error';
  const outcome = {
    status_code,
    error_code: code ?? (status_code ? undefined : name),
    error_message: messageOf(error),
    response_headers: headersOf(error),
  };
  return { type: 'failure', outcome, lossy: true };
}

/** Such as a proxy, or the target of a redirect. Node lists each address that it tried in `errors`. */
function namesAnotherServer(error: unknown, url: URL): boolean {
  const attempt = fieldOf(fieldOf(error, 'errors'), '0') ?? error;
  const port = fieldOf(attempt, 'port') ?? portOf(url);
  const hostname = fieldOf(attempt, 'hostname') ?? url.hostname;
  return Number(port) !== portOf(url) || hostname !== url.hostname;
}

function isHttpStatus(status: number): boolean {
  return status >= 200 && status <= 599;
}

function isOwnFault(error: unknown, tookMs: number): boolean {
  const code = String(codeOf(error));
  if (EXHAUSTED_CODE.test(code)) return true;
  const names = [code, fieldOf(error, 'name'), error instanceof Error && error.constructor.name];
  return tookMs < TELLING_TIMEOUT_MS && names.some((name) => OWN_TIMEOUT.test(String(name)));
}

function saysNothing(error: unknown): boolean {
  return (
    error instanceof KnownFailureError ||
    fieldOf(error, 'name') === 'AbortError' ||
    headerPairs(headersOf(error) ?? {}).some(([name]) => name.toLowerCase() === ADVICE_HEADER)
  );
}

function causesOf(error: unknown): unknown[] {
  const causes = [];
  for (let cause = error; cause && causes.length < MAX_CAUSES; cause = fieldOf(cause, 'cause')) {
    causes.push(cause);
  }
  return causes;
}

function codeOf(error: unknown): string | number | undefined {
  // The numeric code of a DOMException is a relic; its name says what happened.
  const code = error instanceof DOMException ? error.name : fieldOf(error, 'code');
  if (typeof code === 'number') return Number.isSafeInteger(code) ? code : undefined;
  return typeof code === 'string' && code.trim() ? code : undefined;
}

function messageOf(error: unknown): string | undefined {
  const message = typeof error === 'string' ? error : fieldOf(error, 'message');
  return typeof message === 'string' ? message : undefined;
}

function headersOf(error: unknown): HeadersLike | undefined {
  const headers = fieldOf(error, 'headers') ?? fieldOf(fieldOf(error, 'response'), 'headers');
  return typeof headers === 'object' && headers !== null ? (headers as HeadersLike) : undefined;
}
