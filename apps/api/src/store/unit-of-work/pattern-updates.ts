import { requestHoldKeys, timedPhase, type PolicyState } from '@failmemory/policy';
import type { FailureReport, SuccessReport } from '../changes.js';
import { agentDigestOf, watchedUntil, withFailure, withFix } from '../pattern-history.js';
import { patternId, watchEntryOf } from '../pattern-id.js';
import { keyOf, type PatternRecord, type Records, type UpdateEntry } from '../records.js';
import type { RequestKeys } from '../request-keys.js';
import type { Writes } from '../writes.js';

const idOf = ({ pattern }: UpdateEntry) => patternId(pattern.normVersion, pattern.hash);

/** Applies the policy's decisions to a batch's patterns and their holds. */
export class PatternUpdates {
  constructor(
    private readonly records: Records<UpdateEntry>,
    private readonly writes: Writes,
    private readonly now: number,
  ) {}

  /** Records a failure under the configured version, and gives that version's entry. */
  fail(report: FailureReport, live: readonly UpdateEntry[], run: number): UpdateEntry {
    const { workspaceId, patterns } = report.keys;
    const { id } = patterns[0];
    const own = live.find((entry) => idOf(entry) === id);
    const before = own?.pattern;
    if (!own) {
      const otherId = patterns[1]?.id;
      if (this.records.patterns.get(workspaceId, id)) this.writes.deleted.push({ workspaceId, id });
      if (otherId) this.writes.created.push({ workspaceId, id, otherId });
    }

    const current = live.filter((entry) => !entry.pattern.supersededBy);
    const history = current.map((entry) => entry.pattern);
    const pattern = withFailure(history, report, run, this.now);
    for (const old of current.filter((entry) => entry !== own)) {
      this.#update(workspaceId, old, { ...old.pattern, supersededBy: id });
      this.writes.superseding.push({ workspaceId, id, otherId: idOf(old) });
    }
    const entry = own ?? { pattern, holds: new Map(), hasOtherHolds: false };
    this.records.patterns.set(workspaceId, id, entry);
    this.#update(workspaceId, entry, pattern);

    const { agent } = report;
    this.writes.signals.add(workspaceId, {
      type: 'report',
      patternId: id,
      host: pattern.host,
      kind: pattern.kind,
      agent: agent && pattern.agentDigests.includes(agentDigestOf(agent)) ? agent : null,
      at: this.now,
    });

    const until = watchedUntil(pattern.expiresAt, report.failure.ttlMs);
    const listed = before?.state === 'failing';
    if (!listed || watchedUntil(before.expiresAt, report.failure.ttlMs) !== until) {
      this.writes.watch.add(workspaceId, watchEntryOf(id), until);
    }
    return entry;
  }

  /** Marks as recovered each pattern that has no hold left standing. */
  succeed(keys: RequestKeys, live: readonly UpdateEntry[]): void {
    for (const entry of live) {
      const { pattern } = entry;
      if (pattern.state === 'recovered') continue;
      const held =
        entry.hasOtherHolds ||
        [...entry.holds.values()].some((hold) => timedPhase(hold, this.now).name !== 'lapsed');
      if (!held) {
        const recovered = { state: 'recovered', recoveredAt: this.now, failureStreak: 0 } as const;
        this.#update(keys.workspaceId, entry, { ...pattern, ...recovered });
        this.writes.watch.remove(keys.workspaceId, watchEntryOf(idOf(entry)));
      } else if (pattern.failureStreak > 0) {
        this.#update(keys.workspaceId, entry, { ...pattern, failureStreak: 0 });
      }
    }
  }

  /** Returns whether the fix found a pattern. Only this host's patterns are locked, so others are skipped. */
  addFix({ keys, fix, agent }: SuccessReport): boolean {
    if (!fix) return false;
    const entries = fix.patternIds
      .flatMap((id) => this.records.patterns.get(keys.workspaceId, id) ?? [])
      .filter(({ pattern }) => pattern.expiresAt > this.now && pattern.host === keys.host);
    for (const entry of entries) {
      const made = { text: fix.text, agent: agent?.name ?? null, at: this.now };
      this.#update(keys.workspaceId, entry, withFix(entry.pattern, made));
    }
    return entries.length > 0;
  }

  /**
   * Stores the request's holds with the pattern that was just `reported`, if there is one. Where the
   * other version of the hash has a copy of a hold, that is changed too, so that all replicas agree.
   */
  storeHolds(
    keys: RequestKeys,
    live: readonly UpdateEntry[],
    { request }: PolicyState,
    reported?: { entry: UpdateEntry; sharedIdOf(key: string): string | null },
  ): void {
    const { workspaceId } = keys;
    const holdKeys = requestHoldKeys(keys);
    for (const entry of new Set(reported ? [reported.entry, ...live] : live)) {
      for (const key of holdKeys) {
        const hold = request.holds.get(key);
        const stored = entry.holds.get(key);
        if (hold === stored || (!stored && entry !== reported?.entry)) continue;
        if (hold) entry.holds.set(key, hold);
        else entry.holds.delete(key);
        const id = idOf(entry);
        const row = keyOf(workspaceId, id) + key;
        const sharedId = reported?.sharedIdOf(key) ?? this.writes.holds.get(row)?.sharedId ?? null;
        this.writes.holds.set(row, { workspaceId, id, key, hold, sharedId });
      }
    }
  }

  #update(workspaceId: string, entry: UpdateEntry, pattern: PatternRecord): void {
    entry.pattern = pattern;
    const id = idOf(entry);
    this.writes.patterns.set(keyOf(workspaceId, id), { workspaceId, id, pattern });
  }
}
