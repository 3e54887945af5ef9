import type { OwnAnswer } from '../calls/own-failures.js';
import { within } from '../support/time.js';
import { tapBody } from './tap-body.js';

const ERROR_BODY_BYTES = 64 * 1024;
/** Reports queue behind this read, and so does our next lookup for the host. */
const ERROR_BODY_MS = 100;
const TEXT_TYPE = /^text\/|json|xml|urlencoded/i;

/** The body of a `Request`, if it is all there within the bounds. `fetch` still gets all of it. */
export async function readRequestBody(request: Request, maxBytes: number, maxMs: number) {
  const reader = request.clone().body?.getReader();
  const chunks: Uint8Array[] = [];
  const readAll = async () => {
    for (let size = 0; reader && size <= maxBytes;) {
      const { done, value } = (await reader.read()) as { done: boolean; value: unknown };
      if (done) return true;
      if (!(value instanceof Uint8Array)) break;
      chunks.push(value);
      size += Math.max(value.length, 1);
    }
    return false;
  };
  if ((await within(maxMs, readAll())) === true) return Buffer.concat(chunks);
  // Not awaited: it settles only when `fetch` is done with the body too.
  reader?.cancel().catch(() => {});
  return undefined;
}

export interface ErrorBody {
  /** What is reported. Empty for a body that is not text. */
  text: string;
  /** Present if the whole body was read, and so can be replayed. */
  answer: OwnAnswer | undefined;
}

export async function readErrorBody(response: Response, signal?: AbortSignal): Promise<ErrorBody> {
  const { status, statusText } = response;
  const redirectedTo = response.redirected ? response.url : undefined;
  const head = {
    status,
    statusText,
    redirectedTo,
    headers: [...response.headers],
    at: performance.now(),
  };
  const isText = TEXT_TYPE.test(response.headers.get('content-type') ?? 'text/plain');
  const chunks: Uint8Array[] = [];
  let size = 0;
  const keep = (chunk?: Uint8Array) => {
    if (!chunk || size > ERROR_BODY_BYTES) return;
    chunks.push(chunk);
    size += chunk.length;
  };
  const ahead = { maxBytes: ERROR_BODY_BYTES, maxMs: ERROR_BODY_MS, signal };
  const whole = (await tapBody(response, keep, ahead)) && size <= ERROR_BODY_BYTES;
  const bytes = Buffer.concat(chunks);
  const text = isText ? bytes.toString('utf8', 0, ERROR_BODY_BYTES) : '';
  if (!whole) return { text: withoutLastValue(text), answer: undefined };
  return { text, answer: { ...head, body: bytes } };
}

/** Half a secret is not recognised as one, so text that was cut ends at its last separator. */
function withoutLastValue(text: string): string {
  const ends = ['\n', '",', '>', '}'].map((separator) => text.lastIndexOf(separator));
  return text.slice(0, Math.max(...ends) + 1);
}
