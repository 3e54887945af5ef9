import type { IncomingMessage } from 'node:http';
import { PassThrough, type Transform } from 'node:stream';
import { TEXT_TYPE } from '../body/error-body.js';
import { spy } from './spy.js';

/** More than the client reads of any body but an event stream. */
const MAX_BYTES = 256 * 1024;
const NO_BODY_STATUSES = new Set([204, 205, 304]);

/**
 * A `Response` that gets a decoded copy of the message's body as it arrives. The message itself is
 * not read, paused or listened to for data. Returns `undefined` where `Response` refuses the status.
 */
export function mirrorResponse(message: IncomingMessage): Response | undefined {
  try {
    const { statusCode: status = 0, statusMessage: statusText = '' } = message;
    const headers = new Headers();
    for (const [name, values = []] of Object.entries(message.headersDistinct)) {
      for (const value of values) headers.append(name, value);
    }
    const body = NO_BODY_STATUSES.has(status) ? null : copyBody(message);
    return new Response(body, { status, statusText, headers });
  } catch {
    return undefined;
  }
}

function copyBody(message: IncomingMessage): ReadableStream<Uint8Array> {
  const { 'content-type': type = 'text/plain', 'content-encoding': encoding } = message.headers;
  const decoder = TEXT_TYPE.test(type) ? decoderFor(encoding) : undefined;
  if (!decoder) return new ReadableStream({ start: (copy) => copy.error(cutShort()) });

  let left = type.startsWith('text/event-stream') ? Infinity : MAX_BYTES;
  const stop = spy(message, 'push', (chunk) => {
    if (chunk === null) decoder.end();
    else decoder.write(chunk);
  });
  message.once('close', () => message.complete || decoder.destroy());
  return new ReadableStream({
    start(copy) {
      decoder.on('data', (chunk: Buffer) => {
        if (decoder.destroyed) return;
        copy.enqueue(chunk);
        if ((left -= chunk.length) < 0) decoder.destroy();
      });
      decoder.on('end', () => decoder.destroyed || copy.close());
      // Bytes that cannot be decoded end the copy, through the 'close' event.
      decoder.on('error', () => {});
      decoder.on('close', () => {
        stop();
        if (!decoder.readableEnded) copy.error(cutShort());
      });
    },
    cancel: () => void decoder.destroy(),
  });
}

/** An abort, so that the client does not take the end of our copy for a fault of the upstream. */
function cutShort(): DOMException {
  return new DOMException('The rest of the body is not copied.', 'AbortError');
}

function decoderFor(encoding = 'identity'): Transform | undefined {
  if (encoding === 'identity') return new PassThrough();
  // Loaded on first use, as it would add to the start of every program.
  const zlib = process.getBuiltinModule('node:zlib');
  if (/^(x-)?gzip$|^deflate$/i.test(encoding)) return zlib.createUnzip();
  return encoding === 'br' ? zlib.createBrotliDecompress() : undefined;
}
