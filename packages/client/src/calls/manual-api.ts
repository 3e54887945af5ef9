import type { ServiceConnection } from '../service/service-connection.js';
import { timeoutError } from '../service/transport.js';
import { readDuration, type ClientConfig } from '../settings.js';
import { LATE, within } from '../support/time.js';
import { fieldOf } from '../support/unknown.js';
import type { LookupResult } from '../types/answers.js';
import type { FailMemory } from '../types/memory.js';
import type { Outcome } from '../types/requests.js';
import type { Adviser } from './adviser.js';
import { readCall, type ParsedCall } from './read-call.js';
import type { Recorder } from './recorder.js';

export function createLookup(adviser: Adviser): FailMemory['lookup'] {
  return async (request) => {
    const call = readCall(request);
    const given = fieldOf(request, 'agent');
    const agent = typeof given === 'string' ? given : undefined;
    return (await adviser.ask(call, () => ({ agent }))) ?? failOpen(call);
  };
}

export function createReport(
  service: ServiceConnection,
  recorder: Recorder,
  settings: ClientConfig,
): FailMemory['report'] {
  return async (report) => {
    const call = readCall(report);
    checkOutcome(report);
    if (service.closed) return null;
    service.flushBeforeExit();
    const delivery = recorder.report(call, report);
    const receipt = await within(settings.budgetMs, service.breaker.unlessDown(delivery));
    if (receipt !== LATE) return receipt ?? null;
    service.breaker.fail(timeoutError());
    return null;
  };
}

/** These fields are sent without redaction, so they must hold nothing else. */
function checkOutcome(given: Outcome): void {
  const outcome: string = given.outcome ?? 'failure';
  const status = given.status_code ?? undefined;
  if (outcome !== 'failure' && outcome !== 'success') {
    throw new TypeError("FailMemory: `outcome` must be 'failure' or 'success'.");
  }
  if (status !== undefined && !/^\d{1,3}$/.test(String(status))) {
    throw new TypeError('FailMemory: `status_code` must be a whole number from 0 to 999.');
  }
  if (outcome === 'failure' && status === undefined && (given.error_code ?? '') === '') {
    throw new TypeError('FailMemory: a failure needs `status_code` or `error_code`.');
  }
  if (given.fix_for && !/^[0-9a-f]{64}$/.test(given.fix_for)) {
    throw new TypeError('FailMemory: `fix_for` must be a hash from an earlier answer.');
  }
  readDuration('duration_ms', given.duration_ms ?? 0);
}

function failOpen({ fingerprint: { hashes } }: ParsedCall): LookupResult {
  return {
    hit: false,
    ...('exact_v1' in hashes
      ? { hash: hashes.exact_v1, norm_version: 'exact_v1' }
      : { hash: hashes.norm_v1, norm_version: 'norm_v1' }),
    match: null,
    source: null,
    advice: {
      action: 'proceed',
      retry_after_ms: null,
      reason: 'FailMemory gave no answer, so go ahead.',
    },
    hint: null,
    pattern: null,
    group: null,
    cause: null,
    hold: null,
    replay: null,
    warnings: [],
    failed_open: true,
  };
}
