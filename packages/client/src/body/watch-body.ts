import { failureInBody } from '@failmemory/contract';
import { tapBody } from './tap-body.js';

const MAX_BODY_CHARS = 64 * 1024;

/** Is told a failure's text, or `undefined` once the start of the body is known to be sound. */
export type OnBody = (failure: string | undefined) => void;

/** Responses that are being watched for a listener that has yet to come. */
const watchedEarly = new WeakMap<Response, (onBody: OnBody) => void>();

/** Starts watching before the caller can read. A later `watchBody` is told what it missed. */
export function watchBodyEarly(response: Response): void {
  const missed: (string | undefined)[] = [];
  let listener: OnBody = (failure) => void missed.push(failure);
  watchBody(response, (failure) => listener(failure));
  watchedEarly.set(response, (onBody) => {
    listener = onBody;
    for (const failure of missed) onBody(failure);
  });
}

/** Looks for a failure inside a 200 as the caller reads the body. Nothing is read ahead. */
export function watchBody(response: Response, onBody: OnBody): void {
  const join = watchedEarly.get(response);
  if (join) return join(onBody);
  const type = response.headers.get('content-type') ?? '';
  const byEvent = isEventStream(response);
  const check = (text: string) =>
    onBody(text.length > MAX_BODY_CHARS ? undefined : failureInBody(text, type));
  const decoder = new TextDecoder();
  let unchecked = '';
  void tapBody(response, (chunk) => {
    if (!chunk) return check(unchecked);
    if (unchecked.length > MAX_BODY_CHARS && !byEvent) return;
    unchecked += decoder.decode(chunk, { stream: true });
    if (!byEvent) return;
    const end = Math.max(unchecked.lastIndexOf('\n\n'), unchecked.lastIndexOf('\r\n\r\n'));
    if (end >= 0) check(unchecked.slice(0, end));
    unchecked = unchecked.length - end > MAX_BODY_CHARS ? '' : unchecked.slice(Math.max(end, 0));
  });
}

export const isEventStream = ({ headers }: Response): boolean =>
  /^text\/event-stream/i.test(headers.get('content-type') ?? '');
