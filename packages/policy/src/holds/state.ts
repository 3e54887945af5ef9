import type { Kind } from '@failmemory/contract';

// These types are stored as JSON. Add fields as optional ones, and never rename any.
// Times are in ms since 1970. A "turn" is a logical time: it follows the clock, but rises with every
// event on its host, so it orders events of one millisecond and of replicas whose clocks differ.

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
  startTurn: number;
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
  since: number;
  until: number;
  /** True if the upstream named `until`. Otherwise it is our guess. */
  named: boolean;
  failedProbes: number;
  /** Failed probes that were early. */
  earlyProbes: number;
  leaseMs: number;
  probe: Probe | null;
  /** When the latest failed call began and ended. */
  startTurn: number;
  endTurn: number;
  expiresAt: number;

  /** A call that lacks one of these is not bound. Absent if the failures came without features. */
  features?: readonly string[] | undefined;
  /** The routes that failed. Without this, the hold treats all routes alike. */
  routes?: Readonly<Record<string, RouteState>> | undefined;
  /** True once a success has shown that the hold must bind no route but those that failed. */
  shrunk?: boolean | undefined;
  /** True if the upstream's wait applies to all that this wide hold binds. */
  narrow?: boolean | undefined;
  /** Set where the hold is on one request whose hash varies, or on a value that an error named. */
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
  /** True if the failure stays until its caller does something else; see `lasting.ts`. */
  lasting?: boolean | undefined;
  /** True if the upstream named a wait, but for less than this hold binds. */
  namedForOthers?: boolean | undefined;
  /** The id of its latest failure's error group. */
  group?: string | undefined;
  answer?: StoredAnswer | undefined;
  /** True if `answer` has lost nothing that a program can act on. */
  faithful?: boolean | undefined;
}

/** Holds by key; see `hold-keys.ts`. They are stored as a list of pairs. */
export type Holds = ReadonlyMap<string, Hold>;

export interface Watermarks {
  turn: number;
  answerTurn: number;
  /** The latest writes of two different endpoints. Two, because a hold ignores its own endpoint's. */
  writes: readonly { endpoint: string; turn: number }[];
  /** Until when the host has a hold that only a write to its own path can end. */
  pathWritesUntil: number;
  /** The latest wide holds that an operator released here. */
  releases?: readonly Release[] | undefined;
}

/** What is kept of a released wide hold, to free the requests that had failed under it. */
export interface Release {
  kind: Kind;
  binding: string;
  /** Only the operation, if it had one. */
  features: readonly string[];
  /** That of its latest failure. */
  turn: number;
}

/** Decaying counts of outcomes. `run` is the current run of failures, which they do not include. */
export interface OutcomeStats {
  at: number;
  successes: number;
  letThrough: number;
  failures: number;
  run: number;
  runTurn: number;
}

/** A success with the last digits of its digests. It is a tuple to keep the host's row small. */
export type PastSuccess = readonly [
  turn: number,
  hash: string,
  endpoint: string,
  identity: string,
  credential: string | null,
  route?: string,
];

/** A failure that may, with others like it, place a wide hold. */
export interface RecentFailure {
  kind: Kind;
  binding: string;
  /** The request, or in a host's row the endpoint. */
  source: string;
  at: number;
  turn: number;
  /** What else must be equal for two failures to add up, such as the name of the limit. */
  tag?: string | undefined;
  features?: readonly string[] | undefined;
  route?: string | undefined;
  agent?: string | undefined;
}

export interface RecentOutcomes {
  failures: readonly RecentFailure[];
  /** Successes since the first of `failures`, each with the features that it shares with them. */
  worked?: readonly { turn: number; features: readonly string[] }[];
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
  marks: { turn: 0, answerTurn: 0, writes: [], pathWritesUntil: 0 },
  evidence: {
    failures: [],
    health: { at: 0, successes: 0, letThrough: 0, failures: 0, run: 0, runTurn: 0 },
  },
};

/** All the state that the policy reads for one call. */
export interface PolicyState {
  /** The holds on its hash, and the number of outage failures there since the last success. */
  request: { holds: Holds; run: number };
  endpoint: ScopeState;
  host: ScopeState;
  path: ScopeState;
}

export const LEVELS = ['request', 'endpoint', 'host'] as const;
export type Level = (typeof LEVELS)[number];
export type WideLevel = Exclude<Level, 'request'>;
