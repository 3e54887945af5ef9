import { versionOf } from './pattern-id.js';
import type { PatternSummary } from './pattern-record.js';
import type { RequestKeys } from './request-keys.js';

type Digests = Pick<
  RequestKeys,
  'identity' | 'credential' | 'features' | 'headersSeen' | 'hostId' | 'endpoint' | 'path'
>;

/** The keys of the request whose failure a pattern recorded last. */
export type LastCall = Digests & Pick<RequestKeys, 'hash' | 'patterns'>;

/** The JSON in `patterns.last_call`. `otherId` is the pattern's id under the other version of the hash. */
type Stored = Digests & { otherId: string | undefined };

export function encodeLastCall(call: LastCall): string {
  const { identity, credential, features, headersSeen, hostId, endpoint, path } = call;
  const otherId = call.patterns[1]?.id;
  const stored = { identity, credential, features, headersSeen, hostId, endpoint, path, otherId };
  return JSON.stringify(stored satisfies Stored);
}

export function lastCallOf({ id, lastCall, hash, normVersion }: PatternSummary): LastCall {
  const { otherId, ...digests } = JSON.parse(lastCall) as Stored;
  const own = { id, hash, version: normVersion };
  const others = otherId ? [{ id: otherId, version: versionOf(otherId) }] : [];
  return { ...digests, hash, patterns: [own, ...others] };
}
