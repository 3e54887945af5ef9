import type { Kind } from '@failmemory/contract';
import type { RunStep } from '@failmemory/policy';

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
  /** The keyed digest of their operation, unless they had none or it cannot be what failed. */
  operation?: string | undefined;
  /** True if that operation has a wide hold of its own. */
  operationHeld?: boolean | undefined;
  /** The time of the first failure that the wide hold rests on. */
  since?: number | undefined;
}

export interface HeldSignal extends IncidentKey {
  type: 'held';
  count: number;
  lastAt: number;
  agents: Names;
}

interface OfOperation {
  /** The keyed digest of the call's operation, or `''` if it had none. Absent if it is not known. */
  operation?: string | undefined;
}

/** A hold has ended because a call got through. */
export interface RecoverySignal extends IncidentKey, OfOperation {
  type: 'recovery';
  at: number;
  /** True if the hold only shrank: the call that worked was on a route that had not failed. */
  partial?: boolean;
}

/** A caller was told to probe. If no failure is reported by `until`, the probe worked. */
export interface ProbeSignal extends IncidentKey, OfOperation {
  type: 'probe';
  at: number;
  until: number;
}

/** An operator has ended a wide hold. */
export interface ReleaseSignal extends IncidentKey, OfOperation {
  type: 'release';
  at: number;
  /** True if the incident has no other wide hold. */
  last: boolean;
}

/** A call worked, whether or not that ended a hold. */
export interface SuccessSignal extends OfOperation {
  type: 'success';
  host: string;
  endpoint: string;
  credential: string | null;
  at: number;
  /** The troubles for which other calls to its endpoint are still held. */
  stillHeld?: Family[] | undefined;
  /** The digest of its agent, if an outage's hold passed it only because it is on another agent. */
  otherAgent?: string | undefined;
}

/** A new error group. Only its id is here: its text is read if a webhook asks for it. */
export interface GroupSignal {
  type: 'group';
  id: string;
  /** The live group that the error had under `group_v1`. */
  formerId?: string | undefined;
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

/** Calls that were held back, and so not sent. */
export interface SparedSignal {
  type: 'spared';
  host: string;
  kind: Kind;
  calls: number;
  /** Those among them that repeated a run's own failed tool call. */
  toolStops: number;
}

export type IncidentSignal =
  FailureSignal | HeldSignal | RecoverySignal | ProbeSignal | SuccessSignal | ReleaseSignal;

const INCIDENT_TYPES = new Set<string>([
  'failure',
  'held',
  'recovery',
  'probe',
  'success',
  'release',
]);
export const isIncidentSignal = (signal: Signal): signal is IncidentSignal =>
  INCIDENT_TYPES.has(signal.type);

/** A failure was reported. */
export interface ReportSignal {
  type: 'report';
  patternId: string;
  host: string;
  kind: Kind;
  /** Null if it gave no name, or its pattern has as many agents as it may. */
  agent: { id: string; name: string } | null;
  at: number;
}

/** What a run did in one call, as evidence for lessons. */
export interface CallSignal {
  type: 'call';
  run: string;
  /** `null` for an HTTP call. */
  tool: string | null;
  /** `null` unless the steps are commands. */
  environment: string | null;
  steps: RunStep[];
}

/** A run was briefed. */
export interface BriefingSignal {
  type: 'briefing';
  run: string;
  /** By lesson: false if it was left out, to compare. */
  told: Record<string, boolean>;
}

export type Signal =
  | CallSignal
  | BriefingSignal
  | ReportSignal
  | IncidentSignal
  | GroupSignal
  | ObservedSignal
  | SparedSignal
  | OutcomeSignal;

/** How a real call ended, for the held calls that wait under the same subject. */
export interface OutcomeSignal {
  type: 'outcome';
  /** One of the keys in `verdict-keys.ts`. */
  subject: string;
  failed: boolean;
  durationMs: number;
  /** When it counts. For a probe that is when silence has made it a success. */
  at: number;
}
