/** Headers as an object, a list of pairs, a `Map` or a `Headers`. */
export type HeadersLike =
  | Readonly<Record<string, string | number | readonly string[] | null | undefined>>
  | Iterable<readonly [name: string, value: string]>;

interface Message {
  /**
   * The conversation or task that makes the call. Only its digest leaves the process.
   *
   * @default the client's `run`
   */
  run?: string | undefined;

  /**
   * Give them whenever the call has any: they tell a good key from a bad one.
   * Only digests of them leave the process.
   */
  headers?: HeadersLike | undefined;

  /**
   * Any JSON value. A string is the body as sent, and a `Uint8Array` is its bytes.
   * Only its digest and its shape leave the process.
   */
  payload?: unknown;
}

/** @example { method: 'GET', url: 'https://api.example.com/items/7' } */
export interface HttpRequest extends Message {
  method: string;
  /** Absolute, http or https. */
  url: string | URL;
}

/**
 * A call that is not HTTP.
 *
 * @example { protocol: 'mcp', action: 'tools/call', target: 'github/create_issue', payload: args }
 */
export interface ExactRequest extends Message {
  /** Such as `mcp`, `grpc` or `sql`. */
  protocol: string;
  /** Such as `tools/call`. */
  action: string;
  /** Such as `github/create_issue`. Its first segment is the host. */
  target: string;
  /**
   * Whether the tool only reads, as MCP's `readOnlyHint` says. A read does not end a run's stop.
   *
   * @default judged by the tool's name, or its command
   */
  read_only?: boolean | undefined;
}

export type RequestDescription = HttpRequest | ExactRequest;

/** How a call ended. Every text is redacted before it leaves the process. */
export interface Outcome {
  /** @default 'failure' */
  outcome?: 'failure' | 'success' | undefined;
  /** A failure needs this or `error_code`. It may be 2xx, where the body says that it failed. */
  status_code?: number | undefined;
  /** @example 'ECONNREFUSED' */
  error_code?: string | number | undefined;
  /** The error, its text, or the response body as text or JSON. */
  error_message?: unknown;
  /** Only retry, rate-limit and challenge headers, and the content type, are sent. */
  response_headers?: HeadersLike | undefined;
  /** How long the call took, in milliseconds. */
  duration_ms?: number | undefined;
  /** @default the client's `agent` */
  agent?: string | undefined;
  /**
   * With a success: what made it work. Other agents get it with their next hit.
   *
   * @example 'Send max_completion_tokens in place of max_tokens.'
   */
  fix?: string | undefined;
  /** The hash of the failure that `fix` belongs to, where the fix changed the request. */
  fix_for?: string | undefined;
}

export type Report = RequestDescription & Outcome;
