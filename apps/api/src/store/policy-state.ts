import { requestHoldKeys, EMPTY_SCOPE, type Hold, type PolicyState } from '@failmemory/policy';
import type { PatternEntry, Records } from './records.js';
import type { EndpointKeys, RequestKeys } from './request-keys.js';

/** The request's patterns that have not expired: the current one first, then by preference. */
export function liveEntries<Entry extends PatternEntry>(
  records: Records<Entry>,
  keys: RequestKeys,
  now: number,
): Entry[] {
  const entries: Entry[] = [];
  for (const { id } of keys.patterns) {
    const entry = records.patterns.get(keys.workspaceId, id);
    if (entry && entry.pattern.expiresAt > now) entries.push(entry);
  }
  const [preferred, other] = entries;
  return preferred?.pattern.supersededBy && !other?.pattern.supersededBy
    ? entries.reverse()
    : entries;
}

export function endpointStateOf(records: Records, place: EndpointKeys): PolicyState {
  const scope = (id: string) => records.scopes.get(place.workspaceId, id)?.scope ?? EMPTY_SCOPE;
  return {
    request: { holds: EMPTY_SCOPE.holds, run: 0 },
    endpoint: scope(place.endpoint),
    host: scope(place.hostId),
    path: scope(place.path),
  };
}

/** The policy sees one set of holds, whichever versions of the hash they are stored under. */
export function policyStateOf(
  records: Records,
  keys: RequestKeys,
  entries: readonly PatternEntry[],
  run = 0,
): PolicyState {
  const state = endpointStateOf(records, keys);
  if (entries.length === 0) return state;
  const holds = new Map<string, Hold>();
  for (const holdKey of requestHoldKeys(keys)) {
    for (const entry of entries) {
      const hold = entry.holds.get(holdKey);
      if (hold && hold.endTimestamp > (holds.get(holdKey)?.endTimestamp ?? 0))
        holds.set(holdKey, hold);
    }
  }
  return { ...state, request: { holds, run } };
}
