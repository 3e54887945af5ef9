import type { Kind } from '@failmemory/contract';
import type { Hold } from './state.js';

/** What the policy knows of a call. Every string is a keyed digest. */
export interface CallDigests {
  hash: string;
  identity: string;
  credential: string | null;
  endpoint: string;
  headersSeen: boolean;
  /** Absent for a client that sends none. */
  features?: CallFeatures | undefined;
  /** `<name>:<client id>`, either of which may be empty. Absent if the caller gave neither. */
  agent?: string | undefined;
  /** Only for a lookup. `repeat` means that this caller has already been given the failure. */
  asking?: { repeat: boolean } | undefined;
  /** Only for the lookup of a caller that answers in the upstream's place. */
  enforcing?: Enforcing | undefined;
}

export interface CallFeatures {
  route: string;
  operation: string | undefined;
  fields: readonly string[];
  /** The credential and the identity, without the values that change with every call. */
  caller: string | null;
  identity: string;
  hash: 'merges' | 'varies' | undefined;
  cookie: string | undefined;
  attempt: string | undefined;
}

export interface Enforcing {
  /** What its program gets for a held call: the upstream's answer, or an error of ours. */
  answersWith: 'replay' | 'error';
  maxWaitMs: number;
  /** Since its latest write, on any host. */
  wroteMsAgo?: number | undefined;
  /** The answer that it has kept from making such a call itself. What is absent is not known. */
  ownAnswer?: OwnAnswer | undefined;
}

export interface OwnAnswer {
  statusCode?: number | null | undefined;
  errorCode?: string | null | undefined;
  kind?: Kind | null | undefined;
  ageMs: number;
  /** True if it answered another request on the same route. */
  otherRequest: boolean;
}

export const callerOf = (call: Pick<CallDigests, 'credential' | 'features'>): string | null =>
  call.features ? call.features.caller : call.credential;

export const isSigned = (call: CallDigests): boolean => callerOf(call) !== call.credential;

export const identityOf = (call: CallDigests): string => call.features?.identity ?? call.identity;

/** A short name for this very request by this very caller. */
export const sourceOf = (call: CallDigests): string =>
  identityOf(call).slice(-8) + (callerOf(call)?.slice(-8) ?? '');

export const hasSameCaller = (source: string | undefined, call: CallDigests): boolean =>
  source?.slice(8) === sourceOf(call).slice(8);

export const agentName = (agent = ''): string => agent.split(':', 1)[0] ?? '';

/** Where either has no client id, the name decides. */
export function isSameAgent(a: string, b: string | undefined): boolean {
  if (!a || !b) return false;
  const byName = a.endsWith(':') || b.endsWith(':');
  return byName ? agentName(a) === agentName(b) : a === b;
}

export const isOnlyAgent = ({ agents = [''] }: Hold, call: CallDigests): boolean =>
  agents.every((agent) => isSameAgent(agent, call.agent));

/** Whether the caller knows of the failure, and asks again all the same. */
export const isPolling = ({ agents = [] }: Hold, call: CallDigests): boolean =>
  call.asking?.repeat === true || agents.some((agent) => isSameAgent(agent, call.agent));
