import {
  both,
  code,
  either,
  hasExhaustedLimit,
  hasRetryAfter,
  mentions,
  NO_STATUS,
  not,
  says,
  type ClassificationRule,
} from '../rule.js';
import {
  anywhere,
  atStart,
  BAD_KEY,
  NO_CREDIT,
  SPENT_ALLOWANCE,
  SPENT_IN_CHINESE,
  THROTTLED,
} from './phrases.js';

/** The account has no credit left. A match can hold all of a key's calls, so these rules are strict. */
export const CREDIT_RULES: readonly ClassificationRule[] = [
  {
    name: 'no-credit',
    kind: 'quota_exhausted',
    on: [400, 401, 403, 429, ...NO_STATUS],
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
        'exceeded_current_quota_error',
        'Arrearage',
      ),
      says(atStart(NO_CREDIT)),
    ),
  },
  {
    name: 'no-credit-words',
    kind: 'quota_exhausted',
    on: [403, 429],
    when: says(anywhere(NO_CREDIT), anywhere(SPENT_ALLOWANCE), SPENT_IN_CHINESE),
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
          hasRetryAfter,
        ),
      ),
    ),
  },
];

/** Throttling and bad keys, sent under another status than 429 or 401. */
export const ACCOUNT_RULES: readonly ClassificationRule[] = [
  {
    name: 'throttling-code',
    kind: 'rate_limited',
    on: [400, 403, 503, ...NO_STATUS],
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
      'QUERY_LIMIT_EXCEEDED',
      'CONCURRENCY_LIMIT_EXCEEDED',
      'SSS_REQUEST_LIMIT_EXCEEDED',
      'throttle_violation',
      'RESOURCE_EXHAUSTED',
    ),
  },
  {
    name: 'throttling-words',
    kind: 'rate_limited',
    on: [400, 422, 503, ...NO_STATUS],
    when: says(atStart(THROTTLED)),
  },
  {
    name: 'throttling-as-403',
    kind: 'rate_limited',
    on: [403],
    when: either(
      hasRetryAfter,
      hasExhaustedLimit,
      says(anywhere(THROTTLED)),
      // Google puts the limit's name in quotes, which `says` leaves out.
      both(says(/^quota exceeded for quota metric/i), mentions(/per (?:second|minute)/)),
    ),
  },
  {
    name: 'bad-key',
    kind: 'unauthorized',
    on: [400, 403, ...NO_STATUS],
    when: either(
      code(
        'API_KEY_INVALID',
        'API_KEY_EXPIRED',
        'invalid_api_key',
        'expired_key',
        'InvalidAccessKeyId',
        'InvalidClientTokenId',
        'UnrecognizedClientException',
        'ExpiredToken',
        'ExpiredTokenException',
        'invalid_auth',
        'not_authed',
        'token_revoked',
      ),
      says(atStart(BAD_KEY)),
    ),
  },
  {
    // Azure Storage gives the same code to a request whose date is too old.
    name: 'bad-shared-key',
    kind: 'unauthorized',
    on: [403],
    when: both(code('AuthenticationFailed'), not(mentions(/date header|time frame/i))),
  },
  {
    // Not for a 400, where "invalid token" may mean a page token or a password reset token.
    name: 'bad-key-as-403',
    kind: 'unauthorized',
    on: [403],
    when: either(
      code('authentication_error'),
      says(/^invalid (?:token|(?:authentication )?credentials)\.?$/i),
    ),
  },
];
