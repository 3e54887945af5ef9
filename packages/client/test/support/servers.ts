import { once } from 'node:events';
import { createServer, request as httpRequest } from 'node:http';
import { text } from 'node:stream/consumers';
import { onTestFinished } from 'vitest';

/** A loopback server for the length of one test. */
export async function listen(handle) {
  const server = createServer(handle);
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const stop = () => server.close().closeAllConnections();
  onTestFinished(stop);
  return { url: `http://127.0.0.1:${server.address().port}`, stop, server };
}

/** Records each call, and gives what `answer(call)` returns: `{ status, headers, body }`. */
export async function startUpstream(answer = () => ({})) {
  const calls = [];
  const server = await listen(async (request, response) => {
    const { method, url: path } = request;
    const call = { method, path, headers: request.headers, body: await text(request) };
    calls.push(call);
    const { status = 200, headers = {}, body = '' } = await answer(call);
    response.writeHead(status, headers).end(body);
  });
  return { ...server, calls };
}

/** An address on which nothing listens. */
export async function closedPort() {
  const { url, stop } = await listen(() => {});
  stop();
  return url;
}

/**
 * Stands between a client and the service, and records what the client sends. `fault(exchange)`
 * may return 'hang', 'unavailable', or 'lose-answer' (the service acts, and the client never hears).
 */
export async function startRelay(serviceUrl, fault = () => undefined) {
  const exchanges = [];
  const streams = new Set();
  const server = await listen(async (request, response) => {
    const { method, url: path, headers } = request;
    const exchange = { path, headers, body: await text(request).catch(() => '') };
    exchanges.push(exchange);
    const trouble = relay.fault(exchange);
    if (trouble === 'hang') return;
    if (trouble === 'unavailable') return response.writeHead(503).end();
    if (path.startsWith('/v1/watchlist')) streams.add(response);
    const onward = httpRequest(serviceUrl + path, { method, headers }, (answer) => {
      if (trouble === 'lose-answer') return response.writeHead(502).end();
      answer.pipe(response.writeHead(answer.statusCode, answer.headers));
    });
    onward.on('error', () => response.destroy()).end(exchange.body);
    response.on('close', () => onward.destroy());
  });
  const to = (route) => exchanges.filter(({ path }) => path.startsWith(route));
  const relay = {
    url: server.url,
    stop: server.stop,
    fault,
    exchanges,
    to,
    reports: () => to('/v1/report').flatMap(({ body }) => JSON.parse(body).reports),
    lookups: () => to('/v1/lookup').flatMap(({ body }) => JSON.parse(body).requests),
    breakStreams: () => streams.forEach((stream) => stream.destroy()),
  };
  return relay;
}
