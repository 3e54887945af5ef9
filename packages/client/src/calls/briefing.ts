import { LIMITS } from '@failmemory/contract';
import type { ServiceConnection } from '../service/service-connection.js';
import { asServiceError, timeoutError } from '../service/transport.js';
import { readDuration, type ClientConfig } from '../settings.js';
import { currentRun, runDigestOf } from '../support/run.js';
import { LATE, within } from '../support/time.js';
import type { Briefing } from '../types/briefing.js';
import type { FailMemory } from '../types/memory.js';

const noBriefing = (): Briefing => ({ text: '', lessons: [], tools: {} });

export function createBriefing(
  service: ServiceConnection,
  settings: ClientConfig,
): FailMemory['briefing'] {
  return async ({ run, tools, limit, timeoutMs = settings.budgetMs } = {}) => {
    readDuration('timeoutMs', timeoutMs);
    const request = {
      run: run === undefined ? (currentRun() ?? settings.run) : runDigestOf(run),
      environment: settings.environment,
      tools: tools?.slice(0, LIMITS.batchItems),
      limit,
    };
    if (!settings.tellsLessons || service.closed || !service.breaker.up) return noBriefing();
    // The circuit breaker is left alone, so that a late briefing changes nothing for later calls.
    try {
      const briefing = await within(timeoutMs, service.api.briefing(request));
      if (briefing !== LATE) return briefing;
      settings.onError(timeoutError());
    } catch (error) {
      // Closing cuts off a briefing that is on its way, which is no fault of the service.
      if (!service.closed) settings.onError(asServiceError(error));
    }
    return noBriefing();
  };
}
