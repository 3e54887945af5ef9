// One agent in each framework. Without `memory` it is built as if FailMemory did not exist.
import { createOpenAI } from '@ai-sdk/openai';
import { withFailMemory } from '@failmemory/client/ai-sdk';
import { failMemoryMiddleware } from '@failmemory/client/langchain';
import * as ours from '@failmemory/client/openai-agents';
import { ChatOpenAI } from '@langchain/openai';
import * as agents from '@openai/agents';
import * as ai from 'ai';
import * as langchain from 'langchain';

export const INSTRUCTIONS = 'You take orders.';
const apiKey = 'made-up';

agents.setTracingDisabled(true);

export const FRAMEWORKS = {
  'AI SDK'({ url, tools, memory, stream }) {
    const settings = {
      model: createOpenAI({ baseURL: url, apiKey }).chat('scripted'),
      instructions: INSTRUCTIONS,
      tools: Object.fromEntries(
        tools.map(({ name, schema, execute }) => [name, ai.tool({ inputSchema: schema, execute })]),
      ),
    };
    const Agent = memory ? withFailMemory(ai.ToolLoopAgent, { memory }) : ai.ToolLoopAgent;
    const agent = new Agent(settings);
    return async (prompt) => (await agent[stream ? 'stream' : 'generate']({ prompt })).text;
  },

  async 'OpenAI Agents'({ url, tools, memory, stream, tool = memory ? ours.tool : agents.tool }) {
    const provider = new agents.OpenAIProvider({ baseURL: url, apiKey, useResponses: false });
    const agent = new agents.Agent({
      name: 'Clerk',
      model: await provider.getModel('scripted'),
      instructions: INSTRUCTIONS,
      tools: tools.map(({ schema, ...rest }) =>
        tool({ description: '', parameters: schema, ...rest }),
      ),
    });
    if (memory) ours.withFailMemory(agent, { memory });
    return async (question) => {
      const result = await agents.run(agent, question, { stream });
      if (stream) for await (const _ of result);
      return result.finalOutput;
    };
  },

  LangChain({ url, tools, memory, stream, middleware = [] }) {
    const agent = langchain.createAgent({
      model: new ChatOpenAI({ model: 'scripted', apiKey, configuration: { baseURL: url } }),
      systemPrompt: INSTRUCTIONS,
      tools: tools.map(({ name, schema, execute }) => langchain.tool(execute, { name, schema })),
      middleware: [...(memory ? [failMemoryMiddleware({ memory })] : []), ...middleware],
    });
    return async (messages, config = {}) => {
      if (!stream) return (await agent.invoke({ messages }, config)).messages.at(-1).text;
      let last;
      const streamMode = ['messages', 'values'];
      for await (const [mode, state] of await agent.stream({ messages }, { streamMode })) {
        if (mode === 'values') last = state.messages.at(-1);
      }
      return last.text;
    };
  },
};
