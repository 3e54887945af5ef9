import type { Random } from './random.js';
import type { Call, Script } from './upstream.js';

export interface AgentContext {
  /** Makes a call, with the agent's retries, and gives the last status. */
  call(call: Call): Promise<number>;
  random: Random;
  elapsedMs(): number;
  isOver(): boolean;
}

export interface Scenario {
  name: string;
  /** How long a run lasts. Runs take these in turn. */
  seconds: number[];
  /** For an outage: when it ends in a run of this length. */
  outageEndMs?(lengthMs: number): number;
  script(random: Random, lengthMs: number): Script;
  /** One agent's work. Each call of the result does a task, and says whether it was finished. */
  work(agent: AgentContext): () => Promise<boolean>;
}

export const KEY = 'first-key';
export const NOT_FOUND = { status: 404, message: 'Not Found' };

export const lastSegment = (path: string): string => path.slice(path.lastIndexOf('/') + 1);

/** A limit of `calls` in each window, on the calls for which `counts` is true. */
export function windowedLimit(
  { windowMs, calls }: { windowMs: number; calls: number },
  counts: (call: Call) => boolean = () => true,
  headers: Record<string, string> = {},
): Script {
  const served: number[] = [];
  const windowAt = (atMs: number) => Math.floor(atMs / windowMs);
  return {
    refusal(call, atMs) {
      if (!counts(call) || (served[windowAt(atMs)] ?? 0) < calls) return undefined;
      const seconds = Math.ceil((windowMs - (atMs % windowMs)) / 1000);
      return {
        status: 429,
        message: 'Rate limit reached',
        headers: { ...headers, 'retry-after': seconds },
      };
    },
    serve(call, atMs) {
      if (counts(call)) served[windowAt(atMs)] = (served[windowAt(atMs)] ?? 0) + 1;
    },
  };
}
