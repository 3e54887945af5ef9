import { createFailMemory } from '@failmemory/client';
import {
  circuitBreaker,
  ConsecutiveBreaker,
  ExponentialBackoff,
  handleWhenResult,
  isBrokenCircuitError,
  retry,
  type CircuitBreakerPolicy,
  type IBackoff,
  type IBackoffFactory,
  type IRetryBackoffContext,
} from 'cockatiel';
import type { Call } from './upstream.js';

// The settings of the example in cockatiel's README.
const RETRIES = 3;
const BREAKER = { failures: 5, halfOpenAfterMs: 10_000 };

export interface Answer {
  status: number;
  retryAfterMs: number;
}

export interface Surroundings {
  name: string;
  service: { url: string; apiKey: string };
  send: (call: Call, through?: typeof fetch) => Promise<Answer>;
  /** Called when a breaker or a hold answers a call without sending it. */
  heldBack: (call: Call) => void;
  failedOpen: () => void;
}

export interface Caller {
  call(call: Call): Promise<Answer>;
  close?(): Promise<void>;
}

const handleStatus = (test: (status: number) => boolean) =>
  handleWhenResult((answer) => test((answer as Answer).status));
const isTransient = (status: number) => status >= 500 || status === 429;

type RetryContext = IRetryBackoffContext<unknown>;

function honouringRetryAfter(backoff: IBackoffFactory<unknown>): IBackoffFactory<RetryContext> {
  return {
    next(context): IBackoff<RetryContext> {
      const step = backoff.next(context);
      const askedMs = 'value' in context.result ? (context.result.value as Answer).retryAfterMs : 0;
      return { ...honouringRetryAfter(step), duration: Math.max(step.duration, askedMs) };
    },
  };
}

const politeRetry = retry(handleStatus(isTransient), {
  maxAttempts: RETRIES,
  backoff: honouringRetryAfter(new ExponentialBackoff()),
}).dangerouslyUnref();

/** The baseline: the same agent as FailMemory's, without a memory. */
function plain({ send }: Surroundings): Caller {
  return { call: (call) => politeRetry.execute(() => send(call)) };
}

/** Keeps a breaker for each key and model or limit, which 401s open too. Its writes clear its 404s. */
function careful({ send, heldBack }: Surroundings): Caller {
  const missing = new Set<string>();
  const breakers = new Map<string, CircuitBreakerPolicy>();
  const newBreaker = () =>
    circuitBreaker(
      handleStatus((status) => isTransient(status) || status === 401),
      { breaker: new ConsecutiveBreaker(BREAKER.failures), halfOpenAfter: BREAKER.halfOpenAfterMs },
    );
  const unsent = (call: Call, status: number): Answer => {
    heldBack(call);
    return { status, retryAfterMs: 0 };
  };
  return {
    async call(call) {
      if (call.method === 'GET' && missing.has(call.path)) return unsent(call, 404);
      const name = `${call.key ?? ''} ${call.breaker ?? ''}`;
      const breaker = breakers.get(name) ?? newBreaker();
      breakers.set(name, breaker);
      try {
        const answer = await politeRetry.execute(() => breaker.execute(() => send(call)));
        if (answer.status === 404 && !call.polls) missing.add(call.path);
        if (answer.status === 200 && call.method !== 'GET') missing.clear();
        return answer;
      } catch (error) {
        if (!isBrokenCircuitError(error)) throw error;
        return unsent(call, 503);
      }
    },
  };
}

/** The plain agent, with a client at its defaults. */
function failMemory({ name, service, send, heldBack, failedOpen }: Surroundings): Caller {
  let onHold = () => {};
  const memory = createFailMemory({
    ...service,
    agent: name,
    onError: failedOpen,
    onAdvice: ({ advice }) => (advice.action === 'wait' || advice.action === 'stop') && onHold(),
  });
  return {
    call(call) {
      onHold = () => heldBack(call);
      return politeRetry.execute(() => send(call, memory.fetch));
    },
    close: memory.close,
  };
}

export const STRATEGIES = { plain, careful, FailMemory: failMemory };
export type StrategyName = keyof typeof STRATEGIES;
