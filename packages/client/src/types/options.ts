import type { FailMemoryError } from '../errors.js';
import type { LookupResult, ReportResult } from './answers.js';

export interface FailMemoryOptions {
  /**
   * Where the service is. A path is kept, for a service behind a proxy.
   *
   * @default process.env.FAILMEMORY_URL, or 'http://127.0.0.1:7878'
   * @example 'https://failmemory.example.com'
   */
  url?: string | URL | undefined;

  /**
   * An agent or admin key of your workspace.
   *
   * @default process.env.FAILMEMORY_API_KEY
   */
  apiKey?: string | undefined;

  /**
   * The name that operators see next to this agent's reports.
   *
   * @default `FAILMEMORY_AGENT`
   * @example 'crawler-7'
   */
  agent?: string | undefined;

  /**
   * The conversation or task that calls belong to, unless they name their own. Loops are stopped and
   * fixes learned within a run. With `null`, `agent` stands in.
   *
   * @default FAILMEMORY_RUN, or a new run for each client
   */
  run?: string | null | undefined;

  /**
   * Lets several processes count as one client, as a hook's events do. Only its digest is sent.
   *
   * @default a new one for each client
   */
  clientId?: string | undefined;

  /**
   * The kind of machine that this agent's commands run on. Lessons about commands stay within it.
   *
   * @default FAILMEMORY_ENVIRONMENT, or 'default'
   * @example 'ci-ubuntu'
   */
  environment?: string | undefined;

  /**
   * - `'enforce'` gives lessons, and holds back calls that are known to fail.
   * - `'advise'` gives lessons, and holds nothing back.
   * - `'observe'` does neither. Use it to see in the dashboard what the memory would save.
   *
   * @default `FAILMEMORY_MODE`, or 'enforce'
   */
  mode?: 'enforce' | 'advise' | 'observe' | undefined;

  /**
   * The longest that one call sleeps on a wait that the upstream named, in milliseconds, before it is
   * made. Under a longer wait, or any guess, it gets the remembered failure at once.
   *
   * @default `FAILMEMORY_MAX_WAIT_MS`, or 0
   */
  maxWaitMs?: number | undefined;

  /**
   * The longest that a call waits for the service's advice, in milliseconds. After that it goes
   * ahead, and later calls do not wait at all until the service answers in time again.
   *
   * @default `FAILMEMORY_TIMEOUT_MS`, or 250
   */
  timeoutMs?: number | undefined;

  /**
   * Whether to keep the watchlist, by which a healthy call costs no request to the service. With
   * `false` no connection is held open, and every call is looked up and reported: that suits a
   * process that lives for a few calls, is frozen between them, or uses only `lookup` and `report`.
   *
   * @default true
   */
  watch?: boolean | undefined;

  /**
   * What `memory.fetch` sends your requests with. The client's own traffic does not use it.
   *
   * @default globalThis.fetch, as it is when the client is created
   */
  fetch?: typeof globalThis.fetch | undefined;

  /**
   * Told why the memory is not working: once for each outage, not for each call.
   * What it throws is ignored.
   *
   * @default one process warning for each `error.code`
   * @example (error) => logger.warn({ code: error.code }, error.message)
   */
  onError?: ((error: FailMemoryError) => void) | undefined;

  /**
   * Told each answer that `fetch` and `guard` get from the service, in either mode.
   * What it throws is ignored.
   *
   * @example ({ advice, pattern }) => console.log(advice.reason, pattern?.fixes)
   */
  onAdvice?: ((lookup: LookupResult) => void) | undefined;
}

export interface GuardOptions {
  /** Ends a wait early: `guard` then rejects with the signal's reason. */
  signal?: AbortSignal | undefined;

  /**
   * The longest that this call sleeps on a wait that the upstream named, in milliseconds.
   *
   * @default the client's `maxWaitMs`
   */
  maxWaitMs?: number | undefined;

  /**
   * Told the service's answer if the call fails, before `guard` settles. That takes at most
   * `timeoutMs`. What it throws is ignored.
   *
   * @example ({ hint }) => hint && messages.push({ role: 'user', content: hint })
   */
  onReport?: ((result: ReportResult) => void) | undefined;
}
