import type { Kind } from '../types/answers.js';
import { tapBody } from './tap-body.js';

const ERROR_BODY_BYTES = 64 * 1024;
/** Reports queue behind this read, and so does our next lookup for the host. */
const ERROR_BODY_MS = 100;
export const TEXT_TYPE = /^text\/|json|xml|urlencoded/i;

/** An upstream's answer as this client got it. It never leaves the process. */
export interface OwnAnswer {
  status: number;
  statusText: string;
  headers: [name: string, value: string][];
  body: Uint8Array;
  /** Where the request's redirects led, if it had any. */
  redirectedTo?: string | undefined;
  /** On the clock of `performance.now()`. */
  at: number;
  /** How the service classified it, once that is known. */
  kind?: Kind | null | undefined;
}

export interface ErrorBody {
  /** What is reported. Empty for a body that is not text. */
  text: string;
  /** Present if the whole body was read, and so can be replayed. */
  answer: OwnAnswer | undefined;
}

export const headOf = (response: Response): Omit<OwnAnswer, 'body'> => ({
  status: response.status,
  statusText: response.statusText,
  redirectedTo: response.redirected ? response.url : undefined,
  headers: [...response.headers],
  at: performance.now(),
});

export async function readErrorBody(response: Response, signal?: AbortSignal): Promise<ErrorBody> {
  const head = headOf(response);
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
