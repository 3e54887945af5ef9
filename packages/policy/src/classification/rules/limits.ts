import {
  both,
  code,
  codeLike,
  either,
  hasRetryAfter,
  mentions,
  NO_STATUS,
  not,
  says,
  statusIs,
  type ClassificationRule,
  type Condition,
} from '../rule.js';
import { bodyWaitMs } from '../wait/body-wait.js';
import { exhaustedLimits } from '../wait/limit-headers.js';
import { anyOf, anywhere } from './phrases.js';

const MINUTE = 60_000;

const LONG_PERIOD =
  /\b(?:daily|weekly|monthly|(?:per|a|this|the|by)[ _-]?(?:day|week|month)|24[ -]?h(?:ou)?rs?|for today|billing (?:period|cycle)|[TR]PD|86400 ?s\w{0,6})\b|\/ ?(?:day|month)\b/i;
const SHORT_PERIOD = /(?:per|\/)[ _-]?(?:\d{1,3} ?)?(?:sec|min|hour)|\b(?:secondly|hourly|burst)/i;
const USED_UP =
  /\b(?:exceeded|exhausted|reach(?:ed| max)|too many|used (?:up|all)|(?:r[au]n|are|is) out|used \d{1,12}|spent|hit|over (?:the|your))\b/i;
const ALLOWANCE = /\b(?:requests?|calls?|tokens?|api|quota|usage|rate|allocation|credits?)\b/i;
const BARE_LIMIT = /^(?:(?:you have reached )?your )?(?:daily|monthly) limit\b/i;

const OVER_BUDGET = anyOf(
  /budget (?:limit )?(?:has been |was |is )?(?:exceeded|exhausted|reached)|exceeded ?(?:token)?budget/,
  /(?:exceeded|reached|hit|over) (?:its|the|your) (?:\w{1,20} ){0,2}(?:budget|(?:spend(?:ing)?|usage) (?:limit|cap))\b/,
  /(?:spend(?:ing)?|usage) (?:limit|cap) (?:has been |was |is )?(?:exceeded|reached)/,
  /maximum credits exceeded|free (?:tier|quota|allowance)[^.]{0,40} exhausted|trial (?:has )?(?:ended|expired)/,
  /(?:quota|limit) (?:resets|will reset) (?:tomorrow|at midnight|next month)/,
);

/** Meta's codes for the limits of an app, a user, a page, a business use case and WhatsApp. */
const META_LIMIT = /(?:["']code["']: ?"?|\(#)(?:4|17|32|341|613|800[01]\d|130429|1310(?:48|56))\b/;

/** One sentence says that the allowance of a day or more is used up, and no shorter limit is named. */
const saysLongLimitIsSpent: Condition = ({ sentences, status }) =>
  !sentences.some((text) => SHORT_PERIOD.test(text)) &&
  sentences
    .flatMap((text) => text.split(/[.!] /))
    // Without a 429, the limit may be a customer's, such as a "daily transfer limit".
    .filter(
      (sentence) =>
        status === 429 || ALLOWANCE.test(sentence) || (status === 403 && BARE_LIMIT.test(sentence)),
    )
    .some((sentence) => LONG_PERIOD.test(sentence) && USED_UP.test(sentence));

/** Some daily limits refill all the time, and then ask for a wait of seconds. */
const refillsSoon: Condition = ({ failure, text }) =>
  (Number(failure.headers.get('retry-after')) * 1000 || bodyWaitMs(text, Infinity) || MINUTE) <
  MINUTE;

/** Limits that last longer than their status suggests, or that come under an unusual status. */
export const LIMIT_RULES: readonly ClassificationRule[] = [
  {
    // OpenRouter's 402 for too many calls at once. It clears as they finish.
    name: 'payment-that-can-wait',
    kind: 'rate_limited',
    on: [402],
    when: code('in_flight_budget_exhausted'),
  },
  {
    name: 'daily-quota',
    kind: 'quota_exhausted',
    on: [400, 403, 429, ...NO_STATUS],
    when: either(
      codeLike(
        /^(?:over)?(?:daily|weekly|monthly)(?:api|request|usage|rate|token)?(?:limit|quota|cap)(?:exceeded|reached|$)/,
      ),
      // Google asks for a delay of seconds even for a daily quota, so the quota's name decides.
      mentions(/quota_?(?:id|limit)\\?["']?: ?\\?["'][\w-]{0,80}PerDay/i),
      both(says(/^quota exceeded for quota metric/i), mentions(/limit '[^']{0,80}per day/)),
      mentions(/\bUserByModelByDay\b/), // GitHub Models
      mentions(/"youtube\.quota"|"policyName": ?"DAILY"/), // YouTube, HubSpot
      mentions(/"Information": ?"[^"]{0,200}rate limit is \d{1,9} requests per day/), // Alpha Vantage
      both(code('REQUEST_LIMIT_EXCEEDED'), mentions(/\bTotalRequests\b/)), // Salesforce
      both(statusIs(429), says(/^Limit Exceeded$/)), // An AWS API Gateway usage plan
    ),
  },
  {
    name: 'daily-quota-words',
    kind: 'quota_exhausted',
    on: [400, 403, 429, ...NO_STATUS],
    when: both(saysLongLimitIsSpent, not(refillsSoon)),
  },
  {
    name: 'daily-quota-header',
    kind: 'quota_exhausted',
    on: [403, 429],
    when: both(
      ({ failure: { headers } }) =>
        exhaustedLimits(headers).some(({ name }) => /\b(?:day|daily|month(?:ly)?)\b/.test(name)) ||
        /^da(?:y|ily)/i.test(headers.get('x-rate-limit-problem') ?? ''), // Xero
      not(refillsSoon),
    ),
  },
  {
    name: 'budget-spent',
    kind: 'quota_exhausted',
    on: [400, 401, 403, 429, ...NO_STATUS],
    when: either(
      code('budget_exceeded', 'BudgetExceededError', 'ExceededBudget', 'ExceededTokenBudget'), // LiteLLM
      code('usage_limit_reached', 'UsageCapExceeded', 'PUBLIC_API_BILLING_LIMIT_EXCEEDED'),
      mentions(/\bAllocationQuota\.FreeTierOnly\b|problems\/usage-capped/), // Alibaba, X
      // In a 400 or a tool's text, the budget may be a campaign's or a project's.
      both(
        ({ status }) => status > 400,
        both(says(anywhere(OVER_BUDGET)), not(says(SHORT_PERIOD))),
      ),
      says(/^(?:\w{1,20} Error, )?(?:budget has been exceeded!|Exceeded(?:Token)?Budget:)/i),
    ),
  },
  {
    name: 'billing-stopped',
    kind: 'quota_exhausted',
    on: [401, 403, 429],
    when: either(
      code('BILLING_DISABLED', 'AccountOverdueError', 'insufficient_user_quota'), // Google, Volcengine, One API
      both(statusIs(429), code('insufficient_balance')),
      both(statusIs(401), code('quota_exceeded')), // ElevenLabs
      says(
        /\baccount is not active\b.{0,30}\bbilling|\b(?:suspended|disabled)\b[^.]{0,30}\b(?:non-?payment|unpaid|overdue)/i,
      ),
    ),
  },
  // Tavily's plan and pay-as-you-go limits, and DeepL's quota.
  { name: 'quota-status', kind: 'quota_exhausted', on: [432, 433, 456] },
  {
    // GitHub's docs ask for a minute if the answer names no wait. It may ban a caller that goes on.
    name: 'secondary-limit',
    kind: 'rate_limited',
    on: [403, 429, ...NO_STATUS],
    when: says(/secondary rate limit|abuse detection mechanism/i),
    documentedWaitMs: MINUTE,
  },
  {
    // Binance bans an address that ignores its 429s, for two minutes or more.
    name: 'banned-as-418',
    kind: 'rate_limited',
    on: [418],
    when: either(code('-1003'), says(/\bbanned\b/i), hasRetryAfter),
    documentedWaitMs: 2 * MINUTE,
    global: true,
  },
  {
    name: 'meta-throttling',
    kind: 'rate_limited',
    on: [400, 403, 500, ...NO_STATUS],
    when: both(mentions(META_LIMIT), mentions(/OAuthException|fbtrace_id|\(#\d{1,6}\) /)),
  },
  {
    // Alpha Vantage answers 200, with a note about its limit in place of the data.
    name: 'limit-stated',
    kind: 'rate_limited',
    on: ['2xx'],
    when: mentions(/^\{\s{0,20}"(?:Note|Information)": ?"[^"]{0,300}\bper (?:second|minute)/),
  },
  // Twitter's and Telegram's "enhance your calm", and Shopify's rejection of a flood.
  { name: 'throttling-status', kind: 'rate_limited', on: [420, 430] },
];
