import { isReplayHeader } from '@failmemory/contract';
import { asObject, asText, parseObject, type JsonObject } from '../tool-memory/json.js';

const TRANSPORT_ERROR = -32000;
const MAX_REDIRECTS = 5;
const MAX_BODY_CHARS = 8000;
/** A host shows a model only an error's message, so these go there too. */
const TELLING_HEADERS = ['retry-after', 'www-authenticate'];

export type HeaderPairs = [name: string, value: string][];

/** An answer with a status of 300 or more. */
export class HttpFailure extends Error {
  constructor(
    readonly response: Response,
    readonly body: string,
  ) {
    super(`HTTP ${response.status}`);
  }
}

/**
 * Follows only a redirect that keeps the method and the server, as the headers may hold a key.
 * @throws {HttpFailure}
 */
export async function fetchOk(url: URL, init: RequestInit, redirects = 0): Promise<Response> {
  const response = await fetch(url, { ...init, redirect: 'manual' });
  if (response.ok) return response;
  const body = await response.text().catch(() => '');
  const target = redirects < MAX_REDIRECTS && redirectOf(url, response, init.method);
  if (target) return fetchOk(target, init, redirects + 1);
  throw new HttpFailure(response, body);
}

function redirectOf(from: URL, { status, headers }: Response, method?: string): URL | undefined {
  const location = headers.get('location');
  const keepsMethod = method === 'GET' ? status < 400 : status === 307 || status === 308;
  if (!keepsMethod || !location || !URL.canParse(location, from.href)) return undefined;
  const to = new URL(location, from);
  return [from.origin, `https://${from.host}`].includes(to.origin) ? to : undefined;
}

/**
 * A failure of HTTP as a JSON-RPC error: the server's own, where its body has one. What HTTP said
 * is in `data.transport`, for the host and for our report.
 */
export function rpcErrorOf(failure: unknown): JsonObject {
  if (!(failure instanceof HttpFailure)) {
    const { message, cause } = failure as Error;
    const code = asText(asObject(cause)?.code);
    const text = code ? `${message} (${code})` : message;
    return { code: TRANSPORT_ERROR, message: text, data: { transport: { code } } };
  }
  const { status, headers } = failure.response;
  const kept = Object.fromEntries([...headers].filter(([name]) => isReplayHeader(name)));
  const own = asObject(parseObject(failure.body)?.error);
  if (typeof own?.code === 'number' && typeof own.message === 'string') {
    const data = asObject(own.data) ?? { detail: own.data };
    return { ...own, data: { ...data, transport: { status, headers: kept } } };
  }
  const body = failure.body.slice(0, MAX_BODY_CHARS);
  const told = TELLING_HEADERS.flatMap((name) => (kept[name] ? `${name}: ${kept[name]}` : []));
  const message = [failure.message, ...told, body].join('\n').trim();
  return { code: TRANSPORT_ERROR, message, data: { transport: { status, headers: kept, body } } };
}
