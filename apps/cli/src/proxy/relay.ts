import type { Writable } from 'node:stream';
import { parseObject, type JsonObject } from '../tool-memory/json.js';
import { mcpCall, mcpTarget, type ToolMemory } from '../tool-memory/tool-memory.js';
import { writeLine } from './lines.js';
import * as messages from './messages.js';
import { ToolList } from './tool-list.js';
import type { McpUpstream } from './upstream.js';

interface Answer {
  line: Buffer;
  message: JsonObject;
}

interface OpenCall {
  cancel: AbortController;
  /** Resolves when the server has the call, or will never get it. */
  decided: Promise<void>;
  /** Set once the server has the call. */
  answer?: (answer: Answer | undefined) => void;
}

/**
 * Passes lines between a host and a server, and changes only the answers to `tools/call` and
 * `tools/list`. Lines keep their order, except that none waits for one that waits for the service.
 */
export class Relay {
  readonly #open = new Map<string, OpenCall>();
  readonly #unfinished = new Set<Promise<void>>();
  /** The ids of the `tools/list` requests that are not answered yet. */
  readonly #listing = new Set<string>();
  readonly #tools: ToolList;

  constructor(
    private readonly memory: ToolMemory,
    private readonly server: McpUpstream,
    private readonly host: Writable,
    private readonly name: string,
  ) {
    this.#tools = new ToolList(name, memory.briefing({ tools: [mcpTarget(name, '*')] }));
  }

  fromHost(line: Buffer): Promise<void> {
    const message = parseObject(line.toString()) ?? {};
    const toolCall = messages.toolCallIn(message);
    // Two open calls with one id could not be told apart by their answers.
    if (toolCall && !this.#open.has(messages.idKey(message.id))) {
      return this.#start(this.#call(toolCall, message, line));
    }
    if (message.method === 'tools/list') this.#listing.add(messages.idKey(message.id));
    const cancellation = messages.cancellationIn(message);
    if (cancellation) this.#cancel(messages.idKey(cancellation.requestId), cancellation.reason);
    return writeLine(this.server.input, line);
  }

  fromServer(line: Buffer): Promise<void> {
    const message = this.#open.size + this.#listing.size > 0 && parseObject(line.toString());
    // The server numbers its own requests, so their ids may equal those of the host's.
    if (!message || 'method' in message) return writeLine(this.host, line);
    const key = messages.idKey(message.id);
    if (this.#listing.delete(key)) return this.#start(this.#list({ line, message }));
    const answer = this.#open.get(key)?.answer;
    if (!answer) return writeLine(this.host, line);
    this.#open.delete(key);
    answer({ line, message });
    return afterMicrotasks();
  }

  /** Resolves when every call so far has been sent or stopped. */
  async drained(): Promise<void> {
    await Promise.all(Array.from(this.#open.values(), ({ decided }) => decided));
  }

  /** For when the server has ended. Resolves once the answers that it gave have reached the host. */
  async close(): Promise<void> {
    for (const key of this.#open.keys()) this.#cancel(key);
    await Promise.all(this.#unfinished);
  }

  #start(work: Promise<void>): Promise<void> {
    this.#unfinished.add(work);
    void work.then(() => this.#unfinished.delete(work));
    return afterMicrotasks();
  }

  async #list({ line, message }: Answer): Promise<void> {
    const changed = await this.#tools.withLessons(message);
    await writeLine(this.host, (changed && messages.lineOf(changed)) ?? line);
  }

  async #call({ tool, args, run }: messages.ToolCall, request: JsonObject, line: Buffer) {
    const key = messages.idKey(request.id);
    let decide = () => {};
    const decided = new Promise<void>((resolve) => (decide = resolve));
    const open: OpenCall = { cancel: new AbortController(), decided };
    this.#open.set(key, open);

    let answer: Answer | undefined;
    const send = async () => {
      answer = await new Promise<Answer | undefined>((resolve) => {
        open.answer = resolve;
        void writeLine(this.server.input, line).then(decide);
      });
      return answer && messages.outcomeOf(answer.message);
    };
    const call = {
      ...mcpCall(this.name, tool, args),
      headers: this.server.credentials,
      read_only: this.#tools.isReadOnly(tool),
      run,
    };
    const { stop, hint } = await this.memory.attempt(call, send, open.cancel.signal);
    decide();
    if (stop) {
      this.#open.delete(key);
      await writeLine(this.host, messages.stopLine(request, stop));
    } else if (answer) {
      const changed = hint && messages.lineOf(messages.withHint(answer.message, hint));
      await writeLine(this.host, changed || answer.line);
    }
  }

  #cancel(key: string, reason?: unknown): void {
    const open = this.#open.get(key);
    this.#open.delete(key);
    // The client reports a call that its caller gave up on for being slow, and no other.
    const timedOut = typeof reason === 'string' && /timed? ?out/i.test(reason);
    open?.cancel.abort(timedOut ? new DOMException(reason, 'TimeoutError') : undefined);
    open?.answer?.(undefined);
  }
}

/** By then a call that needs nothing of the service has moved on, so it keeps its place in line. */
function afterMicrotasks(): Promise<void> {
  return new Promise((resolve) => queueMicrotask(() => process.nextTick(resolve)));
}
