import { createFailMemory, KnownFailureError } from '@failmemory/client';
import { afterAll, beforeAll, beforeEach, onTestFinished, vi } from 'vitest';
import { ManualClock, startService } from '../../../../apps/api/test/support/service.js';

/** So that a loaded machine is never taken for a slow service. */
const PATIENT_MS = 15_000;

export const eventually = (check) => vi.waitFor(check, { timeout: PATIENT_MS, interval: 10 });

/** The real service on a clock that stands still, with a new workspace for each test. */
export function useService() {
  const setting = {
    clock: new ManualClock(),

    connect(options = {}) {
      const errors = [];
      const advice = [];
      const memory = createFailMemory({
        url: setting.service.url,
        apiKey: setting.workspace.agentKey,
        timeoutMs: PATIENT_MS,
        onError: (error) => errors.push(error),
        onAdvice: (lookup) => advice.push(lookup.advice.action),
        ...options,
      });
      onTestFinished(memory.close);
      return { ...memory, errors, advice };
    },

    /** As another agent would. A client that connects afterwards knows of it from the start. */
    report: (report) => setting.connect({ watch: false }).report({ headers: {}, ...report }),

    async read(path) {
      const headers = { authorization: `Bearer ${setting.workspace.adminKey}` };
      return (await fetch(setting.service.url + path, { headers })).json();
    },

    patterns: async () => (await setting.read('/v1/patterns')).data,
  };
  beforeAll(async () => void (setting.service = await startService({ clock: setting.clock })));
  beforeEach(async () => void (setting.workspace = await setting.service.createWorkspace()));
  afterAll(() => setting.service.stop());
  return setting;
}

/** Asks without changing anything: a call that aborts is not reported. */
export function isHeld(memory, request) {
  const abort = () => Promise.reject(new DOMException('Only asking.', 'AbortError'));
  return memory
    .guard(request, abort, { maxWaitMs: 0 })
    .catch((error) => error instanceof KnownFailureError);
}
