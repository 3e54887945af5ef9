import { isErrored, type Readable } from 'node:stream';
import { within } from '../support/time.js';

/** Some versions of Node cancel a body once its clone is collected, so keep the clone alive with it. */
const clones = new WeakMap<ReadableStream, Response>();

/** Is told each chunk of a body, and `undefined` at its end. */
export type OnChunk = (chunk: Uint8Array | undefined) => void;

/** How much of a body is read before its owner asks for it. */
export interface ReadAhead {
  maxBytes: number;
  maxMs: number;
  /** The call's signal. A body that we have read to its end no longer shows an abort. */
  signal: AbortSignal | undefined;
}

/**
 * Shows a response's body to `onChunk`, and leaves the response as it is for its owner. Resolves with
 * whether the whole body was read ahead, and never rejects.
 *
 * Reading a clone would not do. After an abort the owner would find an empty body in place of an
 * error, and if the clone had been cancelled, Node would end the process.
 */
export async function tapBody(
  response: Response,
  onChunk: OnChunk,
  ahead?: ReadAhead,
): Promise<boolean> {
  const source = response.body;
  if (!(source instanceof ReadableStream)) return source === null;
  let whole: Promise<boolean> | undefined;
  try {
    // `clone` gives the response the first half of `tee`, which is the one way to replace its stream.
    let stream = source;
    source.tee = () => {
      ({ stream, whole } = relay(source, onChunk, ahead));
      return [stream, source];
    };
    const clone = response.clone();
    clones.set(stream, clone);
  } catch {
    // The body is used up, which its owner finds out by reading it.
  }
  Reflect.deleteProperty(source, 'tee');
  return whole ?? false;
}

/** A stream that stands for `source`, with the same chunks, back-pressure and errors. */
function relay(source: ReadableStream<Uint8Array>, onChunk: OnChunk, ahead?: ReadAhead) {
  const reader = source.getReader();
  const signal = ahead?.signal;
  const readEarly: Promise<Uint8Array | undefined>[] = [];
  let size = 0;

  const read = async (): Promise<Uint8Array | undefined> => {
    const { value } = await reader.read();
    size += Math.max(value?.length ?? 0, 1);
    onChunk(value);
    return value;
  };
  const readUpTo = async (maxBytes: number) => {
    while (size <= maxBytes) {
      readEarly.push(read());
      if (!(await readEarly.at(-1))) return true;
    }
    return false;
  };
  const readAhead = async ({ maxBytes, maxMs }: ReadAhead) => {
    const reading = readUpTo(maxBytes).catch(() => false);
    // The time starts after the caller's work in this turn, which in a new process can use it all up.
    await Promise.race([reading, new Promise(setImmediate)]);
    return (await within(maxMs, reading)) === true;
  };
  const whole = ahead ? readAhead(ahead) : Promise.resolve(false);

  let fail: (reason: unknown) => void = () => {};
  const stream = new ReadableStream({
    type: 'bytes',
    start(controller) {
      fail = (reason) => controller.error(reason);
      reader.closed.catch(fail);
    },
    async pull(controller) {
      let chunk: Uint8Array | undefined;
      do chunk = await (readEarly.shift() ?? read());
      while (chunk?.length === 0);
      signal?.throwIfAborted();
      // A byte stream takes over the buffer that it is given, and this one may be pooled.
      if (chunk) return controller.enqueue(new Uint8Array(chunk));
      controller.close();
      controller.byobRequest?.respond(0);
    },
    // SDKs cancel an error's body before they retry. They need not wait while we read it.
    cancel: (reason) => void whole.then(() => reader.cancel(reason)).catch(() => {}),
  });
  const cancel = stream.cancel.bind(stream);
  stream.cancel = async (reason: unknown) => {
    // On an abort, `fetch` in Node 20 cancels a stream that has not failed yet, which would empty it.
    const aborted = signal?.aborted || isErrored(source as unknown as Readable);
    if (aborted && reason !== undefined) return fail(reason);
    if (signal?.aborted) fail(signal.reason);
    return cancel(reason);
  };
  return { stream, whole };
}
