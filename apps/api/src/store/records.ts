import type { Kind, NormVersion, Pattern, PatternState } from '@failmemory/contract';
import type { Hold, ScopeState, SharedEvidence } from '@failmemory/policy';
import { iso } from '../common/clock.js';
import type { ByWorkspace } from './by-workspace.js';
import type { GroupSummary } from './groups/group-record.js';

export interface Fix {
  text: string;
  agent: string | null;
  at: number;
}

/** What a lookup needs of a pattern. */
export interface PatternSummary {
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
  /** These two are as stored: see `last-call.ts` and `inline-hold.ts`. */
  lastCall: string;
  inlineHold: string | null;
}

export interface PatternRecord extends PatternSummary {
  payloadShape: string | null;
  rules: string[];
  failureStreak: number;
  hourlyReports: number[];
  recoveredAt: number | null;
}

export interface InlineHold {
  binding: string;
  hold: Hold;
  sharedSubject: string | null;
}

export interface PatternEntry {
  pattern: PatternSummary;
  /** The inline one, and those that can bind the calls that were asked about. */
  holds: Map<string, Hold>;
}

export interface LookupEntry extends PatternEntry {
  group: GroupSummary | undefined;
}

export interface UpdateEntry extends PatternEntry {
  pattern: PatternRecord;
  /** The inline hold as it was before the batch. */
  inline: InlineHold | undefined;
  /** The ids of its agents, among those that were asked about. */
  agents: string[];
  /** Whether any other hold of the pattern still stands. Known only where it was asked. */
  hasOtherHolds: boolean;
}

export interface ScopeRecord {
  scope: ScopeState;
  label: string | null;
  /** Watchlist entries, each with its end. */
  watch: Record<string, number>;
}

/** A part of the memory, as read for some calls. */
export interface Records<Entry extends PatternEntry = PatternEntry> {
  patterns: ByWorkspace<Entry>;
  scopes: ByWorkspace<ScopeRecord>;
  shared: ByWorkspace<SharedEvidence[]>;
}

export const keyOf = (workspaceId: string, id: string): string => workspaceId + id;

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
