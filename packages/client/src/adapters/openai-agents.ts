import { randomUUID } from 'node:crypto';
import { getCurrentTrace, tool as plainTool, type Agent, type Tool } from '@openai/agents';
import * as z from 'zod';
import { KnownFailureError } from '../errors.js';
import { currentRun } from '../support/run.js';
import { fieldOf, parseJsonOrUndefined } from '../support/unknown.js';
import type { AdapterOptions } from '../types/adapters.js';
import { AgentTools, invalidArguments, paragraphs } from './agent-tools.js';

/** All that the SDK says of a failure, whatever its cause, unless the tool has an `errorFunction`. */
const HIDDEN_FAILURE = 'An error occurred while running the tool. Please try again.';

type OwnTool = Extract<Tool<never>, { type: 'function' }>;
type Options = Parameters<typeof plainTool<undefined>>[0];
type Execute = (input: unknown, context: unknown, details?: object) => unknown;

/** By the SDK's context of a run, which its agents share across handoffs. */
const runs = new WeakMap<object, string>();
/** The `invoke` of each tool that our `tool` made, and by a call's details, how its function ended. */
const transparent = new WeakSet<object>();
const executions = new WeakMap<object, PromiseSettledResult<unknown>>();

/** The SDK's `tool`, except that the memory sees what the function throws. The SDK hides that. */
export const tool = ((options: Options) => {
  const own = options.execute as Execute;
  const execute: Execute = async (input, context, details) => {
    const running = (async () => await own.call(options, input, context, details))();
    const [execution] = await Promise.allSettled([running]);
    if (details) executions.set(details, execution);
    return running;
  };
  const made = plainTool({ ...options, name: options.name || own.name, execute });
  transparent.add(made.invoke);
  return made;
}) as typeof plainTool;

/**
 * Applies the memory to an agent, and returns that agent. A later clone of it needs its own call.
 *
 * @example const agent = withFailMemory(new Agent({ name, instructions, tools }));
 */
export function withFailMemory<Given extends Pick<Agent<never>, 'getAllTools' | 'getSystemPrompt'>>(
  agent: Given,
  options: AdapterOptions = {},
): Given {
  const agentTools = new AgentTools(options);
  const getAllTools = agent.getAllTools.bind(agent);
  const getSystemPrompt = agent.getSystemPrompt.bind(agent);
  // The SDK knows a call that waits for approval by its tool, so each tool is wrapped only once.
  const wrapped = new WeakMap<object, OwnTool>();
  const namesByContext = new WeakMap<object, string[]>();

  agent.getAllTools = async (context, ...rest) => {
    const tools = await getAllTools(context, ...rest);
    namesByContext.set(
      context,
      tools.map(({ name }) => name),
    );
    return tools.map((own) => {
      // The SDK would no longer parse the arguments that such a rule for approval is given.
      if (own.type !== 'function' || own.needsApproval.length > 1) return own;
      const guardedTool = wrapped.get(own) ?? guarded(agentTools, own);
      wrapped.set(own, guardedTool);
      return guardedTool;
    });
  };
  agent.getSystemPrompt = async (context) => {
    const own = await getSystemPrompt(context);
    const briefing = await agentTools.briefing(runOf(context), namesByContext.get(context) ?? []);
    return briefing ? paragraphs(own ?? '', briefing) : own;
  };
  return agent;
}

function runOf(context: object): string {
  const run = runs.get(context) ?? currentRun() ?? getCurrentTrace()?.groupId ?? randomUUID();
  runs.set(context, run);
  return run;
}

function guarded(agentTools: AgentTools, own: OwnTool): OwnTool {
  const invoke: OwnTool['invoke'] = async (context, json, details = {}) => {
    const input = parseJsonOrUndefined(json) ?? json;
    let sent: Promise<unknown> | undefined;
    const send = (): Promise<unknown> => (sent = own.invoke(context, json, details));
    let hint = '';
    try {
      const output = await agentTools.call({
        run: runOf(context),
        tool: own.name,
        input,
        signal: details.signal,
        send,
        unwrap: (output) => ownOutput(own, input, output, executions.get(details)),
        onHint: (given) => (hint = given),
      });
      return hint && !own.outputSchema ? paragraphs(textOf(output), hint) : output;
    } catch (error) {
      if (sent || !(error instanceof KnownFailureError)) throw error;
      // Our words would not fit the schema of its output.
      return own.outputSchema ? send() : error.message;
    }
  };
  return { ...own, invoke };
}

function ownOutput(
  { invoke, parameters }: OwnTool,
  input: unknown,
  output: unknown,
  execution: PromiseSettledResult<unknown> | undefined,
): unknown {
  if (execution?.status === 'rejected') throw execution.reason;
  if (execution || (output !== HIDDEN_FAILURE && !transparent.has(invoke))) return output;
  const issues = schemaError(parameters, input);
  if (issues || transparent.has(invoke)) throw invalidArguments(issues ?? 'the tool refused them.');
  throw new Error(HIDDEN_FAILURE);
}

/** The SDK also hides what was wrong with the arguments, so they are checked again. */
function schemaError(parameters: OwnTool['parameters'], input: unknown): Error | undefined {
  try {
    const schema = z.fromJSONSchema(parameters as z.core.JSONSchema.JSONSchema);
    // A strict schema asks for `null` where the tool itself lets a key be left out.
    const nulls = Object.fromEntries(
      Object.keys(parameters.properties as object).map((key) => [key, null]),
    );
    const filled = schema.safeParse(Object.assign(nulls, input));
    return filled.error && schema.safeParse(input).error;
  } catch {
    // zod cannot read every schema.
    return undefined;
  }
}

function textOf(output: unknown): string {
  const text = fieldOf(output, 'type') === 'text' ? fieldOf(output, 'text') : output;
  return typeof text === 'string' ? text : JSON.stringify(output);
}
