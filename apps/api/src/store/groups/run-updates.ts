import { isToolHost, type Advice } from '@failmemory/contract';
import {
  adviceOnStop,
  adviceOnToolFailure,
  FAILURE_LIFE_MS,
  runAfterFailure,
  runAfterLookup,
  runAfterSuccess,
  stopFor,
  type RunFailure,
  type RunFailures,
} from '@failmemory/policy';
import { roundUp } from '../../common/clock.js';
import type { FailureReport } from '../changes.js';
import type { RequestKeys } from '../request-keys.js';
import type { UnitOfWork } from '../unit-of-work/unit-of-work.js';
import { callIdOf } from './group-keys.js';

function store(work: UnitOfWork, workspaceId: string, id: string, data: RunFailures): void {
  const expiresAt = roundUp(work.now + FAILURE_LIFE_MS, FAILURE_LIFE_MS / 4);
  work.history.put({ workspaceId, id, data, expiresAt });
}

/** Records a failure in its run. Gives advice only where the rules for tools decide it. */
export function failInRun(work: UnitOfWork, report: FailureReport): Advice | undefined {
  const { keys, group, toolError } = report;
  const { workspaceId, endpoint, tracking } = keys;
  if (!tracking) return undefined;
  if (tracking.signal) work.signals.add(workspaceId, tracking.signal);
  // An HTTP failure is kept only so that a later fix finds its group, and once is enough for that.
  const call = isToolHost(keys.host) ? callIdOf(keys) : group.id;
  const { fault = 'service', endsOnRead = false } = toolError ?? {};
  const failure = { call, endpoint, group: group.id, kind: group.kind, fault, endsOnRead };
  let run = runAfterFailure(work.failuresInRun(keys), failure, !tracking.reads, work.now);
  // Callers with no name share one run. Two failures there may be two callers' first attempts.
  if (!tracking.isNamed) run = run.map((each) => ({ ...each, repeats: Math.min(each.repeats, 1) }));
  store(work, workspaceId, tracking.historyId, run);
  if (!toolError) return undefined;
  const stop = stopFor(run, call, work.now);
  if (stop) return adviceOnStop(stop);
  return fault === 'service' ? undefined : adviceOnToolFailure(toolError);
}

export function succeedInRun(work: UnitOfWork, keys: RequestKeys): void {
  const { workspaceId, endpoint, tracking } = keys;
  if (!tracking) return;
  if (tracking.signal) work.signals.add(workspaceId, tracking.signal);
  const success = { call: callIdOf(keys), endpoint, reads: tracking.reads };
  for (const id of new Set([tracking.historyId, tracking.toolHistoryId])) {
    const row = work.history.get(workspaceId, id);
    if (row?.data[0])
      store(work, workspaceId, row.id, runAfterSuccess(row.data, success, work.now));
  }
}

/** Counts a lookup of a stopped call, so that asking again leads to a probe. */
export function countAttempt(work: UnitOfWork, keys: RequestKeys, stop: RunFailure): void {
  const run = runAfterLookup(work.failuresInRun(keys), stop);
  if (keys.tracking) store(work, keys.workspaceId, keys.tracking.historyId, run);
}
