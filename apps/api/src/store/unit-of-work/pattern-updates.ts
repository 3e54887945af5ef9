import { lapsesAt, requestHoldKeys, timedPhase, type PolicyState } from '@failmemory/policy';
import { roundUp } from '../../common/clock.js';
import type { FailureReport, SuccessReport } from '../changes.js';
import { agentDigestOf, watchedUntil, withFailure, withFix } from '../pattern-history.js';
import { watchEntryOf } from '../pattern-id.js';
import type { PatternRecord } from '../pattern-record.js';
import type { RequestKeys } from '../request-keys.js';
import { sharedIdFor } from './shared-updates.js';
import type { UnitOfWork } from './unit-of-work.js';

/** Records a failure under the configured version of the hash, and gives that pattern. */
export function addFailure(work: UnitOfWork, report: FailureReport, streak: number): PatternRecord {
  const { keys, agent, failure } = report;
  const { workspaceId } = keys;
  const [{ id }, other] = keys.patterns;
  const live = work.livePatterns(keys, work.now);
  const own = live.find((pattern) => pattern.id === id);
  if (!own && work.patterns.get(workspaceId, id)) work.deletedPatterns.push({ workspaceId, id });
  if (!own && other) work.createdPatterns.push({ workspaceId, id, otherId: other.id });

  const current = live.filter((pattern) => !pattern.supersededBy);
  for (const old of current.filter((pattern) => pattern !== own)) {
    work.patterns.put({ ...old, supersededBy: id });
    work.supersedingPatterns.push({ workspaceId, id, otherId: old.id });
  }
  const pattern = withFailure(current, report, streak, work.now, own);
  work.patterns.put(pattern);
  work.signals.add(workspaceId, {
    type: 'report',
    patternId: id,
    host: pattern.host,
    kind: pattern.kind,
    agent: agent && pattern.agentDigests.includes(agentDigestOf(agent)) ? agent : null,
    at: work.now,
  });

  const until = watchedUntil(pattern.expiresAt, failure.ttlMs);
  if (own?.state !== 'failing' || watchedUntil(own.expiresAt, failure.ttlMs) !== until) {
    work.watch.add(workspaceId, watchEntryOf(id), until);
  }
  return pattern;
}

/** Marks as recovered each of the request's patterns that has no hold left standing. */
export function markRecovered(work: UnitOfWork, keys: RequestKeys): void {
  for (const pattern of work.livePatterns(keys, work.now)) {
    if (pattern.state === 'recovered') continue;
    const held =
      pattern.hasOtherHolds ||
      [...pattern.holds.values()].some((hold) => timedPhase(hold, work.now).name !== 'lapsed');
    if (!held) {
      work.patterns.put({
        ...pattern,
        state: 'recovered',
        recoveredAt: work.now,
        failureStreak: 0,
      });
      work.watch.remove(keys.workspaceId, watchEntryOf(pattern.id));
    } else if (pattern.failureStreak > 0) {
      work.patterns.put({ ...pattern, failureStreak: 0 });
    }
  }
}

/** Gives whether the fix found a pattern. Only this host's patterns are locked, so others are skipped. */
export function addFix(work: UnitOfWork, { keys, fix, agent }: SuccessReport): boolean {
  if (!fix) return false;
  const patterns = fix.patternIds
    .flatMap((id) => work.patterns.get(keys.workspaceId, id) ?? [])
    .filter(({ expiresAt, host }) => expiresAt > work.now && host === keys.host);
  const made = { text: fix.text, agent: agent?.name ?? null, at: work.now };
  for (const pattern of patterns) work.patterns.put(withFix(pattern, made));
  return patterns.length > 0;
}

/**
 * Stores the request's holds. A new one goes to the pattern that `report` was recorded under. Where
 * the other version of the hash has a copy of a hold, that is changed too, so that all replicas agree.
 */
export function storeHolds(
  work: UnitOfWork,
  keys: RequestKeys,
  { request }: PolicyState,
  report?: FailureReport,
): void {
  const { workspaceId } = keys;
  const holdKeys = requestHoldKeys(keys);
  for (const { id: patternId, holds } of work.livePatterns(keys, work.now)) {
    const takesNew = report && patternId === keys.patterns[0].id;
    for (const key of holdKeys) {
      const hold = request.holds.get(key);
      if (hold === holds.get(key) || !(takesNew || holds.has(key))) continue;
      const rowId = workspaceId + patternId + key;
      if (!hold) {
        holds.delete(key);
        work.holds.set(rowId, { workspaceId, patternId, key });
        continue;
      }
      holds.set(key, hold);
      const earlier = work.holds.get(rowId);
      const sharedId = sharedIdFor(hold.kind, report?.shareable);
      work.holds.set(rowId, {
        workspaceId,
        patternId,
        key,
        hold,
        sharedId: sharedId ?? (earlier && 'hold' in earlier ? earlier.sharedId : null),
        lapsesAt: lapsesAt(hold),
        // Rounded up, so that most updates leave the index alone.
        expiresAt: roundUp(hold.expiresAt, work.ttlMs / 20),
      });
    }
  }
}
