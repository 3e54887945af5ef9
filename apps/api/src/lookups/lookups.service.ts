import type { LookupResult, Preview } from '@failmemory/contract';
import { Injectable } from '@nestjs/common';
import type { Caller } from '../caller.js';
import { PatternHits } from '../counting/pattern-hits.js';
import { TrafficCounts } from '../counting/traffic-counts.js';
import { describedBy } from '../intake/described.js';
import { explainInput } from '../intake/explanation.js';
import { readRequestFields } from '../intake/fields.js';
import type { Probe } from '../memory/changes.js';
import type { Finding } from '../memory/finding.js';
import { LetThrough } from '../memory/let-through.js';
import { MemoryReader } from '../memory/memory-reader.js';
import { MemoryWriter } from '../memory/memory-writer.js';
import { patternId, plainId } from '../memory/pattern-id.js';
import { planOf, type Plan, type Step } from '../memory/plan.js';
import { subjectOf, type Subject } from '../memory/subject.js';
import { Metrics } from '../operations/metrics.js';
import { Runtime } from '../runtime/runtime.js';
import { lookupResultOf, type Display } from './lookup-result.js';

@Injectable()
export class LookupsService {
  constructor(
    private readonly runtime: Runtime,
    private readonly reader: MemoryReader,
    private readonly writer: MemoryWriter,
    private readonly letThrough: LetThrough,
    private readonly traffic: TrafficCounts,
    private readonly hits: PatternHits,
    private readonly metrics: Metrics,
  ) {}

  /** Throws at once for bad input. */
  lookup(caller: Caller, input: unknown): Promise<LookupResult> {
    return this.carryOut(planOf(this.stepFor(caller, input)));
  }

  stepFor(caller: Caller, input: unknown): Step<Probe, LookupResult> {
    const { keyring, settings } = this.runtime;
    const { fields, warnings } = readRequestFields(input);
    const request = describedBy(fields);
    const subject = subjectOf(keyring, caller.workspace, request.fingerprint, settings.normVersion);
    return this.#step(subject, subject.shared ? request.normalized() : undefined, warnings);
  }

  /** Reads first, and goes to the writer only for the lookups that may be the probe. */
  async carryOut<Answer>(plan: Plan<Probe, Answer>): Promise<Answer> {
    let findings = await this.reader.find(plan.changes.map(({ subject }) => subject));
    if (findings.some(isProbe)) {
      const due = plan.changes.filter((_, index) => isProbe(findings[index]));
      const claimed = await this.writer.commit(due);
      findings = findings.map((finding) => (isProbe(finding) && claimed.shift()) || finding);
    }
    plan.count(findings);
    return plan.answer(findings);
  }

  /** What a lookup would answer. It counts as none and takes no probe. */
  async peek(subject: Subject, display: Display): Promise<LookupResult> {
    const plan = planOf(this.#step(subject, display, []));
    return plan.answer(await this.reader.find([subject]));
  }

  preview(caller: Caller, input: unknown): Promise<Preview> {
    const { keyring, settings } = this.runtime;
    const explanation = explainInput(input, settings.normVersion);
    const { normalized } = explanation;
    const subject = subjectOf(keyring, caller.workspace, normalized, settings.normVersion);
    return this.peek(subject, normalized).then((lookup) => ({ ...explanation, lookup }));
  }

  // Apart from `stepFor`, so that its closures cannot keep the raw request alive.
  #step(
    subject: Subject,
    display: Display | undefined,
    warnings: string[],
  ): Step<Probe, LookupResult> {
    return {
      change: { type: 'probe', subject },
      answer: (finding) => lookupResultOf(finding, subject, display, warnings),
      count: (finding) => this.#count(subject, finding),
    };
  }

  #count(subject: Subject, { match, advice: { action }, pattern }: Finding): void {
    const { workspaceId, host } = subject;
    const hit = match !== null;
    this.traffic.addLookup(workspaceId, host, hit, action === 'wait' || action === 'stop');
    this.metrics.lookup(hit, action);
    if (action === 'proceed') this.letThrough.add(subject);
    if (pattern) {
      const { supersededBy, normVersion, hash } = pattern;
      this.hits.add(
        workspaceId,
        supersededBy ? plainId(supersededBy) : patternId(normVersion, hash),
      );
    }
  }
}

const isProbe = (finding: Finding | undefined) => finding?.advice.action === 'probe';
