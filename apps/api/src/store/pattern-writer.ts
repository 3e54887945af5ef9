import { Inject, Injectable } from '@nestjs/common';
import { Clock } from '../common/clock.js';
import { ProblemError } from '../common/problem.js';
import { TimeSlices } from '../common/time-slices.js';
import { CONFIG, type Config } from '../infra/config.js';
import { LockingBatcher, type LockingJob } from '../infra/database/locking-batcher.js';
import { hostLock, idempotencyLock, runLock, type LockName } from '../infra/database/locks.js';
import { isForeignKeyViolation } from '../infra/database/pg-errors.js';
import { Postgres, type Transaction } from '../infra/database/postgres.js';
import { QueueMetrics } from '../infra/queue-metrics.js';
import type { Change, ChangeResult } from './changes.js';
import { wantGroups, withToolRules } from './groups/group-lookups.js';
import { fixedGroups, wantGroup } from './groups/group-updates.js';
import { decideLookup } from './lookup-decision.js';
import { IDEMPOTENCY_TTL_MS } from './sql/kept-answers.js';
import type { RowKey } from './sql/row-map.js';
import { applyChange } from './unit-of-work/apply-change.js';
import { UnitOfWork } from './unit-of-work/unit-of-work.js';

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
    const work = new UnitOfWork(this.clock.now(), this.config.ttlMs);
    const all = jobs.flatMap((job) => job.changes);
    for (const { record } of jobs) if (record) work.answers.want(record);
    for (const change of all) wantRows(work, change);
    await work.read(db, work.now);
    // Only a written fix, or a lookup, takes this second round trip.
    for (const change of all) wantLinkedGroups(work, change);
    await work.read(db, work.now);
    const hasLocks = await mayRun;
    // Waiting for the locks may have taken long.
    work.now = this.clock.now();
    const slices = new TimeSlices();
    const applyJob = async ({ changes, record }: Job): Promise<Committed> => {
      const kept = record && work.answers.get(record.workspaceId, record.id);
      if (kept) return new AlreadyAnswered(kept.sealed);
      const outcomes = await slices.map(changes, (change) => applyChange(work, change));
      if (record) {
        const { workspaceId, id } = record;
        const expiresAt = work.now + IDEMPOTENCY_TTL_MS;
        work.answers.put({ workspaceId, id, sealed: record.seal(outcomes), expiresAt });
      }
      return outcomes;
    };
    const results: Committed[] = [];
    for (const [index, job] of jobs.entries())
      results.push(hasLocks[index] ? await applyJob(job) : []);
    db.finishWith(work.queries());
    return results;
  }
}

function locksOf(changes: readonly Change[], record: RowKey | undefined): LockName[] {
  const hosts = changes.map(({ keys }) => hostLock(keys.workspaceId, keys.host));
  const runs = changes.flatMap(({ type, keys }) => {
    const id = type !== 'count' && keys.tracking?.toolHistoryId;
    return id ? runLock(keys.workspaceId, id) : [];
  });
  return [...hosts, ...runs, ...(record ? [idempotencyLock(record.id)] : [])];
}

/** A foreign key fails if the workspace was deleted while the job waited. */
function blameDeletedWorkspace(error: unknown): never {
  throw isForeignKeyViolation(error) ? new ProblemError('unauthorized') : error;
}

function wantRows(work: UnitOfWork, change: Change): void {
  if (change.type === 'count') return work.wantEndpoint(change.keys);
  // A failure that is reported late may be older than a success, and then also ends in a recovery.
  const isLate = change.type === 'failure' && change.failure.ageMs > 0;
  work.wantRequest(change.keys, isLate || change.type === 'success');
  if (change.type === 'failure') wantGroup(work, change.group, [change.run]);
  if (change.type !== 'success') return;
  for (const id of change.fix?.patternIds ?? []) work.wantPattern(change.keys.workspaceId, id);
}

/** Asks for the groups that only the rows already read can name. */
function wantLinkedGroups(work: UnitOfWork, change: Change): void {
  const { workspaceId } = change.keys;
  if (change.type === 'success') {
    for (const id of fixedGroups(work, change)) work.groups.want({ workspaceId, id });
  } else if (change.type === 'lookup') {
    const timed = decideLookup(work, change.keys, work.now);
    wantGroups(withToolRules(timed, work, change.keys, work.now), work, change.keys);
  }
}
