import { sharedMemory } from '../shared-memory.js';
import { BoundedMap } from '../support/bounded-map.js';
import { withRun } from '../support/run.js';
import { fieldOf, parseJsonOrUndefined } from '../support/unknown.js';
import type { AdapterOptions } from '../types/adapters.js';
import type { FailMemory } from '../types/memory.js';

/** A run keeps its briefing for this long, so that the model's prompt cache holds. */
const BRIEFING_MS = 15 * 60_000;
const MAX_BRIEFINGS = 1000;

const briefings = new WeakMap<FailMemory, BoundedMap<Promise<string>>>();

export interface ToolCall<Result> {
  run: string;
  tool: string;
  input: unknown;
  signal?: AbortSignal | undefined;
  send: () => Result | PromiseLike<Result>;
  /** Gives the tool's own output, or throws its own error, where the framework has wrapped these. */
  unwrap?: (result: Result) => unknown;
  /** Told what to add to a failure for the model, if there is anything. */
  onHint: (hint: string) => void;
}

/** What every adapter does with an agent's tools. The service makes all the decisions. */
export class AgentTools {
  readonly #memory: FailMemory | undefined;
  readonly #name: string;

  constructor({ memory = sharedMemory(), name = 'tools' }: AdapterOptions) {
    this.#memory = memory;
    this.#name = name;
  }

  /** The lessons about these tools, for the system prompt. Empty if there are none. */
  async briefing(run: string, names: string[]): Promise<string> {
    const memory = this.#memory;
    if (!memory || names.length === 0) return '';
    const tools = names.map((tool) => `${this.#name}/${tool}`);
    const key = JSON.stringify([run, tools]);
    const kept = briefings.get(memory) ?? new BoundedMap(MAX_BRIEFINGS);
    briefings.set(memory, kept);
    const known = kept.get(key);
    if (known) return known;

    const text = memory.briefing({ run, tools }).then((briefing) => briefing.text);
    kept.set(key, text, BRIEFING_MS);
    return text;
  }

  /** Ends as `send` does, or throws a `KnownFailureError` in its place. */
  async call<Result>(call: ToolCall<Result>): Promise<Result> {
    const { run, tool, input, signal, send, unwrap = (result) => result, onHint } = call;
    if (!this.#memory || signal?.aborted) return send();
    let sent: Promise<Result> | undefined;
    try {
      await this.#memory.guard(
        { protocol: 'tool', action: 'call', target: `${this.#name}/${tool}`, payload: input, run },
        async () => asToolResult(unwrap(await (sent = withRun(run, async () => send())))),
        { signal, onReport: ({ hint }) => hint && onHint(hint) },
      );
    } catch (error) {
      if (!sent) throw error;
    }
    return sent as Promise<Result>;
  }
}

/** Frameworks word a schema error each in their own way. The service knows this one. */
export function invalidArguments(error: unknown): Error {
  return new Error(`Invalid arguments: ${String(fieldOf(error, 'message') ?? error)}`);
}

export const failedWith = (text: string): object => ({ isError: true, content: [{ text }] });

export const paragraphs = (...texts: string[]): string => texts.filter(Boolean).join('\n\n');

/** Many tools return `{ error }`, or its JSON, and throw nothing. `guard` reads MCP's form of that. */
function asToolResult(output: unknown): unknown {
  const isJson = typeof output === 'string' && output.startsWith('{') && output.includes('"error"');
  const value = isJson ? parseJsonOrUndefined(output) : output;
  const error = fieldOf(value, 'error');
  if (error instanceof Error) throw error;
  if (typeof error === 'string') return error ? failedWith(error) : output;
  // A number is more likely a measurement, such as a margin of error.
  const failed = error === true || (error instanceof Object && Object.keys(error).length > 0);
  return failed ? failedWith(JSON.stringify(error === true ? value : { error })) : output;
}
