import type { Fingerprint, LazyFeatures } from '../types.js';
import type { Header } from '../versions/common/credential-headers.js';
import { sha256 } from '../versions/common/sha256.js';
import { canonicalV1 } from '../versions/norm-v1/request.js';
import { credentialOf } from './credential.js';
import { field, headerFields } from './fields.js';
import { isVersionHeader, type SortedHeaders } from './headers.js';
import { identityOf, statedCredentials, type HttpCall } from './http.js';
import type { Operation } from './operation.js';
import { unsigned, withoutRepeatedHost, withoutRpcId } from './per-call.js';
import { prefixesOf, routeOf } from './route.js';
import { isSecretName, type Scalars } from './scalars.js';

const MAX_FIELDS = 24;
const RPC_ENVELOPE = new Set(['jsonrpc', 'id', 'method']);

/** The host is in each digest, so that one table of guesses does not serve for all hosts. */
const short = (host: string, text: string) => sha256(`feature\n${host}\n${text}`).slice(0, 12);

export const fieldDigest = (host: string, name: string, value: string): string =>
  short(host, `field\n${field(name)}${value}`);

export const operationDigest = (host: string, name: string): string =>
  short(host, `operation\n${name}`);

export function httpFeatures(
  call: HttpCall,
  { host, identity, hashes }: Fingerprint,
  scalars: Scalars,
  operation: Operation,
): LazyFeatures {
  const { url, headers } = call;
  const routeAndFields = httpRouteAndFields(
    host,
    call.method,
    url.path,
    headers,
    scalars,
    operation,
  );
  const features = commonFeatures(host, routeAndFields, headers, operation);

  const bare = unsigned(call);
  // A signature with no key beside it is all that tells its caller from another.
  const caller = bare === call ? null : credentialOf(bare.headers, statedCredentials(bare), '');
  if (caller) features.caller = short(host, caller);

  let stable = withoutRepeatedHost(bare);
  if (operation.rpc?.protocol === 'jsonrpc')
    stable = { ...stable, body: withoutRpcId(stable.body) };
  if (hashMerges(call)) features.hash = 'merges';
  if (stable === call) return features;
  const hash = sha256(canonicalV1(stable));
  const stableIdentity = identityOf(stable, hash);
  if (stableIdentity !== identity) features.identity = stableIdentity;
  if ('norm_v1' in hashes && hash !== hashes.norm_v1) features.hash = 'varies';
  return features;
}

export function exactFeatures(
  { host, endpoint }: Fingerprint,
  headers: SortedHeaders,
  scalars: Scalars,
  operation: Operation,
): LazyFeatures {
  const routeAndFields = once(() => digestsOf(host, endpoint, sorted(scalars), operation));
  return commonFeatures(host, routeAndFields, headers, operation);
}

/** Takes parts of the call and not the whole, so that the function it returns keeps no parsed body in memory. */
function httpRouteAndFields(
  host: string,
  method: string,
  path: string,
  { meaning }: SortedHeaders,
  scalars: Scalars,
  operation: Operation,
) {
  return once(() => {
    const isJsonRpc = operation.rpc?.protocol === 'jsonrpc';
    const values: Header[] = [
      ...prefixesOf(path).map((prefix): Header => ['/', prefix]),
      ...meaning.filter(([name]) => isVersionHeader(name)),
      ...sorted(scalars).filter(([name]) => !isJsonRpc || !RPC_ENVELOPE.has(name)),
    ];
    return digestsOf(host, `${method} ${routeOf(path)}`, values, operation);
  });
}

function once<Result>(compute: () => Result): () => Result {
  let result: Result | undefined;
  return () => (result ??= compute());
}

const digestsOf = (host: string, route: string, values: Header[], { name }: Operation) => ({
  route: short(host, `route\n${field(route)}${name ?? ''}`),
  fields: values.slice(0, MAX_FIELDS).map(([key, value]) => fieldDigest(host, key, value)),
});

const sorted = (scalars: Scalars): Header[] =>
  [...scalars].filter(([name]) => !isSecretName(name)).sort(([a], [b]) => (a < b ? -1 : 1));

function commonFeatures(
  host: string,
  routeAndFields: LazyFeatures['routeAndFields'],
  { cookies, idempotencyKey }: SortedHeaders,
  { name, rpc }: Operation,
): LazyFeatures {
  const features: LazyFeatures = { routeAndFields };
  if (name) features.operation = operationDigest(host, name);
  if (cookies.length > 0) features.cookie = short(host, headerFields(cookies));
  if (idempotencyKey) features.attempt = short(host, `attempt\n${idempotencyKey}`);
  if (rpc?.writes) features.any_path = true;
  return features;
}

/** Whether `norm_v1` leaves out what is asked for: a body, an action or a recipient. */
function hashMerges({ url, body, headers }: HttpCall): boolean {
  return (
    body.type === 'text' ||
    body.type === 'binary' ||
    headers.meaning.some(([name]) => name === 'x-amz-target' || name === 'soapaction') ||
    url.parameters.some(({ removal }) => removal?.rule === 'email' || removal?.rule === 'phone')
  );
}
