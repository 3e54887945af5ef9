import { NORM_VERSIONS, watchEntry, type NormVersion } from '@failmemory/contract';

// Stored ids end in these, so none may change.
const VERSION_BYTES: Record<NormVersion, string> = { norm_v1: '01', norm_v2: '02', exact_v1: 'e1' };

/** A pattern's id within its workspace: the start of its hash and a byte for the version, 16 bytes in all. */
export function patternId(version: NormVersion, hash: string): string {
  return hash.slice(0, 30) + VERSION_BYTES[version];
}

/** Every id that a hash of unknown version may have. */
export const patternIdsOf = (hash: string): string[] =>
  NORM_VERSIONS.map((version) => patternId(version, hash));

/** Removes the dashes that Postgres prints in a UUID. */
export const plainId = (uuid: string): string => uuid.replaceAll('-', '');

export const versionOf = (id: string): NormVersion =>
  NORM_VERSIONS.find((name) => id.endsWith(VERSION_BYTES[name])) ?? 'norm_v1';

export const watchEntryOf = (id: string): string => watchEntry.request(versionOf(id), id);
