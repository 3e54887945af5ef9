import { randomUUID } from 'node:crypto';
import {
  LIMITS,
  type Lesson,
  type LessonChange,
  type LessonExport,
  type LessonImport,
  type LessonImportResult,
  type LessonPage,
  type LessonQuery,
  type NewLesson,
} from '@failmemory/contract';
import { redact } from '@failmemory/normalizer';
import { draftOf, type LessonState } from '@failmemory/policy';
import { Injectable } from '@nestjs/common';
import type { Caller } from '../../common/caller.js';
import { invalidField, ProblemError } from '../../common/problem.js';
import { ownLockSql } from '../../infra/database/locks.js';
import { PrismaService, type Db } from '../../infra/database/prisma.js';
import { TimeSlices } from '../../common/time-slices.js';
import { Keyring } from '../../infra/keyring.js';
import { environmentOf } from '../../store/groups/group-keys.js';
import { plainId } from '../../store/pattern-id.js';
import { SignalOutbox } from '../../store/signals/signal-outbox.js';
import { lessonOfGroup } from './lesson-of-group.js';
import { LessonsRepository, type LessonToSave, type StoredLesson } from './lessons.repository.js';
import { storedToolName } from './wanted-tools.js';
import { draftIdOf, toBriefedLesson, toLesson } from './wire.js';

const MAX_LINE_CHARS = LIMITS.noteChars + 2 * LIMITS.subjectChars;

@Injectable()
export class LessonsService {
  constructor(
    private readonly keyring: Keyring,
    private readonly prisma: PrismaService,
    private readonly outbox: SignalOutbox,
    private readonly lessons: LessonsRepository,
  ) {}

  async list({ workspace }: Caller, query: LessonQuery): Promise<LessonPage> {
    const { limit, cursor = '0', status } = query;
    if (!/^\d{1,6}$/.test(cursor)) {
      throw invalidField('cursor', 'must be the next_cursor of an earlier page');
    }
    const offset = Number(cursor);
    const environment = this.#environment(query.environment);
    await this.outbox.settled(workspace.id);
    const [rows, totals] = await Promise.all([
      this.lessons.find(
        this.prisma,
        workspace.id,
        { status, environment },
        { limit: limit + 1, offset },
      ),
      this.lessons.totals(this.prisma, workspace.id, environment),
    ]);
    const next = rows.length > limit ? String(offset + limit) : null;
    return { data: rows.slice(0, limit).map(toLesson), next_cursor: next, ...totals };
  }

  async get({ workspace }: Caller, id: string): Promise<Lesson> {
    await this.outbox.settled(workspace.id);
    return toLesson(await this.#one(this.prisma, workspace.id, id));
  }

  async write(db: Db, { workspace }: Caller, lesson: NewLesson): Promise<Lesson> {
    const id = plainId(randomUUID());
    await this.#saveOwn(db, workspace.id, [
      this.#ownLesson(id, lesson, { note: redactNote(lesson.note) }),
    ]);
    return toLesson(await this.#one(db, workspace.id, id));
  }

  async change(db: Db, { workspace }: Caller, id: string, change: LessonChange): Promise<Lesson> {
    await this.#lock(db, workspace.id);
    const row = await this.#one(db, workspace.id, id);
    const { pinned = row.state.pinned, dismissed = row.state.dismissed } = change;
    const state = { ...row.state, pinned, dismissed };
    if (change.note !== undefined) {
      if (!change.note && !state.finding && !state.imported) {
        throw invalidField('note', 'is all that this lesson says: delete the lesson instead');
      }
      state.note = change.note ? redactNote(change.note) : undefined;
      await this.lessons.setGroupNote(db, workspace.id, row.id, state.note ?? null);
    }
    const changed = { ...row, state: { ...state, ...approvalOf({ ...row, state }, change) } };
    await this.lessons.save(db, workspace.id, [changed]);
    return toLesson(changed);
  }

  /** One that was learned comes back if its error goes on. */
  async delete({ workspace }: Caller, id: string): Promise<void> {
    await this.outbox.locked(workspace.id, async (db) => {
      const row = await this.#one(db, workspace.id, id);
      await this.lessons.setGroupNote(db, workspace.id, row.id, null);
      await this.lessons.delete(db, workspace.id, [row.id]);
    });
  }

  /** Only what is told, so that an import approves nothing that waits for approval here. */
  async export({ workspace }: Caller): Promise<LessonExport> {
    await this.outbox.settled(workspace.id);
    const limit = LIMITS.exportedLessons;
    const rows = await this.lessons.find(this.prisma, workspace.id, { status: 'told' }, { limit });
    const lessons = rows.flatMap((row) => {
      const briefed = toBriefedLesson(row);
      if (!briefed) return [];
      const { group_id: _, ...lesson } = briefed;
      return { ...lesson, environment: row.environment, pinned: row.state.pinned ?? false };
    });
    return { lessons };
  }

  async import(db: Db, { workspace }: Caller, given: LessonImport): Promise<LessonImportResult> {
    await this.#lock(db, workspace.id);
    const rows = new Map<string, LessonToSave>();
    const sourceIds = given.lessons.flatMap(({ id }) =>
      id && /^[0-9a-f]{32}$/.test(id) ? id : [],
    );
    const own = new Set(
      (await this.lessons.find(db, workspace.id, { ids: sourceIds })).map(({ id }) => id),
    );
    const others = given.lessons.filter(({ id }) => !id || !own.has(id));
    // Redacting a thousand long lines would otherwise stall agents' lookups.
    await new TimeSlices().map(others, (lesson) => {
      const environment = lesson.environment && (given.environment ?? lesson.environment);
      const source = JSON.stringify([lesson.id ?? [lesson.line, lesson.tool], environment ?? null]);
      const id = this.keyring.digest(`i${workspace.id}${source}`);
      const imported = {
        line: redact(lesson.line, MAX_LINE_CHARS),
        runsFailed: lesson.runs_failed ?? 0,
        runsTried: lesson.runs_tried ?? 0,
      };
      rows.set(id, this.#ownLesson(id, { ...lesson, environment }, { imported }));
    });
    // What an operator has decided here outlasts a second import.
    const earlier = await this.lessons.find(db, workspace.id, { ids: [...rows.keys()] });
    for (const { id, state } of earlier) {
      const { note, dismissed, pinned } = state;
      Object.assign(rows.get(id)?.state ?? {}, { note, dismissed }, pinned && { pinned });
    }
    await this.#saveOwn(db, workspace.id, [...rows.values()]);
    return { imported: rows.size, skipped: given.lessons.length - rows.size };
  }

  /** Sets a group's note, which is also its lesson. Gives whether the group is live. */
  async setNote(db: Db, workspaceId: string, id: string, note: string | null): Promise<boolean> {
    await this.#lock(db, workspaceId);
    const [group] = await this.lessons.liveGroups(db, workspaceId, [id]);
    if (!group) return false;
    await this.lessons.setGroupNote(db, workspaceId, id, note);
    const [known] = await this.lessons.find(db, workspaceId, { ids: [id] });
    const row = known ?? lessonOfGroup(this.keyring, group);
    const state = { ...row.state, note: note ?? undefined };
    // The lesson of a rare error exists only for its note, unless an operator pinned or dismissed it.
    const isKept = note || state.pinned || state.dismissed || state.finding?.recurs !== 'no';
    if (isKept) await this.lessons.save(db, workspaceId, [{ ...row, state }]);
    else await this.lessons.delete(db, workspaceId, [id]);
    return true;
  }

  #ownLesson(id: string, given: Omit<NewLesson, 'note'>, state: LessonState): LessonToSave {
    const tool = given.tool ? storedToolName(given.tool) : null;
    const name = given.subject ? redact(given.subject, LIMITS.subjectChars) : tool;
    const subject = name ? { name, type: 'tool' as const } : undefined;
    const environment = this.#environment(given.environment);
    return {
      id,
      subjectId: null,
      tool,
      environment,
      reported: null,
      state: { ...state, subject, pinned: given.pinned ?? false },
    };
  }

  async #saveOwn(db: Db, workspaceId: string, rows: LessonToSave[]): Promise<void> {
    await this.#lock(db, workspaceId);
    await this.lessons.save(db, workspaceId, rows);
    if ((await this.lessons.countLasting(db, workspaceId)) > LIMITS.exportedLessons) {
      const detail = `A workspace keeps at most ${LIMITS.exportedLessons} lessons that were written, imported or pinned.`;
      throw new ProblemError('too_many_lessons', detail);
    }
  }

  async #one(db: Db, workspaceId: string, id: string): Promise<StoredLesson> {
    const [row] = await this.lessons.find(db, workspaceId, { ids: [id] });
    if (!row) throw new ProblemError('not_found', 'No lesson has this id.');
    return row;
  }

  /** The outbox's lock, so that a pass cannot undo an operator's change. */
  async #lock(db: Db, workspaceId: string): Promise<void> {
    await db.$queryRawUnsafe(ownLockSql(workspaceId));
  }

  #environment(given: string | null | undefined): string | null {
    return given ? environmentOf(this.keyring, given) : null;
  }
}

const redactNote = (note: string) => redact(note, LIMITS.noteChars);

function approvalOf({ state, reported }: StoredLesson, change: LessonChange): LessonState {
  if (change.approved === undefined) return {};
  if (!change.approved) return { approvedFixes: undefined, quote: undefined };
  const draft = draftOf(state, reported);
  if (change.draft_id !== undefined && change.draft_id !== (draft && draftIdOf(draft))) {
    throw new ProblemError('draft_changed');
  }
  return draft?.approval ?? {};
}
