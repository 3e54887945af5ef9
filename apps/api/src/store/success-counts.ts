import { Inject, Injectable, type OnApplicationShutdown } from '@nestjs/common';
import { Batcher } from '../common/batcher.js';
import { Clock, SECOND } from '../common/clock.js';
import { PeriodicTask } from '../common/periodic-task.js';
import { Postgres } from '../infra/database/postgres.js';
import { LOG, type Log } from '../infra/log.js';
import type { CountedSuccesses } from './changes.js';
import { PatternWriter } from './pattern-writer.js';
import type { EndpointKeys } from './request-keys.js';
import { BY_ID, HAS_KEY, isAhead, readByKey, RowMap, type RowKey } from './sql/row-map.js';

const SAVE_EVERY_MS = 5 * SECOND;
/** Beyond this many hosts, counts are saved at once and not added up in memory. */
const MAX_HOSTS = 20_000;
const MAX_COUNTS_PER_COMMIT = 500;

const readFailing = readByKey<RowKey>(
  'read_failing_hosts',
  BY_ID,
  `SELECT FROM scopes WHERE ${HAS_KEY} AND ${isAhead('watched_until')}`,
);

/** A host's unsaved successes, by whether they were writes: their sum, and the time of the latest. */
type Unsaved = Map<boolean, { change: CountedSuccesses; at: number }>;

const hostKeyOf = ({ workspaceId, hostId }: EndpointKeys) => workspaceId + hostId;

/**
 * Saves the successes that clients counted. For a host with no recent failure they only tell how
 * reliable it is, so they are added up in memory, and the load on Postgres does not grow with the
 * number of clients. A crash loses 5 s of such counts.
 */
@Injectable()
export class SuccessCounts implements OnApplicationShutdown {
  /** The hosts whose counts were saved lately. The first count for any other host is saved at once. */
  readonly #hosts = new Map<string, Unsaved>();
  readonly #checks = new Batcher((jobs: EndpointKeys[][]) => this.#readFailing(jobs), {
    batch: 2000,
    queue: 50_000,
    concurrency: 1,
  });
  readonly #saving = new PeriodicTask(
    SAVE_EVERY_MS,
    () => this.#saveAll(),
    (error) => this.#warn(error),
  );

  constructor(
    @Inject(LOG) private readonly log: Log,
    private readonly clock: Clock,
    private readonly postgres: Postgres,
    private readonly writer: PatternWriter,
  ) {}

  /** Resolves once the counts that can end a hold are committed. */
  async add(changes: readonly CountedSuccesses[]): Promise<void> {
    const requests = changes.map(({ keys }) => keys);
    if (!requests[0]) return;
    const failing = await this.#checks.submit(requests, requests.length, requests[0].workspaceId);
    const due: CountedSuccesses[] = [];
    changes.forEach((change, index) => {
      const key = hostKeyOf(change.keys);
      const unsaved = this.#hosts.get(key);
      if (unsaved && !failing[index]) return this.#merge(unsaved, change);
      due.push(...this.#take(unsaved), change);
      if (this.#hosts.size < MAX_HOSTS) this.#hosts.set(key, unsaved ?? (new Map() as Unsaved));
    });
    await this.writer.commit(due);
  }

  /** Call it before committing a report, so that the policy knows of the successes that came first. */
  saveNow(host: EndpointKeys): void {
    const due = this.#take(this.#hosts.get(hostKeyOf(host)));
    if (due.length > 0) this.writer.commit(due).catch((error: unknown) => this.#warn(error));
  }

  async onApplicationShutdown(): Promise<void> {
    await this.#saving.stop();
    await this.#saving.runNow();
  }

  #merge(unsaved: Unsaved, change: CountedSuccesses): void {
    const { write, count, ageMs } = change.counted;
    const earlier = unsaved.get(write);
    const given = { change, at: this.clock.now() - ageMs };
    const latest = earlier && earlier.at > given.at ? earlier : given;
    const counted = {
      ...latest.change.counted,
      count: count + (earlier?.change.counted.count ?? 0),
    };
    unsaved.set(write, { change: { ...latest.change, counted }, at: latest.at });
  }

  #take(unsaved: Unsaved | undefined): CountedSuccesses[] {
    const due = Array.from(unsaved?.values() ?? [], ({ change, at }) => ({
      ...change,
      counted: { ...change.counted, ageMs: this.clock.now() - at },
    }));
    unsaved?.clear();
    return due;
  }

  async #saveAll(): Promise<void> {
    const byWorkspace = new Map<string, CountedSuccesses[]>();
    for (const [key, unsaved] of this.#hosts) {
      if (unsaved.size === 0) this.#hosts.delete(key);
      for (const change of this.#take(unsaved)) {
        const due = byWorkspace.get(change.keys.workspaceId) ?? [];
        byWorkspace.set(change.keys.workspaceId, due);
        due.push(change);
      }
    }
    const save = async (due: CountedSuccesses[]) => {
      while (due.length > 0) await this.writer.commit(due.splice(0, MAX_COUNTS_PER_COMMIT));
    };
    await Promise.all(Array.from(byWorkspace.values(), save));
  }

  async #readFailing(jobs: EndpointKeys[][]): Promise<boolean[][]> {
    const failing = new RowMap(readFailing);
    for (const { workspaceId, hostId } of jobs.flat()) failing.want({ workspaceId, id: hostId });
    await failing.read(this.postgres, this.clock.now());
    return jobs.map((job) => job.map((keys) => !!failing.get(keys.workspaceId, keys.hostId)));
  }

  #warn(error: unknown): void {
    this.log.warn({ error }, 'dropped some counts of successes');
  }
}
