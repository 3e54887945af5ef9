import { parseDuration, parseWait } from './times.js';

/** `"retry_after": 5`, `"retryAfterMs": 250`, Google's `"retryDelay": "34s"` and `retry_delay { seconds: 34 }`. */
const DELAY_FIELD =
  /\bretry[_-]?(?:after|delay)[_-]?(ms|millis)?(?:sec(?:ond)?s)?\\?["']?\s{0,3}(?:[:=]|\{\s{0,20}seconds:)\s{0,3}\\?["']?(\d[\w.:+-]{0,40})/i;
const DELAY_IN_WORDS =
  /\b(?:(?:try again|retry(?: again)?|available(?: again)?|resets?|replenished) (?:in|after)|please wait(?: for)?) (?:about |at least )?(?=\d)/i;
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
  const reset = RELAYED_RESET.exec(text)?.[1];
  return fromWords ?? (reset ? parseWait(reset, now) : refillMs(text));
}

/** Shopify's GraphQL names no delay, but the query's cost and how fast its bucket refills. */
function refillMs(text: string): number | null {
  if (!text.includes('"throttleStatus"')) return null;
  const field = (name: string) => Number(new RegExp(`"${name}": ?([\\d.]{1,16})`).exec(text)?.[1]);
  const seconds =
    (field('requestedQueryCost') - field('currentlyAvailable')) / field('restoreRate');
  return seconds > 0 && Number.isFinite(seconds) ? seconds * 1000 : null;
}
