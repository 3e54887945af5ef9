import { fnv } from '../fnv.js';
import { exhaustedLimits } from './wait/limit-headers.js';

type Headers = ReadonlyMap<string, string>;

/** The limit that a call counts against, as GitHub, Discord, Zoom and GitLab name it. */
const BUCKET_HEADERS = [
  'x-ratelimit-resource',
  'x-ratelimit-bucket',
  'x-ratelimit-group',
  'x-ratelimit-category',
  'ratelimit-name',
];
/** The limit that refused a call, as Stripe and Atlassian name it. */
const REASON_HEADERS = ['stripe-rate-limited-reason', 'ratelimit-reason'];
/** Google and HubSpot name the limit in the body. */
const NAME_FIELD = /\b(?:quota_?id|quota_limit|policyName)\\?["']?: ?\\?["']([\w./-]{1,120})/i;

const firstOf = (names: string[], headers: Headers) =>
  names.map((name) => headers.get(name)).find(Boolean);

/**
 * A digest of the name that an answer gives to its limit, or `null`. A success has no `text`. The
 * name itself is not kept, because a server may build it from a user's id.
 */
export function limitOf(headers: Headers, text = ''): string | null {
  const name =
    firstOf(BUCKET_HEADERS, headers) ??
    firstOf(REASON_HEADERS, headers) ??
    exhaustedLimits(headers).find(({ policy }) => policy)?.policy ??
    NAME_FIELD.exec(text)?.[1];
  return name ? shortDigest(name.toLowerCase()) : null;
}

/** Whether the server says that the limit covers all of the caller's requests, on every route. */
export function saysLimitIsGlobal(headers: Headers, text: string): boolean {
  return (
    headers.get('x-ratelimit-global')?.toLowerCase() === 'true' ||
    /\bglobal\b/i.test(firstOf(['x-ratelimit-scope', ...REASON_HEADERS], headers) ?? '') ||
    /(?<!\\)["']global["']: ?true/i.test(text)
  );
}

/** 32 bits tell one host's limits apart, and are too few to identify a name. */
function shortDigest(text: string): string {
  return (fnv(text) >>> 0).toString(16).padStart(8, '0');
}
