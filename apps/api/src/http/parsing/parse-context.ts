import type { HttpNormVersion } from '@failmemory/normalizer';
import type { Caller } from '../../common/caller.js';
import type { Keyring } from '../../infra/keyring.js';

/** All that parsing a lookup or a report depends on. The parsers are pure. */
export interface ParseContext {
  keyring: Keyring;
  workspace: Caller['workspace'];
  normVersion: HttpNormVersion;
  ttlMs: number;
  now: number;
  /** True on the main thread, where a lookup may leave some hashing for later. */
  inPlace?: boolean;
}
