import { PLACEHOLDER, type TextRule } from '../versions/norm-v2/text/rule.js';
import { replaceSpans, scan } from '../versions/norm-v2/text/scan.js';
import { REDACTION_RULES } from './rules.js';

export const MAX_CHARS = 2000;

/** How far into a long text its output may come from, and how far past that the rules still read. */
const MIN_SHOWN = 16 * 1024;
const MARGIN = 16 * 1024;
const MAX_ROUNDS = 8;
const ELLIPSIS = '…';

/** Terminal colours, controls, and invisible characters that would hide a secret from the rules. */
const UNPRINTABLE =
  // eslint-disable-next-line no-control-regex -- they are what is removed
  /\x1b\[[\d;]{0,16}m|[\x00-\x08\x0b\x0c\x0e-\x1f\x7f\u00ad\u200b\u202a-\u202e\u2060\u2066-\u2069\ufeff]/g;
const PLACEHOLDER_HERE = new RegExp(`^${PLACEHOLDER}`);

export interface RedactOptions {
  /** Finds the request's own private values. */
  own?: TextRule | undefined;
  /** Is told the names of the rules that fired. */
  fired?: Set<string> | undefined;
  rules?: readonly TextRule[];
}

/** Full-width letters, digits and the signs of an address, as East Asian keyboards type them. */
const FULL_WIDTH = /[＋－．０-９＠-Ｚａ-ｚ]/g;
const toAscii = (char: string) => String.fromCharCode(char.charCodeAt(0) - 0xfee0);

export const printable = (text: string): string =>
  /[^ -~]/.test(text)
    ? text.replace(UNPRINTABLE, '').replace(FULL_WIDTH, toAscii).toWellFormed()
    : text;

/** The result is a fixed point: redacting it again changes nothing. */
export function redactWith(text: string, max: number, options: RedactOptions = {}): string {
  const { fired, rules = REDACTION_RULES } = options;
  const shown = Math.max(MIN_SHOWN, 8 * max);
  let current = printable(text.slice(0, shown + MARGIN));
  let end = text.length > shown + MARGIN ? Math.max(0, current.length - MARGIN) : Infinity;
  // A placeholder or a cut gives the text beside it a new edge, at which a rule may now match.
  for (let round = 0, own = options.own; round < MAX_ROUNDS; round++, own = undefined) {
    let spans = scan(current, rules, own);
    if (end !== Infinity) spans = spans.filter((span) => span.start < end);
    if (spans.length === 0 && current.length <= max && end === Infinity) return current;
    for (const { rule } of spans) fired?.add(rule);
    const masked =
      end === Infinity
        ? replaceSpans(current, spans)
        : replaceSpans(current.slice(0, end), spans) + ELLIPSIS;
    const next = truncate(masked.toWellFormed(), max);
    if (next === current) return current;
    current = next;
    end = Infinity;
  }
  return truncate(ELLIPSIS, max);
}

/** Cuts neither a surrogate pair nor a placeholder in two. */
function truncate(text: string, max: number): string {
  if (text.length <= max) return text;
  if (max < 1) return '';
  let end = Math.floor(max) - 1;
  const opening = text.lastIndexOf('<', end);
  const cutPlaceholder = opening < 0 ? undefined : PLACEHOLDER_HERE.exec(text.slice(opening))?.[0];
  if (cutPlaceholder && opening + cutPlaceholder.length > end) end = opening;
  if (/[\ud800-\udbff]/.test(text.charAt(end - 1))) end--;
  return text.slice(0, end) + ELLIPSIS;
}
