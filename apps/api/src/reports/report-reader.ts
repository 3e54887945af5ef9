import { isWrite, LIMITS, type ReportFields } from '@failmemory/contract';
import { Injectable } from '@nestjs/common';
import { classify, serverWaitMs } from '../advice/classification/index.js';
import { isOutage } from '../advice/policy/index.js';
import type { Caller } from '../caller.js';
import { describedBy, type Described } from '../intake/described.js';
import type { Agent, FailureReport, Report, SuccessReport } from '../memory/changes.js';
import { LetThrough } from '../memory/let-through.js';
import { patternIdsOf } from '../memory/pattern-id.js';
import { sharedSubjectsOf, subjectOf, type Subject } from '../memory/subject.js';
import { HOUR } from '../runtime/clock.js';
import { Runtime } from '../runtime/runtime.js';
import { failureFactsOf } from './failure-facts.js';

const ERROR_CODE_CHARS = 100;
const NONE_LET_THROUGH = { endpoint: 0, host: 0 };

/** A caller's word for a duration, within what the policy can use. */
export const boundedMs = (ms: number | null | undefined): number => Math.min(ms ?? 0, HOUR);

interface Given {
  caller: Caller;
  fields: ReportFields;
  request: Described;
  subject: Subject;
}

/** Turns a report's fields into a change to the memory: classified, and with all text redacted. */
@Injectable()
export class ReportReader {
  constructor(
    private readonly runtime: Runtime,
    private readonly letThrough: LetThrough,
  ) {}

  read(caller: Caller, fields: ReportFields): Report {
    const { keyring, settings } = this.runtime;
    const request = describedBy(fields);
    const subject = subjectOf(keyring, caller.workspace, request.fingerprint, settings.normVersion);
    const given = { caller, fields, request, subject };
    return fields.outcome === 'success' ? this.#success(given) : this.#failure(given);
  }

  #failure(given: Given): FailureReport {
    const { caller, fields, request, subject } = given;
    const { keyring, settings, clock } = this.runtime;
    const facts = failureFactsOf(fields);
    const kind = classify(facts);
    const ageMs = boundedMs(fields.age_ms);
    const keepsMessage = caller.workspace.storeMessages && facts.message !== '';
    return {
      type: 'failure',
      subject,
      shareable: subject.shared ?? sharedSubjectsOf(keyring, request.fingerprint),
      request: request.normalized(),
      message: keepsMessage ? request.redact(facts.message, LIMITS.messageChars) : null,
      agent: this.#agent(given),
      failure: {
        kind,
        statusCode: facts.statusCode,
        errorCode: facts.errorCode && request.redact(facts.errorCode, ERROR_CODE_CHARS),
        serverWaitMs: serverWaitMs(facts, clock.now() - ageMs),
        durationMs: boundedMs(fields.duration_ms),
        ageMs,
        letThrough: isOutage(kind) ? this.letThrough.take(subject) : NONE_LET_THROUGH,
        ttlMs: settings.ttlMs,
      },
    };
  }

  #success(given: Given): SuccessReport {
    const { fields, request, subject } = given;
    const { fix, fix_for: fixFor } = fields;
    // A success that is reported must not count a second time as a lookup let through.
    this.letThrough.take(subject);
    const patternIds = fixFor ? patternIdsOf(fixFor) : subject.patterns.map(({ id }) => id);
    return {
      type: 'success',
      subject,
      success: {
        write: isWrite({ hashes: request.fingerprint.hashes, method: request.method }),
        ageMs: boundedMs(fields.age_ms),
      },
      fix: fix ? { text: request.redact(fix, LIMITS.fixChars), patternIds } : null,
      agent: fix ? this.#agent(given) : null,
    };
  }

  #agent({ fields: { agent }, request }: Given): Agent | null {
    if (!agent) return null;
    const id = this.runtime.keyring.digest(`a${agent}`);
    return { id, name: request.redact(agent, LIMITS.agentChars) };
  }
}
