import { fnv, POLICY, type FailureEvent } from '@failmemory/policy';
import { Injectable } from '@nestjs/common';
import { LRUCache } from 'lru-cache';
import { Clock } from '../common/clock.js';
import type { RequestKeys } from './request-keys.js';

/** Hashes of the call's operation and host. Two that collide can only let a call through. */
function keysOf({ workspaceId, hostId, endpoint, features }: RequestKeys): [number, number] {
  const workspace = fnv(workspaceId);
  return [fnv(features?.operation ?? '', fnv(endpoint, workspace)), fnv(hostId, workspace)];
}

/**
 * Counts the lookups that this replica answered with `proceed` since the last report on an operation
 * or host. Where agents report only failures, nothing else shows that most calls work.
 */
@Injectable()
export class AllowedLookupCounter {
  readonly #counts = new LRUCache<number, { count: number; at: number }>({ max: 50_000 });

  constructor(private readonly clock: Clock) {}

  add(request: RequestKeys): void {
    const now = this.clock.now();
    for (const key of keysOf(request)) {
      const known = this.#counts.get(key);
      if (known) {
        known.count = this.#fresh(known, now) + 1;
        known.at = now;
      } else {
        this.#counts.set(key, { count: 1, at: now });
      }
    }
  }

  take(request: RequestKeys): FailureEvent['letThrough'] {
    const now = this.clock.now();
    const take = (key: number) => {
      const known = this.#counts.peek(key);
      if (known) this.#counts.delete(key);
      return known ? this.#fresh(known, now) : 0;
    };
    const [endpoint, host] = keysOf(request);
    return { endpoint: take(endpoint), host: take(host) };
  }

  #fresh({ count, at }: { count: number; at: number }, now: number): number {
    return now - at > POLICY.health.halfLifeMs ? 0 : count;
  }
}
