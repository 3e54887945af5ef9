import { readVariables } from '../settings.js';
import type { FailMemoryOptions } from '../types/options.js';

/**
 * The options that `FAILMEMORY_*` variables set. `createFailMemory` takes them as its defaults, so
 * this is only for a program that lets them override defaults of its own.
 *
 * @throws {TypeError} that names the variable.
 */
export function optionsFromEnv(env: Record<string, string | undefined>): FailMemoryOptions {
  if (!env.FAILMEMORY_API_KEY?.trim()) {
    throw new TypeError('FailMemory: FAILMEMORY_API_KEY is not set.');
  }
  // Unset ones are left out, so that the result can be spread over defaults.
  const options = Object.entries(readVariables(env));
  return Object.fromEntries(options.filter(([, value]) => value !== undefined));
}
