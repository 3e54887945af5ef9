import type { Hold, SharedEvidence } from '@failmemory/policy';
import type { PatternRecord, ScopeRecord } from './records.js';
import { SignalBatch } from './signals/signal-batch.js';
import { WatchChanges } from './watch-changes.js';

export interface RowKey {
  workspaceId: string;
  id: string;
}

export interface PatternWrite extends RowKey {
  pattern: PatternRecord;
}

export interface HoldWrite extends RowKey {
  key: string;
  /** If absent, the row is deleted. */
  hold: Hold | undefined;
  /** The failure's id in the shared memory, for a workspace that joins later. */
  sharedId: string | null;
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
  /** Patterns that were forgotten, or have expired and begin anew. They are deleted first. */
  readonly deleted: RowKey[] = [];
  readonly patterns = new Map<string, PatternWrite>();
  /** New patterns, each with its id under the other version of the hash. */
  readonly created: (RowKey & { otherId: string })[] = [];
  /** Patterns that take the place of the one with `otherId`. */
  readonly superseding: (RowKey & { otherId: string })[] = [];
  readonly holds = new Map<string, HoldWrite>();
  readonly scopes = new Map<string, ScopeWrite>();
  readonly shared = new Map<string, EvidenceWrite>();
  readonly idempotencyRecords = new Map<string, RowKey & { sealed: string }>();
  readonly signals = new SignalBatch();
  readonly watch = new WatchChanges();
}
