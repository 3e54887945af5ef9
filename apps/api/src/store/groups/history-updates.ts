import type { Advice } from '@failmemory/contract';
import {
  adviceOnStop,
  adviceOnToolFailure,
  attemptsAfterReport,
  NEW_RUN,
  recordsAfterFailure,
  recordsAfterSuccess,
  runAfterFailure,
  runAfterLookup,
  runAfterStop,
  runAfterSuccess,
  stopFor,
  type Lesson,
  type RunState,
  type ToolState,
  type ToolStop,
} from '@failmemory/policy';
import { HOUR, roundUp } from '../../common/clock.js';
import type { Query, Statement } from '../../infra/database/postgres.js';
import type { FailureReport } from '../changes.js';
import type { RequestKeys } from '../request-keys.js';
import type { WatchChanges } from '../watch-changes.js';
import { NO_RUN, type Tracking } from './group-keys.js';
import { GROUP_LIFE_MS } from './group-record.js';
import { historyIdsOf, type GroupRecords } from './group-records.js';
import type { GroupWrites } from './group-writes.js';

/** A run that has been silent for this long is over. */
const RUN_LIFE_MS = 2 * HOUR;

/** Callers with no name share one run. Their calls are unrelated: no loop and no fix is seen in them. */
const withoutSequence = (run: RunState): RunState => ({
  ...run,
  failures: run.failures.map((failure) => ({ ...failure, repeats: 1, fields: null })),
});

/** Applies reports and stopped lookups to the history of runs and tools. */
export class HistoryUpdates {
  constructor(
    private readonly records: GroupRecords,
    private readonly writes: GroupWrites,
    private readonly watch: WatchChanges,
    private readonly now: number,
    private readonly ttlMs: number,
  ) {}

  /** Gives advice only where attempts decide, and no timed hold was placed. */
  fail(report: FailureReport, tracking: Tracking): { lessons: Lesson[]; advice?: Advice } {
    const { keys, group, toolError } = report;
    const before = this.records.historyOf(keys);
    const failure = { group: group.id, kind: group.kind, fault: toolError?.fault ?? 'service' };
    const { run, lessons } = runAfterFailure(before.run, tracking.call, failure, this.now);
    const records = toolError && recordsAfterFailure(before, tracking.call, toolError, group.id);
    const stop = this.#store(keys, tracking, before, { ...before, ...records, run });
    if (!toolError || toolError.fault === 'service') return { lessons };
    return { lessons, advice: stop ? adviceOnStop(stop, true) : adviceOnToolFailure(toolError) };
  }

  succeed(keys: RequestKeys, tracking: Tracking): Lesson[] {
    const before = this.records.historyOf(keys);
    const isTool = tracking.watchEntry !== null;
    // Most HTTP calls work, in runs that have met no failure, and are not worth a write.
    if (!isTool && before.run.failures.length === 0) return [];
    const { run, lessons } = runAfterSuccess(before.run, tracking.call, this.now);
    const records = isTool && recordsAfterSuccess(before, tracking.call);
    this.#store(keys, tracking, before, { ...before, ...records, run });
    return lessons;
  }

  countAttempt(keys: RequestKeys, stop: ToolStop): void {
    const run = runAfterLookup(this.records.historyOf(keys).run, stop);
    const { tracking } = keys;
    const isNamed = tracking && tracking.run !== NO_RUN;
    this.#put(
      keys,
      'run',
      isNamed ? runAfterStop(run, tracking.call, stop, this.now) : run,
      RUN_LIFE_MS,
    );
  }

  /** Stores what a report changed, and gives what now stops the call. */
  #store(keys: RequestKeys, tracking: Tracking, before: ToolState, state: ToolState) {
    const { call } = tracking;
    const after = tracking.run === NO_RUN ? { ...state, run: withoutSequence(state.run) } : state;
    const stop = stopFor(after, call, this.now);
    this.#put(keys, 'run', attemptsAfterReport(after.run, call, stop), RUN_LIFE_MS);
    if (after.call !== before.call) this.#put(keys, 'call', after.call, this.ttlMs);
    if (after.tool !== before.tool) this.#put(keys, 'tool', after.tool, this.ttlMs);
    if (after.shape !== before.shape) {
      // Clients ask only about what is listed, and a shape covers calls that have never been made.
      const stopsShape = stopFor({ ...after, run: NEW_RUN, call: undefined }, call, this.now);
      const lifeMs = after.shape?.worked.length ? GROUP_LIFE_MS : this.ttlMs;
      this.#put(keys, 'shape', after.shape, lifeMs, stopsShape ? tracking.watchEntry : null);
    }
    return stop;
  }

  #put(
    keys: RequestKeys,
    part: keyof ToolState,
    data: object | undefined,
    lifeMs: number,
    watchEntry: string | null = null,
  ): void {
    const { workspaceId } = keys;
    const id = historyIdsOf(keys)[part];
    if (!id || !data) return;
    // A failure ends with its pattern. The rest is rounded, so that most updates spare the index.
    const end = this.now + lifeMs;
    const expiresAt = lifeMs === this.ttlMs ? end : roundUp(end, lifeMs / 20);
    this.writes.putHistory({ workspaceId, id, data, expiresAt, watchEntry });
    if (watchEntry) this.watch.add(workspaceId, watchEntry, expiresAt);
  }
}

const FORGET: Statement = {
  name: 'forget_calls',
  text: `DELETE FROM call_history WHERE workspace_id = $1 AND id = ANY ($2::uuid[] || $3::uuid || ARRAY(
    SELECT s.id FROM call_history c JOIN call_history s
      ON s.workspace_id = $1 AND s.id = (c.data ->> 'shape')::uuid AND s.data ->> 'failure' IS NOT NULL
    WHERE c.workspace_id = $1 AND c.id = ANY ($2::uuid[])))`,
};

/** Ends the stops on forgotten patterns' calls, on their shapes, and on their tool's missing keys. */
export function forgetCalls(keys: RequestKeys, patternIds: readonly string[]): Query {
  return { ...FORGET, values: [keys.workspaceId, patternIds, keys.endpoint] };
}
