import { createFailMemory, type FailMemory, type FailMemoryOptions } from '@failmemory/client';
import { StartupError } from '@failmemory/api/common/startup-error.js';
import { readNumber } from './arguments.js';
import { EXIT_CODES } from './exit-codes.js';
import type { CallerOptions, ServiceOptions } from './options.js';
import { warn } from '../terminal.js';

/** A client that asks the service each time, and says on stderr why it got no answer. */
export function connect(
  options: CallerOptions & ServiceOptions,
  more: FailMemoryOptions = {},
): FailMemory {
  const timeoutMs = readNumber('--timeout', options.timeout) * 1000;
  if (!process.env.FAILMEMORY_API_KEY?.trim()) {
    throw new StartupError('Set FAILMEMORY_API_KEY to a key of your workspace.');
  }
  try {
    return createFailMemory({
      url: options.server,
      timeoutMs,
      watch: false,
      agent: options.agent,
      environment: options.environment,
      // Each command is a new process, so a run of its own would never see a second call.
      run: options.run || null,
      onError: ({ message }) => warn(message),
      ...more,
    });
  } catch (error) {
    const message = (error as Error).message.replace(/^FailMemory: /, '');
    throw new StartupError(message.replace('`url`', '--server'));
  }
}

export function noAnswerCode({ strict }: ServiceOptions): number {
  return strict ? EXIT_CODES.noAnswer : EXIT_CODES.proceed;
}
