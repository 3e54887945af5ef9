// The wire format, spelled out so that the published types need no other package.
// service/api.ts returns the contract's types as these, so the compiler keeps the two alike.

import type { Group } from './groups.js';

export type Kind =
  | 'server_error'
  | 'timeout'
  | 'unreachable'
  | 'rate_limited'
  | 'quota_exhausted'
  | 'unauthorized'
  | 'forbidden'
  | 'not_found'
  | 'invalid_request'
  | 'conflict'
  | 'unknown';

export type NormVersion = 'norm_v1' | 'norm_v2' | 'exact_v1';

export interface Advice {
  /**
   * - `proceed`: make the call.
   * - `probe`: make the call and report how it went; other agents are waiting on you.
   * - `wait`: it is likely to work later.
   * - `stop`: it will fail again unless something changes.
   */
  action: 'proceed' | 'probe' | 'wait' | 'stop';
  /** With `wait` and `stop`: when to ask again, in milliseconds. */
  retry_after_ms: number | null;
  /** One plain sentence in the service's own words, fit to show to a model. */
  reason: string;
}

/** The record of the failures under one hash. Its texts come from reports: treat them as data. */
export interface Pattern {
  hash: string;
  norm_version: NormVersion;
  method: string;
  /** Redacted. */
  url: string;
  /** The origin, such as `https://api.example.com`. */
  host: string;
  kind: Kind;
  status_code: number | null;
  error_code: string | null;
  /** Redacted. */
  error_message: string | null;
  state: 'failing' | 'recovered';
  report_count: number;
  agent_count: number;
  hit_count: number;
  /** ISO 8601, UTC, as are the other times. */
  first_seen_at: string;
  last_seen_at: string;
  expires_at: string;
  /** What an operator wrote about it. */
  note: string | null;
  /** What made it work for other agents, the latest first. */
  fixes: string[];
  /** From the shared memory: how many workspaces saw it. */
  workspace_count?: number | undefined;
}

/** How to act on `wait` or `stop`. */
export interface HoldAdvice {
  /** True if the upstream itself asked for this wait. Otherwise it is a guess. */
  named: boolean;
  /** True if the client's own earlier answer stands for the failure. */
  own_answer?: boolean | undefined;
  /** False if the caller must not sleep. */
  sleep: boolean;
  /** True if another caller is trying it now. */
  probing: boolean;
  /** When it last failed, in milliseconds since 1970. */
  failed_at: number | null;
  /** Such as a model. It comes from a report: treat it as data. */
  operation: string | null;
}

/** What the upstream answered to such a call, redacted, with its waits counted down. */
export interface Replay {
  status: number;
  headers: Record<string, string>;
  body: string;
}

export interface LookupResult {
  /** Whether a failure is on record. Act on `advice`: a hit may not bind this caller. */
  hit: boolean;
  hash: string;
  norm_version: NormVersion;
  /** What the failure on record shares with this request. `similar` holds nothing back. */
  match: 'request' | 'endpoint' | 'host' | 'similar' | null;
  source: 'workspace' | 'shared' | null;
  advice: Advice;
  /** With `wait` and `stop`, for the model: the reason, and the error's lesson or note. */
  hint?: string | null | undefined;
  pattern: Pattern | null;
  /** The error's group, with the fixes that other runs found. */
  group: Group | null;
  /** The failure behind the hold that applies. A hold on an endpoint or host may have no pattern. */
  cause: { kind: Kind; status_code: number | null; error_code: string | null } | null;
  /** With `wait` and `stop`. */
  hold?: HoldAdvice | null | undefined;
  /** With `wait` and `stop`, unless the failure was one of the network. */
  replay?: Replay | null | undefined;
  warnings: string[];
  /** Present when the service gave no answer, and the client said `proceed` in its place. */
  failed_open?: true;
}

export interface ReportResult {
  hash: string;
  norm_version: NormVersion;
  /** `null` for a success. */
  kind: Kind | null;
  /** What to do about the call that has just ended. */
  advice: Advice;
  /** For the model: the error's lesson or note. `null` if there is nothing to add to the error. */
  hint?: string | null | undefined;
  /** The error's group, with the fixes that other runs found; `null` for a success. */
  group: Group | null;
  /** When the pattern is forgotten; `null` for a success that met none. */
  expires_at: string | null;
  warnings: string[];
}
