import { Adviser } from './calls/adviser.js';
import { createBriefing } from './calls/briefing.js';
import { createLookup, createReport } from './calls/manual-api.js';
import { HoldCheck } from './calls/hold-check.js';
import { createGuard } from './calls/guard.js';
import { OwnFailures } from './calls/own-failures.js';
import { Rechecks } from './calls/rechecks.js';
import { Recorder } from './calls/recorder.js';
import { Runner } from './calls/runner.js';
import { createFetch } from './fetch/memory-fetch.js';
import { install } from './node/install.js';
import { ServiceConnection } from './service/service-connection.js';
import { readSettings } from './settings.js';
import type { FailMemory } from './types/memory.js';
import type { FailMemoryOptions } from './types/options.js';

/**
 * Connects to a FailMemory service. Make one client for each agent, and keep it.
 *
 * @throws {TypeError} for a missing key, or an option that is not valid.
 * @example
 * const memory = createFailMemory({ agent: 'crawler-7' });
 * const response = await memory.fetch('https://api.example.com/items/7');
 */
export function createFailMemory(options: FailMemoryOptions = {}): FailMemory {
  const settings = readSettings(options, process.env);
  const service = new ServiceConnection(settings);
  const rechecks = new Rechecks();
  const failures = new OwnFailures();
  const adviser = new Adviser(service, settings);
  const holdCheck = new HoldCheck(service, adviser, rechecks, failures, settings);
  const recorder = new Recorder(service, rechecks, failures, settings);
  const runner = new Runner(service, holdCheck, recorder, settings);
  const lastReports = () => {
    const reachable = service.breaker.up && !service.closed;
    return { ...settings, batches: reachable ? service.outbox.unacknowledged() : [] };
  };
  return {
    fetch: createFetch(runner, settings.fetch),
    guard: createGuard(runner, settings),
    briefing: createBriefing(service, settings),
    lookup: createLookup(adviser),
    report: createReport(service, recorder, settings),
    install: () =>
      install((fetch, hasOwnRoute) => createFetch(runner, fetch, hasOwnRoute), lastReports),
    close: () => service.close(),
  };
}
