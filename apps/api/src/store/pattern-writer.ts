import { Inject, Injectable } from '@nestjs/common';
import { Clock } from '../common/clock.js';
import { ProblemError } from '../common/problem.js';
import { TimeSlices } from '../common/time-slices.js';
import { CONFIG, type Config } from '../infra/config.js';
import { LockingBatcher, type LockingJob } from '../infra/database/locking-batcher.js';
import { hostLock, idempotencyLock, type LockName } from '../infra/database/locks.js';
import { isForeignKeyViolation } from '../infra/database/pg-errors.js';
import { Postgres, type Transaction } from '../infra/database/postgres.js';
import { QueueMetrics } from '../infra/queue-metrics.js';
import type { Change, ChangeResult } from './changes.js';
import { GroupUpdates, readGroupRecords, runLocksOf } from './groups/group-updates.js';
import { keyOf } from './records.js';
import { readIdempotencyRecords } from './sql/idempotency-records.js';
import { ReadSet } from './sql/read-records.js';
import { saveWrites } from './sql/save-writes.js';
import { UnitOfWork } from './unit-of-work/unit-of-work.js';
import type { RowKey } from './writes.js';

/** The answer to store under an Idempotency-Key, in the same commit as the changes. */
export interface IdempotencyRecord<Result> extends RowKey {
  /** Runs before the commit, so it must have no side effect. */
  seal(results: Result[]): string;
}

/** An earlier commit stored an answer under this Idempotency-Key, so nothing was changed. */
export class AlreadyAnswered extends Error {
  constructor(readonly sealed: string) {
    super('The Idempotency-Key was used before.');
  }
}

type Committed = ChangeResult<Change>[] | Error;

interface Job extends LockingJob {
  changes: readonly Change[];
  record: IdempotencyRecord<ChangeResult<Change>> | undefined;
}

/** Makes concurrent changes in one shared transaction, and answers after its commit. */
@Injectable()
export class PatternWriter {
  readonly #batcher: LockingBatcher<Job, ChangeResult<Change>[]>;

  constructor(
    @Inject(CONFIG) private readonly config: Config,
    private readonly clock: Clock,
    postgres: Postgres,
    metrics: QueueMetrics,
  ) {
    this.#batcher = new LockingBatcher(postgres, metrics, (...batch) => this.#apply(...batch));
  }

  /** Gives each change's result, once committed. Rejects with `AlreadyAnswered` for a used key. */
  commit<TChange extends Change>(
    changes: readonly TChange[],
    record?: IdempotencyRecord<ChangeResult<TChange>>,
  ): Promise<ChangeResult<TChange>[]> {
    const workspaceId = changes[0]?.keys.workspaceId ?? record?.workspaceId;
    const [lock, ...more] = locksOf(changes, record);
    if (!workspaceId || !lock) return Promise.resolve([]);
    const weight = Math.max(changes.length, 1);
    const job: Job = { workspaceId, weight, locks: [lock, ...more], changes, record };
    return this.#batcher.submit(job).catch(blameDeletedWorkspace) as Promise<
      ChangeResult<TChange>[]
    >;
  }

  async #apply(db: Transaction, jobs: Job[], mayRun: Promise<boolean[]>): Promise<Committed[]> {
    const changes = jobs.flatMap((job) => job.changes);
    const idempotencyRecords = jobs.flatMap((job) => job.record ?? []);
    const patterns = readListFor(changes).readForUpdate(db, this.clock.now());
    const [keptAnswers, records, groupRecords] = await Promise.all([
      readIdempotencyRecords(db, idempotencyRecords, this.clock.now()),
      patterns,
      readGroupRecords(db, changes, patterns, this.clock.now()),
    ]);
    const hasLocks = await mayRun;
    // Read the time only now, as waiting for the locks may have taken long.
    const now = this.clock.now();
    const { ttlMs } = this.config;
    const work = new UnitOfWork(records, now, ttlMs);
    const groups = new GroupUpdates(groupRecords, records, work.writes.signals, now);
    const slices = new TimeSlices();
    const applyJob = async ({ changes, record }: Job): Promise<Committed> => {
      const key = record ? keyOf(record.workspaceId, record.id) : '';
      const kept = keptAnswers.get(key) ?? work.writes.idempotencyRecords.get(key)?.sealed;
      if (kept !== undefined) return new AlreadyAnswered(kept);
      const outcomes = await slices.map(changes, (change) =>
        groups.apply(change, work.apply(change)),
      );
      if (record) {
        const { workspaceId, id } = record;
        work.writes.idempotencyRecords.set(key, { workspaceId, id, sealed: record.seal(outcomes) });
      }
      return outcomes;
    };
    const results: Committed[] = [];
    for (const [index, job] of jobs.entries())
      results.push(hasLocks[index] ? await applyJob(job) : []);
    db.finishWith([...saveWrites(work.writes, now, ttlMs), ...groups.queries()]);
    return results;
  }
}

function locksOf(changes: readonly Change[], record: RowKey | undefined): LockName[] {
  const hosts = changes.map(({ keys }) => hostLock(keys.workspaceId, keys.host));
  return [...hosts, ...runLocksOf(changes), ...(record ? [idempotencyLock(record.id)] : [])];
}

/** A foreign key fails if the workspace was deleted while the job waited. */
function blameDeletedWorkspace(error: unknown): never {
  throw isForeignKeyViolation(error) ? new ProblemError('unauthorized') : error;
}

/** True if the change can mark a pattern recovered: a success, or a delayed failure that may predate one. */
const mayRecover = (change: Change) =>
  change.type === 'success' || (change.type === 'failure' && change.failure.ageMs > 0);

function readListFor(changes: readonly Change[]): ReadSet {
  const list = new ReadSet();
  for (const change of changes) {
    if (change.type === 'count') list.addEndpoint(change.keys);
    else list.addRequest(change.keys, mayRecover(change));
    if (change.type !== 'success') continue;
    for (const id of change.fix?.patternIds ?? []) list.addPattern(change.keys.workspaceId, id);
  }
  return list;
}
