import { NORM_VERSIONS, watchEntry, type NormVersion } from '@failmemory/contract';

// These are stored: never change one.
const VERSION_BYTES: Record<NormVersion, string> = { norm_v1: '01', norm_v2: '02', exact_v1: 'e1' };

/** A pattern's key within its workspace: 16 bytes in every index in place of a hash and a version. */
export function patternId(version: NormVersion, hash: string): string {
  return hash.slice(0, 30) + VERSION_BYTES[version];
}

/** Every id that a hash of unknown version may have. */
export const patternIdsOf = (hash: string): string[] =>
  NORM_VERSIONS.map((version) => patternId(version, hash));

/** An id as we write it, from an id as Postgres prints it. */
export const plainId = (uuid: string): string => uuid.replaceAll('-', '');

export const versionOf = (id: string): NormVersion =>
  NORM_VERSIONS.find((name) => id.endsWith(VERSION_BYTES[name])) ?? 'norm_v1';

export const watchEntryOf = (id: string): string => watchEntry.request(versionOf(id), id);
