import {
  adviceOnReport,
  adviceOnWorkedSince,
  bindingFor,
  isOvertaken,
  onFailure,
  onProbe,
  onSuccess,
  onTally,
  SUCCEEDED,
  verdictOn,
} from '../../advice/policy/index.js';
import type { Change, FailureReport, Outcome, Reported, SuccessReport } from '../changes.js';
import { find, type Finding } from '../finding.js';
import type { PatternRecord, Records } from '../records.js';
import { liveEntries, situationAt, situationOf } from '../situation.js';
import type { Subject } from '../subject.js';
import { Writes } from '../writes.js';
import { PatternBook } from './pattern-book.js';
import { ScopeBook } from './scope-book.js';
import { SharedBook, sharedSubjectFor } from './shared-book.js';

/**
 * Applies a batch of changes, in order, to records that were read under their hosts' locks. It
 * does no I/O: each change sees those before it, and `writes` is what is left to store.
 */
export class Ledger {
  readonly writes = new Writes();
  readonly #patterns: PatternBook;
  readonly #scopes: ScopeBook;
  readonly #shared: SharedBook;

  constructor(
    private readonly records: Records<PatternRecord>,
    private readonly now: number,
    ttlMs: number,
  ) {
    this.#patterns = new PatternBook(records, this.writes, now);
    this.#scopes = new ScopeBook(records, this.writes, now);
    this.#shared = new SharedBook(records, this.writes, now, ttlMs);
  }

  apply(change: Change): Outcome<Change> {
    switch (change.type) {
      case 'failure':
        return this.#fail(change);
      case 'success':
        return this.#succeed(change);
      case 'probe':
        return this.#probe(change.subject);
      case 'tally': {
        const before = situationAt(this.records, change.subject);
        this.#scopes.store(change.subject, before, onTally(before, change.tally, this.now));
        return null;
      }
    }
  }

  #open(subject: Subject) {
    const live = liveEntries(this.records, subject, this.now);
    const before = situationOf(this.records, subject, live, live[0]?.pattern.failureStreak);
    return { live, before };
  }

  #fail(report: FailureReport): Reported {
    const { subject, failure } = report;
    const { live, before } = this.#open(subject);
    const after = onFailure(before, subject, failure, this.now);
    const entry = this.#patterns.fail(report, live, after.request.run);
    this.#patterns.storeHolds(subject, live, after, {
      entry,
      sharedSubjectOf: (binding) => {
        const kind = after.request.holds.get(binding)?.kind;
        return kind ? sharedSubjectFor(kind, report.shareable) : null;
      },
    });
    this.#scopes.store(subject, before, after, report);
    const verdict = verdictOn(after, subject, this.now);
    let advice = adviceOnReport(verdict, failure, subject, this.now);
    if (isOvertaken(before, subject, failure, 'request', this.now)) {
      // It counts, and leaves the pattern as the success would have left it.
      this.#patterns.succeed(subject, [...new Set([entry, ...live])]);
      if (!verdict) advice = adviceOnWorkedSince(failure.kind);
    } else {
      const binding = bindingFor(failure.kind, subject, 'request');
      const hold = binding ? after.request.holds.get(binding) : undefined;
      this.#shared.testify(subject, failure, hold);
    }
    return {
      key: subject.patterns[0],
      kind: failure.kind,
      advice,
      expiresAt: entry.pattern.expiresAt,
      fixDropped: false,
    };
  }

  #succeed(report: SuccessReport): Reported {
    const { subject } = report;
    const { live, before } = this.#open(subject);
    const after = onSuccess(before, subject, report.success, this.now);
    this.#patterns.storeHolds(subject, live, after);
    this.#patterns.succeed(subject, live);
    this.#scopes.store(subject, before, after);
    this.#shared.testify(subject);
    return {
      key: subject.patterns[0],
      kind: null,
      advice: SUCCEEDED,
      expiresAt: live[0]?.pattern.expiresAt ?? null,
      fixDropped: report.fix !== null && !this.#patterns.addFix(report),
    };
  }

  /** Looks again, now under the lock: only the first to come finds the probe still free. */
  #probe(subject: Subject): Finding {
    const finding = find(this.records, subject, this.now);
    if (finding.advice.action === 'probe') {
      const { live, before } = this.#open(subject);
      const after = onProbe(before, subject, this.now);
      this.#patterns.storeHolds(subject, live, after);
      this.#scopes.store(subject, before, after);
    }
    return finding;
  }
}
