import { waitUnitMs, type Kind } from '@failmemory/contract';
import { classify } from './classify.js';
import { excerptOf, type RawFailure } from './failure.js';
import { bodyWaitMs } from './wait/body-wait.js';
import { exhaustedLimits, resetWithoutCount } from './wait/limit-headers.js';
import { parseDate, parseWait } from './wait/times.js';

const MAX_WAIT_MS = 3_600_000;

/** Headers that state how long to wait. Providers add a prefix or a unit; Feishu calls its wait a reset. */
const RETRY_HEADER =
  /retry-?(?:after|in|at|pushback)(?:-[a-z]{1,12})?$|(?:^|-)backoff$|rate-?limit-wait|^x-ogw-ratelimit-reset$/;
/** Meta gives the wait in minutes, inside a header that holds JSON. */
const REGAIN_ACCESS = /"estimated_time_to_regain_access": ?([1-9]\d{0,5})/;

export const isRateOrQuota = (kind: Kind): boolean =>
  kind === 'rate_limited' || kind === 'quota_exhausted';

/** These bodies often repeat the request, so a delay in one may be the caller's own text. */
const ECHOING_KINDS: readonly Kind[] = ['invalid_request', 'not_found'];

/** How long the server itself asked callers to stay away, at most an hour; `null` if it did not say. */
export function serverWaitMs(
  failure: RawFailure,
  now: number,
  kind = classify(failure),
): number | null {
  // Times are read against the server's own clock, which may be set differently from ours.
  const serverNow = parseDate(failure.headers.get('date')) ?? now;
  const wait =
    fromRetryHeaders(failure, serverNow) ??
    // A limit's reset says nothing of when a 500 or a 404 will end.
    (isRateOrQuota(kind) ? fromLimitResets(failure, serverNow) : null) ??
    (ECHOING_KINDS.includes(kind) ? null : bodyWaitMs(excerptOf(failure.message), serverNow));
  return wait === null ? null : Math.min(Math.round(wait), MAX_WAIT_MS);
}

function fromRetryHeaders({ headers }: RawFailure, now: number): number | null {
  // The most exact comes first, then the standard one.
  const rank = (name: string) => (waitUnitMs(name) === 1 ? 0 : name === 'retry-after' ? 1 : 2);
  const names = [...headers.keys()].filter((name) => RETRY_HEADER.test(name));
  for (const name of names.sort((a, b) => rank(a) - rank(b))) {
    // A header that was sent twice arrives as "30, 30".
    const value = headers.get(name)?.replace(/^([\d.]{1,20}), ?\d.*/s, '$1');
    const wait = value === undefined ? null : parseWait(value, now, waitUnitMs(name));
    if (wait !== null) return wait;
  }
  return null;
}

function fromLimitResets(failure: RawFailure, now: number): number | null {
  const minutes = REGAIN_ACCESS.exec(failure.headers.get('x-business-use-case-usage') ?? '')?.[1];
  let longest = minutes ? Number(minutes) * 60_000 : null;
  for (const { reset, unitMs } of [
    ...exhaustedLimits(failure.headers),
    ...resetWithoutCount(failure.headers),
  ]) {
    const wait = reset === undefined ? null : parseWait(reset, now, unitMs);
    if (wait !== null) longest = Math.max(longest ?? 0, wait);
  }
  return longest;
}
