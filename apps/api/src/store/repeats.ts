import { watchedUntil } from './pattern-history.js';
import { searchTextOf } from './search-text.js';
import type { PatternWrite } from './writes.js';

// Updating an indexed column rewrites a pattern's wide row and seven index entries. So a repeated
// report leaves the sort keys and the search text behind, for `RepeatRefresher` to bring up to date.

/** Filters and the eraser read these from the pattern's own row, so they may never lag. */
const FILTERED = ['kind', 'state', 'supersededBy', 'groupId', 'firstSeenAt', 'host'] as const;
const UNINDEXED = [
  'method',
  'url',
  'payloadShape',
  'statusCode',
  'errorCode',
  'errorMessage',
  'lastCall',
] as const;

/** True if the write only adds reports, and leaves the pattern's end on the watchlist as it was. */
export function isRepeat({ pattern, stored }: PatternWrite, ttlMs: number): boolean {
  return (
    stored !== undefined &&
    pattern.reportCount > stored.reportCount &&
    FILTERED.every((field) => pattern[field] === stored[field]) &&
    (pattern.errorMessage === null) === (stored.errorMessage === null) &&
    pattern.expiresAt >= stored.expiresAt &&
    watchedUntil(pattern.expiresAt, ttlMs) === watchedUntil(stored.expiresAt, ttlMs)
  );
}

/** True if a repeat also changes a column of the pattern's row. */
export function changesRow({ pattern, stored, newAgents }: PatternWrite): boolean {
  return (
    newAgents > 0 ||
    UNINDEXED.some((field) => pattern[field] !== stored?.[field]) ||
    !sameItems(pattern.rules, stored?.rules) ||
    !sameItems(pattern.fixes, stored?.fixes)
  );
}

const sameItems = <Item>(a: readonly Item[], b: readonly Item[] = []) =>
  a.length === b.length && a.every((item, index) => item === b[index]);

export function changesSearch({ pattern, stored }: PatternWrite): boolean {
  return stored?.kind !== pattern.kind || searchTextOf(stored) !== searchTextOf(pattern);
}
