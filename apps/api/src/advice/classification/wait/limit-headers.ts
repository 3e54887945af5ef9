import { parseCount } from './times.js';

const MAX_FIELD_CHARS = 1024;

/** A limit with nothing left. `reset` is when it refills, as the server wrote it. */
export interface ExhaustedLimit {
  reset: string | undefined;
}

export function exhaustedLimits(headers: ReadonlyMap<string, string>): ExhaustedLimit[] {
  const limits: ExhaustedLimit[] = [];
  for (const [name, value] of headers) {
    if (name === 'ratelimit') {
      limits.push(...exhaustedPolicies(value.slice(0, MAX_FIELD_CHARS)));
    } else if (name.includes('remaining') && parseCount(value) === 0) {
      // Every vendor names the two alike: x-ratelimit-remaining-tokens, x-ratelimit-reset-tokens.
      const reset = name.replace('remaining', 'reset');
      limits.push({ reset: headers.get(`${reset}-after`) ?? headers.get(reset) });
    }
  }
  return limits;
}

/** The IETF field: `"burst";r=0;t=30, "day";r=90;t=600`, or in older drafts `remaining=0, reset=30`. */
function exhaustedPolicies(field: string): ExhaustedLimit[] {
  const unnamed = field.replace(/"[^"]{0,200}"/g, '');
  const policies = unnamed.includes('remaining=') ? [unnamed] : unnamed.split(',');
  return policies
    .filter((policy) => /\b(?:r|remaining)=0(?![\d.])/.test(policy))
    .map((policy) => ({ reset: /\b(?:t|reset)=([\d.]+)/.exec(policy)?.[1] }));
}
