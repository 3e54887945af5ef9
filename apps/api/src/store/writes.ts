import type { Hold, SharedEvidence } from '@failmemory/policy';
import type { ReportingAgent } from './changes.js';
import type { PatternRecord, ScopeRecord } from './records.js';
import { SignalBatch } from './signals/signal-batch.js';
import { WatchChanges } from './watch-changes.js';

export interface RowKey {
  workspaceId: string;
  id: string;
}

export interface PatternWrite extends RowKey {
  pattern: PatternRecord;
  /** What it was before the batch. Without this, the row and its search text are written whole. */
  stored: PatternRecord | undefined;
  /** How many of the batch's agents had not reported it before. */
  newAgents: number;
  /** Only for a new pattern. Its first report is not counted in `pattern_agents`. */
  firstAgent?: ReportingAgent;
  /** Set when the holds are placed. */
  inlineHold: string | null;
}

export interface AgentWrite extends RowKey {
  agent: ReportingAgent;
  reports: number;
  at: number;
}

export interface HoldWrite extends RowKey {
  binding: string;
  /** Without one, it is deleted. */
  hold: Hold | undefined;
  /** True if it was in `holds` before the batch. */
  hasRow: boolean;
  sharedSubject: string | null;
}

export interface ScopeWrite extends RowKey {
  host: string;
  record: ScopeRecord;
}

export interface EvidenceWrite extends RowKey {
  patternId: string;
  evidence: SharedEvidence;
}

/** The rows that a batch of changes leaves to be written, each once. */
export class Writes {
  /** Patterns that are forgotten, or expired and replaced. They are deleted first. */
  readonly stale: RowKey[] = [];
  readonly patterns = new Map<string, PatternWrite>();
  /** New patterns, and the id under the other version whose note each inherits. */
  readonly created: (RowKey & { otherId: string | undefined; compact: boolean })[] = [];
  /** Patterns that take the hits and agents of one they supersede. */
  readonly superseding: (RowKey & { fromId: string })[] = [];
  /** Superseded patterns that are current again, and whose old counts have moved on. */
  readonly revived: RowKey[] = [];
  readonly agents = new Map<string, AgentWrite>();
  readonly holds = new Map<string, HoldWrite>();
  readonly scopes = new Map<string, ScopeWrite>();
  readonly shared = new Map<string, EvidenceWrite>();
  readonly idempotencyRecords = new Map<string, RowKey & { sealed: string }>();
  readonly signals = new SignalBatch();
  readonly watch = new WatchChanges();
}
