import type { CallFeatures } from '@failmemory/policy';
import { patternId, versionOf } from './pattern-id.js';
import type { PatternSummary } from './records.js';
import type { RequestKeys } from './request-keys.js';

/** The keys of a pattern's last failed request. */
export type LastCall = Pick<
  RequestKeys,
  | 'hash'
  | 'identity'
  | 'credential'
  | 'features'
  | 'headersSeen'
  | 'hostId'
  | 'endpoint'
  | 'path'
  | 'patterns'
>;

// The compact form is stored as bytes, and is hex here: two bytes of flags, four digests, the parts
// that the flags say are present, and the fields. The order of the parts is stored, so only add to its end.

const FLAG_CHARS = 4;
const DIGEST_CHARS = 32;
const FEATURE_CHARS = 10;

/** The SQL for the id of an HTTP pattern `p` under the other version. */
export const OTHER_ID = `coalesce(p.last_subject #>> '{patterns,1,id}',
  encode(substring(p.last_call FROM ${1 + (FLAG_CHARS + 4 * DIGEST_CHARS) / 2} FOR ${DIGEST_CHARS / 2}), 'hex'))::uuid`;

export const isCompact = (stored: string): boolean => !stored.startsWith('{');

/** The other form is JSON, which version 0.1 reads. */
export function encodeLastCall(call: LastCall, compact: boolean): string {
  const { identity, credential, features, headersSeen, hostId, endpoint, path } = call;
  if (!compact) {
    const patterns = call.patterns.map(({ id, version }) => ({ id, version }));
    const keys = { identity, credential, features, headersSeen, hostId, endpoint, path, patterns };
    return JSON.stringify(keys);
  }
  const parts = [
    call.patterns[1]?.id,
    credential,
    headersSeen,
    features?.route,
    features?.operation,
    features?.caller !== credential && features?.caller,
    features?.identity !== identity && features?.identity,
    features?.hash === 'merges',
    features?.hash === 'varies',
    features?.cookie,
    features?.attempt,
  ];
  const flags = parts.reduce((all: number, part, bit) => (part ? all | (1 << bit) : all), 0);
  const head = [flags.toString(16).padStart(FLAG_CHARS, '0'), identity, hostId, endpoint, path];
  const digests = parts.filter((part) => typeof part === 'string');
  return head.concat(digests, features?.fields ?? []).join('');
}

export function lastCallOf({ lastCall, hash, normVersion }: PatternSummary): LastCall {
  const own = { id: patternId(normVersion, hash), hash, version: normVersion };
  return isCompact(lastCall) ? fromHex(lastCall, own) : fromJson(lastCall, own);
}

type OwnKey = LastCall['patterns'][0];

const patternKeys = (own: OwnKey, otherId: string | undefined): LastCall['patterns'] =>
  otherId ? [own, { id: otherId, version: versionOf(otherId) }] : [own];

function fromHex(hex: string, own: OwnKey): LastCall {
  let flags = parseInt(hex.slice(0, FLAG_CHARS), 16) << 1;
  let at = FLAG_CHARS;
  const flag = () => ((flags >>= 1) & 1) === 1;
  const take = (chars: number) => hex.slice(at, (at += chars));
  const optional = (chars: number) => (flag() ? take(chars) : undefined);

  const call: LastCall = {
    hash: own.hash,
    identity: take(DIGEST_CHARS),
    hostId: take(DIGEST_CHARS),
    endpoint: take(DIGEST_CHARS),
    path: take(DIGEST_CHARS),
    patterns: patternKeys(own, optional(DIGEST_CHARS)),
    credential: optional(DIGEST_CHARS) ?? null,
    headersSeen: flag(),
    features: undefined,
  };
  const route = optional(FEATURE_CHARS);
  if (!route) return call;
  const operation = optional(FEATURE_CHARS);
  const caller = optional(DIGEST_CHARS) ?? call.credential;
  const identity = optional(DIGEST_CHARS) ?? call.identity;
  const [merges, varies] = [flag(), flag()];
  const hash = merges ? 'merges' : varies ? 'varies' : undefined;
  const [cookie, attempt] = [optional(FEATURE_CHARS), optional(FEATURE_CHARS)];
  const fields: string[] = [];
  while (at < hex.length) fields.push(take(FEATURE_CHARS));
  call.features = { route, operation, fields, caller, identity, hash, cookie, attempt };
  return call;
}

interface Json extends Omit<LastCall, 'features'> {
  features?: Omit<CallFeatures, 'caller' | 'identity'> & Partial<CallFeatures>;
}

function fromJson(json: string, own: OwnKey): LastCall {
  const stored = JSON.parse(json) as Json;
  const { features, credential, identity } = stored;
  return {
    ...stored,
    hash: own.hash,
    features: features && { caller: credential, identity, ...features },
    patterns: [own, ...stored.patterns.slice(1)],
  };
}
