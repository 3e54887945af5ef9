import { crc32 } from 'node:zlib';
import { callerOf, sourceOf, type Hold, type Level } from '@failmemory/policy';
import type { Kind } from '@failmemory/contract';
import type { RequestKeys } from '../request-keys.js';
import { incidentKeyOf, type IncidentKey } from './signal.js';

export const failedRoutesOf = ({ routes = {} }: Hold): number =>
  Object.values(routes).filter(({ startTimestamp }) => startTimestamp > 0).length;

/**
 * The name of a hold's period, which runs from one real call under it to the next. Held calls wait
 * under it, so that they are judged by that very call, whichever replicas saw them and however late.
 */
export const periodOf = ({ host }: { host: string }, storedAt: Level, hold: Hold): string =>
  `${crc32(host).toString(36)}${storedAt[0]}${failedRoutesOf(hold)}:${hold.endTimestamp}`;

/** A call that is only observed, or that the rules for tools stop, is judged by its own request's next outcome. */
export const requestSubjectOf = (call: RequestKeys): string => `o${sourceOf(call)}`;

export function incidentOf(call: RequestKeys, kind: Kind): IncidentKey | null {
  // A page that asks an anonymous caller to sign in has refused no key.
  if (kind === 'unauthorized' && call.headersSeen && call.credential === null) return null;
  return incidentKeyOf(call.host, kind, callerOf(call));
}
