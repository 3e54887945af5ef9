import { randomUUID } from 'node:crypto';
import {
  gateway,
  NoSuchToolError,
  wrapLanguageModel,
  type LanguageModel,
  type LanguageModelMiddleware,
  type PrepareStepFunction,
  type Tool,
  type ToolCallRepairFunction,
  type ToolSet,
} from 'ai';
import { currentRun, withRun } from '../support/run.js';
import { fieldOf, parseJsonOrUndefined } from '../support/unknown.js';
import type { AdapterOptions } from '../types/adapters.js';
import { AgentTools, invalidArguments, paragraphs } from './agent-tools.js';

type Prompt = Parameters<
  NonNullable<LanguageModelMiddleware['transformParams']>
>[0]['params']['prompt'];
type ToolOutput = Extract<
  Extract<Prompt[number], { role: 'tool' }>['content'][number],
  { output: unknown }
>['output'];

type AnyTool = Tool<unknown, unknown>;

interface Hooks {
  tools?: Record<string, AnyTool>;
  prepareStep?: PrepareStepFunction;
  experimental_prepareStep?: PrepareStepFunction;
  repairToolCall?: ToolCallRepairFunction<ToolSet>;
  experimental_repairToolCall?: ToolCallRepairFunction<ToolSet>;
}

/** One call of `generateText`, `streamText` or an agent. */
interface Generation {
  run: string;
  /** By the id of the tool call that failed. */
  hints: Map<string, string>;
}

/** The SDK has no id for a generation. Its hooks share these arrays: the steps, and a step's messages. */
const generations = new WeakMap<object, Generation>();

function generationOf(key: object = {}): Generation {
  const generation = generations.get(key) ?? {
    run: currentRun() ?? randomUUID(),
    hints: new Map(),
  };
  generations.set(key, generation);
  return generation;
}

type EntryPoint = ((settings: never) => unknown) | (new (settings: never) => unknown);

/**
 * Gives `generateText`, `streamText` or `ToolLoopAgent` with the memory applied. It takes the
 * function and not its settings, so that the types of tools and results are still inferred.
 *
 * @example await withFailMemory(generateText)({ model, tools, prompt });
 */
export function withFailMemory<Entry extends EntryPoint>(
  entry: Entry,
  options: AdapterOptions = {},
): Entry {
  if (typeof entry !== 'function') {
    throw new TypeError('FailMemory: pass `generateText`, `streamText` or `ToolLoopAgent` itself.');
  }
  const agentTools = new AgentTools(options);
  return new Proxy(entry, {
    apply: (_, self, [settings]: [Hooks]): unknown =>
      Reflect.apply(entry, self, [withHooks(settings, agentTools)]),
    construct: (_, [settings]: [Hooks], subclass) =>
      Reflect.construct(entry, [withHooks(settings, agentTools)], subclass) as object,
  });
}

function withHooks(given: Hooks, agentTools: AgentTools): Hooks {
  const tools = Object.entries(given.tools ?? {});

  const prepareStep: PrepareStepFunction = async (step) => {
    const generation = generationOf(step.steps);
    const prepared = await (given.prepareStep ?? given.experimental_prepareStep)?.(step);
    generations.set(step.messages, generation).set(prepared?.messages ?? step.messages, generation);
    const briefing = await agentTools.briefing(
      generation.run,
      tools.map(([name]) => name),
    );
    const model = resolve(prepared?.model ?? step.model);
    // The SDK converts a model of an older provider only if it is not wrapped.
    if (model.specificationVersion !== resolve(step.model).specificationVersion) return prepared;
    const middleware = lessonsMiddleware(generation, briefing);
    return { ...prepared, model: wrapLanguageModel({ model, middleware }) };
  };

  // The one hook that is told of a call which never reaches its tool.
  const repair: ToolCallRepairFunction<ToolSet> = async (failed) => {
    const { toolName: tool, toolCallId, input } = failed.toolCall;
    const { run, hints } = generationOf(failed.messages);
    const parsed = parseJsonOrUndefined(input.trim() || '{}');
    // The parser's own message quotes a piece of the text, which redaction may not recognise.
    const issues = parsed === undefined ? 'not valid JSON' : fieldOf(failed.error.cause, 'cause');
    const error = NoSuchToolError.isInstance(failed.error)
      ? new Error(`Unknown tool: ${tool}`)
      : invalidArguments(issues);
    const onHint = (hint: string) => hints.set(toolCallId, hint);
    const send = () => Promise.reject(error);
    await agentTools
      .call({ run, tool, input: parsed ?? input, send, onHint })
      .catch((thrown: Error) => thrown === error || onHint(thrown.message));
    return (given.repairToolCall ?? given.experimental_repairToolCall)?.(failed) ?? null;
  };

  return {
    ...given,
    ...(given.tools && {
      tools: Object.fromEntries(
        tools.map(([name, tool]) => [name, guarded(agentTools, name, tool)]),
      ),
    }),
    prepareStep,
    [given.repairToolCall ? 'repairToolCall' : 'experimental_repairToolCall']: repair,
  };
}

function resolve(model: LanguageModel) {
  const provider = globalThis.AI_SDK_DEFAULT_PROVIDER ?? gateway;
  const resolved = typeof model === 'string' ? provider.languageModel(model) : model;
  return resolved as Parameters<typeof wrapLanguageModel>[0]['model'];
}

function guarded(agentTools: AgentTools, name: string, tool: AnyTool): AnyTool {
  const own = tool.execute?.bind(tool);
  if (!own) return tool;
  const streams =
    Object.prototype.toString.call(tool.execute) === '[object AsyncGeneratorFunction]';

  const execute: typeof own = (input, options) => {
    const { toolCallId, abortSignal: signal } = options;
    const { run, hints } = generationOf(options.messages);
    const outputs = streams ? new TransformStream<unknown, unknown>() : undefined;
    const writer = outputs?.writable.getWriter();
    // A tool may give a series of outputs, of which the last counts.
    const send = async () => {
      const series = own(input, options);
      if (!isAsyncIterable(series)) return series;
      let output: unknown;
      for await (output of series) await writer?.write(output);
      return output;
    };
    hints.delete(toolCallId);
    const onHint = (hint: string) => hints.set(toolCallId, hint);
    const result = agentTools.call({ run, tool: name, input, signal, send, onHint });
    if (!writer) return result;
    result
      .then(
        () => writer.close(),
        (error) => writer.abort(error),
      )
      .catch(() => {});
    return outputs?.readable;
  };
  // A spread would lose what the SDK keeps in properties that are not enumerable.
  const properties = Object.getOwnPropertyDescriptors(tool);
  const value = { value: execute, enumerable: true, writable: true };
  return Object.create(Object.getPrototypeOf(tool) as object, {
    ...properties,
    execute: value,
  }) as AnyTool;
}

function isAsyncIterable(value: unknown): value is AsyncIterable<unknown> {
  return value instanceof Object && Symbol.asyncIterator in value;
}

/** Changes only what the model is sent, so the program's own messages and results stay as they are. */
function lessonsMiddleware({ run, hints }: Generation, briefing: string): LanguageModelMiddleware {
  return {
    specificationVersion: 'v3',
    wrapGenerate: ({ doGenerate }) => withRun(run, async () => doGenerate()),
    wrapStream: ({ doStream }) => withRun(run, async () => doStream()),
    transformParams: ({ params }) =>
      Promise.resolve({
        ...params,
        prompt: withBriefing(withHints(params.prompt, hints), briefing),
      }),
  };
}

function withBriefing(prompt: Prompt, briefing: string): Prompt {
  if (!briefing) return prompt;
  const [first, ...rest] = prompt;
  if (first?.role !== 'system') return [{ role: 'system', content: briefing }, ...prompt];
  return [{ ...first, content: paragraphs(first.content, briefing) }, ...rest];
}

function withHints(prompt: Prompt, hints: Generation['hints']): Prompt {
  return prompt.map((message) => {
    if (message.role !== 'tool') return message;
    const content = message.content.map((part) =>
      part.type === 'tool-result'
        ? { ...part, output: withHint(part.output, hints.get(part.toolCallId)) }
        : part,
    );
    return { ...message, content };
  });
}

function withHint(output: ToolOutput, hint: string | undefined): ToolOutput {
  if (!hint || output.type === 'execution-denied') return output;
  if (output.type === 'content') {
    return { ...output, value: [...output.value, { type: 'text', text: hint }] };
  }
  const text = typeof output.value === 'string' ? output.value : JSON.stringify(output.value);
  const type = output.type.startsWith('error') ? 'error-text' : 'text';
  return { ...output, type, value: paragraphs(text, hint) };
}
