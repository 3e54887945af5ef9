import type { CallFeatures } from '@failmemory/policy';
import { patternId } from './pattern-id.js';
import type { PatternSummary } from './records.js';
import type { RequestKeys } from './request-keys.js';

/** The keys of a pattern's last failed request. */
export type LastCall = Pick<
  RequestKeys,
  | 'identity'
  | 'credential'
  | 'features'
  | 'headersSeen'
  | 'hostId'
  | 'endpoint'
  | 'path'
  | 'patterns'
>;

/** Version 0.1 reads this too, and needs all but the features. */
interface Stored extends Omit<LastCall, 'features' | 'patterns'> {
  features?: StoredFeatures | undefined;
  patterns: RequestKeys['patterns'][1][];
}

interface StoredFeatures extends Omit<CallFeatures, 'caller' | 'identity'> {
  caller?: string | null | undefined;
  identity?: string | undefined;
}

/** It leaves out what the pattern's row, or another of its fields, already says. */
export function lastCallJsonOf(call: LastCall): string {
  const { identity, credential, features, headersSeen, hostId, endpoint, path } = call;
  return JSON.stringify({
    identity,
    credential,
    features: features && {
      route: features.route,
      operation: features.operation,
      fields: features.fields,
      caller: features.caller === credential ? undefined : features.caller,
      identity: features.identity === identity ? undefined : features.identity,
      hash: features.hash,
      cookie: features.cookie,
      attempt: features.attempt,
    },
    headersSeen,
    hostId,
    endpoint,
    path,
    patterns: call.patterns.map(({ id, version }) => ({ id, version })),
  } satisfies Stored);
}

export function lastCallOf({ lastCallJson, hash, normVersion }: PatternSummary): LastCall {
  const stored = JSON.parse(lastCallJson) as Stored;
  const { features, credential, identity } = stored;
  const own = { id: patternId(normVersion, hash), hash, version: normVersion };
  return {
    ...stored,
    features: features && {
      ...features,
      caller: features.caller ?? credential,
      identity: features.identity ?? identity,
    },
    patterns: [own, ...stored.patterns.slice(1)],
  };
}
