import { STATUS_CODES, type ClientRequest } from 'node:http';
import { Duplex } from 'node:stream';
import { TRANSPORT_HEADER } from '../fetch/replay.js';

/** An upload that stops early fails in the program's own stream, so it gets time to finish. */
const UPLOAD_MS = 1000;

/** Stands in for a connection. It discards what is written, and has the methods of a socket. */
class ReplaySocket extends Duplex {
  readonly connecting = false;

  override _read(): void {}

  override _write(_chunk: unknown, _encoding: string, done: () => void): void {
    // Not at once, or an endless upload would never yield to the event loop.
    setImmediate(done);
  }

  setTimeout = () => this;
  setNoDelay = () => this;
  setKeepAlive = () => this;
  ref = () => this;
  unref = () => this;
  address = () => ({});
}

/** A socket from which Node's own parser reads the response, as if a server had sent it. */
export async function replaySocket(request: ClientRequest, response: Response): Promise<Duplex> {
  const body = Buffer.from(await response.arrayBuffer());
  const head = [
    `HTTP/1.1 ${response.status} ${response.statusText || STATUS_CODES[response.status] || ''}`,
    ...[...response.headers].flatMap(([name, value]) =>
      TRANSPORT_HEADER.test(name) ? [] : `${name}: ${value}`,
    ),
    `content-length: ${body.length}`,
    'connection: close',
  ];
  const bytes = Buffer.concat([Buffer.from(`${head.join('\r\n')}\r\n\r\n`, 'latin1'), body]);

  const socket = new ReplaySocket();
  const respond = () => {
    clearTimeout(timer);
    request.off('finish', respond);
    socket.push(bytes);
    socket.push(null);
  };
  const awaitsContinue = String(request.getHeader('expect')).toLowerCase() === '100-continue';
  const timer = setTimeout(respond, awaitsContinue ? 0 : UPLOAD_MS);
  request.once('finish', respond);
  socket.once('close', () => clearTimeout(timer));
  return socket;
}
