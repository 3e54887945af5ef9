import type { Kind } from '@failmemory/contract';
import {
  agreedFailure,
  isOutage,
  type FailureEvent,
  type Hold,
  type SharedEvidence,
} from '@failmemory/policy';
import { watchEntryOf } from '../pattern-id.js';
import { keyOf, type Records } from '../records.js';
import type { SharedKeys, RequestKeys } from '../request-keys.js';
import { ALL_MEMBERS } from '../watch-changes.js';
import type { Writes } from '../writes.js';

/** The key under which a failure of this kind is shared, or `null` if it is not. */
export function sharedIdFor(kind: Kind, names: SharedKeys | null): string | null {
  if (isOutage(kind)) return names?.outage ?? null;
  return kind === 'not_found' ? (names?.missing ?? null) : null;
}

/** Records a member workspace's report of a public request in the shared memory. */
export class SharedUpdates {
  constructor(
    private readonly records: Records,
    private readonly writes: Writes,
    private readonly now: number,
    private readonly ttlMs: number,
  ) {}

  /** Records a failure, or a success if none is given. */
  recordEvidence(keys: RequestKeys, failure?: FailureEvent, hold?: Hold): void {
    const { workspaceId, shared } = keys;
    if (!shared) return;
    const failedAs = failure && sharedIdFor(failure.kind, shared);
    for (const id of [shared.outage, shared.missing]) {
      if (id === null) continue;
      const known = this.records.shared.get(workspaceId, id) ?? [];
      const agrees = id === failedAs;
      // Any real answer contradicts an outage, but only a success shows that a page exists.
      const contradicts = !failure || (id === shared.outage && failure.statusCode !== null);
      if (!agrees && !(contradicts && known.length > 0)) continue;

      const earlier = known.find((item) => item.own && item.kind !== null);
      const evidence: SharedEvidence = {
        own: true,
        kind: agrees && failure ? failure.kind : null,
        statusCode: agrees && failure ? failure.statusCode : null,
        holdMs: agrees && hold ? Math.max(0, Math.round(hold.until - this.now)) : 0,
        firstAt: earlier?.firstAt ?? this.now,
        lastAt: this.now,
        expiresAt: this.now + this.ttlMs,
      };
      const all = [evidence, ...known.filter((item) => !item.own)];
      this.records.shared.set(workspaceId, id, all);
      this.writes.shared.set(keyOf(workspaceId, id), {
        workspaceId,
        id,
        patternId: shared.patternId,
        evidence,
      });
      const agreed = agrees && agreedFailure(all);
      if (agreed)
        this.writes.watch.add(ALL_MEMBERS, watchEntryOf(shared.patternId), agreed.expiresAt);
    }
  }
}
