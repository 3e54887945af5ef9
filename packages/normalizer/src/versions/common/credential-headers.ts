export type Header = readonly [name: string, value: string];

/** Vendors name their own (`X-Shopify-Access-Token`, `DD-API-KEY`), so the last word decides. */
const CREDENTIAL =
  /(?:(?:^|[-_])(?:auth(?:entication)?|cookie2?|(?:app|auth|secret|private|subscription)?key|pass|pwd|otp|[cx]srf|sig|sign|hmac|jwt|assertion|bearer|credentials?|dpop|session(?:[-_]?id)?|key[-_]id|(?:access|auth)[-_]code)|authorization|(?:api|access)key|token|secret|passw(?:or)?d|passphrase|signature)(?:[-_](?:v\d|(?:sha)?256))?$/;

/** Keys and tokens that say what is asked for, not who asks. */
const LOOK_ALIKE =
  /(?:(?:idempoten(?:cy|t)|websocket|partition|routing|cache|surrogate|shard|object|row|sort|message|dedup(?:e|lication)?)[-_]?key|(?:page|next|continuation|sync|lock|cursor|idempotency)[-_]?token)$/;

export function isCredentialHeader(lowercaseName: string): boolean {
  return CREDENTIAL.test(lowercaseName) && !LOOK_ALIKE.test(lowercaseName);
}
