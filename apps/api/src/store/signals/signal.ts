import type { Kind } from '@failmemory/contract';

// A signal says what a report or a lookup did, to the consumers of `SignalOutbox`. One that was
// saved before an upgrade is read after it, so a field that is added to a type must be optional.

/** Kinds that are one trouble. An outage shows itself as errors, timeouts and refused connections. */
export type Family = 'outage' | 'rate_limited' | 'quota_exhausted' | 'unauthorized';

const FAMILIES: Partial<Record<Kind, Family>> = {
  server_error: 'outage',
  timeout: 'outage',
  unreachable: 'outage',
  rate_limited: 'rate_limited',
  quota_exhausted: 'quota_exhausted',
  unauthorized: 'unauthorized',
};

export const familyOf = (kind: Kind): Family | undefined => FAMILIES[kind];

/** What an incident is about. A workspace has at most one open incident for each. */
export interface IncidentKey {
  host: string;
  family: Family;
  /** A keyed digest; `null` for an outage, and for calls that had no credential. */
  credential: string | null;
}

/** `null` for a kind that concerns single requests, and so opens no incident. */
export function incidentKeyOf(
  host: string,
  kind: Kind,
  credential: string | null,
): IncidentKey | null {
  const family = FAMILIES[kind];
  return family ? { host, family, credential: family === 'outage' ? null : credential } : null;
}

export const keyText = ({ host, family, credential }: IncidentKey): string =>
  `${family} ${credential ?? ''} ${host}`;

/** Texts for people by keyed digest. A text is `null` where it is unknown or may not be stored. */
export type Names = Record<string, string | null>;

export interface FailureSignal extends IncidentKey {
  type: 'failure';
  kind: Kind;
  statusCode: number | null;
  errorCode: string | null;
  count: number;
  firstAt: number;
  lastAt: number;
  /** Whether a hold on more than one request stands after these failures. */
  wide: boolean;
  /** The end of the hold that applies to them, or 0. No call is expected before it. */
  heldUntil: number;
  endpoints: Names;
  operations: string[];
  agents: Names;
}

export interface HeldSignal extends IncidentKey {
  type: 'held';
  count: number;
  lastAt: number;
  agents: Names;
}

/** A hold has ended because a call got through. */
export interface RecoverySignal extends IncidentKey {
  type: 'recovery';
  at: number;
  /** True if the hold only shrank: the call that worked was on a route that had not failed. */
  partial?: boolean;
}

/** A caller was told to probe. If no failure is reported by `until`, the probe worked. */
export interface ProbeSignal extends IncidentKey {
  type: 'probe';
  at: number;
  until: number;
}

/** A call worked, whether or not that ended a hold. */
export interface SuccessSignal {
  type: 'success';
  host: string;
  endpoint: string;
  credential: string | null;
  at: number;
}

/** A new error group. Only its id is here: its text is read if a webhook asks for it. */
export interface GroupSignal {
  type: 'group';
  id: string;
}

/** What a client in observe mode counted: calls that it was told to hold, and sent. */
export interface ObservedSignal {
  type: 'observed';
  host: string;
  kind: Kind;
  failed: number;
  worked: number;
  failedMs: number;
}

export type IncidentSignal =
  FailureSignal | HeldSignal | RecoverySignal | ProbeSignal | SuccessSignal;

const INCIDENT_TYPES = new Set<string>(['failure', 'held', 'recovery', 'probe', 'success']);
export const isIncidentSignal = (signal: Signal): signal is IncidentSignal =>
  INCIDENT_TYPES.has(signal.type);

export type Signal = IncidentSignal | GroupSignal | ObservedSignal;

/** How a real call ended, for the held calls that wait under the same subject. */
export interface Outcome {
  /** See `held_calls.subject`. */
  subject: string;
  failed: boolean;
  durationMs: number;
  /** When it counts. For a probe that is when silence has made it a success. */
  at: number;
}
