import { once } from 'node:events';
import { createServer } from 'node:http';
import { createServer as createTlsServer } from 'node:https';
import { Webhook } from 'standardwebhooks';
import { onTestFinished } from 'vitest';

/**
 * A webhook's receiver on loopback, for one test. `answer` gives each request's status, or
 * `[status, headers, body]`; a promise that never settles makes it hang. With `tls` it speaks HTTPS.
 */
export async function startReceiver(answer = (_request) => 200, tls = undefined) {
  const requests = [];
  const server = tls ? createTlsServer(tls) : createServer();
  server.on('request', async (incoming, response) => {
    let body = '';
    for await (const chunk of incoming.setEncoding('utf8')) body += chunk;
    const request = { path: incoming.url, headers: incoming.headers, body, json: JSON.parse(body) };
    requests.push(request);
    const [status, headers, text] = [await answer(request)].flat();
    response.writeHead(status, headers).end(text);
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => void server.close().closeAllConnections());
  const { port } = server.address();
  return {
    port,
    url: `${tls ? 'https' : 'http'}://127.0.0.1:${port}/services/T000/very-secret-path`,
    requests,
    types: () => requests.map(({ json }) => json.type),
    verified: (secret) =>
      requests.map(({ body, headers }) => new Webhook(secret).verify(body, headers)),
  };
}
