import { Injectable } from '@nestjs/common';
import { Gatherer } from '../database/gatherer.js';
import { Runtime } from '../runtime/runtime.js';
import { find, type Finding } from './finding.js';
import { ReadList } from './sql/read-records.js';
import type { Subject } from './subject.js';

const LIMITS = { batch: 500, queue: 20_000, concurrency: 2, enough: 32 };

/** Answers concurrent lookups from one shared query. It changes nothing. */
@Injectable()
export class MemoryReader {
  readonly #gatherer = new Gatherer((jobs: (readonly Subject[])[]) => this.#read(jobs), LIMITS);

  constructor(private readonly runtime: Runtime) {}

  find(subjects: readonly Subject[]): Promise<Finding[]> {
    return this.#gatherer.submit(subjects, subjects.length);
  }

  async #read(jobs: (readonly Subject[])[]): Promise<Finding[][]> {
    const { postgres, clock } = this.runtime;
    const list = new ReadList();
    for (const subjects of jobs) for (const subject of subjects) list.addSubject(subject);
    const records = await list.readForLookup(postgres, clock.now());
    const now = clock.now();
    return jobs.map((subjects) => subjects.map((subject) => find(records, subject, now)));
  }
}
