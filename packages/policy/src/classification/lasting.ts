import type { Kind } from '@failmemory/contract';
import { excerptOf, type RawFailure } from './failure.js';

/** A 406 is how PostgREST says "no row", and a 405 often means "not in this state". */
const NOT_VALIDATION = new Set([405, 406, 501]);

/** These words blame the upstream's data, such as "already exists", and not the request itself. */
const ABOUT_DATA =
  /\b(?:state|already|yet|still|currently|no longer|no such|not found|(?:not|n't|already) exists?|not (?:ready|running|active|enabled|available|verified|empty|a member)|in (?:use|progress)|insufficient|out of stock|unavailable|inactive|disabled|closed|archived|locked|pending|taken|duplicate|reverted)\b|precondition|(?:state|notfound|not_found|exists)(?:exception|error|fault)?["<]|\bstatus (?:is|must|of)\b/i;

/**
 * Whether the same call will keep failing: a refused key, a spent quota, a request that fails
 * validation, or a dead web page. An error about an API's data is not lasting, as data can change.
 */
export function isLasting(kind: Kind, failure: RawFailure, hasCredential: boolean): boolean {
  const { statusCode, errorCode, message, headers } = failure;
  if (kind === 'unauthorized' || kind === 'quota_exhausted') return true;
  if (kind === 'invalid_request') {
    const text = `${errorCode ?? ''}" ${excerptOf(message)}`;
    return !NOT_VALIDATION.has(statusCode ?? 0) && !ABOUT_DATA.test(text);
  }
  if ((kind !== 'not_found' && kind !== 'forbidden') || hasCredential || !statusCode) return false;
  const type = headers.get('content-type') ?? '';
  return /html/i.test(type) || !(/json|xml/i.test(type) || /^\s*(?:[{[]|<\?xml)/.test(message));
}
