import type { Kind } from '@failmemory/contract';
import { agreedFailure, isOutage, type FailureEvent, type Hold } from '@failmemory/policy';
import { watchEntryOf } from '../pattern-id.js';
import type { RequestKeys, SharedKeys } from '../request-keys.js';
import { ALL_MEMBERS } from '../watch-changes.js';
import type { UnitOfWork } from './unit-of-work.js';

/** The key under which a failure of this kind is shared, or `null` if it is not. */
export function sharedIdFor(kind: Kind, keys: SharedKeys | null | undefined): string | null {
  if (isOutage(kind)) return keys?.outage ?? null;
  return kind === 'not_found' ? (keys?.missing ?? null) : null;
}

/** Records a failure in the shared memory, or a success if no failure is given. */
export function shareOutcome(
  work: UnitOfWork,
  { workspaceId, shared }: RequestKeys,
  failure?: FailureEvent,
  hold?: Hold,
): void {
  if (!shared) return;
  const { now } = work;
  const { patternId } = shared;
  for (const id of [shared.outage, shared.missing]) {
    if (id === null) continue;
    const known = work.shared.get(workspaceId, id)?.evidence ?? [];
    const agrees = failure !== undefined && id === sharedIdFor(failure.kind, shared);
    // Any real answer contradicts an outage, but only a success shows that a page exists.
    const contradicts = !failure || (id === shared.outage && failure.statusCode !== null);
    if (!agrees && !(contradicts && known.length > 0)) continue;

    const own = {
      own: true,
      kind: agrees ? failure.kind : null,
      statusCode: agrees ? failure.statusCode : null,
      holdMs: agrees && hold ? Math.max(0, Math.round(hold.until - now)) : 0,
      firstAt: known.find((item) => item.own && item.kind !== null)?.firstAt ?? now,
      lastAt: now,
      expiresAt: now + work.ttlMs,
    };
    const evidence = [own, ...known.filter((item) => !item.own)];
    work.shared.put({ workspaceId, id, evidence });
    work.ownEvidence.set(workspaceId + id, { workspaceId, subject: id, patternId, ...own });
    const agreed = agrees && agreedFailure(evidence);
    if (agreed) work.watch.add(ALL_MEMBERS, watchEntryOf(patternId), agreed.expiresAt);
  }
}
