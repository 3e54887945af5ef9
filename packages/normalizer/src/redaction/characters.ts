/** Terminal colours, controls, and invisible characters that would hide a secret from the rules. */
const UNPRINTABLE =
  // eslint-disable-next-line no-control-regex -- they are what is removed
  /\x1b\[[\d;]{0,16}m|[\x00-\x08\x0e-\x1f\x7f\u00ad\u200b\u202a-\u202e\u2060\u2066-\u2069\ufeff]/g;

/** Removing these would join a label to its value. */
const PAGE_BREAK = /[\v\f]/g;

/** Full-width letters, digits and the signs of an email address, as East Asian keyboards type them. */
const FULL_WIDTH = /[＋－．０-９＠-Ｚａ-ｚ]/g;
const toAscii = (char: string) => String.fromCharCode(char.charCodeAt(0) - 0xfee0);

export const printable = (text: string): string =>
  /[^ -~]/.test(text)
    ? text
        .replace(UNPRINTABLE, '')
        .replace(PAGE_BREAK, '\n')
        .replace(FULL_WIDTH, toAscii)
        .toWellFormed()
    : text;

const ACCENTED = /[\u00c0-\u017f]/g;

/**
 * The form in which texts are compared: lower case, without accents, and with `+` read as a space.
 * Every index stays the same.
 */
export function fold(text: string): string {
  const spaced = text.includes('+') ? text.replaceAll('+', ' ') : text;
  if (!/[^ -~]/.test(spaced)) return spaced.toLowerCase();
  return spaced.replace(ACCENTED, (char) => char.normalize('NFD').charAt(0)).toLowerCase();
}
