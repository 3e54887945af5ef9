import type { Advice, Kind } from '@failmemory/contract';
import type { NormalizedRequest } from '@failmemory/normalizer';
import type { Failure, Success, Tally } from '../advice/policy/index.js';
import type { Finding } from './finding.js';
import type { PatternKey, Place, SharedSubjects, Subject } from './subject.js';

export interface Agent {
  id: string;
  name: string;
}

export interface FailureReport {
  type: 'failure';
  subject: Subject;
  /** Its names in the shared memory, also where the workspace is no member yet. */
  shareable: SharedSubjects | null;
  request: NormalizedRequest;
  failure: Failure;
  message: string | null;
  agent: Agent | null;
}

export interface SuccessReport {
  type: 'success';
  subject: Subject;
  success: Success;
  /** `patternIds` are the patterns that it may belong to. */
  fix: { text: string; patternIds: readonly string[] } | null;
  agent: Agent | null;
}

export type Report = FailureReport | SuccessReport;

export interface Reported {
  key: PatternKey;
  kind: Kind | null;
  advice: Advice;
  expiresAt: number | null;
  /** Whether a fix came with it and found no pattern. */
  fixDropped: boolean;
}

/** A lookup that claims the probe, if one is due. */
export interface Probe {
  type: 'probe';
  subject: Subject;
}

export interface TalliedSuccesses {
  type: 'tally';
  subject: Place;
  tally: Tally;
}

/** All that can change the memory, each with what it gives back. No raw text is in any of them. */
export type Change = Report | Probe | TalliedSuccesses;

export type Outcome<Made extends Change> = Made extends Report
  ? Reported
  : Made extends Probe
    ? Finding
    : null;
