/** What an agent saw when its call failed. */
export interface RawFailure {
  statusCode: number | null;
  errorCode: string | null;
  /** The error text or response body, raw or redacted, of any length. */
  message: string;
  /** Retry and rate-limit headers, their names in lower case. */
  headers: ReadonlyMap<string, string>;
}

const HEAD_CHARS = 4096;
const TAIL_CHARS = 1024;

/** The part of a message that is read. The end counts because a traceback names its error last. */
export function excerptOf(message: string): string {
  if (message.length <= HEAD_CHARS + TAIL_CHARS) return message;
  return `${message.slice(0, HEAD_CHARS)}\n${message.slice(-TAIL_CHARS)}`;
}

/** The header by which a server tells its own SDK whether to retry. `null` if it sent none. */
export function shouldRetry(headers: ReadonlyMap<string, string>): boolean | null {
  const said = (headers.get('x-should-retry') ?? headers.get('stripe-should-retry'))?.toLowerCase();
  return said === 'true' || said === 'false' ? said === 'true' : null;
}
