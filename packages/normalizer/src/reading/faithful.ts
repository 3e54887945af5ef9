import { PLACEHOLDERS, withoutPlaceholders } from '../redaction/placeholders.js';

const MESSAGE_NAME = /(?:message|msg|details?|description|errors?|reason|title|hint|string)s?$/i;
const XML_TEXT = /<([\w:.-]+)(?:\s[^<>]*)?>([^<]*)<\/\1>/g;
const MASK = '\0';

/**
 * Whether a program can take a redacted error body for the original: nothing was cut, only prose is
 * masked, and `restore` puts back the very values that were taken out.
 */
export function isFaithful(
  original: string,
  redacted: string,
  restore: (text: string) => string,
): boolean {
  const masked = redacted.replace(PLACEHOLDERS, MASK);
  if (masked === redacted) return redacted === original;
  return masksOnlyProse(redacted, masked) && matches(original, restore(redacted));
}

function masksOnlyProse(redacted: string, masked: string): boolean {
  if (/^\s*[{["]/.test(masked)) {
    try {
      JSON.parse(redacted, function (this: unknown, key, value: unknown) {
        if (withoutPlaceholders(key) !== key) throw new Error('A key is masked.');
        const isMasked = typeof value === 'string' && withoutPlaceholders(value) !== value;
        const mayBeProse = Array.isArray(this) || MESSAGE_NAME.test(key);
        if (isMasked && !(mayBeProse && isSentence(value))) throw new Error('A value is masked.');
        return value;
      });
      return true;
    } catch {
      return false;
    }
  }
  if (!/^\s*</.test(masked) || /<(?:!doctype html|html|body|h1)\b/i.test(masked)) {
    return isSentence(redacted);
  }
  const withoutProse = masked.replace(XML_TEXT, (element, name: string, text: string) =>
    MESSAGE_NAME.test(name) && isSentence(text) ? '' : element,
  );
  return !withoutProse.includes(MASK);
}

const isSentence = (text: string): boolean =>
  /\p{L}\S*\s+\S*\p{L}|[\p{sc=Han}\p{sc=Hiragana}]/u.test(withoutPlaceholders(text));

/** Whether the texts are equal, where each placeholder stands for any text. */
function matches(original: string, restored: string): boolean {
  const [first = '', ...parts] = restored.split(PLACEHOLDERS);
  const last = parts.pop();
  if (last === undefined) return original === restored;
  let end = original.startsWith(first) ? first.length : -1;
  for (const part of parts) {
    const start = end < 0 ? -1 : original.indexOf(part, end);
    end = start < 0 ? -1 : start + part.length;
  }
  return end >= 0 && original.slice(end).endsWith(last);
}
