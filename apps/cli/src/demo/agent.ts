import { setTimeout as sleep } from 'node:timers/promises';
import { createFailMemory, type FailMemoryError } from '@failmemory/client';
import type { DemoAgent } from './scenarios/scenario.js';
import type { Upstream } from './upstream.js';

/** All agents share one process, often with the server: its pauses are not the service's. */
const TIMEOUT_MS = 2000;

interface Assignment {
  name: string;
  upstream: Upstream;
  url: string;
  agentKey: string;
  signal: AbortSignal;
  onError: (error: FailMemoryError) => void;
}

/** Does the scenario's task again and again, with a client of its own, until the signal. */
export async function runAgent(assignment: Assignment): Promise<void> {
  const { name, upstream, signal } = assignment;
  const { scenario } = upstream;
  const memory = createFailMemory({
    url: assignment.url,
    apiKey: assignment.agentKey,
    agent: name,
    fetch: upstream.fetch,
    timeoutMs: TIMEOUT_MS,
    onError: assignment.onError,
    onAdvice: ({ advice }) => {
      if (advice.action === 'wait' || advice.action === 'stop') upstream.counts.held++;
    },
  });
  const agent: DemoAgent = {
    name,
    memory,
    call: caller(memory.fetch, scenario.origin, signal),
    callDirectly: caller(upstream.fetch, scenario.origin, signal),
  };
  try {
    for (;;) {
      await sleep(2 * scenario.pauseMs * Math.random(), undefined, { signal });
      await scenario.task(agent);
    }
  } catch (error) {
    if (!signal.aborted) throw error;
  } finally {
    await memory.close();
  }
}

function caller(send: typeof fetch, origin: string, signal: AbortSignal): DemoAgent['call'] {
  return async (method, path, { key, body } = {}) => {
    const response = await send(origin + path, {
      method,
      headers: key === undefined ? {} : { authorization: `Bearer ${key}` },
      body: body === undefined ? null : JSON.stringify(body),
      // A signal of its own, so that listeners do not pile up on the demo's.
      signal: AbortSignal.any([signal]),
    });
    return { ok: response.ok, text: await response.text() };
  };
}
