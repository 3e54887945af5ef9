import type { SortedHeaders } from '../fingerprint/headers.js';
import { percentDecode } from '../versions/norm-v1/escapes.js';
import { kindOfName } from '../versions/norm-v2/private-names.js';
import type { RequestSecrets } from './request-secrets.js';

/** Shorter cookies are settings, such as `theme=dark`. */
const MIN_UNNAMED_SECRET = 6;
/** Fixed user names that some APIs pair with a key. Masking them would damage `/api/v1`. */
const FIXED_USER = /^(?:api|apikey|user|oauth2|git)$/;

/** Adds each form in which a server may repeat a credential: without its scheme, decoded, or one cookie. */
export function collectCredentials(own: RequestSecrets, headers: SortedHeaders): void {
  for (const [, value] of headers.credentials) {
    // Two schemes are a common mistake: `Bearer Bearer …`.
    const [, scheme = '', rest = value] =
      /^([\w-]{1,32})\s+(?:(?:bearer|basic|token)\s+)?(\S.*)$/i.exec(value) ?? [];
    own.add(rest, 'secret');
    if (scheme.toLowerCase() === 'basic') collectLogin(own, Buffer.from(rest, 'base64').toString());
    else if (/[=:]/.test(rest)) collectPairs(own, rest);
  }
  for (const [, value] of headers.cookies) collectPairs(own, value);
}

export function collectLogin(own: RequestSecrets, login: string): void {
  const colon = login.indexOf(':');
  own.add(login.slice(colon + 1), 'secret');
  const user = login.slice(0, Math.max(0, colon));
  if (!FIXED_USER.test(user)) own.add(user, 'secret');
  own.add(Buffer.from(login).toString('base64'), 'secret');
}

function collectPairs(own: RequestSecrets, list: string): void {
  for (const pair of list.split(/[;,]/)) {
    const equals = pair.search(/=[^=]/);
    const name = pair.slice(0, Math.max(0, equals)).trim();
    const value = pair.slice(equals + 1).replaceAll('"', '');
    if (
      name === 'SignedHeaders' ||
      name === 'realm' ||
      (equals < 0 && list.includes('SignedHeaders'))
    )
      continue;
    if (value.length < MIN_UNNAMED_SECRET && !kindOfName(name)) continue;
    own.add(value, 'secret');
    if (value.includes('%')) own.add(percentDecode(value), 'secret');
    // Also add the id in AWS's `id/date/region`, and both halves of `id:key`.
    const parts = name === 'Credential' ? value.split('/', 1) : value.split(':', 2);
    for (const part of parts) if (part.length >= MIN_UNNAMED_SECRET) own.add(part, 'secret');
  }
}
