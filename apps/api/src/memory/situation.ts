import { bindingsOf, EMPTY_SCOPE, type Hold, type Situation } from '../advice/policy/index.js';
import type { PatternEntry, PatternSummary, Records } from './records.js';
import type { Place, Subject } from './subject.js';

/** The subject's patterns that have not expired: the current one first, then by preference. */
export function liveEntries<Shape extends PatternSummary>(
  records: Records<Shape>,
  subject: Subject,
  now: number,
): PatternEntry<Shape>[] {
  const entries: PatternEntry<Shape>[] = [];
  for (const { id } of subject.patterns) {
    const entry = records.patterns.get(subject.workspaceId, id);
    if (entry && entry.pattern.expiresAt > now) entries.push(entry);
  }
  const [preferred, other] = entries;
  return preferred?.pattern.supersededBy && !other?.pattern.supersededBy
    ? entries.reverse()
    : entries;
}

export function situationAt(records: Records, place: Place): Situation {
  const scope = (id: string) => records.scopes.get(place.workspaceId, id)?.scope ?? EMPTY_SCOPE;
  return {
    request: { holds: EMPTY_SCOPE.holds, run: 0 },
    endpoint: scope(place.endpoint),
    host: scope(place.hostId),
    path: scope(place.path),
  };
}

/** The policy sees one set of holds, whichever versions of the hash they are stored under. */
export function situationOf(
  records: Records,
  subject: Subject,
  entries: readonly PatternEntry<PatternSummary>[],
  run = 0,
): Situation {
  const situation = situationAt(records, subject);
  if (entries.length === 0) return situation;
  const holds = new Map<string, Hold>();
  for (const binding of bindingsOf(subject, 'request')) {
    for (const entry of entries) {
      const hold = entry.holds.get(binding);
      if (hold && hold.endTurn > (holds.get(binding)?.endTurn ?? 0)) holds.set(binding, hold);
    }
  }
  return { ...situation, request: { holds, run } };
}
