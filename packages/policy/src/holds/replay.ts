import {
  REDIRECTED_HEADER,
  replayHeaders,
  withWaitLeft,
  type Advice,
  type Kind,
  type Replay,
} from '@failmemory/contract';
import { callerOf, type CallDigests, type Enforcing } from './call.js';
import type { Cause, Hold, Level } from './state.js';

/** For a failure whose own status cannot be repeated, or would pass for a success. */
const STATUS_OF_KIND: Record<Kind, number> = {
  server_error: 503,
  timeout: 504,
  unreachable: 502,
  rate_limited: 429,
  quota_exhausted: 402,
  unauthorized: 401,
  forbidden: 403,
  not_found: 404,
  invalid_request: 400,
  conflict: 409,
  unknown: 503,
};

/** The headers and the keys of a body that say what went wrong, and nothing of whose call it was. */
const COMMON_HEADER = /^content-type$|retry|^x-amzn-(?:errortype|query-error)$/;
const CODE_KEY = /^(?:errors?|(?:__|error_?)?type|(?:error_?)?code|status|ok|jsonrpc|extensions)$/i;
const CODE = /^[\w.#:-]{1,80}$/;

/** Network errors that every HTTP library names alike. Others depend on the library or its timeout. */
const SYSTEM_ERROR = /^E(?:CONN(?:REFUSED|RESET)|NOTFOUND|AI_AGAIN|(?:HOST|NET)UNREACH)$|CERT/;

/** Whether the answer that a caller has kept is this hold's failure. */
export function ownAnswerFits(hold: Cause, { ownAnswer: own }: Enforcing, level: Level): boolean {
  if (!own || (own.kind && own.kind !== hold.kind)) return false;
  if (own.otherRequest && level === 'request') return false;
  if (own.errorCode) return hold.statusCode === null && own.errorCode === hold.errorCode;
  return own.statusCode === undefined || own.statusCode === hold.statusCode;
}

/** Whether a caller can answer for the upstream. If not it makes the call, and has its own answer then. */
export function canAnswer(
  hold: Hold,
  call: CallDigests,
  enforcing: Enforcing,
  level: Level,
): boolean {
  if (enforcing.answersWith === 'error' || ownAnswerFits(hold, enforcing, level)) return true;
  if (!hold.statusCode) return SYSTEM_ERROR.test(hold.errorCode ?? '');
  const { faithful = false, answer } = hold;
  const hasBody = Boolean(answer?.body) || answer?.headers['content-length'] === '0';
  return faithful && hasBody && answer?.caller === callerOf(call);
}

/** What the upstream would say to a held call. `null` where it gave no answer at all. */
export function replayOf(
  failure: Cause & Pick<Hold, 'answer'>,
  call: CallDigests,
  advice: Advice,
  now: number,
): Replay | null {
  const { answer, statusCode, kind, errorCode } = failure;
  if (!statusCode) return null;
  const own = answer?.caller === callerOf(call);
  const given = Object.entries(answer?.headers ?? {}).filter(
    ([name]) => own || name === REDIRECTED_HEADER || COMMON_HEADER.test(name),
  );
  const headers = replayHeaders(given, now - (answer?.at ?? now));
  // SDKs read this, and do not retry what cannot work. A caller that enforces adds nothing.
  if (advice.action === 'stop' && !call.enforcing && !headers['retry-after']) {
    headers['x-should-retry'] ??= 'false';
  }

  const isEmpty = answer?.headers['content-length'] === '0';
  delete headers['content-length'];
  const text = answer?.body ?? (isEmpty ? '' : null);
  let body = own || !text ? text : onlyCodes(text, advice.reason);
  const repeatable = statusCode >= 400 ? statusCode <= 599 : statusCode === 200 && body;
  if (body === null || !repeatable) {
    const code = own || CODE.test(errorCode ?? '') ? errorCode : null;
    body = JSON.stringify({ error: { message: advice.reason, type: kind, code } });
    headers['content-type'] = 'application/json';
  }
  if (body)
    headers['content-type'] ??= parse(body) ? 'application/json' : 'text/plain; charset=utf-8';
  if (statusCode === 200 && headers['content-type']?.startsWith('text/event-stream')) {
    body = `event: error\n${body.replace(/^/gm, 'data: ')}\n\n`;
  }
  body = withWaitLeft(body, advice.retry_after_ms);
  return { status: repeatable ? statusCode : STATUS_OF_KIND[kind], headers, body };
}

/** Another caller's error body with its codes kept, and our reason in place of its message. */
function onlyCodes(body: string, reason: string): string | null {
  const xmlCode = /<Code>([\w.:-]{1,80})<\/Code>/.exec(body)?.[1];
  if (xmlCode) return `<Error><Code>${xmlCode}</Code><Message>${reason}</Message></Error>`;
  const value = parse(body);
  const kept = value && JSON.stringify(codesOf(value, reason, 0));
  return kept && kept.length > 2 ? kept : null;
}

function codesOf(value: unknown, reason: string, depth: number): unknown {
  if (typeof value === 'string') return CODE.test(value) ? value : reason;
  if (typeof value !== 'object' || value === null) return value;
  if (depth > 4) return null;
  if (Array.isArray(value)) return value.slice(0, 1).map((it) => codesOf(it, reason, depth + 1));
  const members = Object.entries(value).flatMap(([key, member]) => {
    if (/^(?:message|msg|detail)$/i.test(key)) return [[key, reason]];
    return CODE_KEY.test(key) ? [[key, codesOf(member, reason, depth + 1)]] : [];
  });
  return Object.fromEntries(members);
}

function parse(text: string): object | undefined {
  try {
    const value: unknown = JSON.parse(text);
    return typeof value === 'object' && value !== null ? value : undefined;
  } catch {
    return undefined;
  }
}
