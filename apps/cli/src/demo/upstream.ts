import { once } from 'node:events';
import { createServer, type IncomingMessage } from 'node:http';
import type { AddressInfo } from 'node:net';
import { text } from 'node:stream/consumers';
import type { Answer, DemoCall, Scenario } from './scenarios/scenario.js';

export interface Upstream {
  readonly scenario: Scenario;
  /** Calls are counted here, where they arrive; `held` by the agents that were told not to call. */
  readonly counts: { calls: number; failed: number; held: number };
  /** Sends a call for the scenario's origin to this upstream's port. It reaches nothing else. */
  readonly fetch: typeof fetch;
  close(): Promise<void>;
}

export async function startUpstream(scenario: Scenario, startedAt: number): Promise<Upstream> {
  const counts = { calls: 0, failed: 0, held: 0 };
  const server = createServer((request, response) => {
    void answerTo(request, scenario, startedAt).then(({ status, headers, body, failed }) => {
      counts.calls++;
      if (failed ?? status >= 400) counts.failed++;
      const isPage = typeof body === 'string';
      const type = isPage ? 'text/html' : 'application/json';
      response.writeHead(status, { 'content-type': type, ...headers });
      response.end(isPage ? `<title>${body}</title>` : JSON.stringify(body));
    });
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const { port } = server.address() as AddressInfo;

  return {
    scenario,
    counts,
    fetch: (input, init) => {
      const { pathname, search } = new URL(input instanceof Request ? input.url : input);
      const local = `http://127.0.0.1:${port}${pathname}${search}`;
      return fetch(input instanceof Request ? new Request(local, input) : local, init);
    },
    close: async () => {
      server.close().closeAllConnections();
      await once(server, 'close');
    },
  };
}

async function answerTo(
  request: IncomingMessage,
  scenario: Scenario,
  startedAt: number,
): Promise<Answer> {
  try {
    return scenario.answer({
      method: request.method ?? 'GET',
      path: request.url?.split('?', 1)[0] ?? '/',
      key: request.headers.authorization?.replace('Bearer ', ''),
      body: JSON.parse((await text(request)) || '{}') as DemoCall['body'],
      elapsedMs: performance.now() - startedAt,
    });
  } catch {
    return { status: 400, body: { message: 'The body is not a JSON object' } };
  }
}
