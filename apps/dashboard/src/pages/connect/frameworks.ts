// The shortest whole agent for each framework.

export interface Framework {
  language: 'TypeScript' | 'Python';
  label: string;
  /** What the program needs besides our client, as a shell reads it. */
  packages: string[];
  code: string;
}

const WEATHER = `def weather(city: str) -> str:
    """The weather in a city."""
    return f"Sunny in {city}"`;

export const FRAMEWORKS: Record<string, Framework> = {
  'ai-sdk': {
    language: 'TypeScript',
    label: 'AI SDK',
    packages: ['ai', '@ai-sdk/openai', 'zod'],
    code: `import { openai } from '@ai-sdk/openai';
import { withFailMemory } from '@failmemory/client/ai-sdk';
import { generateText, stepCountIs, tool } from 'ai';
import { z } from 'zod';

const weather = tool({
  description: 'The weather in a city.',
  inputSchema: z.object({ city: z.string() }),
  execute: async ({ city }) => 'Sunny in ' + city,
});
const generate = withFailMemory(generateText); // FailMemory
const { text } = await generate({
  model: openai('gpt-4.1'),
  tools: { weather },
  stopWhen: stepCountIs(10),
  prompt: 'Weather in Oslo?',
});
console.log(text);`,
  },
  'openai-agents': {
    language: 'TypeScript',
    label: 'OpenAI Agents',
    packages: ['@openai/agents', 'zod'],
    code: `import { tool, withFailMemory } from '@failmemory/client/openai-agents';
import { Agent, run } from '@openai/agents';
import { z } from 'zod';

const weather = tool({
  name: 'weather',
  description: 'The weather in a city.',
  parameters: z.object({ city: z.string() }),
  execute: async ({ city }) => 'Sunny in ' + city,
});
const agent = new Agent({ name: 'Assistant', model: 'gpt-4.1', tools: [weather] });
const result = await run(withFailMemory(agent), 'Weather in Oslo?'); // FailMemory
console.log(result.finalOutput);`,
  },
  langchain: {
    language: 'TypeScript',
    label: 'LangChain',
    packages: ['langchain', '@langchain/core', '@langchain/openai', 'zod'],
    code: `import { failMemoryMiddleware } from '@failmemory/client/langchain';
import { createAgent, tool } from 'langchain';
import { z } from 'zod';

const weather = tool(async ({ city }) => 'Sunny in ' + city, {
  name: 'weather',
  description: 'The weather in a city.',
  schema: z.object({ city: z.string() }),
});
const agent = createAgent({
  model: 'openai:gpt-4.1',
  tools: [weather],
  middleware: [failMemoryMiddleware()], // FailMemory
});
const { messages } = await agent.invoke({ messages: 'Weather in Oslo?' });
console.log(messages.at(-1).text);`,
  },
  'pydantic-ai': {
    language: 'Python',
    label: 'Pydantic AI',
    packages: ["'pydantic-ai-slim[openai]'"],
    code: `from failmemory.pydantic_ai import FailMemoryCapability
from pydantic_ai import Agent

${WEATHER}

agent = Agent(
    "openai:gpt-4.1",
    tools=[weather],
    capabilities=[FailMemoryCapability()],  # FailMemory
)
print(agent.run_sync("Weather in Oslo?").output)`,
  },
  'openai-agents-python': {
    language: 'Python',
    label: 'OpenAI Agents',
    packages: ['openai-agents'],
    code: `from agents import Agent, Runner, function_tool
from failmemory.openai_agents import with_failmemory

${WEATHER}

agent = Agent(name="Assistant", model="gpt-4.1", tools=[function_tool(weather)])
agent = with_failmemory(agent)  # FailMemory
print(Runner.run_sync(agent, "Weather in Oslo?").final_output)`,
  },
  'langchain-python': {
    language: 'Python',
    label: 'LangChain',
    packages: ['langchain', 'langchain-openai'],
    code: `from failmemory.langchain import FailMemoryMiddleware
from langchain.agents import create_agent

${WEATHER}

agent = create_agent(
    "openai:gpt-4.1",
    [weather],
    middleware=[FailMemoryMiddleware()],  # FailMemory
)
print(agent.invoke({"messages": "Weather in Oslo?"})["messages"][-1].text)`,
  },
};
