import type { NormVersion } from './vocabulary.js';

const VERSION_TAGS: Record<NormVersion, string> = { norm_v1: '1', norm_v2: '2', exact_v1: 'x' };

/** How the watchlist spells what it lists. Server and client must agree on it. */
export const watchEntry = {
  /** A request with a live failure: look it up first, and report its success at once. */
  request: (version: NormVersion, hash: string) => `r${VERSION_TAGS[version]}:${hash.slice(0, 12)}`,
  /** A held endpoint: as above. Four digits, so that the entry cannot confirm a guessed path. */
  endpoint: (host: string, endpointDigest: string) => `e:${endpointDigest.slice(0, 4)}:${host}`,
  /** A tool that has failed for this client, which lists it itself: look up every call to it. */
  tool: (host: string, endpointDigest: string) => `t:${endpointDigest.slice(0, 4)}:${host}`,
  /** A held host, or one with too many failures to list: as above, for every call to it. */
  host: (host: string) => `h:${host}`,
  /** A host with a recent outage or rate limit: no lookup, but report every success at once. */
  shaky: (host: string) => `s:${host}`,
  /** A host with holds that a write would end: no lookup, but report successful writes at once. */
  awaitsWrite: (host: string) => `w:${host}`,
  /** A host with any live failure, for clients that cannot hash a request: look up every call to it. */
  failing: (host: string) => `f:${host}`,
  /** Whether an entry is that of a held endpoint or host. */
  isHold: (entry: string) => /^[eh]:/.test(entry),
};

/** Whether a success may have changed state on the host. A call that is not HTTP always may. */
export function isWrite(request: { hashes: object; method: string }): boolean {
  return 'exact_v1' in request.hashes || !/^(GET|HEAD|OPTIONS|TRACE)$/i.test(request.method);
}
