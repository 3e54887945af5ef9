const MAX_VALUE_CHARS = 64;
/** A count this large is a point in time, 2001 or later, and not a delay of 31 years. */
const EPOCH_SECONDS = 1e9;
const EPOCH_MS = 1e12;

const NUMBER = /^(?:\d+(?:\.\d+)?|\.\d+)$/;
export const HTTP_DATE =
  /[a-z]{3,9}, \d\d?[ -][a-z]{3}[ -]\d{2,4} \d\d:\d\d:\d\d (?:GMT|UTC|[+-]\d{4})/i;
const WHOLE_HTTP_DATE = new RegExp(`^${HTTP_DATE.source}$`, 'i');
/** As JavaScript prints a date. */
const JS_DATE = /^[a-z]{3} [a-z]{3} \d\d \d{4} \d\d:\d\d:\d\d GMT[+-]\d{4}/i;
const ASCTIME = /^[a-z]{3} [a-z]{3} [ \d]?\d \d\d:\d\d:\d\d \d{4}$/i;
/** RFC 3339 and its looser spellings. A time with no zone could be hours off, and is not read. */
export const ISO_TIME =
  /\d{4}-\d\d-\d\d(?:T| at | )\d\d:\d\d(?::\d\d(?:\.\d{1,9})?)?(?:Z| ?UTC| ?[+-]\d\d:?\d\d)/i;
const WHOLE_ISO_TIME = new RegExp(`^${ISO_TIME.source}$`, 'i');
const DURATION_PART =
  /(\d{1,12}(?:\.\d{1,12})?) ?(?:more )?(?:(ms|millis(?:econds?)?)|(s|sec(?:ond)?s?)|(m|min(?:ute)?s?)|(h|hrs?|hours?)|(d|days?))(?![a-z])(?:,? (?:and )?)?/giy;
/** As .NET writes a span: `02:11:00`, or with days `1.02:11:00`. */
const CLOCK_SPAN = /^(?:(\d{1,4})\.)?(\d\d):(\d\d):(\d\d)\b/;
const UNIT_MS = [1, 1000, 60_000, 3_600_000, 86_400_000];

/** A plain count that is not negative. `Number` alone would take "", "0x10" and "1e3". */
function parseCount(value: string): number | null {
  const text = value.trim();
  return text.length <= MAX_VALUE_CHARS && NUMBER.test(text) ? Number(text) : null;
}

/** The duration that a text starts with: `250ms`, `2m30.5s`, `1 minute and 20 seconds`, `PT1M`. */
export function parseDuration(text: string): number | null {
  const spelled = text
    .slice(0, MAX_VALUE_CHARS)
    .replace(/^PT(?=\d)/, '')
    .replace(/^(?:an?|one) /i, '1 ')
    .replace(CLOCK_SPAN, '0$1d$2h$3m$4s');
  let total: number | null = null;
  for (const [, count, ...units] of spelled.matchAll(DURATION_PART)) {
    total = (total ?? 0) + Number(count) * (UNIT_MS[units.findIndex(Boolean)] ?? 0);
  }
  return total;
}

/** Only well-formed dates reach `Date.parse`, which would take "1.5" for a day in 2001. */
export function parseDate(value: string | undefined): number | null {
  const text = value?.trim().slice(0, MAX_VALUE_CHARS) ?? '';
  const time = Date.parse(standardDate(text));
  return Number.isNaN(time) ? null : time;
}

function standardDate(text: string): string {
  if (WHOLE_HTTP_DATE.test(text)) return text;
  if (JS_DATE.test(text)) return text.replace(/ \(.*/, '');
  if (ASCTIME.test(text)) return `${text} GMT`;
  if (!WHOLE_ISO_TIME.test(text)) return '';
  return `${text.slice(0, 10)}T${text.slice(11).replace(/at| /g, '').replace(/UTC/i, 'Z')}`;
}

/** Reads a wait that is given as a count of `unitMs`, a duration, an epoch time or a date. */
export function parseWait(value: string, now: number, unitMs = 1000): number | null {
  const count = parseCount(value);
  if (count !== null && count < EPOCH_SECONDS) return count * unitMs;
  const time = count === null ? parseDate(value) : count < EPOCH_MS ? count * 1000 : count;
  if (time === null) return parseDuration(value.trim());
  return time >= now ? time - now : null;
}
