import {
  adviceOnReport,
  adviceOnWorkedSince,
  requestHoldKey,
  succeededSince,
  onFailure,
  onProbe,
  onSuccess,
  onSuccessCount,
  SUCCEEDED,
  strictestHold,
} from '@failmemory/policy';
import type {
  Change,
  FailureReport,
  ChangeResult,
  LookupCommand,
  RecordedReport,
  SuccessReport,
} from '../changes.js';
import { decideLookup, type LookupDecision } from '../lookup-decision.js';
import type { Records, UpdateEntry } from '../records.js';
import { liveEntries, endpointStateOf, policyStateOf } from '../policy-state.js';
import type { RequestKeys } from '../request-keys.js';
import { SignalUpdates } from '../signals/signal-updates.js';
import { Writes } from '../writes.js';
import { PatternUpdates } from './pattern-updates.js';
import { ScopeUpdates } from './scope-updates.js';
import { SharedUpdates, sharedIdFor } from './shared-updates.js';

/**
 * Applies a batch of changes, in order, to records that were read under their hosts' locks. It
 * does no I/O: each change sees those before it, and `writes` is what is left to store.
 */
export class UnitOfWork {
  readonly writes = new Writes();
  readonly #patterns: PatternUpdates;
  readonly #scopes: ScopeUpdates;
  readonly #shared: SharedUpdates;
  readonly #signals: SignalUpdates;

  constructor(
    private readonly records: Records<UpdateEntry>,
    private readonly now: number,
    ttlMs: number,
  ) {
    this.#patterns = new PatternUpdates(records, this.writes, now);
    this.#scopes = new ScopeUpdates(records, this.writes, now);
    this.#shared = new SharedUpdates(records, this.writes, now, ttlMs);
    this.#signals = new SignalUpdates(this.writes.signals, now);
  }

  apply(change: Change): ChangeResult<Change> {
    switch (change.type) {
      case 'failure':
        return this.#fail(change);
      case 'success':
        return this.#succeed(change);
      case 'lookup':
        return this.#lookUp(change);
      case 'count': {
        const before = endpointStateOf(this.records, change.keys);
        const after = onSuccessCount(before, change.counted, this.now);
        this.#scopes.store(change.keys, before, after);
        this.#signals.count(change.keys, before, after);
        return null;
      }
    }
  }

  #open(keys: RequestKeys) {
    const live = liveEntries(this.records, keys, this.now);
    const before = policyStateOf(this.records, keys, live, live[0]?.pattern.failureStreak);
    return { live, before };
  }

  #fail(report: FailureReport): RecordedReport {
    const { keys, headers, message: body } = report;
    const failure = { answer: { headers, body }, ...report.failure };
    const { live, before } = this.#open(keys);
    const after = onFailure(before, keys, failure, this.now);
    const entry = this.#patterns.fail(report, live, after.request.run);
    this.#patterns.storeHolds(keys, live, after, {
      entry,
      sharedIdOf: (holdKey) => {
        const kind = after.request.holds.get(holdKey)?.kind;
        return kind ? sharedIdFor(kind, report.shareable) : null;
      },
    });
    this.#scopes.store(keys, before, after, report);
    this.#signals.fail(report, before, after);
    const matched = strictestHold(after, keys, this.now);
    let advice = adviceOnReport(matched, failure, keys, this.now);
    if (succeededSince(before, keys, failure, 'request', this.now)) {
      // The failure is counted, but the pattern ends up as the later success left it.
      this.#patterns.succeed(keys, [...new Set([entry, ...live])]);
      if (!matched) advice = adviceOnWorkedSince(failure.kind);
    } else {
      const holdKey = requestHoldKey(failure.kind, keys);
      const hold = holdKey ? after.request.holds.get(holdKey) : undefined;
      this.#shared.recordEvidence(keys, failure, hold);
    }
    return {
      key: keys.patterns[0],
      kind: failure.kind,
      advice,
      expiresAt: entry.pattern.expiresAt,
      fixDropped: false,
    };
  }

  #succeed(report: SuccessReport): RecordedReport {
    const { keys } = report;
    const { live, before } = this.#open(keys);
    const after = onSuccess(before, keys, report.success, this.now);
    this.#patterns.storeHolds(keys, live, after);
    this.#patterns.succeed(keys, live);
    this.#scopes.store(keys, before, after);
    this.#shared.recordEvidence(keys);
    this.#signals.succeed(report, before, after);
    return {
      key: keys.patterns[0],
      kind: null,
      advice: SUCCEEDED,
      expiresAt: live[0]?.pattern.expiresAt ?? null,
      fixDropped: report.fix !== null && !this.#patterns.addFix(report),
    };
  }

  /** Decides again under the host's lock, so that only the first caller gets the probe. */
  #lookUp({ keys, takesProbe }: LookupCommand): LookupDecision {
    const decision = decideLookup(this.records, keys, this.now);
    if (takesProbe && decision.advice.action === 'probe') {
      const { live, before } = this.#open(keys);
      const after = onProbe(before, keys, this.now);
      this.#patterns.storeHolds(keys, live, after);
      this.#scopes.store(keys, before, after);
      this.#signals.probe(keys, before);
    }
    return decision;
  }
}
