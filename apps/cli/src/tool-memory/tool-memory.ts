import {
  createFailMemory,
  KnownFailureError,
  optionsFromEnv,
  type Briefing,
  type BriefingOptions,
  type ExactRequest,
  type FailMemory,
  type FailMemoryOptions,
  type Outcome,
  type ReportResult,
} from '@failmemory/client';
import { warn } from '../terminal.js';

const STOP_PREFIX = 'FailMemory did not run this call.';
/** Longer than the client's default time limit, which assumes a connection that is open. */
export const NEW_CONNECTION_MS = 600;

export interface MemoryFlags {
  server?: string;
  agent?: string;
  environment?: string;
  advise?: boolean;
  observe?: boolean;
}

/** What the model is told of a call. */
interface AddedText {
  /** Why the call was not made. */
  stop?: string;
  /** After a failure: that error's lesson or note. */
  hint?: string | undefined;
}

export const mcpTarget = (server: string, tool: string): string => `${server}/${tool}`;

export function mcpCall(server: string, tool: string, payload: unknown): ExactRequest {
  return { protocol: 'mcp', action: 'tools/call', target: mcpTarget(server, tool), payload };
}

/** Whether an error text is one of our own stops, which says nothing new about the tool. */
export function isStopText(text: string): boolean {
  return text.includes(STOP_PREFIX);
}

/**
 * The client, as the proxy and the hooks use it. The client and the service make every decision;
 * this class only turns their answers into text for a model.
 */
export class ToolMemory {
  readonly #client: FailMemory;
  readonly #options: FailMemoryOptions;

  private constructor(options: FailMemoryOptions) {
    this.#client = createFailMemory(options);
    this.#options = options;
  }

  /** Flags override the environment, which overrides `defaults`. A bad setting only warns. */
  static connect(flags: MemoryFlags, defaults: FailMemoryOptions): ToolMemory | undefined {
    try {
      return new ToolMemory({
        onError: ({ message }) => warn(message),
        ...defaults,
        ...optionsFromEnv(process.env),
        ...(flags.server && { url: flags.server }),
        ...(flags.agent && { agent: flags.agent }),
        ...(flags.environment && { environment: flags.environment }),
        ...(flags.advise && { mode: 'advise' }),
        ...(flags.observe && { mode: 'observe' }),
      });
    } catch (error) {
      const reason = (error as Error).message.replace(/^FailMemory: /, '');
      warn(`${reason.replace('`url`', '--server')} Calls go ahead without the memory.`);
      return undefined;
    }
  }

  /** Empty if the service gives none in time. */
  briefing(options: BriefingOptions = {}): Promise<Briefing> {
    const timeoutMs = this.#options.timeoutMs ?? NEW_CONNECTION_MS;
    return this.#client.briefing({ ...options, timeoutMs });
  }

  /** Runs `send` unless the call is stopped or cancelled, and reports the outcome that it gives. */
  async attempt(
    call: ExactRequest,
    send: () => Promise<Outcome | undefined>,
    signal?: AbortSignal,
  ): Promise<AddedText> {
    const added: AddedText = {};
    let sent = false;
    const run = async () => {
      signal?.throwIfAborted();
      sent = true;
      const outcome = await send();
      if (outcome?.outcome !== 'success') throw errorOf(outcome);
    };
    // With `onReport` a failure waits for its report, which is no use where no hint can come.
    const onReport = (result: ReportResult) => (added.hint = hintIn(result));
    const options = { signal, ...(this.#options.mode !== 'observe' && { onReport }) };
    try {
      await this.#client.guard(call, run, options);
    } catch (error) {
      if (error instanceof KnownFailureError) added.stop = `${STOP_PREFIX} ${error.message}`;
      // The client failed in a way that it should not. The call must not be lost with it.
      else if (!sent && !signal?.aborted) await send();
    }
    return added;
  }

  /** For a call that another process will make: why it should not, if there is a reason. */
  async check(call: ExactRequest): Promise<string | undefined> {
    const { mode = 'enforce' } = this.#options;
    if (mode === 'enforce')
      return (await this.attempt(call, () => Promise.resolve(undefined))).stop;
    // Awaited, as the process ends before a lookup in the background would leave.
    if (mode === 'observe') await this.#client.lookup(call).catch(() => undefined);
    return undefined;
  }

  /** For a call that another process has made. Resolves with the hint, if there is one. */
  async report(call: ExactRequest, outcome: Outcome): Promise<string | undefined> {
    const result = await this.#client.report({ ...call, ...outcome }).catch(() => null);
    return result ? hintIn(result) : undefined;
  }

  close(): Promise<void> {
    return this.#client.close();
  }
}

const hintIn = ({ hint }: ReportResult) => (hint ? `FailMemory: ${hint}` : undefined);

/** The error from which `guard` reads this outcome. It records nothing for an abort. */
function errorOf(outcome: Outcome | undefined): Error {
  if (!outcome) return new DOMException('There is nothing to record.', 'AbortError');
  return Object.assign(new Error(), {
    message: outcome.error_message,
    status: outcome.status_code,
    code: outcome.error_code,
    headers: outcome.response_headers,
  });
}
