import { Injectable } from '@nestjs/common';
import { isOrphan, isUnavailable } from '../database/faults.js';
import { Gatherer } from '../database/gatherer.js';
import { hostLock, keptAnswerLock, stripeOf } from '../database/locks.js';
import { ProblemError } from '../problem.js';
import { Runtime } from '../runtime/runtime.js';
import type { Change, Outcome } from './changes.js';
import { Ledger } from './ledger/ledger.js';
import type { Plan } from './plan.js';
import { keyOf } from './records.js';
import { readKeptAnswers } from './sql/kept-answers.js';
import { ReadList } from './sql/read-records.js';
import { saveWrites } from './sql/save-writes.js';
import type { RowKey } from './writes.js';

/** Makes changes happen once: their answer is kept under the key, in the same commit. */
export interface Keeping<Made extends Change> extends RowKey {
  seal(outcomes: Outcome<Made>[]): string;
}

/** The outcome of each change, or the answer kept from an earlier commit that made them. */
export type Committed<Made extends Change> = { outcomes: Outcome<Made>[] } | { kept: string };

interface Job {
  changes: readonly Change[];
  keeping: Keeping<Change> | undefined;
}

// One transaction at a time in a lane: a second would mostly wait for the first one's locks.
const LIMITS = { batch: 1000, queue: 10_000, concurrency: 1, enough: 32 };

/** Makes concurrent changes in one shared transaction, and answers after its commit. */
@Injectable()
export class MemoryWriter {
  // Hosts are split between two lanes, so that Postgres works for one while Node works for the other.
  readonly #evenLane = new Gatherer((jobs: Job[]) => this.#commitEach(jobs), LIMITS);
  readonly #oddLane = new Gatherer((jobs: Job[]) => this.#commitEach(jobs), LIMITS);

  constructor(private readonly runtime: Runtime) {}

  /** Makes a plan's changes, and gives its answer. */
  async carryOut<Made extends Change, Answer>(plan: Plan<Made, Answer>): Promise<Answer> {
    const outcomes = await this.commit(plan.changes);
    plan.count(outcomes);
    return plan.answer(outcomes);
  }

  async commit<Made extends Change>(changes: readonly Made[]): Promise<Outcome<Made>[]> {
    if (changes.length === 0) return [];
    const committed = await this.commitOnce(changes, undefined);
    return 'outcomes' in committed ? committed.outcomes : [];
  }

  commitOnce<Made extends Change>(
    changes: readonly Made[],
    keeping: Keeping<Made> | undefined,
  ): Promise<Committed<Made>> {
    const [first] = changes;
    const lane = first && stripeOf(lockOf(first)) % 2 ? this.#oddLane : this.#evenLane;
    const committed = lane.submit({ changes, keeping }, Math.max(changes.length, 1));
    return committed as Promise<Committed<Made>>;
  }

  /** Where one job spoils the transaction, halves are tried apart until it fails alone. */
  async #commitEach(jobs: Job[]): Promise<(Committed<Change> | Error)[]> {
    try {
      return await this.#commitAll(jobs);
    } catch (error) {
      if (!(error instanceof Error)) throw error;
      if (isUnavailable(error)) return jobs.map(() => error);
      // Its workspace was deleted while it waited.
      if (jobs.length === 1) return [isOrphan(error) ? new ProblemError('unauthorized') : error];
      const half = jobs.length >> 1;
      const first = await this.#commitEach(jobs.slice(0, half));
      return [...first, ...(await this.#commitEach(jobs.slice(half)))];
    }
  }

  #commitAll(jobs: Job[]): Promise<Committed<Change>[]> {
    const { postgres, clock, settings } = this.runtime;
    const changes = jobs.flatMap((job) => job.changes);
    const keepings = jobs.flatMap((job) => job.keeping ?? []);
    const locks = [...changes.map(lockOf), ...keepings.map(({ id }) => keptAnswerLock(id))];
    return postgres.locked(locks, async (db) => {
      const [keptAnswers, records] = await Promise.all([
        readKeptAnswers(db, keepings, clock.now()),
        readListFor(changes).readForUpdate(db, clock.now()),
      ]);
      // Not before: the locks may have been long in coming.
      const now = clock.now();
      const ledger = new Ledger(records, now, settings.ttlMs);
      const results = jobs.map(({ changes, keeping }): Committed<Change> => {
        const key = keeping ? keyOf(keeping.workspaceId, keeping.id) : '';
        const kept = keptAnswers.get(key) ?? ledger.writes.keptAnswers.get(key)?.sealed;
        if (kept !== undefined) return { kept };
        const outcomes = changes.map((change) => ledger.apply(change));
        if (keeping) {
          const { workspaceId, id } = keeping;
          ledger.writes.keptAnswers.set(key, { workspaceId, id, sealed: keeping.seal(outcomes) });
        }
        return { outcomes };
      });
      db.finishWith(saveWrites(ledger.writes, now, settings.ttlMs));
      return results;
    });
  }
}

const lockOf = ({ subject }: Change) => hostLock(subject.workspaceId, subject.host);

/** A late failure may, as a success can have overtaken it. */
const mayRecover = (change: Change) =>
  change.type === 'success' || (change.type === 'failure' && change.failure.ageMs > 0);

function readListFor(changes: readonly Change[]): ReadList {
  const list = new ReadList();
  for (const change of changes) {
    if (change.type === 'tally') list.addPlace(change.subject);
    else list.addSubject(change.subject, mayRecover(change));
    if (change.type !== 'success') continue;
    for (const id of change.fix?.patternIds ?? []) list.addPattern(change.subject.workspaceId, id);
  }
  return list;
}
