import { KnownFailureError } from '@failmemory/client';
import { fleet, pickRandom, type DemoAgent, type Scenario } from './scenario.js';

const DROPPED_TABLE = 'orders_2019';
const TABLES = ['orders', 'customers', 'refunds', DROPPED_TABLE] as const;

class ToolError extends Error {
  constructor(
    readonly code: number,
    message: string,
  ) {
    super(message);
  }
}

export function mcpTool(): Scenario {
  return {
    origin: 'https://warehouse.mcp.test',
    story: 'an MCP tool, called through guard, is asked for a dropped table',
    agents: fleet('analyst', 2),
    pauseMs: 700,
    answer({ body: { id, params } }) {
      const failed = JSON.stringify(params).includes(DROPPED_TABLE);
      const outcome = failed
        ? { error: { code: -32602, message: `Unknown table: ${DROPPED_TABLE}` } }
        : { result: { content: [{ type: 'text', text: '12 columns' }] } };
      return { status: 200, failed, body: { jsonrpc: '2.0', id, ...outcome } };
    },
    async task(agent) {
      const payload = { table: pickRandom(TABLES) };
      const call = { protocol: 'mcp', action: 'tools/call', target: 'warehouse/describe_table' };
      try {
        await agent.memory.guard({ ...call, payload }, () => describeTable(agent, payload));
      } catch (error) {
        if (!(error instanceof ToolError || error instanceof KnownFailureError)) throw error;
      }
    },
  };
}

async function describeTable(agent: DemoAgent, input: object): Promise<void> {
  const params = { name: 'describe_table', arguments: input };
  const body = { jsonrpc: '2.0', id: 1, method: 'tools/call', params };
  const { text } = await agent.callDirectly('POST', '/mcp', { body });
  const { error } = JSON.parse(text) as { error?: { code: number; message: string } };
  if (error) throw new ToolError(error.code, error.message);
}
