import { createHash } from 'node:crypto';
import type { Agent, ClientRequest } from 'node:http';
import type { RequestOptions } from 'node:https';
import { headerPairs } from '../calls/read-call.js';
import { fieldOf } from '../support/unknown.js';

export interface DescribedRequest {
  url: string;
  method: string;
  headers: [name: string, value: string][];
}

const ABSOLUTE_URL = /^https?:\/\//i;
const ROUTE_OPTIONS = [
  'ca',
  'cert',
  'pfx',
  'secureContext',
  'lookup',
  'localAddress',
  'proxy',
  'proxyEnv',
];

/** Returns `undefined` for a tunnel, an upgrade or a Unix socket, which `fetch` cannot express. */
export function describeRequest(
  request: ClientRequest,
  options: RequestOptions,
  agent: Agent,
): DescribedRequest | undefined {
  const { method, path, protocol } = request;
  const option = optionReader(options, agent);
  if (method === 'CONNECT' || request.hasHeader('upgrade') || option('socketPath')) return;

  const host = request.host.includes(':') ? `[${request.host}]` : request.host;
  // A request to an HTTP proxy has the whole URL as its path.
  const url = new URL(
    ABSOLUTE_URL.test(path) ? path : `${protocol}//${host}:${options.port}${path}`,
  );
  const headers = headersOf(request, options).filter(
    ([name, value]) => !(name === 'host' && value === url.host),
  );
  // A client certificate says who is calling, so it counts as a credential.
  const certificate = option('cert') ?? option('pfx');
  if (certificate) headers.push(['client-certificate-key', digestOf(certificate)]);
  return { url: url.href, method, headers };
}

/** With its own proxy, DNS or TLS settings, a request may connect where others cannot. */
export function hasOwnRoute(request: ClientRequest, options: RequestOptions, agent: Agent) {
  const option = optionReader(options, agent);
  return (
    ABSOLUTE_URL.test(request.path) ||
    option('rejectUnauthorized') === false ||
    ROUTE_OPTIONS.some((name) => option(name) ?? fieldOf(agent, name))
  );
}

/** An agent's options override those of the request, as they do in `node:http`. */
function optionReader(options: RequestOptions, agent: Agent): (name: string) => unknown {
  return (name) => fieldOf(fieldOf(agent, 'options'), name) ?? fieldOf(options, name);
}

function headersOf(request: ClientRequest, { headers }: RequestOptions): [string, string][] {
  if (!Array.isArray(headers)) return headerPairs(request.getHeaders());
  // Headers that were given as a list never show in `getHeaders`.
  const list = headers.flat().map(String);
  return list.flatMap((name, index): [string, string][] =>
    index % 2 === 0 ? [[name.toLowerCase(), list[index + 1] ?? '']] : [],
  );
}

function digestOf(certificate: unknown): string {
  const bytes = certificate instanceof Uint8Array ? certificate : JSON.stringify(certificate);
  return createHash('sha256').update(bytes).digest('hex');
}
