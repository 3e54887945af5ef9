import { GLM_FIELD } from '../body.js';
import { HTTP_DATE, ISO_TIME, parseDuration, parseWait } from './times.js';

/**
 * `"retry_after": 5`, `"retryAfterMs": 250`, `"resets_in_seconds": 9`, Hugging Face's
 * `"estimated_time": 20`, Google's `"retryDelay": "34s"` and `retry_delay { seconds: 34 }`.
 * A name such as `wait` or `backoff` counts only with its unit.
 */
const DELAY_FIELD =
  /\b(?:retry[_-]?(?:after|delay|in)|resets?[_-]?(?:after|in)|quotaResetDelay|try[_-]?again[_-]?(?:after|in)|seconds[_-]?(?:to|until)[_-]?(?:reset|retry|wait)|(?:wait|backoff|cooldown)(?:[_-]?time)?(?=[_-]?(?:ms|millis|sec))|estimated_time(?=["'])|ratelimit(?=": ?[\d.]{1,20},\s{0,20}"errors"))[_-]?(?:(ms|millis(?:econds)?)|sec(?:ond)?s?)?\\?["']?\s{0,3}(?:(?::\s{0,3})?\{\s{0,20}["']?seconds["']?:|[:=])\s{0,3}\\?["']?(\d[\w.:+-]{0,40})/i;
const RETRY_WORDS =
  /\b(?:try (?:\w{1,12} ){0,2}again|retry(?:ing| again| it| (?:this|the|your) \w{1,12})?|refresh(?:es)?|regain access|available(?: again)?|resets?|replenished|come back|resumes?|(?:unblocked|lifted|allowed|restored)(?: again)?)/
    .source;
const DELAY_IN_WORDS = new RegExp(
  `(?:${RETRY_WORDS} (?:in|after)|(?:^|[.,!"] ?|please |must |need to |have to )(?:wait|back off)(?: for)?|take a break for|(?:blocked|banned|limited) for(?= the next| another)(?: the next)?|a wait of) (?:about |approximately |at least |another |~)?(?=\\d|(?:an?|one) (?:second|minute|hour))`,
  'i',
);
const TIME_IN_WORDS = new RegExp(
  `${RETRY_WORDS} (?:at|after|on) (${ISO_TIME.source}|${HTTP_DATE.source})`,
  'i',
);
/** When a limit resets. It counts only if there is one, as a list may include limits that are not spent. */
const TIME_FIELD =
  /["'](?:retry|resets?|next[_-]?request)[_-]?(?:at|time)\\?["']: ?\\?["']?(1\d{9,12}\b|\d{4}-[^"'\\]{10,40})/gi;
/** Telegram leaves the unit out. */
const BARE_SECONDS = /\b(?:retry after |FLOOD_WAIT_)(\d{1,6})(?:["']|\.?$)/i;
/** "Try again after 30 seconds", or minutes or hours. */
const DELAY_IN_CHINESE = /(?<![\d.])(\d{1,6}) ?(秒|分|小时)钟?之?后再?(?:重试|试|尝试)/;
const CHINESE_UNIT_MS: Record<string, number> = { 秒: 1000, 分: 60_000, 小时: 3_600_000 };
/** Z.AI gives the time of a reset with no time zone. It is Beijing time. */
const GLM_RESET = new RegExp(
  `${GLM_FIELD.source}13(?:08|10)\\b.{0,200}?(\\d{4}-\\d\\d-\\d\\d \\d\\d:\\d\\d:\\d\\d)`,
  's',
);
/** Binance gives the end of a ban in milliseconds since 1970. */
const BANNED_UNTIL = /\bbanned until (\d{13})\b/i;
/** OpenRouter passes the limit's headers on inside the body. */
const RELAYED_RESET = /"X-RateLimit-Remaining": ?"0", ?"X-RateLimit-Reset": ?"(\d{1,16})"/i;

/** The delay that an error's text names. */
export function bodyWaitMs(text: string, now: number): number | null {
  const field = DELAY_FIELD.exec(text);
  const fromField = field?.[2] ? parseWait(field[2], now, field[1] ? 1 : 1000) : null;
  const words = DELAY_IN_WORDS.exec(text);
  const fromWords = words && parseDuration(text.slice(words.index + words[0].length));
  // Gemini gives both, and rounds the field down: "retry in 34.7s" beside "34s".
  if (fromField !== null) {
    return fromWords !== null && Math.floor(fromWords / 1000) * 1000 === fromField
      ? fromWords
      : fromField;
  }
  if (fromWords !== null) return fromWords;
  const [, count, unit = ''] = DELAY_IN_CHINESE.exec(text) ?? [];
  if (count) return parseWait(count, now, CHINESE_UNIT_MS[unit]);
  const named = namedTime(text);
  return named ? parseWait(named, now) : refillMs(text);
}

function namedTime(text: string): string | undefined {
  const inBeijing = GLM_RESET.exec(text)?.[1];
  if (inBeijing) return `${inBeijing}+08:00`;
  const fields = [...text.matchAll(TIME_FIELD)];
  return (TIME_IN_WORDS.exec(text) ??
    BARE_SECONDS.exec(text) ??
    BANNED_UNTIL.exec(text) ??
    RELAYED_RESET.exec(text) ??
    (fields.length === 1 ? fields[0] : undefined))?.[1];
}

/** Shopify's GraphQL names no delay, but the query's cost and how fast its bucket refills. */
function refillMs(text: string): number | null {
  if (!text.includes('"throttleStatus"')) return null;
  const field = (name: string) => Number(new RegExp(`"${name}": ?([\\d.]{1,16})`).exec(text)?.[1]);
  const seconds =
    (field('requestedQueryCost') - field('currentlyAvailable')) / field('restoreRate');
  return seconds > 0 && Number.isFinite(seconds) ? seconds * 1000 : null;
}
