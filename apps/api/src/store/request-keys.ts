import type { LookupFields, NormVersion } from '@failmemory/contract';
import {
  bareHost,
  type Fingerprint,
  type HttpNormVersion,
  type LazyFeatures,
} from '@failmemory/normalizer';
import type { CallDigests } from '@failmemory/policy';
import type { Caller } from '../common/caller.js';
import type { Keyring } from '../infra/keyring.js';
import { featureKeyOf, FeatureKeys } from './feature-keys.js';
import type { Tracking } from './groups/group-keys.js';
import { patternId } from './pattern-id.js';
import { isPublicHost } from './public-host.js';

export interface PatternKey {
  id: string;
  hash: string;
  version: NormVersion;
}

/** The keys of an endpoint's rows. Its digests are keyed with the server's secret. */
export interface EndpointKeys {
  workspaceId: string;
  host: string;
  hostId: string;
  endpoint: string;
  path: string;
}

/** The keys of a request's rows and holds. */
export interface RequestKeys extends EndpointKeys, CallDigests {
  /** Its pattern under each version, the configured one first. */
  patterns: readonly [PatternKey, ...Omit<PatternKey, 'hash'>[]];
  /** Its keys in the shared memory, if its workspace is a member and its host is public. */
  shared: SharedKeys | null;
  /** Present if the call's place in its run is recorded. */
  tracking?: Tracking | undefined;
  /** True if the workspace only observes its host, so that it is never held. */
  observed?: boolean;
}

export interface SharedKeys {
  /** The id under which an outage is shared. */
  outage: string;
  /** The id under which a 404 is shared. Null if the request has a credential, as others may find the page. */
  missing: string | null;
  /** The pattern's id under `norm_v2`. Other workspaces see it, and only that hash omits personal values. */
  patternId: string;
}

// No real host name is longer, and an index entry has a limit.
const MAX_HOST_CHARS = 300;
const boundedHost = (host: string): string => host.slice(0, MAX_HOST_CHARS).toWellFormed();

/** The host of a SQL or shell call holds the start of its text, which a workspace may not want stored. */
export const storedHost = (host: string, { storeText }: { storeText: boolean }): string =>
  boundedHost(storeText ? host : bareHost(host));

export const isObserved = (
  { observeOnly, observedHosts }: Caller['workspace'],
  host: string,
): boolean => observeOnly || observedHosts.includes(host);

export function endpointKeysOf(
  keyring: Keyring,
  workspace: { id: string; storeText: boolean },
  request: Pick<Fingerprint, 'host' | 'endpoint' | 'path'>,
): EndpointKeys {
  const host = boundedHost(request.host);
  return {
    workspaceId: workspace.id,
    host: storedHost(host, workspace),
    hostId: keyring.digest(`h${host}`),
    endpoint: keyring.digest(`e${request.endpoint}${host}`),
    path: keyring.digest(`p${request.path}${host}`),
  };
}

/** With `lazy`, features are hashed on first use. The result then refers to raw input, and cannot leave its thread. */
export function requestKeysOf(
  keyring: Keyring,
  workspace: Caller['workspace'],
  {
    fingerprint: request,
    lazyFeatures: features,
  }: { fingerprint: Fingerprint; lazyFeatures: LazyFeatures | undefined },
  configured: HttpNormVersion,
  lazy = false,
): RequestKeys {
  const { workspaceId, host, hostId, endpoint, path } = endpointKeysOf(keyring, workspace, request);
  const patterns = patternKeysOf(request, configured);
  const identity = keyring.digest(`i${request.identity}`);
  const credential = request.credential && keyring.digest(`c${request.credential}`);
  const featureKeys = features && new FeatureKeys(keyring, features, { identity, credential });
  return {
    workspaceId,
    host,
    hostId,
    endpoint,
    path,
    hash: patterns[0].hash,
    identity,
    credential,
    features: lazy ? featureKeys : featureKeys?.toPlain(),
    agent: undefined,
    asking: undefined,
    tracking: undefined,
    headersSeen: request.headers_seen,
    patterns,
    shared: workspace.sharing ? sharedKeysOf(keyring, request) : null,
    observed: isObserved(workspace, host),
  };
}

export function agentKeyOf(
  keyring: Keyring,
  { agent, client_id: client }: Pick<LookupFields, 'agent' | 'client_id'>,
): CallDigests['agent'] {
  if (!agent && !client) return undefined;
  return [agent, client].map((part) => (part ? featureKeyOf(keyring, part) : '')).join(':');
}

function patternKeysOf(
  { hashes }: Pick<Fingerprint, 'hashes'>,
  configured: HttpNormVersion,
): RequestKeys['patterns'] {
  const key = (version: NormVersion, hash: string) => ({
    id: patternId(version, hash),
    hash,
    version,
  });
  if ('exact_v1' in hashes) return [key('exact_v1', hashes.exact_v1)];
  const other = configured === 'norm_v1' ? 'norm_v2' : 'norm_v1';
  return [key(configured, hashes[configured]), key(other, hashes[other])];
}

export function sharedKeysOf(keyring: Keyring, request: Fingerprint): SharedKeys | null {
  const { hashes, host } = request;
  if ('exact_v1' in hashes || !isPublicHost(host)) return null;
  // The host is in each digest, or a client could pass a private request off as a public one.
  return {
    outage: keyring.digest(`o${hashes.norm_v2}${host}`),
    missing: request.credential === null ? keyring.digest(`m${request.identity}${host}`) : null,
    patternId: patternId('norm_v2', hashes.norm_v2),
  };
}
