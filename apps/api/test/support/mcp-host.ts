import { Client, StreamableHTTPClientTransport } from '@modelcontextprotocol/client';
import { StdioClientTransport } from '@modelcontextprotocol/client/stdio';

/** Makes one tool call as a host does, given an entry of its `mcpServers` and its own folder and variables. */
export async function callAsHost({ url, headers, command, args, env }, host, call) {
  const client = new Client({ name: 'host', version: '1.0.0' });
  const transport = url
    ? new StreamableHTTPClientTransport(new URL(url), { requestInit: { headers } })
    : new StdioClientTransport({
        command,
        args,
        cwd: host.cwd,
        env: { ...host.env, ...env },
        stderr: 'ignore',
      });
  // The server's command may have to install it first.
  await client.connect(transport, { timeout: 300_000 });
  return client.callTool(call).finally(() => client.close());
}
