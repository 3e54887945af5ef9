// Phrases that servers use for a failure of the caller's account. Repeats are bounded, so that no
// pattern can backtrack for long.

export const anyOf = (...patterns: RegExp[]) =>
  new RegExp(`(?:${patterns.map(({ source }) => source).join('|')})`);

export const anywhere = (words: RegExp) => new RegExp(`\\b${words.source}`, 'i');

/** A 400 tends to repeat its input ("Unknown label: rate limit exceeded"), so only its start counts. */
export const atStart = (words: RegExp) =>
  new RegExp(`^(?:sorry[,.!] |error: |\\(#\\d{1,6}\\) )?(?:the |your )?${words.source}`, 'i');

/** Not "insufficient balance" or "funds": in a payment API that is the customer's, not the caller's. */
export const NO_CREDIT = anyOf(
  /credit balance (?:is )?too low/,
  /(?:(?:account|team|organization|you) ha(?:s|ve) )?(?:insufficient|not enough) (?:credits?|quota)\b(?! card)/,
  /(?:prepayment |api )?credits? (?:are |is |ha(?:s|ve) been )?(?:depleted|exhausted|used up)/,
  /(?:you(?: have|'ve| are|'re) |account (?:has|is) )?(?:run )?out of credits?\b/,
  /(?:you have )?no (?:remaining )?credits (?:remaining|left)/,
  /billing hard limit has been reached/,
  /you have reached your specified (?:workspace )?api usage limits/,
  /key limit exceeded/,
  /out of (?:call volume|bandwidth) quota/,
);

/** These phrases are about the caller's own account only in a 403 or a 429. */
export const SPENT_ALLOWANCE = anyOf(
  /(?:insufficient|exhausted) balance(?! (?:for|to|in|on)\b)/,
  /used all available credits/,
  /(?:exceeded|reached) (?:its|the|your) monthly (?:\w{1,20} )?(?:quota|cap|limit)/,
  /monthly (?:\w{1,20} )?(?:quota|cap|limit) (?:has been |was |is )?(?:exceeded|reached|exhausted)/,
  /trial key, which is limited to \d{1,9} api calls \/ month/,
);

export const THROTTLED = anyOf(
  /(?:api |user[ -])?rate[ -]?limit(?: '')?(?: has been| was| is| already)? (?:exceeded|reached|hit)/,
  /(?:you(?: have|'ve) )?(?:exceeded|hit|reached) (?:a|the|your) (?:\w{1,20} ){0,2}rate[ -]?limit/,
  /(?:you(?: are|'re| have been)|request(?: was| is| has been)?) (?:being )?(?:rate[ -]?limited|throttled)/,
  // Alone, and not as a field's name: "throttled: must be a boolean".
  /(?<![a-z] )(?:rate[ -]?limited|throttled)(?:[.,!]|\s{0,3}$)/,
  /rate exceeded|too many (?:(?:concurrent|simultaneous|parallel) )?(?:requests|(?:api )?calls|visits)|too much request weight/,
  /(?:concurren(?:cy|t \w{1,12})|frequency|qps(?: request)?|[rt]pm) limit (?:has been |was |is )?(?:exceeded|reached)/,
  /(?:exceeded|hit|reached) (?:the|your) (?:\w{1,20} )?(?:concurren(?:cy|t \w{1,12})|frequency) limit/,
  /(?:requests?|calls?|access|operations?) (?:is |are )?too frequent|you(?: are|'re) doing that too (?:much|often)|flood control/,
  /(?:there have been too many calls|calls to this api have exceeded the rate limit)/,
  // GitHub's 422 for content that is created too fast.
  /was submitted too quickly/,
  /(?:application|user) request limit reached/,
);

/** Providers in China answer in Chinese, also abroad: "too frequent", "too many at once", "throttled". */
export const THROTTLED_IN_CHINESE =
  /(?:过于|太)频繁|(?:频率|并发数?)(?:过高|过快|超限|超过)|触发(?:限流|流量限制)|被限流/;
/** "The balance is too low", "in arrears", "the allowance is used up". */
export const SPENT_IN_CHINESE = /余额不足|欠费|[额配][度额]已?(?:用[完尽]|耗尽)/;

const KEY = /(?:api[ -]key|x-api-key|(?:oauth )?access token|auth(?:entication)? token)/.source;
const INVALID = /(?:not valid|invalid|incorrect|expired|revoked)/.source;
const INVALID_OR_EXPIRED = `${INVALID}(?: or (?:has )?(?:been )?(?:${INVALID}|missing))?`;

/** Must end at punctuation, because "Invalid API key name" is about a key that the request would create. */
export const BAD_KEY = new RegExp(
  anyOf(
    new RegExp(`${INVALID_OR_EXPIRED} ${KEY}(?: provided| supplied| format)?`),
    new RegExp(
      `(?:provided )?${KEY} (?:provided )?(?:is |has |was )?(?:been )?(?:${INVALID_OR_EXPIRED}|reported as leaked)`,
    ),
    /security token included in the request is (?:invalid|expired)/,
    /error validating access token/,
    /bad credentials/,
  ).source + /(?:[.:,!]| - |\s{0,3}$)/.source,
);
