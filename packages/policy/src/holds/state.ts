import type { Kind } from '@failmemory/contract';

// These types are stored as JSON, so a new field must be optional and a renamed one needs a migration.
// Times are in ms since 1970. A timestamp is such a time, raised by a fraction where that keeps the
// events of one host in order.

export interface Cause {
  kind: Kind;
  statusCode: number | null;
  errorCode: string | null;
}

export interface Probe {
  at: number;
  /** True if a write or an answer on the host prompted it before the hold's end. */
  early: boolean;
}

/** How one route stands under a wide hold. Each route is probed by itself. */
export interface RouteState extends Pick<Hold, 'until' | 'failedProbes' | 'probe'> {
  /** When its latest failed call began. 0 if it has not failed, and is only being tried. */
  startTimestamp: number;
  /** When that call ended. */
  failedAt?: number | undefined;
}

/** What the upstream said, redacted, to be replayed to held callers. */
export interface StoredAnswer {
  headers: Record<string, string>;
  body: string | null;
  /** Whose call it answered. Other callers do not get its text. */
  caller: string | null;
  at: number;
}

export interface Hold extends Cause {
  /** The first failure, and the end of the hold for a plain lookup. */
  since: number;
  until: number;
  /** True if the upstream named `until`. Otherwise it is our guess. */
  named: boolean;
  failedProbes: number;
  /** Failed probes that were early. */
  earlyProbes: number;
  /** How long a probe may take before its silence counts as a success. */
  leaseMs: number;
  probe: Probe | null;
  /** When the latest failed call began and ended. */
  startTimestamp: number;
  endTimestamp: number;
  /** When it is forgotten, probed or not. */
  expiresAt: number;

  /** A call that lacks one of these is not bound. Absent if the failures came without features. */
  features?: readonly string[] | undefined;
  /** The routes that failed. Without this, the hold treats all routes alike. */
  routes?: Readonly<Record<string, RouteState>> | undefined;
  /** True once another route has worked. Only `routes` are held from then on. */
  shrunk?: boolean | undefined;
  /** True if the upstream's wait applies to all that this wide hold binds. */
  narrow?: boolean | undefined;
  /** For a hold that is stored with its endpoint, but binds only one request or one unknown value. */
  only?: 'request' | 'value' | undefined;
  /** The name of the limit that was hit, as a digest. */
  limit?: string | undefined;
  /** Redacted text, for people. */
  operation?: string | undefined;
  /** The latest agents that met the failure. An agent that gave no name is `''`. */
  agents?: readonly string[] | undefined;
  /** True if it binds only `agents`, and callers that do not say who they are. */
  perAgent?: boolean | undefined;
  /** The request that failed last, with its caller. */
  source?: string | undefined;
  failures?: number | undefined;
  /** True if the upstream said not to retry. */
  noRetry?: boolean | undefined;
  /** True if the failure stays until its caller does something else; see `isLasting`. */
  lasting?: boolean | undefined;
  /** True if the upstream named a wait, but only for some of the calls that this hold binds. */
  namedForOthers?: boolean | undefined;
  /** The id of its latest failure's error group. */
  group?: string | undefined;
  answer?: StoredAnswer | undefined;
  /** True if `answer` has lost nothing that a program can act on. */
  faithful?: boolean | undefined;
}

/** Holds by key; see `hold-keys.ts`. They are stored as a list of pairs. */
export type Holds = ReadonlyMap<string, Hold>;

/** The timestamps at which things last happened on a host, an endpoint or a path. */
export interface Watermarks {
  /** Of the latest event, and of the latest answer from the upstream. */
  timestamp: number;
  answerTimestamp: number;
  /** The latest writes of two different endpoints. Two, because a hold ignores its own endpoint's. */
  writes: readonly { endpoint: string; timestamp: number }[];
  /** Until when the host has a hold that only a write to its own path can end. */
  pathWritesUntil: number;
  /** The latest wide holds that an operator released here. */
  releases?: readonly Release[] | undefined;
}

/** What is kept of a released wide hold, to free the requests that had failed under it. */
export interface Release {
  kind: Kind;
  keyPrefix: string;
  /** Only the operation, if it had one. */
  features: readonly string[];
  /** That of its latest failure. */
  timestamp: number;
}

/** Decaying counts of outcomes. `run` is the current streak of failures, which they do not include. */
export interface OutcomeStats {
  at: number;
  successes: number;
  letThrough: number;
  failures: number;
  run: number;
  runTimestamp: number;
}

/** A success with the last digits of its digests. It is a tuple to keep the host's row small. */
export type PastSuccess = readonly [
  timestamp: number,
  hash: string,
  endpoint: string,
  identity: string,
  credential: string | null,
  route?: string,
];

/** A failure that may, with others like it, place a wide hold. */
export interface RecentFailure {
  kind: Kind;
  keyPrefix: string;
  /** The request, or in a host's row the endpoint. */
  source: string;
  at: number;
  timestamp: number;
  /** What else must be equal for two failures to add up, such as the name of the limit. */
  tag?: string | undefined;
  features?: readonly string[] | undefined;
  route?: string | undefined;
  agent?: string | undefined;
}

export interface RecentOutcomes {
  failures: readonly RecentFailure[];
  /** Successes since the first of `failures`, each with the features that it shares with them. */
  worked?: readonly { timestamp: number; features: readonly string[] }[];
  health: OutcomeStats;
  /** Only for an endpoint: `health` for each operation. */
  operations?: Readonly<Record<string, OutcomeStats>>;
  /** Only for a host, the latest first. */
  successes?: readonly PastSuccess[];
}

/** What is known of a host, an endpoint or a path. */
export interface ScopeState {
  holds: Holds;
  marks: Watermarks;
  evidence: RecentOutcomes;
}

export const EMPTY_SCOPE: ScopeState = {
  holds: new Map(),
  marks: { timestamp: 0, answerTimestamp: 0, writes: [], pathWritesUntil: 0 },
  evidence: {
    failures: [],
    health: { at: 0, successes: 0, letThrough: 0, failures: 0, run: 0, runTimestamp: 0 },
  },
};

/** All the state that the policy reads for one call. */
export interface PolicyState {
  /** The holds on its hash, and the number of outage failures there since the last success. */
  request: { holds: Holds; streak: number };
  endpoint: ScopeState;
  host: ScopeState;
  path: ScopeState;
}

export const LEVELS = ['request', 'endpoint', 'host'] as const;
export type Level = (typeof LEVELS)[number];
export type WideLevel = Exclude<Level, 'request'>;
