import { both, code, either, mentions, NO_VERDICT, not, says, type Rule } from '../rule.js';
import { exhaustedLimits } from '../wait/limit-headers.js';

const NO_CREDIT =
  /(?:your )?(?:credit balance is too low|insufficient (?:credits?|quota)\b|(?:prepayment )?credits are (?:depleted|exhausted)|billing hard limit has been reached|you(?: have|'ve| are|'re) (?:run )?out of credits|you have reached your specified (?:workspace )?api usage limits|key limit exceeded|out of (?:call volume|bandwidth) quota)/;
const THROTTLED =
  /(?:(?:api |user )?rate[ -]?limit(?: has been| was| is| already)? (?:exceeded|reached|hit)|rate exceeded|too many requests|(?:you(?: have|'ve) )?(?:exceeded|hit|reached) (?:a|the|your) (?:\w{1,20} ){0,2}rate[ -]?limit|you(?: are|'re| have been) (?:being )?(?:rate[ -]?limited|throttled)|request (?:was|is) throttled)/;
// Ends at a stop, because "Invalid API key name" is about a key that the request would create.
const BAD_KEY =
  /(?:(?:invalid|incorrect|expired|revoked) (?:api key|x-api-key|access token|auth(?:entication)? token)(?: provided| supplied)?|(?:the |your )?(?:provided )?api key (?:provided )?(?:is |has |was )?(?:not valid|invalid|expired|(?:been )?revoked|reported as leaked)|the security token included in the request is (?:invalid|expired)|bad credentials)(?:[.:,!]|\s{0,3}$)/;

const anywhere = (words: RegExp) => new RegExp(words, 'i');
// A 400 tends to repeat its input ("Unknown label: rate limit exceeded"), so only its opening counts.
const opening = (words: RegExp) => new RegExp(`^${words.source}`, 'i');

/** Failures of the caller's account, under whatever status. They widen, so each needs plain proof. */
export const ACCOUNT_RULES: readonly Rule[] = [
  {
    name: 'no-credit',
    kind: 'quota_exhausted',
    on: [400, 403, 429, ...NO_VERDICT],
    when: either(
      code(
        'insufficient_quota',
        'insufficient_credits',
        'billing_hard_limit_reached',
        'billing_not_active',
        'billing_error',
        'credit_balance_exhausted',
        'organization_spend_limit_exceeded',
        'organization_usage_limit_exceeded',
        'project_spend_limit_exceeded',
        'enforced_spend_limit_reached',
        'blocked_api_access',
        'dailyLimitExceeded',
      ),
      says(opening(NO_CREDIT)),
    ),
  },
  {
    name: 'no-credit-as-429',
    kind: 'quota_exhausted',
    on: [429],
    when: says(
      anywhere(NO_CREDIT),
      /insufficient balance|used all available credits|exceeded its monthly spending cap/i,
      /trial key, which is limited to \d{1,9} api calls \/ month/i,
    ),
  },
  {
    // OpenAI says this when credit has run out, and Gemini at every per-minute limit.
    name: 'plan-quota-exceeded',
    kind: 'quota_exhausted',
    on: [429, 'none'],
    when: both(
      says(/^you exceeded your current quota, please check your plan and billing/i),
      not(
        either(
          code('RESOURCE_EXHAUSTED', 'ResourceExhausted'),
          mentions(/google|gemini|resource_exhausted|retry|try again|per[ _]?minute/i),
          ({ failure }) => failure.headers.has('retry-after'),
        ),
      ),
    ),
  },
  {
    name: 'throttling-code',
    kind: 'rate_limited',
    on: [400, 403, 503, ...NO_VERDICT],
    when: code(
      'rate_limited',
      'rate_limit',
      'rate_limit_exceeded',
      'rate_limit_error',
      'userRateLimitExceeded',
      'quotaExceeded',
      'OVER_QUERY_LIMIT',
      'too_many_requests',
      'TooManyRequestsException',
      'THROTTLED',
      'Throttling',
      'ThrottlingException',
      'ThrottledException',
      'EC2ThrottledException',
      'BandwidthLimitExceeded',
      'RequestThrottled',
      'RequestThrottledException',
      'RequestLimitExceeded',
      'ProvisionedThroughputExceededException',
      'SlowDown',
      'RESOURCE_EXHAUSTED',
    ),
  },
  {
    name: 'throttling-words',
    kind: 'rate_limited',
    on: [400, ...NO_VERDICT],
    when: says(opening(THROTTLED)),
  },
  {
    name: 'throttling-as-403',
    kind: 'rate_limited',
    on: [403],
    when: either(
      ({ failure }) => failure.headers.has('retry-after'),
      ({ failure }) => exhaustedLimits(failure.headers).length > 0,
      says(anywhere(THROTTLED), /secondary rate limit|abuse detection mechanism/i),
    ),
  },
  {
    name: 'bad-key',
    kind: 'unauthorized',
    on: [400, 403, ...NO_VERDICT],
    when: either(
      code(
        'API_KEY_INVALID',
        'API_KEY_EXPIRED',
        'invalid_api_key',
        'InvalidAccessKeyId',
        'InvalidClientTokenId',
        'UnrecognizedClientException',
        'ExpiredToken',
        'ExpiredTokenException',
        'invalid_auth',
        'not_authed',
        'token_revoked',
      ),
      says(opening(BAD_KEY)),
    ),
  },
];
