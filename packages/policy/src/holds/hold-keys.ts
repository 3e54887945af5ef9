import type { Kind } from '@failmemory/contract';
import { fnv } from '../fnv.js';
import { callerOf, identityOf, isSameAgent, isSigned, type CallDigests } from './call.js';
import { POLICY } from './constants.js';
import { hasFeatures } from './features.js';
import { isLimit, KIND_RULES } from './kinds.js';
import type { Hold, Level, PolicyState } from './state.js';

// A hold's key has a prefix that says whose calls it can apply to: everyone's, one credential's, or
// one request's under one credential. A wide hold's key may go on after a slash.

export const EVERYONE = '*';

// "No credential" is a credential like any other: it matches only itself.
const byCredential = (credential: string | null) => `c${credential ?? ''}`;
const byIdentity = (identity: string, credential: string | null) =>
  `i${identity}:${credential ?? ''}`;

/** A limit or a refused key outlasts a signature. Any other refusal may be of the signature itself. */
const credentialFor = (kind: Kind, call: CallDigests) =>
  isLimit(kind) || kind === 'unauthorized' ? callerOf(call) : call.credential;

export function keyPrefixOf(key: string): string {
  const slash = key.indexOf('/');
  return slash < 0 ? key : key.slice(0, slash);
}

/** Where different requests share a hash, each gets keys of its own. */
const identitySuffix = (call: CallDigests) =>
  call.features?.hash === 'merges' ? `:${call.features.identity}` : '';

/** The key of a failure's hold on its request, or `null` if it holds nobody. */
export function requestHoldKey(kind: Kind, call: CallDigests): string | null {
  switch (KIND_RULES[kind].binds) {
    case 'nothing':
      return null;
    case 'hash':
      return EVERYONE + identitySuffix(call);
    case 'credential':
      return byCredential(callerOf(call)) + identitySuffix(call);
    case 'identity':
      return byIdentity(identityOf(call), credentialFor(kind, call));
  }
}

/** The keys under which a hold on its hash can apply to the call, those of older releases included. */
export function requestHoldKeys(call: CallDigests): string[] {
  const keys = [
    EVERYONE,
    byCredential(call.credential),
    byIdentity(call.identity, call.credential),
  ];
  if (!call.features) return keys;
  const own = identitySuffix(call);
  const { caller, identity } = call.features;
  if (own) keys.push(EVERYONE + own);
  if (own || caller !== call.credential) keys.push(byCredential(caller) + own);
  if (identity !== call.identity) keys.push(byIdentity(identity, call.credential));
  if (isSigned(call)) keys.push(byIdentity(identity, caller));
  return keys;
}

/** The key prefix of a failure's holds in an endpoint's or a host's row. */
export function wideKeyPrefix(kind: Kind, call: CallDigests): string {
  return KIND_RULES[kind].binds === 'hash' ? EVERYONE : byCredential(credentialFor(kind, call));
}

export function wideKeyPrefixes(call: CallDigests): string[] {
  return [EVERYONE, byCredential(call.credential), byCredential(callerOf(call))];
}

/** Holds with equal features get equal keys. The suffix is a 32-bit FNV-1a hash. */
export function wideHoldKey(keyPrefix: string, features: readonly string[] | undefined, tag = '') {
  if (!features) return keyPrefix;
  const hash = fnv(tag + features.toSorted().join());
  return `${keyPrefix}/${(hash >>> 0).toString(36)}`;
}

/** The holds at a level whose key prefix and features the call has, in any phase. */
export function holdsOn(state: PolicyState, level: Level, call: CallDigests): [string, Hold][] {
  const { holds } = state[level];
  if (holds.size === 0) return [];
  const prefixes = level === 'request' ? requestHoldKeys(call) : wideKeyPrefixes(call);
  return [...holds].filter(([key, hold]) => {
    if (!prefixes.includes(keyPrefixOf(key)) || !hasFeatures(call, hold.features)) return false;
    if (!call.features) return hold.only === undefined;
    // `norm_v1` leaves forms out of the hash. A hold on the request without one must not bind them.
    return !(level === 'request' && identitySuffix(call) && hold.features && !key.includes(':'));
  });
}

/** Whether the hold is only on the agents that met its failure, and this caller is another. */
export function isOtherAgentsHold({ perAgent, agents = [''] }: Hold, call: CallDigests): boolean {
  if (!perAgent || !call.agent) return false;
  return agents.every((agent) => agent !== '' && !isSameAgent(agent, call.agent));
}

/**
 * A signature may not show which key made it, so the next one may be a spare key's, and a 401 may
 * blame only its nonce. Such a call is a new try until the refusal has been repeated.
 */
export function mayPassWithNewSignature(hold: Hold, call: CallDigests): boolean {
  if (hold.kind !== 'unauthorized' || !isSigned(call)) return false;
  const { failures, ageMs } = POLICY.refusedSignatures;
  const isRepeated = (hold.failures ?? 1) >= failures && hold.endTimestamp - hold.since >= ageMs;
  return !isRepeated && (call.enforcing !== undefined || hold.statusCode === 401);
}
