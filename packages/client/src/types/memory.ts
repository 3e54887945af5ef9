import type { LookupResult, ReportResult } from './answers.js';
import type { Briefing, BriefingOptions } from './briefing.js';
import type { GuardOptions } from './options.js';
import type { Report, RequestDescription } from './requests.js';

/** Each function works detached from the object, and none fails because the service does. */
export interface FailMemory {
  /**
   * `fetch`, with memory. It sends a request at most once. On `wait` it sleeps first, up to
   * `maxWaitMs`. Where it does not send the request, it answers as the server last did: with a
   * `Response` that has a `FailMemory-Advice` header or, for a network failure, by rejecting with a
   * `TypeError` whose `cause` is a `KnownFailureError`.
   *
   * @example const openai = new OpenAI({ fetch: memory.fetch });
   */
  readonly fetch: typeof globalThis.fetch;

  /**
   * Runs `call` at most once, unless it is known to fail, and reports how it went. A failure is a
   * thrown error, an MCP result with `isError`, or a `Response` of 400 or above; each reaches you
   * unchanged.
   *
   * @throws {KnownFailureError} where `call` was not run.
   * @example
   * await memory.guard(
   *   { protocol: 'mcp', action: 'tools/call', target: 'github/create_issue', payload: args },
   *   () => github.callTool({ name: 'create_issue', arguments: args }),
   * );
   */
  readonly guard: <Result>(
    request: RequestDescription,
    call: () => Result | PromiseLike<Result>,
    options?: GuardOptions,
  ) => Promise<Result>;

  /**
   * What earlier runs learned, to tell a model at the start of its run. It is empty where the
   * service is down or takes over `timeoutMs`, and in observe mode.
   *
   * @example const system = `${instructions}\n\n${(await memory.briefing()).text}`;
   */
  readonly briefing: (options?: BriefingOptions) => Promise<Briefing>;

  /**
   * Asks the service about a call, and leaves acting on the advice to you. With no answer within
   * `timeoutMs`, the advice is `proceed` and `failed_open` is set.
   *
   * @throws {TypeError} for a request that cannot be read, such as a relative URL.
   * @example const { advice } = await memory.lookup({ method: 'GET', url });
   */
  readonly lookup: (request: RequestDescription) => Promise<LookupResult>;

  /**
   * Reports a call that you made yourself. It resolves once the service has stored the report, or
   * with `null` when the service is down or takes over `timeoutMs`; delivery then goes on in the
   * background.
   *
   * @throws {TypeError} for a request that cannot be read, or a failure with no status and no code.
   * @example await memory.report({ method: 'GET', url, status_code: 503 });
   */
  readonly report: (report: Report) => Promise<ReportResult | null>;

  /**
   * Applies the memory to global `fetch` and to every `node:http` and `node:https` request of this
   * process, and so to axios, got and the AWS SDK. It replaces any client installed before.
   *
   * @returns a function that undoes it.
   * @example createFailMemory({ agent: 'crawler-7' }).install();
   */
  readonly install: () => () => void;

  /**
   * Sends what is still buffered, for at most two seconds, and disconnects. Calls that are waiting,
   * and later ones, go ahead without the memory.
   */
  readonly close: () => Promise<void>;
}
