import { CHANNELS } from '../../infra/database/channels.js';
import type { Query } from '../../infra/database/postgres.js';
import { column, rowStatement } from '../../infra/database/rows.js';
import * as groups from '../groups/group-tables.js';
import type { PatternRecord } from '../pattern-record.js';
import { Records } from '../records.js';
import { SignalBatch } from '../signals/signal-batch.js';
import { readAnswers, saveAnswers, type KeptAnswer } from '../sql/kept-answers.js';
import * as patterns from '../sql/pattern-tables.js';
import { RowMap, type RowKey } from '../sql/row-map.js';
import { readScopes, saveScopes } from '../sql/scope-table.js';
import { saveEvidence, type EvidenceRow } from '../sql/shared-table.js';
import { WatchChanges } from '../watch-changes.js';

const announce = rowStatement<{ payload: string }>(
  'announce_changes',
  { payload: column.text },
  `SELECT count(pg_notify('${CHANNELS.watchlist}', payload)) FROM given`,
);

/**
 * Records that are read under their hosts' locks, and the changes to them. A change does no I/O and
 * sees those before it. `queries` then stores each changed row once.
 */
export class UnitOfWork extends Records<PatternRecord> {
  readonly groupRuns = new RowMap<groups.GroupRunRow, groups.GroupRunKey>(groups.readGroupRuns);
  readonly answers = new RowMap<KeptAnswer>(readAnswers);
  /** Patterns that were forgotten, or have expired and begin anew. */
  readonly deletedPatterns: RowKey[] = [];
  readonly createdPatterns: patterns.PatternPair[] = [];
  /** Patterns that take the place of the one with `otherId`. */
  readonly supersedingPatterns: patterns.PatternPair[] = [];
  /** A key alone stands for a hold to delete. */
  readonly holds = new Map<string, patterns.HoldRow | patterns.HoldKey>();
  readonly ownEvidence = new Map<string, EvidenceRow>();
  readonly signals = new SignalBatch();
  readonly watch = new WatchChanges();

  constructor(
    public now: number,
    /** How long a pattern is kept after its last failure. */
    readonly ttlMs: number,
  ) {
    super(patterns.readForUpdate, readScopes);
  }

  queries(): Query[] {
    const holds = [...this.holds.values()];
    return [
      ...patterns.deletePatterns(this.deletedPatterns),
      ...patterns.savePatterns(this.patterns.changed),
      ...patterns.inheritNotes(this.createdPatterns),
      // One at a time, as several old patterns may merge into one new one.
      ...this.supersedingPatterns.flatMap((pair) => patterns.takeOver([pair])),
      ...patterns.saveHolds(holds.filter((row) => 'hold' in row)),
      ...patterns.deleteHolds(holds.filter((row) => !('hold' in row))),
      ...saveScopes(this.scopes.changed),
      ...saveEvidence([...this.ownEvidence.values()]),
      ...groups.saveGroups(this.groups.changed),
      ...groups.saveGroupRuns(this.groupRuns.changed.map((run) => ({ ...run, id: run.runId }))),
      ...groups.saveHistory(this.history.changed),
      ...saveAnswers(this.answers.changed),
      ...announce(this.watch.toPayloads().map((payload) => ({ payload }))),
      ...this.signals.queries(this.now),
    ];
  }
}
