import { lookup } from 'node:dns';
import { request as httpRequest, type IncomingMessage } from 'node:http';
import { request as httpsRequest } from 'node:https';
import { isIP, type LookupFunction } from 'node:net';
import { serverWaitMs } from '@failmemory/policy';
import { SECOND } from '../../common/clock.js';
import { hostnameOf, mayConnect, type AllowRule } from '../../infra/address-rules.js';

export const POST_TIMEOUT_MS = 10 * SECOND;
const NOT_ALLOWED = 'address_not_allowed';
const GONE = 410;
/** The bodies with which Slack answers for a hook that will never work again. */
const DEAD_HOOKS = new Set([
  ...['no_service', 'no_service_id', 'no_active_hooks', 'invalid_token'],
  ...['no_team', 'team_disabled', 'channel_is_archived', 'channel_not_found'],
]);
const MAX_BODY_CHARS = 64;

export interface PostResult {
  statusCode: number | null;
  /** A fixed word or an error code. Never a message: Node's messages quote the address. */
  error: string | null;
  retryAfterMs: number;
}

export const isGone = ({ statusCode, error }: PostResult): boolean =>
  statusCode === GONE || DEAD_HOOKS.has(error ?? '');

const portOf = (url: URL): number => Number(url.port || (url.protocol === 'https:' ? 443 : 80));

/** Whether the URL alone shows that it may not be called. A name is checked when it is resolved. */
export function isRefusedUnresolved(url: URL, allow: readonly AllowRule[]): boolean {
  const host = hostnameOf(url);
  const isLocalhost = host === 'localhost' || host.endsWith('.localhost');
  const addresses = isIP(host) ? [host] : isLocalhost ? ['127.0.0.1', '::1'] : undefined;
  const allowed = (address: string) => mayConnect({ host, address, port: portOf(url) }, allow);
  return addresses !== undefined && !addresses.some(allowed);
}

/** Sends one POST on a connection of its own. It follows no redirect and never rejects. */
export function post(
  url: URL,
  headers: Record<string, string>,
  body: string,
  { allow, isSlack, now }: { allow: readonly AllowRule[]; isSlack: boolean; now: number },
): Promise<PostResult> {
  const failed = (error: string) => ({ statusCode: null, error, retryAfterMs: 0 });
  // Node does not call `lookup` for a host that is an address already.
  if (isRefusedUnresolved(url, allow)) return Promise.resolve(failed(NOT_ALLOWED));
  return new Promise<PostResult>((resolve, reject) => {
    const request = (url.protocol === 'https:' ? httpsRequest : httpRequest)(url, {
      method: 'POST',
      headers: { ...headers, 'content-length': Buffer.byteLength(body) },
      agent: false,
      lookup: allowedAddressesOf(url, allow),
      signal: AbortSignal.timeout(POST_TIMEOUT_MS),
    });
    request.on('response', (response) => {
      resolve(resultOf(response, isSlack, now).finally(() => request.destroy()));
    });
    request.on('error', reject);
    // A 101 closes the request with neither a response nor an error.
    request.on('close', () => resolve(failed('ECONNRESET')));
    request.end(body);
  }).catch(({ code = 'failed' }: NodeJS.ErrnoException) =>
    failed(code === 'ABORT_ERR' ? 'timeout' : code),
  );
}

async function resultOf(
  response: IncomingMessage,
  isSlack: boolean,
  now: number,
): Promise<PostResult> {
  const { statusCode = 0 } = response;
  if (statusCode >= 200 && statusCode < 300) return { statusCode, error: null, retryAfterMs: 0 };
  const headers = new Map(Object.entries(response.headers).map(([n, value]) => [n, String(value)]));
  const retryAfterMs =
    serverWaitMs({ statusCode, headers, errorCode: null, message: '' }, now) ?? 0;
  const body = isSlack && statusCode < 500 ? await startOf(response).catch(() => '') : '';
  return { statusCode, error: DEAD_HOOKS.has(body) ? body : 'bad_status', retryAfterMs };
}

async function startOf(response: IncomingMessage): Promise<string> {
  let text = '';
  for await (const chunk of response.setEncoding('utf8')) {
    text += chunk as string;
    if (text.length > MAX_BODY_CHARS) break;
  }
  return text.trim();
}

/** The socket connects to what this gives it, so a name cannot change its address after the check. */
function allowedAddressesOf(url: URL, allow: readonly AllowRule[]): LookupFunction {
  const destination = { host: hostnameOf(url), port: portOf(url) };
  return (hostname, options, callback) => {
    lookup(hostname, { ...options, all: true }, (error, found) => {
      if (error) return callback(error, []);
      const allowed = found.filter(({ address }) => mayConnect({ ...destination, address }, allow));
      const [first] = allowed;
      if (!first) return callback(Object.assign(new Error(NOT_ALLOWED), { code: NOT_ALLOWED }), []);
      if (options.all) callback(null, allowed);
      else callback(null, first.address, first.family);
    });
  };
}
