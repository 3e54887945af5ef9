export type Header = readonly [name: string, value: string];

/** Vendors name their own (`X-Shopify-Access-Token`, `DD-API-KEY`), so the last word decides. */
const CREDENTIAL =
  /(?:^|[-_])(?:auth(?:orization|entication)?|cookie2?|(?:api|app|access|auth|secret|private|subscription)?key|(?:api|access|auth|session|refresh|csrf|xsrf)?token|(?:api|client|app)?secret|passw(?:or)?d|passphrase|sig|sign|signature|hmac|jwt|assertion|bearer|credentials?|dpop|session(?:[-_]?id)?|(?:access[-_])?key[-_]id)$/;

/** Keys and tokens that say what is asked for, not who asks. */
const LOOK_ALIKE =
  /(?:(?:idempoten(?:cy|t)|websocket|partition|routing|cache|surrogate|shard|object|row|sort|message|dedup(?:e|lication)?)[-_]?key|(?:page|next|continuation|sync|lock|cursor|idempotency)[-_]?token)$/;

export function isCredentialHeader(lowercaseName: string): boolean {
  return CREDENTIAL.test(lowercaseName) && !LOOK_ALIKE.test(lowercaseName);
}
