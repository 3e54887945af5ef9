// The ceiling: Node's own server, with a constant answer.
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';

const ANSWER = '{"hit":false}';
const HEADERS = { 'content-type': 'application/json', 'content-length': ANSWER.length };

const server = createServer((_, response) => response.writeHead(200, HEADERS).end(ANSWER));
server.listen(0, '127.0.0.1', () => {
  console.log(`http://127.0.0.1:${(server.address() as AddressInfo).port}`);
});
