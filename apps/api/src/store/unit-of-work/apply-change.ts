import {
  adviceOnReport,
  adviceOnWorkedSince,
  onFailure,
  onProbe,
  onSuccess,
  onSuccessCount,
  requestHoldKey,
  strictestHold,
  SUCCEEDED,
  succeededSince,
} from '@failmemory/policy';
import type {
  Change,
  ChangeResult,
  FailureReport,
  LookupCommand,
  RecordedReport,
  SuccessReport,
} from '../changes.js';
import { addGroup, withToolRules } from '../groups/group-lookups.js';
import { hintOfGroup, toWireGroup } from '../groups/group-record.js';
import { addFixToGroups, addToGroup } from '../groups/group-updates.js';
import { countAttempt, failInRun, succeedInRun } from '../groups/run-updates.js';
import { decideLookup, type LookupDecision } from '../lookup-decision.js';
import type { RequestKeys } from '../request-keys.js';
import * as signals from '../signals/change-signals.js';
import { addFailure, addFix, markRecovered, storeHolds } from './pattern-updates.js';
import { storeScopes } from './scope-updates.js';
import { shareOutcome } from './shared-updates.js';
import type { UnitOfWork } from './unit-of-work.js';

/** Asks the policy what a change means, and applies that to every kind of record. */
export function applyChange(work: UnitOfWork, change: Change): ChangeResult<Change> {
  if (change.type === 'failure') return fail(work, change);
  if (change.type === 'success') return succeed(work, change);
  if (change.type === 'lookup') return lookUp(work, change);
  const before = work.endpointState(change.keys);
  const after = onSuccessCount(before, change.counted, work.now);
  storeScopes(work, change.keys, before, after);
  signals.afterCount(work, change.keys, before, after);
  return null;
}

function stateOf(work: UnitOfWork, keys: RequestKeys) {
  const live = work.livePatterns(keys, work.now);
  return work.requestState(keys, live, live[0]?.failureStreak);
}

function fail(work: UnitOfWork, report: FailureReport): RecordedReport {
  const { now } = work;
  const { keys, failure } = report;
  failure.answer = { headers: report.headers, body: report.message };
  const before = stateOf(work, keys);
  const after = onFailure(before, keys, failure, now);
  const { expiresAt, note } = addFailure(work, report, after.request.streak);
  storeHolds(work, keys, after, report);
  storeScopes(work, keys, before, after, report);
  signals.afterFailure(work, report, before, after);
  const matched = strictestHold(after, keys, now);
  let advice = adviceOnReport(matched, failure, keys, now);
  if (succeededSince(before, keys, failure, 'request', now)) {
    // The failure is counted, but the pattern ends up as the later success left it.
    markRecovered(work, keys);
    if (!matched) advice = adviceOnWorkedSince(failure.kind);
  } else {
    const holdKey = requestHoldKey(failure.kind, keys);
    shareOutcome(work, keys, failure, holdKey ? after.request.holds.get(holdKey) : undefined);
  }
  const group = addToGroup(work, report);
  return {
    key: keys.patterns[0],
    kind: failure.kind,
    advice: failInRun(work, report) ?? advice,
    expiresAt,
    fixDropped: false,
    group: toWireGroup(group),
    hint: hintOfGroup(group, note),
  };
}

function succeed(work: UnitOfWork, report: SuccessReport): RecordedReport {
  const { keys, fix } = report;
  const before = stateOf(work, keys);
  const after = onSuccess(before, keys, report.success, work.now);
  storeHolds(work, keys, after);
  markRecovered(work, keys);
  storeScopes(work, keys, before, after);
  shareOutcome(work, keys);
  signals.afterSuccess(work, report, before, after);
  const keptFix = [addFix(work, report), addFixToGroups(work, report)].includes(true);
  succeedInRun(work, keys);
  return {
    key: keys.patterns[0],
    kind: null,
    advice: SUCCEEDED,
    expiresAt: work.livePatterns(keys, work.now)[0]?.expiresAt ?? null,
    fixDropped: fix !== null && !keptFix,
  };
}

/** Decides again under the host's lock, so that only the first caller gets the probe. */
function lookUp(work: UnitOfWork, { keys, takesProbe }: LookupCommand): LookupDecision {
  const timed = decideLookup(work, keys, work.now);
  if (takesProbe && timed.advice.action === 'probe') {
    const before = stateOf(work, keys);
    const after = onProbe(before, keys, work.now);
    storeHolds(work, keys, after);
    storeScopes(work, keys, before, after);
    signals.afterProbe(work, keys, before);
  }
  const decision = withToolRules(timed, work, keys, work.now);
  if (takesProbe && decision.toolStop) countAttempt(work, keys, decision.toolStop);
  return addGroup(decision, work, keys);
}
