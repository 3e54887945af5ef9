import { crc32 } from 'node:zlib';
import { callerOf, sourceOf, type Hold, type Level } from '@failmemory/policy';
import type { Kind } from '@failmemory/contract';
import type { RequestKeys } from '../request-keys.js';
import { incidentKeyOf, type IncidentKey } from './signal.js';

export const failedRoutesOf = ({ routes = {} }: Hold): number =>
  Object.values(routes).filter(({ startTimestamp }) => startTimestamp > 0).length;

/**
 * The key under which held calls wait for the next real call to show whether they were held rightly.
 * It changes with each such call, so every replica files them under the same one, however late.
 */
export const verdictKeyOfHold = ({ host }: { host: string }, storedAt: Level, hold: Hold): string =>
  `${crc32(host).toString(36)}${storedAt[0]}${failedRoutesOf(hold)}:${hold.endTimestamp}`;

/** The same for a call that is only observed, or is a tool's stop. Its own request's next outcome decides. */
export const verdictKeyOfRequest = (call: RequestKeys): string => `o${sourceOf(call)}`;

export function incidentOf(call: RequestKeys, kind: Kind): IncidentKey | null {
  // A page that asks an anonymous caller to sign in has refused no key.
  if (kind === 'unauthorized' && call.headersSeen && call.credential === null) return null;
  return incidentKeyOf(call.host, kind, callerOf(call));
}
