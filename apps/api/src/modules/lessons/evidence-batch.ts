import {
  addBriefing,
  addStep,
  newRunProgress,
  type Effect,
  type RunProgress,
  type Subject,
} from '@failmemory/policy';
import type { BriefingSignal, CallSignal } from '../../store/signals/signal.js';
import type { SubjectRunRow } from './evidence.repository.js';

export interface UsedSubject extends Pick<CallSignal, 'tool' | 'environment'> {
  subject: Subject;
  failed: boolean;
}

/** Applies the signals of one pass to the evidence that was read for them. No I/O. */
export class EvidenceBatch {
  /** By subject and run, the latest last. */
  readonly changed = new Map<string, SubjectRunRow>();
  readonly subjects = new Map<string, UsedSubject>();
  readonly effects: Effect[] = [];
  readonly #stored: Map<string, SubjectRunRow>;

  constructor(
    readonly progress: Map<string, RunProgress>,
    stored: readonly SubjectRunRow[],
  ) {
    this.#stored = new Map(stored.map((row) => [row.subjectId + row.runId, row]));
  }

  apply(signal: CallSignal | BriefingSignal): void {
    const { run: runId } = signal;
    const run = this.progress.get(runId) ?? newRunProgress();
    this.progress.set(runId, run);
    if (signal.type === 'briefing') {
      this.effects.push(...addBriefing(run, signal.told));
      return;
    }
    const { tool, environment } = signal;
    const type = environment ? 'command' : tool ? 'tool' : 'endpoint';
    for (const step of signal.steps) {
      const failed = step.outcome === 'failed' || Boolean(this.subjects.get(step.id)?.failed);
      this.subjects.set(step.id, {
        subject: { name: step.subject, type },
        tool,
        environment,
        failed,
      });
      const effect = addStep(run, step, {
        get: (id) => (this.changed.get(id + runId) ?? this.#stored.get(id + runId))?.data,
        update: (subjectId, data) => {
          this.changed.delete(subjectId + runId);
          this.changed.set(subjectId + runId, { subjectId, runId, data });
        },
      });
      if (effect) this.effects.push(effect);
    }
  }
}
