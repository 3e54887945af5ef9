import { waitUnitMs } from '@failmemory/contract';

const MAX_FIELD_CHARS = 1024;
/** Headers that say how much of a limit is left. Bybit and Anthropic name theirs `status`. */
const REMAINING = /remaining|(?<=-)left$|(?<=^x-bapi-limit-|^anthropic-ratelimit-unified-)status$/;
/** Suffixes of a reset header's name, the most precise first. */
const RESET_ENDINGS = [
  '-after',
  's-after',
  '-ms',
  '-in',
  '-seconds',
  '',
  '-at',
  '-time',
  '-timestamp',
  '-date',
];
/** Some servers count below zero. `;w=60` is the window. */
const NOTHING_LEFT = /^\s{0,9}(?:0(?:\.0+)?|-\d+|rejected)\s{0,9}(?:;|$)/;
const LIST_OF_NUMBERS = /^[\d\s.,;w=-]+$/;
/** One item of a list, in which a quoted name may hold a comma. */
const POLICY = /(?:"[^"]{0,200}"|[^,"]){1,200}/g;

/** A limit with nothing left. `reset` is when it refills, as the server wrote it. */
export interface ExhaustedLimit {
  /** The header's name, or the policy's. */
  name: string;
  /** The policy's name, if the limit is from the IETF `RateLimit` field. */
  policy?: string | undefined;
  reset: string | undefined;
  /** What a bare number in `reset` counts. Seconds, if absent. */
  unitMs?: number | undefined;
}

export function exhaustedLimits(headers: ReadonlyMap<string, string>): ExhaustedLimit[] {
  const limits: ExhaustedLimit[] = [];
  for (const [name, whole] of headers) {
    const value = whole.slice(0, MAX_FIELD_CHARS);
    if (name === 'ratelimit') limits.push(...exhaustedPolicies(value));
    if (!REMAINING.test(name)) continue;
    // One header may list a limit for each window: "0, 14000" beside the resets "1, 86400".
    for (const [index, left] of splitNumbers(value).entries()) {
      if (NOTHING_LEFT.test(left)) limits.push(resetOf(name, index, headers));
    }
  }
  return limits;
}

/** For a server that says when its limit resets, but not how much of it is left. */
export function resetWithoutCount(headers: ReadonlyMap<string, string>): ExhaustedLimit[] {
  const names = [...headers.keys()];
  const name = names.find((one) => /limit-(?:time-)?reset-(?:after|in|ms|seconds)$/.test(one));
  if (!name || names.some((one) => REMAINING.test(one))) return [];
  return [{ name, reset: headers.get(name), unitMs: waitUnitMs(name) }];
}

function resetOf(
  name: string,
  index: number,
  headers: ReadonlyMap<string, string>,
): ExhaustedLimit {
  // Most vendors name the two alike: x-ratelimit-remaining-tokens, x-ratelimit-reset-tokens.
  const ownReset = name.replace(REMAINING, 'reset');
  // Others have one reset for all their limits.
  const prefix = /^.{0,40}?rate-?limit/.exec(name)?.[0] ?? '';
  const found = [ownReset, `${prefix}-reset`, `${prefix}-time-reset`]
    .flatMap((stem) => RESET_ENDINGS.map((ending) => stem + ending))
    .find((candidate) => headers.has(candidate));
  const resets = splitNumbers(headers.get(found ?? '')?.slice(0, MAX_FIELD_CHARS) ?? '');
  return { name, reset: resets[index], unitMs: waitUnitMs(found ?? '') };
}

/** Splits only a list of numbers, because an HTTP date has a comma too. */
const splitNumbers = (value: string) =>
  LIST_OF_NUMBERS.test(value) ? value.split(',', 8) : [value];

/** The IETF field: `"burst";r=0;t=30, "day";r=90;t=600`, or in older drafts `remaining=0, reset=30`. */
function exhaustedPolicies(field: string): ExhaustedLimit[] {
  const policies = field.includes('remaining=') ? [field] : field.match(POLICY);
  return (policies ?? []).flatMap((item) => {
    const policy = /^\s{0,9}"([^"]{1,200})"/.exec(item)?.[1];
    const values = item.replace(/"[^"]{0,200}"/g, '');
    if (!/\b(?:r|remaining)=0(?![\d.])/.test(values)) return [];
    return { name: policy ?? '', policy, reset: /\b(?:t|reset)=([\d.]+)/.exec(values)?.[1] };
  });
}
