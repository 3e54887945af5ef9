import type { FailMemory, FailMemoryError } from '@failmemory/client';
import { serveStdio } from '@modelcontextprotocol/server/stdio';
import { ProblemError } from '@failmemory/api/common/problem.js';
import { createMcpServer } from '@failmemory/api/modules/mcp/tools.js';
import { warn } from '../terminal.js';
import { LineTransport } from './line-transport.js';
import { throughClient } from './through-client.js';

/** Serves the tools until stdin ends. Stdout is the protocol's, so nothing else may print there. */
export function serveOverStdio(
  connect: (onError: (error: FailMemoryError) => void) => FailMemory,
): void {
  let lastError = '';
  const client = connect(({ message }) => warn((lastError = message)));
  const memory = {
    ...throughClient(client, () => lastError),
    problemOf(error: unknown) {
      warn(`A tool call failed (${(error as Error).name}).`);
      return new ProblemError('internal_error');
    },
  };
  const briefing = client.briefing({ run: null });
  serveStdio(async () => createMcpServer(memory, (await briefing).text), {
    transport: new LineTransport(process.stdin, process.stdout),
    onerror: () => warn('A message on stdin could not be read.'),
  });
}
