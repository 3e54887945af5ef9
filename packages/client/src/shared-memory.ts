import { createFailMemory } from './create-fail-memory.js';
import { optionsFromEnv } from './node/env-options.js';
import type { FailMemory } from './types/memory.js';

let shared: { memory?: FailMemory } | undefined;

/** The client of the preload and the adapters. A bad setting gives one warning and no client. */
export function sharedMemory(): FailMemory | undefined {
  try {
    shared ??= { memory: createFailMemory(optionsFromEnv(process.env)) };
  } catch (error) {
    shared = {};
    const reason = error instanceof Error ? error.message : 'FailMemory could not start.';
    process.emitWarning(`${reason} Calls go ahead without it.`, { type: 'FailMemoryWarning' });
  }
  return shared.memory;
}
