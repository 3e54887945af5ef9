import { findingOf, frequentGroups, withEffect, type SubjectRun } from '@failmemory/policy';
import { Injectable } from '@nestjs/common';
import { Keyring } from '../../infra/keyring.js';
import { plainId } from '../../store/pattern-id.js';
import {
  SignalOutbox,
  type SignalConsumer,
  type SignalPass,
} from '../../store/signals/signal-outbox.js';
import type { BriefingSignal, CallSignal } from '../../store/signals/signal.js';
import { EvidenceBatch, type UsedSubject } from './evidence-batch.js';
import { EvidenceRepository } from './evidence.repository.js';
import { lessonOfGroup, reportedTextOf } from './lesson-of-group.js';
import { LessonsRepository, type LessonRow } from './lessons.repository.js';

/** Their runs are in memory together. */
const SUBJECTS_AT_ONCE = 25;

/** Turns reported calls into evidence, and evidence into lessons. */
@Injectable()
export class LessonLearner implements SignalConsumer {
  constructor(
    private readonly outbox: SignalOutbox,
    private readonly evidence: EvidenceRepository,
    private readonly lessons: LessonsRepository,
    private readonly keyring: Keyring,
  ) {}

  onModuleInit(): void {
    this.outbox.register(this);
  }

  async fold(pass: SignalPass): Promise<void> {
    for (const signal of pass.signals) {
      if (signal.type === 'group' && signal.formerId)
        await this.#follow(pass, signal.formerId, signal.id);
    }
    const signals = pass.signals.filter(
      (signal) => signal.type === 'call' || signal.type === 'briefing',
    );
    if (!signals[0] || !(await this.evidence.storesText(pass))) return;

    const batch = await this.#batchFor(pass, signals);
    for (const signal of signals) batch.apply(signal);
    await this.evidence.save(pass, batch.progress, [...batch.changed.values()]);
    await this.#judge(pass, batch);
    await this.#countEffects(pass, batch);
  }

  /** Moves an operator's work on an error to the group that a newer version gives it. */
  async #follow({ db, workspaceId }: SignalPass, from: string, to: string): Promise<void> {
    await this.lessons.copyStatus(db, workspaceId, from, to);
    const [group] = await this.lessons.liveGroups(db, workspaceId, [to]);
    if (!group?.note) return;
    const [former] = await this.lessons.find(db, workspaceId, { ids: [from] });
    const row = lessonOfGroup(this.keyring, group);
    const state = {
      ...row.state,
      pinned: former?.state.pinned,
      dismissed: former?.state.dismissed,
    };
    await this.lessons.save(db, workspaceId, [{ ...row, state }]);
    await this.lessons.delete(db, workspaceId, [from]);
  }

  async #batchFor(pass: SignalPass, signals: (CallSignal | BriefingSignal)[]) {
    const progress = await this.evidence.progressOf(pass, [
      ...new Set(signals.map(({ run }) => run)),
    ]);
    const keys = new Map<string, { subjectId: string; runId: string }>();
    const want = (runId: string, subjects: readonly { id: string }[]) => {
      for (const { id } of subjects) keys.set(id + runId, { subjectId: id, runId });
    };
    for (const signal of signals) if (signal.type === 'call') want(signal.run, signal.steps);
    // A success of one subject may be the fix for the failure of another.
    for (const [run, { open }] of progress) want(run, open);
    return new EvidenceBatch(progress, await this.evidence.subjectRuns(pass, [...keys.values()]));
  }

  /** A success makes no new lesson, so a subject that has none is judged only when it fails. */
  async #judge(pass: SignalPass, batch: EvidenceBatch): Promise<void> {
    const { db, workspaceId } = pass;
    const changed = [...new Set([...batch.changed.values()].map(({ subjectId }) => subjectId))];
    if (!changed[0]) return;
    const known = await this.lessons.find(db, workspaceId, { subjectIds: changed });
    const hasLesson = new Set(known.map(({ subjectId }) => subjectId));
    const due = changed.filter((id) => hasLesson.has(id) || batch.subjects.get(id)?.failed);

    const judged: LessonRow[] = [];
    for (let at = 0; at < due.length; at += SUBJECTS_AT_ONCE) {
      const latest = await this.evidence.latestRuns(pass, due.slice(at, at + SUBJECTS_AT_ONCE));
      for (const { subjectId, runs } of latest) {
        const own = known.flatMap((lesson) => (lesson.subjectId === subjectId ? lesson.id : []));
        const used = batch.subjects.get(subjectId) ?? usedBy(known, subjectId);
        if (used) judged.push(...lessonsOf(subjectId, runs ?? [], own, used));
      }
    }
    if (judged[0]) await this.#save(pass, judged);
  }

  /** Keeps what operators decided, and leaves out a lesson whose group has been deleted. */
  async #save({ db, workspaceId }: SignalPass, judged: LessonRow[]): Promise<void> {
    const ids = judged.map(({ id }) => id);
    const stored = await this.lessons.find(db, workspaceId, { ids });
    const states = new Map(stored.map(({ id, state }) => [id, state]));
    const live = await this.lessons.liveGroups(db, workspaceId, ids);
    const groups = new Map(live.map((group) => [plainId(group.id), group]));
    const rows = judged.flatMap((row) => {
      const group = groups.get(row.id);
      const state = { note: group?.note ?? undefined, ...states.get(row.id), ...row.state };
      return group || state.pinned
        ? { ...row, state, reported: group ? reportedTextOf(group) : null }
        : [];
    });
    await this.lessons.save(db, workspaceId, rows);
  }

  async #countEffects({ db, workspaceId }: SignalPass, { effects }: EvidenceBatch): Promise<void> {
    if (!effects[0]) return;
    const ids = [...new Set(effects.map(({ lesson }) => lesson))];
    const rows = await this.lessons.find(db, workspaceId, { ids });
    for (const row of rows) {
      row.state = effects.filter(({ lesson }) => lesson === row.id).reduce(withEffect, row.state);
    }
    await this.lessons.save(db, workspaceId, rows);
  }
}

/** A subject whose failure another subject's success has just fixed is not among the pass's own. */
function usedBy(known: LessonRow[], subjectId: string) {
  const row = known.find((lesson) => lesson.subjectId === subjectId);
  return row?.state.subject && { ...row, subject: row.state.subject };
}

/** @param known The ids of the subject's lessons. */
function lessonsOf(
  subjectId: string,
  runs: SubjectRun[],
  known: string[],
  { subject, tool, environment }: Omit<UsedSubject, 'failed'>,
): LessonRow[] {
  return [...new Set([...known, ...frequentGroups(runs)])].flatMap((id) => {
    const finding = findingOf(runs, id, subject);
    if (finding.recurs === 'no' && !known.includes(id)) return [];
    return { id, subjectId, tool, environment, state: { subject, finding } };
  });
}
