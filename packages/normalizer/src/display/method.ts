import { redactWith, type RedactOptions } from '../redaction/redact.js';

const MAX_METHOD_CHARS = 200;
const COMMON = /^(?:get|post|put|patch|delete|head|options)$/i;

export const displayAction = (action: string, options: RedactOptions = {}): string =>
  redactWith(action, MAX_METHOD_CHARS, options) || '…';

/** A method is any token, which a key is too. Capitals would hide that from the rules. */
export function displayMethod(method: string): string {
  if (COMMON.test(method)) return method.toUpperCase();
  const redacted = displayAction(method);
  return redacted === method ? displayAction(method.toUpperCase()) : redacted;
}
