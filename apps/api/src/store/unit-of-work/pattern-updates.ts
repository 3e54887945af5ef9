import { requestHoldKeys, timedPhase, type PolicyState } from '@failmemory/policy';
import type { FailureReport, ReportingAgent, SuccessReport } from '../changes.js';
import { watchedUntil, withFailure, withFix } from '../pattern-history.js';
import { patternId, watchEntryOf } from '../pattern-id.js';
import { keyOf, type PatternRecord, type Records, type UpdateEntry } from '../records.js';
import type { RequestKeys } from '../request-keys.js';
import type { PatternWrite, Writes } from '../writes.js';

const idOf = ({ pattern }: UpdateEntry) => patternId(pattern.normVersion, pattern.hash);

/** Applies the policy's decisions to a batch's patterns and their holds. */
export class PatternUpdates {
  constructor(
    private readonly records: Records<UpdateEntry>,
    private readonly writes: Writes,
    private readonly now: number,
    private readonly compact: boolean,
  ) {}

  /** Records a failure under the configured version, and gives that version's entry. */
  fail(report: FailureReport, live: readonly UpdateEntry[], run: number): UpdateEntry {
    const { workspaceId, patterns } = report.keys;
    const { id } = patterns[0];
    const own = live.find((entry) => idOf(entry) === id);
    const before = own?.pattern;
    if (!own) {
      if (this.records.patterns.get(workspaceId, id)) this.writes.stale.push({ workspaceId, id });
      this.writes.created.push({
        workspaceId,
        id,
        otherId: patterns[1]?.id,
        compact: this.compact,
      });
    } else if (before?.supersededBy) {
      this.writes.revived.push({ workspaceId, id });
      own.agents = [];
    }

    const current = live.filter((entry) => !entry.pattern.supersededBy);
    const history = current.map((entry) => entry.pattern);
    const pattern = withFailure(history, report, run, { now: this.now, compact: this.compact });
    for (const old of current.filter((entry) => entry !== own)) {
      this.#update(workspaceId, old, { ...old.pattern, supersededBy: id });
      this.writes.superseding.push({ workspaceId, id, fromId: idOf(old) });
    }
    const entry = own ?? {
      pattern,
      inline: undefined,
      holds: new Map(),
      agents: [],
      hasOtherHolds: false,
    };
    this.records.patterns.set(workspaceId, id, entry);
    const write = this.#update(workspaceId, entry, pattern, !own);
    if (report.agent) this.#addAgent(write, entry, report.agent);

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
   * Stores the request's holds under every version that already has them, so that replicas on
   * either version agree, and all of them under `home`.
   */
  storeHolds(
    keys: RequestKeys,
    live: readonly UpdateEntry[],
    { request }: PolicyState,
    home?: { entry: UpdateEntry; sharedSubjectOf(binding: string): string | null },
  ): void {
    const { workspaceId } = keys;
    for (const entry of new Set(home ? [home.entry, ...live] : live)) {
      for (const binding of requestHoldKeys(keys)) {
        const hold = request.holds.get(binding);
        const stored = entry.holds.get(binding);
        if (hold === stored || (!stored && entry !== home?.entry)) continue;
        if (binding === entry.inline?.binding) this.#update(workspaceId, entry, entry.pattern);
        if (hold) entry.holds.set(binding, hold);
        else entry.holds.delete(binding);
        const id = idOf(entry);
        const key = keyOf(workspaceId, id) + binding;
        const earlier = this.writes.holds.get(key);
        const sharedSubject = home?.sharedSubjectOf(binding) ?? earlier?.sharedSubject ?? null;
        const hasRow = earlier?.hasRow ?? stored !== undefined;
        this.writes.holds.set(key, { workspaceId, id, binding, hold, sharedSubject, hasRow });
      }
    }
  }

  #update(
    workspaceId: string,
    entry: UpdateEntry,
    pattern: PatternRecord,
    isNew = false,
  ): PatternWrite {
    const id = idOf(entry);
    const key = keyOf(workspaceId, id);
    let write = this.writes.patterns.get(key);
    if (!write) {
      const stored = isNew ? undefined : entry.pattern;
      write = { workspaceId, id, pattern, stored, newAgents: 0, inlineHold: null };
      this.writes.patterns.set(key, write);
      // An inline hold depends on its pattern's row, so it is placed anew whenever that is written.
      const { inline } = entry;
      if (inline)
        this.writes.holds.set(key + inline.binding, { workspaceId, id, hasRow: false, ...inline });
    }
    write.pattern = entry.pattern = pattern;
    return write;
  }

  #addAgent(write: PatternWrite, entry: UpdateEntry, agent: ReportingAgent): void {
    if (!entry.agents.includes(agent.id)) {
      entry.agents.push(agent.id);
      write.newAgents++;
    }
    if (this.compact && !write.stored && write.pattern.reportCount === 1) {
      write.firstAgent = agent;
      return;
    }
    const { workspaceId, id } = write;
    const key = keyOf(workspaceId, id) + agent.id;
    const reports = (this.writes.agents.get(key)?.reports ?? 0) + 1;
    this.writes.agents.set(key, { workspaceId, id, agent, reports, at: this.now });
  }
}
