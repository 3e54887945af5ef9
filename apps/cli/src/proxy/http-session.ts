import { stringifyJson } from '@failmemory/normalizer';
import { warn } from '../terminal.js';
import { asObject, asText, parseObject, type JsonObject } from '../tool-memory/json.js';
import { readEvents } from './event-stream.js';
import { fetchOk, HttpFailure, rpcErrorOf, type HeaderPairs } from './http-endpoint.js';
import { cancellationIn, idKey, statelessVersionOf } from './messages.js';
import { RequestHeaders } from './request-headers.js';

const CLOSE_MS = 1000;
const RENEWAL_ID = 'failmemory-renewal';
const INITIALIZED = { jsonrpc: '2.0', method: 'notifications/initialized' };

interface OpenRequest {
  request: JsonObject;
  abort: AbortController;
  done: Promise<void>;
  finish: () => void;
}

/**
 * The client's side of MCP's Streamable HTTP. It passes each message on as text. The SDK's transport
 * parses and rewrites them, which rounds large numbers, and it drops a failure's headers.
 */
export class HttpSession {
  readonly #open = new Map<string, OpenRequest>();
  readonly #requestHeaders = new RequestHeaders();
  #id: string | undefined;
  #version: string | undefined;
  #initialize: JsonObject | undefined;
  #renewal: { of: string; done: Promise<void> } | undefined;

  constructor(
    private readonly url: URL,
    private readonly headers: HeaderPairs,
    private readonly deliver: (text: string) => void,
  ) {}

  /** Resolves when the next message may be sent. Only the handshake has to finish first. */
  async send(message: JsonObject, text = stringifyJson(message)): Promise<void> {
    if ('method' in message && 'id' in message) {
      const done = this.#request(message, text);
      if (message.method !== 'initialize') return;
      this.#initialize = message;
      return done;
    }
    const cancelled = this.#open.get(idKey(cancellationIn(message)?.requestId));
    cancelled?.finish();
    // Without a session, closing the request's stream is the way to cancel it.
    if (cancelled && statelessVersionOf(cancelled.request)) return cancelled.abort.abort();
    const sent = this.#post(message, text)
      .then((response) => response.body?.cancel())
      .catch(() => warn('A message did not reach the server.'));
    if (message.method !== INITIALIZED.method) return;
    await sent;
    // A server need not offer this stream.
    this.#listen().catch(() => undefined);
  }

  async answered(): Promise<void> {
    await Promise.all(Array.from(this.#open.values(), ({ done }) => done));
  }

  async close(): Promise<void> {
    const signal = AbortSignal.timeout(CLOSE_MS);
    if (this.#id) await this.#fetch({ method: 'DELETE', signal }).catch(() => undefined);
  }

  /** Resolves when the request has been answered, by the server or with an error of ours. */
  #request(request: JsonObject, text: string): Promise<void> {
    const key = idKey(request.id);
    let finish = () => {};
    const done = new Promise<void>((resolve) => {
      finish = () => {
        this.#open.delete(key);
        resolve();
      };
    });
    const open = { request, abort: new AbortController(), done, finish };
    this.#open.set(key, open);
    const isOpen = () => this.#open.get(key) === open;
    const { signal } = open.abort;
    this.#postInSession(request, text, signal)
      .then(async (response) => {
        await this.#read(response, (lastEventId) => isOpen() && Boolean(lastEventId), signal);
        if (isOpen()) throw new Error('The server gave no JSON-RPC answer.');
      })
      .catch((error: unknown) => {
        const answer = { jsonrpc: '2.0', id: request.id, error: rpcErrorOf(error) };
        if (isOpen()) this.#receive(stringifyJson(answer));
      });
    return done;
  }

  async #postInSession(request: JsonObject, text: string, signal: AbortSignal): Promise<Response> {
    const id = this.#id;
    try {
      return await this.#post(request, text, signal);
    } catch (error) {
      // A 404 means that the session has ended, and that the server did not run the request.
      const ended = id && error instanceof HttpFailure && error.response.status === 404;
      if (!ended || request.method === 'initialize') throw error;
      await this.#renew(id);
      // A call that was cancelled meanwhile must not run after all.
      if (!this.#open.has(idKey(request.id))) throw error;
      return this.#post(request, text, signal);
    }
  }

  /** Repeats the host's handshake, once for all the requests that met the ended session. */
  #renew(id: string): Promise<void> {
    const handshake = async () => {
      const request = { ...this.#initialize, id: RENEWAL_ID };
      await this.#request(request, stringifyJson(request));
      if (this.#id === id) this.#renewal = undefined;
      else await this.send(INITIALIZED);
    };
    if (this.#renewal?.of !== id) this.#renewal = { of: id, done: handshake() };
    return this.#renewal.done;
  }

  /** Reads what the server sends outside any request, for as long as this session lasts. */
  async #listen(): Promise<void> {
    const id = this.#id;
    await this.#read(await this.#get(), () => this.#id === id);
  }

  async #read(
    response: Response,
    wantsMore: (lastEventId: string | undefined) => boolean,
    signal?: AbortSignal,
  ): Promise<void> {
    const receive = (text: string) => this.#receive(text);
    const isStream = /^text\/event-stream\b/i.test(response.headers.get('content-type') ?? '');
    if (!isStream) return receive(await response.text());
    await readEvents(response, { receive, wantsMore, reconnect: (id) => this.#get(id, signal) });
  }

  #receive(text: string): void {
    const message = parseObject(text);
    if (message?.jsonrpc !== '2.0') return;
    const open = 'method' in message ? undefined : this.#open.get(idKey(message.id));
    const result = asObject(message.result);
    if (open?.request.method === 'initialize') this.#version = asText(result?.protocolVersion);
    if (open?.request.method === 'tools/list') this.#requestHeaders.learn(result?.tools);
    if (message.id !== RENEWAL_ID) this.deliver(text);
    open?.finish();
  }

  async #post(message: JsonObject, body: string, signal?: AbortSignal): Promise<Response> {
    const isHandshake = message.method === 'initialize';
    const headers: HeaderPairs = [
      ['content-type', 'application/json'],
      ...this.#requestHeaders.of(message),
    ];
    const response = await this.#fetch({ method: 'POST', body, signal }, headers, !isHandshake);
    if (isHandshake) this.#id = response.headers.get('mcp-session-id') ?? undefined;
    return response;
  }

  #get(lastEventId?: string, signal?: AbortSignal): Promise<Response> {
    return this.#fetch(
      { method: 'GET', signal },
      lastEventId ? [['last-event-id', lastEventId]] : [],
    );
  }

  #fetch(init: RequestInit, own: HeaderPairs = [], inSession = true): Promise<Response> {
    const headers = new Headers(this.headers);
    headers.set('accept', 'application/json, text/event-stream');
    if (inSession && this.#id) headers.set('mcp-session-id', this.#id);
    if (inSession && this.#version) headers.set('mcp-protocol-version', this.#version);
    for (const [name, value] of own) headers.set(name, value);
    return fetchOk(this.url, { ...init, headers });
  }
}
