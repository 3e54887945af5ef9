import { isMode } from '../settings.js';
import type { FailMemoryOptions } from '../types/options.js';

/**
 * The options that `FAILMEMORY_*` variables set, for a program that has no code to pass them.
 *
 * @throws {TypeError} that names the variable.
 */
export function optionsFromEnv(env: Record<string, string | undefined>): FailMemoryOptions {
  const read = (name: string) => env[name]?.trim() || undefined;
  const milliseconds = (name: string) => {
    const text = read(name);
    if (text === undefined || /^\d+$/.test(text)) return text === undefined ? text : Number(text);
    throw new TypeError(`FailMemory: ${name} must be a whole number of milliseconds.`);
  };
  if (!read('FAILMEMORY_API_KEY'))
    throw new TypeError('FailMemory: FAILMEMORY_API_KEY is not set.');
  const mode = read('FAILMEMORY_MODE');
  if (mode !== undefined && !isMode(mode)) {
    throw new TypeError('FailMemory: FAILMEMORY_MODE must be enforce, advise or observe.');
  }
  const options: FailMemoryOptions = {
    mode,
    agent: read('FAILMEMORY_AGENT'),
    timeoutMs: milliseconds('FAILMEMORY_TIMEOUT_MS'),
    maxWaitMs: milliseconds('FAILMEMORY_MAX_WAIT_MS'),
  };
  // Unset ones are left out, so that the result can be spread over defaults.
  return Object.fromEntries(Object.entries(options).filter(([, value]) => value !== undefined));
}
