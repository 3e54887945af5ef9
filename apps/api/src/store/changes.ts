import type { Advice, Group, Kind } from '@failmemory/contract';
import type { NormalizedRequest } from '@failmemory/normalizer';
import type { FailureEvent, SuccessEvent, SuccessCount, ToolError } from '@failmemory/policy';
import type { GroupIdentity } from './groups/group-record.js';
import type { LookupDecision } from './lookup-decision.js';
import type { PatternKey, EndpointKeys, SharedKeys, RequestKeys } from './request-keys.js';

export interface ReportingAgent {
  id: string;
  name: string;
}

export interface FailureReport {
  type: 'failure';
  keys: RequestKeys;
  /** Its keys in the shared memory, even if the workspace is not a member yet. */
  shareable: SharedKeys | null;
  request: NormalizedRequest;
  failure: FailureEvent;
  message: string | null;
  /** The response headers that a hold replays, redacted. */
  headers: Record<string, string>;
  agent: ReportingAgent | null;
  group: GroupIdentity;
  run: string;
  toolError: ToolError | null;
}

export interface SuccessReport {
  type: 'success';
  keys: RequestKeys;
  success: SuccessEvent;
  /** `patternIds` are the patterns that it may belong to. */
  fix: { text: string; patternIds: readonly string[] } | null;
  agent: ReportingAgent | null;
}

export type ReportCommand = FailureReport | SuccessReport;

export interface RecordedReport {
  key: PatternKey;
  kind: Kind | null;
  advice: Advice;
  expiresAt: number | null;
  /** Whether a fix came with it and found no pattern. */
  fixDropped: boolean;
  group?: Group;
  /** The lesson or note of its error. */
  hint?: string | null;
}

/** A lookup that changes something: it claims a probe, counts towards a tool's stop, or keeps its answer. */
export interface LookupCommand {
  type: 'lookup';
  keys: RequestKeys;
  /** False if its caller cannot act on the advice. */
  takesProbe: boolean;
}

/** Successes that a client counted and did not report one by one. */
export interface CountedSuccesses {
  type: 'count';
  keys: EndpointKeys;
  counted: SuccessCount;
}

/** Everything that can change the store. None of them holds raw text. */
export type Change = ReportCommand | LookupCommand | CountedSuccesses;

export type ChangeResult<TChange extends Change> = TChange extends ReportCommand
  ? RecordedReport
  : TChange extends LookupCommand
    ? LookupDecision
    : null;
