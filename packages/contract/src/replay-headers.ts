/**
 * A client adds this to a failure that it met after following a redirect. A caller that makes each
 * hop itself goes ahead: it would get the redirect, and perhaps a cookie that lets it in.
 */
export const REDIRECTED_HEADER = 'failmemory-redirected';

/** These say when to come back. A time in them is read against `Date`. */
const RETRY_HEADER = /^date$|retry|rate-?limit/i;

/** Limits that Zotero, Azure, Bybit and Meta name in words of their own. */
const OTHER_LIMIT_HEADER =
  /backoff$|(?:quota|limit)-(?:remaining|reset|status)|^x-business-use-case-usage$/i;

/** SDKs read an error's code from these, or choose how to parse it. */
const ERROR_FORM_HEADER =
  /error-?(?:code|type)$|^(?:x-ms|api|x-api|stripe|openai)-version$|^x-elastic-product$/i;

const IGNORABLE_HEADER = new RegExp(
  [
    // Transport and caching. A cookie is judged by itself, with `isOwnCookie`.
    /^(?:connection|keep-alive|transfer-encoding|content-(?:length|encoding|language)|accept-ranges|alt-svc|via|age|vary|etag|expires|pragma|last-modified|set-cookie)$|cache/,
    // Rules for browsers.
    /^(?:access-control|cross-origin)-|policy(?:-report-only)?$|^(?:strict-transport-security|nel|report-to|p3p)$|^x-(?:frame-options|content-type-options|xss-protection|robots-tag)$/,
    // Who served it, its id, and how long it took.
    /^(?:server|x-powered-by|x-served-by|cf-ray|x-amz-(?:id-2|crc32|cf-\w+))$|(?:request|trace|correlation|activity)-?id$|^trace|timing|(?:time|timer|duration|latency|processing-ms)$/,
  ]
    .map(({ source }) => source)
    .join('|'),
  'i',
);

/** Whether a replay is faithful without this header. A program may act on any other. */
export const isIgnorableHeader = (name: string): boolean => IGNORABLE_HEADER.test(name);

/** The response headers that a report carries: they are read for a wait, and replayed to held callers. */
export function isReplayHeader(name: string): boolean {
  return (
    RETRY_HEADER.test(name) ||
    OTHER_LIMIT_HEADER.test(name) ||
    name === REDIRECTED_HEADER ||
    ERROR_FORM_HEADER.test(name) ||
    /^(?:content-type|www-authenticate|x-amzn-query-error)$/i.test(name)
  );
}

/** What a bare number counts in a header that names a wait. `gw-` is KuCoin's. */
export function waitUnitMs(name: string): number {
  if (/-(?:ms|millis(?:econds)?)$|^x-amz-retry-after$|^gw-ratelimit-reset$/.test(name)) return 1;
  return /-min(?:ute)?s$/.test(name) ? 60_000 : 1000;
}

const WAIT_HEADER = /retry-?(?:after|in|pushback)|reset|backoff|limit-wait/;
/** A larger number is a point in time, which stays true. */
const FIRST_EPOCH_SECOND = 1e9;
const DURATION_PART = /([\d.]+)(ms|h|m|s)/g;
const UNIT_MS: Record<string, number> = { h: 3_600_000, m: 60_000, s: 1000, ms: 1 };

/** An earlier answer's headers, with lowercase names, as they apply `elapsedMs` later. */
export function replayHeaders(
  given: Iterable<readonly [name: string, value: string]>,
  elapsedMs: number,
): Record<string, string> {
  const headers: Record<string, string> = {};
  for (const [name, value] of given) {
    if (name === 'date' || !/^[a-z][\w-]*$/.test(name)) continue;
    const current = WAIT_HEADER.test(name) ? countedDown(name, value, elapsedMs) : value;
    headers[name] = current.replace(/[^\t\x20-\x7e\xa0-\xff]/g, '?');
  }
  return headers;
}

function countedDown(name: string, value: string, elapsedMs: number): string {
  if (/^\d+(?:\.\d+)?$/.test(value)) {
    if (Number(value) >= FIRST_EPOCH_SECOND) return value;
    const left = Math.max(0, Number(value) - elapsedMs / waitUnitMs(name));
    return value.includes('.') ? left.toFixed(3) : String(Math.ceil(left));
  }
  // Such as OpenAI's `6m0s`.
  if (!/^(?:[\d.]{1,12}(?:ms|h|m|s)){1,4}$/.test(value)) return value;
  let ms = -elapsedMs;
  for (const [, count, unit = ''] of value.matchAll(DURATION_PART)) {
    ms += Number(count) * (UNIT_MS[unit] ?? 0);
  }
  return `${Math.max(0, Math.ceil(ms / 1000)) || 0}s`;
}

const WAIT_FIELD =
  /("retry_?(?:after|delay)(_?ms|_?seconds)?"\s*:\s*"?)(\d+(?:\.\d+)?)(?=s?["\s,}])/gi;

/** A JSON body in which a field that names a wait, as at Telegram or Google, is at most the time left. */
export function withWaitLeft(body: string, leftMs: number | null): string {
  if (leftMs === null) return body;
  return body.replace(
    WAIT_FIELD,
    (field, start: string, unit: string | undefined, given: string) => {
      const left = /ms$/i.test(unit ?? '') ? leftMs : leftMs / 1000;
      const rounded = given.includes('.') ? left : Math.ceil(left);
      return rounded < Number(given) ? start + String(rounded) : field;
    },
  );
}

/** Whether a `Set-Cookie` value is the application's own, and not a CDN's or a load balancer's. */
export function isOwnCookie(value: string): boolean {
  return !/^\s*(?:_+cf|cf_|AWS[AE]LB|ARRAffinity|GCLB|ak_bmsc|bm_|_abck)/i.test(value);
}

/** A number, a duration or a common media type holds nothing private, and redaction could spoil it. */
export function isPlainHeaderValue(value: string): boolean {
  return PLAIN_VALUE.test(value);
}

const PLAIN_VALUE =
  /^(?:\d{1,9}(?:\.\d{1,3})?|1\d{9}(?:\.?\d{3})?|(?:[\d.]{1,6}(?:ms|h|m|s)){1,4}|(?:application|text)\/[a-z\d.+-]{1,30}(?:; ?charset=utf-8)?)$/i;
