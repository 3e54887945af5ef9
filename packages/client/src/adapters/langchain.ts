import { randomUUID } from 'node:crypto';
import {
  createMiddleware,
  MiddlewareError,
  ToolInvocationError,
  ToolMessage,
  type AgentMiddleware,
  type BaseMessage,
  type ToolCallRequest,
} from 'langchain';
import { KnownFailureError } from '../errors.js';
import { currentRun, withRun } from '../support/run.js';
import { fieldOf } from '../support/unknown.js';
import type { AdapterOptions } from '../types/adapters.js';
import { AgentTools, failedWith, invalidArguments, paragraphs } from './agent-tools.js';

/**
 * Applies the memory to an agent. Put it first in the list, so that other middleware still sees
 * what a tool throws.
 *
 * @example createAgent({ model, tools, middleware: [failMemoryMiddleware()] });
 */
export function failMemoryMiddleware(options: AdapterOptions = {}): AgentMiddleware {
  const agentTools = new AgentTools(options);
  return createMiddleware({
    name: 'FailMemory',

    async wrapModelCall(request, handler) {
      const run = runOf(request);
      const names = request.tools
        .map(({ name }) => name)
        .filter((name) => typeof name === 'string');
      const briefing = await agentTools.briefing(run, names);
      const { systemMessage: own } = request;
      const systemMessage = briefing ? own.concat(own.text ? `\n\n${briefing}` : briefing) : own;
      return withRun(run, () => handler({ ...request, systemMessage }));
    },

    async wrapToolCall(request, handler) {
      const { toolCall, runtime } = request;
      let hint = '';
      try {
        const result = await agentTools.call({
          run: runOf(request),
          tool: toolCall.name,
          input: toolCall.args,
          signal: runtime.signal,
          // Settled here, so that `unwrap` sees an error too.
          send: async () => (await Promise.allSettled([handler(request)]))[0],
          unwrap: (ended) =>
            ended.status === 'rejected' ? throwOwn(ended.reason) : outputOf(ended.value),
          onHint: (given) => (hint = given),
        });
        if (result.status === 'rejected') throw result.reason;
        if (hint && ToolMessage.isInstance(result.value)) addHint(result.value, hint);
        return result.value;
      } catch (error) {
        if (endsTheRun(error) || runtime.signal?.aborted) throw error;
        return errorMessage(request, error, hint);
      }
    },
  });
}

/** Without a thread, the id that LangGraph gives the first question stands for the conversation. */
function runOf({
  runtime,
  state,
}: {
  runtime: object;
  state: { messages: BaseMessage[] };
}): string {
  const thread = fieldOf(fieldOf(runtime, 'configurable'), 'thread_id') as
    string | number | undefined;
  const first = state.messages.find(({ type }) => type === 'human') ?? state.messages[0];
  return currentRun() ?? String(thread ?? first?.id ?? randomUUID());
}

/** An interrupt, or the decision of another middleware. Neither says anything of the tool. */
function endsTheRun(error: unknown): boolean {
  return fieldOf(error, 'is_bubble_up') === true || MiddlewareError.isInstance(error);
}

function throwOwn(error: unknown): never {
  if (endsTheRun(error)) throw new DOMException('The tool has not ended.', 'AbortError');
  throw ToolInvocationError.isInstance(error) ? invalidArguments(error.toolError) : error;
}

function outputOf(result: unknown): unknown {
  if (!ToolMessage.isInstance(result)) return undefined;
  return result.status === 'error' ? failedWith(result.text) : result.text;
}

function addHint(message: ToolMessage, text: string): void {
  const { content } = message;
  // A checkpoint saves a message's arguments, and not its fields.
  message.content = message.lc_kwargs.content =
    typeof content === 'string' ? paragraphs(content, text) : [...content, { type: 'text', text }];
}

/** What LangChain tells the model by default. Once any middleware wraps tools, it ends the run instead. */
function errorMessage({ toolCall }: ToolCallRequest, error: unknown, hint: string): ToolMessage {
  const isWorded = ToolInvocationError.isInstance(error) || error instanceof KnownFailureError;
  const text = isWorded ? error.message : `${String(error)}\n Please fix your mistakes.`;
  const { id: tool_call_id = '', name } = toolCall;
  return new ToolMessage({ content: paragraphs(text, hint), tool_call_id, name, status: 'error' });
}
