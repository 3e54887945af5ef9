/** The versions of the hash that an HTTP request has. */
export type HttpNormVersion = 'norm_v1' | 'norm_v2';
export type NormVersion = HttpNormVersion | 'exact_v1';

export type HeadersInput =
  Readonly<Record<string, string>> | readonly (readonly [name: string, value: string])[];

interface Message {
  headers?: HeadersInput | undefined;
  /** Any JSON value (`bigint` too). A string is the body as sent; a `Uint8Array` is its bytes. */
  payload?: unknown;
}

export interface HttpRequest extends Message {
  method: string;
  url: string;
}

/** A call that is not HTTP: an MCP tool, gRPC, SQL. */
export interface ExactRequest extends Message {
  protocol: string;
  action: string;
  target: string;
}

export type RawRequest = HttpRequest | ExactRequest;

export type Hashes = { norm_v1: string; norm_v2: string } | { exact_v1: string };

/** The part of a fingerprint that is quick to compute, as it needs no search for private values. */
export interface Outline {
  hashes: { norm_v1: string } | { exact_v1: string };
  /** Digest of method, origin and path. */
  endpoint: string;
  /** Digest of origin and path, whatever the method. */
  path: string;
  /** The origin, such as `https://api.example.com`, or `mcp:github` for a call that is not HTTP. */
  host: string;
}

/** What tells one request from another. Every digest is 64 lowercase hex digits. */
export interface Fingerprint extends Outline {
  hashes: Hashes;
  /** Digest of everything that makes the request what it is, credentials aside. */
  identity: string;
  /** Digest of who is calling, or `null` for nobody. */
  credential: string | null;
  /** False when the caller left its headers out, and so may hold a key that we cannot see. */
  headers_seen: boolean;
}

/** What a hold can bind. Unless noted, each is a digest of 12 lowercase hex digits. */
export interface Features {
  /** The method, the path with its ids taken out, and the operation. */
  route: string;
  /** Path prefixes, API versions, query parameters and the body's top-level scalars. At most 24. */
  fields: string[];
  /** What the upstream limits or breaks by itself: a model, a table, a GraphQL operation. */
  operation?: string | undefined;
  /** The operation as redacted text, for people. */
  operation_name?: string | undefined;
  /** The credential without its per-call signature, where it has one. */
  caller?: string | undefined;
  /** The 64-digit identity without per-call values, such as a JSON-RPC `id`, where it has any. */
  identity?: string | undefined;
  /** `merges`: different requests share this hash. `varies`: a repeat has another hash. */
  hash?: 'merges' | 'varies' | undefined;
  cookie?: string | undefined;
  /** The `Idempotency-Key`. */
  attempt?: string | undefined;
  /** A success may change what other calls to the same URL find. */
  any_path?: boolean | undefined;
}

/** Features whose route and fields, which take the most hashing, are worked out on demand. */
export interface LazyFeatures extends Omit<Features, 'route' | 'fields'> {
  routeAndFields: () => Pick<Features, 'route' | 'fields'>;
}

/** A call to a URL that serves every operation. `action` stands for AWS's APIs and for tools. */
export interface Rpc {
  protocol: 'graphql' | 'jsonrpc' | 'action';
  /** Whether it may change state. */
  writes: boolean;
}

/** A request with nothing private left in it: safe to send, store and show. */
export interface NormalizedRequest extends Fingerprint {
  /** The HTTP method in capitals, or the action of a call that is not HTTP. */
  method: string;
  /** The redacted display URL, or `protocol:target`. At most 2,000 characters. */
  url: string;
  /** The payload with its values replaced by their types. At most 2,000 characters. */
  payload_shape: string | null;
  /** Names of the normalization and redaction rules that fired. */
  rules: string[];
  /** Absent where an older client made the form. */
  features?: Features | undefined;
}

/** A part of a request that its hash leaves out. */
export interface Stripped {
  /** Such as `query parameter api_key`. It never holds the value. */
  part: string;
  /** A name that `describeRule` knows. */
  rule: string;
}

export interface Explanation {
  /** The text behind each hash. It holds payload values: show it to the caller, and never store it. */
  canonical: Partial<Record<NormVersion, string>>;
  stripped: Stripped[];
}

/** A request that has been read. Only its outline is worked out at once. */
export interface Reading {
  readonly outline: Outline;
  /** Of the request as it was read, whatever has become of its payload since. */
  readonly fingerprint: Fingerprint;
  /** As in `NormalizedRequest`. */
  readonly method: string;
  readonly rpc: Rpc | undefined;
  /** Without `operation_name`, which only `normalized` has. */
  readonly features: Features;
  readonly lazyFeatures: LazyFeatures;
  normalized(): NormalizedRequest;
  /** The digests in `features` of the values that an error calls unknown, such as a model's name. */
  namedFields(message: string): string[];
  /**
   * Redacts text about this request, such as its error message, erasing the request's own values
   * too. One that is no secret becomes `<value:field>`.
   * @param max The most characters to return. Default: 2,000.
   */
  redact(text: string, max?: number): string;
  /** For an agent's name, which must not vary by request: it loses only secrets and personal values. */
  redactName(name: string, max?: number): string;
  /** Puts this request's values in the place of each `<value:field>` in a redacted message. */
  restore(text: string): string;
  payloadFields(): PayloadFields;
  terms(): Terms;
  /**
   * An error on one line, with this request's values and all other variable parts taken out.
   * @param redacted The message as `redact` gives it, if that is at hand.
   */
  errorTitle(message: string, redacted?: string): string;
  /** As `errorTitle`, which gives `v1`, under each version of grouping. */
  errorTitles(message: string, redacted?: string): ErrorTitles;
  explain(): Explanation;
}

export interface ErrorTitles {
  v1: string;
  v2: string;
}

/** A key's path such as `files[].path`, its type, and a short digest of a value that has no keys. */
export type PayloadField = [path: string, type: string, digest: string];

/** A JSON payload without its values. Comparing two shows how a call was changed. */
export interface PayloadFields {
  /** Digest of all the key paths and their types. */
  shape: string;
  /** The first 48, the shallowest first. */
  fields: PayloadField[];
}

/** What a lesson may say of a call. None of it is a value. */
export interface Terms {
  /** As in `PayloadFields`, with a text's form for its type: `url`, `absolute_path`, `date`. */
  fields: PayloadField[];
  /** For a shell tool: the programs of its script, in order. */
  commands: CommandTerms[];
}

export interface CommandTerms {
  /** The program and its subcommand, such as `npm install`. `null` if it was called by a path. */
  name: string | null;
  /** Flag names, `sudo`, and the names of variables set for it, such as `CI=`. */
  flags: string[];
  /** A short digest of its other arguments. Empty if it has none. */
  operands: string;
  /** Whether the script fails if it does. Before a pipe or a `;` it may fail unnoticed. */
  decides: boolean;
  /** Whether it is known to change nothing. */
  reads: boolean;
}
