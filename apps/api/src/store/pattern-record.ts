import type { Kind, NormVersion, Pattern, PatternState } from '@failmemory/contract';
import { iso } from '../common/clock.js';
import type { RowKey } from './sql/row-map.js';

export interface Fix {
  text: string;
  agent: string | null;
  at: number;
}

/** What a lookup needs of a pattern. */
export interface PatternSummary extends RowKey {
  hash: string;
  normVersion: NormVersion;
  host: string;
  method: string;
  url: string;
  kind: Kind;
  statusCode: number | null;
  errorCode: string | null;
  errorMessage: string | null;
  state: PatternState;
  reportCount: number;
  agentCount: number;
  hitCount: number;
  note: string | null;
  fixes: Fix[];
  supersededBy: string | null;
  /** Null until the sweep has grouped a pattern from an earlier release. */
  groupId: string | null;
  firstSeenAt: number;
  lastSeenAt: number;
  expiresAt: number;
  /** JSON, for `lastCallOf`. Few lookups need to parse it. */
  lastCall: string;
}

export interface PatternRecord extends PatternSummary {
  payloadShape: string | null;
  rules: string[];
  failureStreak: number;
  hourlyReports: number[];
  /** The first 32 bits of each agent's id, to tell whether an agent is new. */
  agentDigests: number[];
  recoveredAt: number | null;
}

export function toWirePattern(pattern: PatternSummary): Pattern {
  return {
    hash: pattern.hash,
    norm_version: pattern.normVersion,
    method: pattern.method,
    url: pattern.url,
    host: pattern.host,
    kind: pattern.kind,
    status_code: pattern.statusCode,
    error_code: pattern.errorCode,
    error_message: pattern.errorMessage,
    state: pattern.state,
    report_count: pattern.reportCount,
    // Agents that give no name count as one, until one does.
    agent_count: Math.max(pattern.agentCount, 1),
    hit_count: pattern.hitCount,
    first_seen_at: iso(pattern.firstSeenAt),
    last_seen_at: iso(pattern.lastSeenAt),
    expires_at: iso(pattern.expiresAt),
    note: pattern.note,
    fixes: pattern.fixes.map((fix) => fix.text),
  };
}
