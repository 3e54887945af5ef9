import type { Fingerprint, Outline } from '@failmemory/normalizer';
import { BoundedMap } from '../support/bounded-map.js';

const MAX_EXPECTED = 128;
const EXPECTED_FOR_MS = 60_000;

interface Expected {
  request: Fingerprint;
  written: boolean;
}

/**
 * Skips the lookup for the second check of "check (404), create, check again", as the service would
 * only answer `probe`. It does so once, and only if this client was the first to meet the 404.
 */
export class Rechecks {
  readonly #expected = new BoundedMap<Expected>(MAX_EXPECTED);

  expect(request: Fingerprint): void {
    this.#expected.set(request.identity, { request, written: false }, EXPECTED_FOR_MS);
  }

  noteWrite({ host, endpoint }: Outline): void {
    for (const expected of this.#expected.values()) {
      const { request } = expected;
      if (request.host === host && request.endpoint !== endpoint) expected.written = true;
    }
  }

  /** Whether this call is such a second check. */
  take({ identity }: Fingerprint): boolean {
    const expected = this.#expected.get(identity);
    this.#expected.delete(identity);
    return expected?.written ?? false;
  }
}
